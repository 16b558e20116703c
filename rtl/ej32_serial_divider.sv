// Signed division, one bit a clock. The core stalls meanwhile, so the operands stand still.
//
//   wait 0       take the dividend's magnitude
//   wait 1..32   shift and subtract
//   wait 33      choose the result and give it its sign
//   wait 34      the result is ready, and the core goes on
`include "ej32_assert.svh"

module ej32_serial_divider (
  input  logic        clk_i,
  input  logic        load_i,
  input  logic [5:0]  load_wait_i,
  input  logic        divide_i,
  input  logic        hold_i,  // the operands may not be resident yet
  input  logic        want_remainder_i,
  input  logic [31:0] dividend_i,
  input  logic [31:0] divisor_i,
  output logic [31:0] result_o,
  output logic [5:0]  wait_o,
  output logic        busy_o
);
  localparam logic [5:0] WAIT_SIGN = 33;
  localparam logic [5:0] WAIT_DONE = 34;

  logic [5:0]  wait_q;
  logic [31:0] quotient_q;  // the dividend leaves at the top as the quotient enters below
  logic [31:0] remainder_q;
  logic        negate_q;

  logic        dividend_negative, divisor_negative, fits;
  logic [32:0] shifted, reduced;
  logic [31:0] operand, signed_operand;
  logic        begins, negates;

  assign dividend_negative = dividend_i[31];
  assign divisor_negative  = divisor_i[31];

  // Adding a negative divisor subtracts its magnitude.
  assign shifted   = {remainder_q, quotient_q[31]};
  assign reduced   = shifted + {1'b1, divisor_negative ? divisor_i : ~divisor_i}
                             + {32'd0, !divisor_negative};
  assign fits      = !reduced[32];

  // One negation serves the first clock and the last.
  assign begins         = wait_q == '0;
  assign operand        = begins ? dividend_i : want_remainder_i ? remainder_q : quotient_q;
  assign negates        = begins ? dividend_negative : negate_q;
  assign signed_operand = (operand ^ {32{negates}}) + 32'(negates);

  always_ff @(posedge clk_i) begin
    if (load_i) wait_q <= load_wait_i;
    else if (divide_i && !hold_i) wait_q <= busy_o ? wait_q + 6'd1 : 6'd0;
  end

  always_ff @(posedge clk_i) begin
    if (load_i) begin
      // The partial result is no part of a load. A simulator has it worked out again beforehand.
    end else if (begins) begin
      quotient_q  <= signed_operand;
      remainder_q <= 0;
      // A zero divisor gives a quotient of all ones, which stays -1 whatever the dividend.
      negate_q    <= want_remainder_i ? dividend_negative
                                      : dividend_negative != divisor_negative && divisor_i != 0;
    end else if (wait_q == WAIT_SIGN) begin
      quotient_q  <= signed_operand;
    end else begin
      quotient_q  <= {quotient_q[30:0], fits};
      remainder_q <= fits ? reduced[31:0] : shifted[31:0];
    end
  end

  assign result_o = quotient_q;
  assign wait_o   = wait_q;
  assign busy_o   = divide_i && wait_q != WAIT_DONE;

  `EJ32_ASSERT(WaitsOnlyToDivide, !load_i && wait_q != '0,
               divide_i && !hold_i && wait_q <= WAIT_DONE)
endmodule
