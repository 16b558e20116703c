// Takes 8N1 frames from a synchronized line, sampling each bit in its middle.
module ej32_uart_receiver #(
  parameter int DIVISOR_BITS = 16
) (
  input  logic        clk_i,
  input  logic        rst_i,
  input  logic [DIVISOR_BITS-1:0] clocks_per_bit_i,
  input  logic        line_i,
  output logic [7:0]  data_o,
  output logic        valid_o,          // for one clock
  output logic        framing_error_o,  // for one clock, instead: the stop bit was low
  output logic        break_o,          // for one clock, instead: every bit was low
  output logic        busy_o
);
  localparam logic [3:0] FRAME_BITS = 10;

  logic [DIVISOR_BITS-1:0] timer_q;
  logic [3:0]  bits_left_q;
  logic [7:0]  data_q;
  logic        line_q, samples, at_stop_bit;

  assign busy_o      = bits_left_q != 0;
  assign samples     = busy_o && timer_q == 1;
  assign at_stop_bit = samples && bits_left_q == 1;

  always_ff @(posedge clk_i) begin
    line_q <= line_i;
    if (rst_i) begin
      bits_left_q <= 0;
    end else if (!busy_o) begin
      // A frame starts at an edge, so a line that stays low is only one break.
      timer_q <= clocks_per_bit_i >> 1;
      if (line_q && !line_i) bits_left_q <= FRAME_BITS;
    end else if (samples) begin
      timer_q     <= clocks_per_bit_i;
      data_q      <= {line_i, data_q[7:1]};
      // A start bit that is gone by its middle was a glitch.
      bits_left_q <= bits_left_q == FRAME_BITS && line_i ? 4'd0 : bits_left_q - 4'd1;
    end else begin
      timer_q <= timer_q - 1'b1;
    end
  end

  assign data_o          = data_q;
  assign valid_o         = at_stop_bit && line_i;
  assign framing_error_o = at_stop_bit && !line_i && data_q != '0;
  assign break_o         = at_stop_bit && !line_i && data_q == '0;
endmodule
