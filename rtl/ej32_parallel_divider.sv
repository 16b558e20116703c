// Signed division in one clock, rounding toward zero. Too large for a small FPGA.
module ej32_parallel_divider (
  input  logic        want_remainder_i,
  input  logic [31:0] dividend_i,
  input  logic [31:0] divisor_i,
  output logic [31:0] result_o
);
  localparam logic [31:0] MINUS_ONE = 32'hffff_ffff;

  // Simulators disagree on a zero divisor and on -2^31 / -1, so neither reaches the operators.
  always_comb begin
    if (divisor_i == 0) result_o = want_remainder_i ? dividend_i : MINUS_ONE;
    else if (divisor_i == MINUS_ONE) result_o = want_remainder_i ? 32'd0 : -dividend_i;
    else if (want_remainder_i) result_o = $signed(dividend_i) % $signed(divisor_i);
    else result_o = $signed(dividend_i) / $signed(divisor_i);
  end
endmodule
