// An 8N1 serial port with a FIFO each way. When the receive FIFO is half full it asks the sender
// to pause, by RTS and optionally by XOFF, which leaves 256 bytes of room for a slow reaction.
// A break, and optionally a Ctrl-C, bypasses the FIFO and asks for the core's attention.
module ej32_uart #(
  parameter int DIVISOR_BITS = 16
) (
  input  logic        clk_i,
  input  logic        rst_i,
  input  logic [DIVISOR_BITS-1:0] clocks_per_bit_i,
  input  logic        xon_xoff_i,
  input  logic        ctrl_c_is_break_i,

  input  logic        rx_i,
  output logic        tx_o,
  output logic        rts_no,

  output logic        rx_valid_o,
  output logic [7:0]  rx_data_o,
  input  logic        rx_take_i,
  output logic        tx_ready_o,
  input  logic [7:0]  tx_data_i,
  input  logic        tx_send_i,

  output logic        attention_o,     // for one clock
  output logic        idle_o,          // no frame is under way or waiting to be sent
  output logic        overrun_o,       // a byte was lost to a full FIFO; stays until reset
  output logic        framing_error_o  // a byte was dropped for its stop bit; stays until reset
);
  localparam logic [9:0] PAUSE_AT  = 256;
  localparam logic [9:0] RESUME_AT = 64;
  localparam logic [7:0] CTRL_C    = 8'h03;
  localparam logic [7:0] XON       = 8'h11;
  localparam logic [7:0] XOFF      = 8'h13;

  logic       rx_line, framed, received, misframed, line_broken, is_ctrl_c, receiving, rx_full;
  logic [7:0] received_byte, queued_byte;
  logic [9:0] rx_count, unused_tx_count;
  logic       tx_full, queued, transmitter_ready, announces;
  logic       paused_q, announced_pause_q, overrun_q, framing_error_q, attention_q;

  assign announces = xon_xoff_i && paused_q != announced_pause_q;
  assign is_ctrl_c = framed && ctrl_c_is_break_i && received_byte == CTRL_C;
  assign received  = framed && !is_ctrl_c;

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      paused_q          <= 1'b0;
      announced_pause_q <= 1'b1;  // the sender may have had an XOFF before the reset
      attention_q       <= 1'b0;
      overrun_q         <= 1'b0;
      framing_error_q   <= 1'b0;
    end else begin
      if (rx_count >= PAUSE_AT) paused_q <= 1'b1;
      else if (rx_count < RESUME_AT) paused_q <= 1'b0;
      if (announces && transmitter_ready) announced_pause_q <= paused_q;
      if (received && rx_full) overrun_q <= 1'b1;
      if (misframed) framing_error_q <= 1'b1;
      attention_q <= line_broken || is_ctrl_c;
    end
  end

  assign rts_no          = paused_q || rst_i;
  assign tx_ready_o      = !tx_full;
  assign idle_o          = !receiving && !queued && !announces && transmitter_ready;
  assign attention_o     = attention_q;
  assign overrun_o       = overrun_q;
  assign framing_error_o = framing_error_q;

  ej32_synchronizer #(.AT_POWER_UP(1)) rx_synchronizer (
    .clk_i,
    .pin_i  (rx_i),
    .level_o(rx_line)
  );

  ej32_uart_receiver #(.DIVISOR_BITS(DIVISOR_BITS)) receiver (
    .clk_i,
    .rst_i,
    .clocks_per_bit_i,
    .line_i         (rx_line),
    .data_o         (received_byte),
    .valid_o        (framed),
    .framing_error_o(misframed),
    .break_o        (line_broken),
    .busy_o         (receiving)
  );

  ej32_fifo rx_fifo (
    .clk_i,
    .rst_i,
    .push_i (received),
    .data_i (received_byte),
    .full_o (rx_full),
    .pop_i  (rx_take_i),
    .data_o (rx_data_o),
    .valid_o(rx_valid_o),
    .count_o(rx_count)
  );

  ej32_fifo tx_fifo (
    .clk_i,
    .rst_i,
    .push_i (tx_send_i),
    .data_i (tx_data_i),
    .full_o (tx_full),
    .pop_i  (transmitter_ready && !announces),
    .data_o (queued_byte),
    .valid_o(queued),
    .count_o(unused_tx_count)
  );

  ej32_uart_transmitter #(.DIVISOR_BITS(DIVISOR_BITS)) transmitter (
    .clk_i,
    .rst_i,
    .clocks_per_bit_i,
    .data_i (announces ? (paused_q ? XOFF : XON) : queued_byte),
    .valid_i(announces || queued),
    .ready_o(transmitter_ready),
    .line_o (tx_o)
  );
endmodule
