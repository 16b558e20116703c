// `get`, `put` and `poll`: a handshake with the UART, or two pointers into RAM.
`include "ej32_steps.svh"

module ej32_io (
  input  logic        clk_i,
  input  logic        load_i,
  input  logic [31:0] load_inptr_i,
  input  logic [31:0] load_outptr_i,
  input  logic [63:0] step_i,
  input  logic        buffer_io_i,
  input  logic [7:0]  d_i,
  input  logic        rx_valid_i,
  input  logic [7:0]  rx_data_i,
  input  logic        tx_ready_i,
  output logic        rx_take_o,
  output logic        tx_send_o,
  output logic        has_input_o,
  output logic [7:0]  input_o,
  output logic        busy_o,
  output logic [31:0] inptr_o,
  output logic [31:0] outptr_o
);
  logic [31:0] inptr_q, outptr_q;
  logic [63:0] action;

  // Only the AWAIT steps can stall, so the other two need not wait to learn whether the core does.
  assign action      = step_i & IO_FIELD;
  assign busy_o      = action == IO_AWAIT_RX && !rx_valid_i || action == IO_AWAIT_TX && !tx_ready_i;
  assign rx_take_o   = !load_i && action == IO_TAKE;
  assign tx_send_o   = !load_i && action == IO_SEND;
  assign has_input_o = buffer_io_i || rx_valid_i;
  assign input_o     = buffer_io_i ? d_i : rx_data_i;

  always_ff @(posedge clk_i) begin
    if (load_i) begin
      inptr_q  <= load_inptr_i;
      outptr_q <= load_outptr_i;
    end else if (buffer_io_i) begin
      if (rx_take_o) inptr_q <= inptr_q + 32'd1;
      if (tx_send_o) outptr_q <= outptr_q + 32'd1;
    end
  end

  assign inptr_o  = inptr_q;
  assign outptr_o = outptr_q;
endmodule
