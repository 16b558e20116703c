// Sends 8N1 frames.
module ej32_uart_transmitter #(
  parameter int DIVISOR_BITS = 16
) (
  input  logic        clk_i,
  input  logic        rst_i,
  input  logic [DIVISOR_BITS-1:0] clocks_per_bit_i,
  input  logic [7:0]  data_i,
  input  logic        valid_i,
  output logic        ready_o,
  output logic        line_o
);
  localparam logic [3:0] FRAME_BITS = 10;

  logic [DIVISOR_BITS-1:0] timer_q;
  logic [3:0]  bits_left_q;
  logic [8:0]  frame_q = '1;  // the line is idle from power-up on

  assign ready_o = bits_left_q == 0;

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      bits_left_q <= 0;
      frame_q     <= '1;
    end else if (ready_o) begin
      timer_q <= clocks_per_bit_i;
      if (valid_i) begin
        bits_left_q <= FRAME_BITS;
        frame_q     <= {data_i, 1'b0};
      end
    end else if (timer_q == 1) begin
      timer_q     <= clocks_per_bit_i;
      bits_left_q <= bits_left_q - 4'd1;
      frame_q     <= {1'b1, frame_q[8:1]};
    end else begin
      timer_q <= timer_q - 1'b1;
    end
  end

  assign line_o = frame_q[0];
endmodule
