// The core and its RAM as the bridge sees them: plain ports, which Verilator keeps stable.
//
// The simulator works out whatever hangs on an input at every evaluation. So the inputs only count
// from a rising edge of `apply`.
`include "ej32_types.svh"

module ej32_harness #(
  parameter bit SERIAL_DIVIDER = 0
) (
  input  logic        clk,
  input  logic        apply,
  input  logic        rst,
  input  logic        rx_valid,
  input  logic [7:0]  rx_data,
  input  logic        tx_ready,
  input  logic [31:0] host_reply,
  input  logic [16:0] ram_mask,
  input  logic        buffer_io,

  input  logic        load,
  input  logic [63:0] load_cycle,
  input  logic [31:0] load_p, load_a, load_t, load_inptr, load_outptr,
  input  logic [7:0]  load_code,
  input  logic [2:0]  load_phase,
  input  logic [4:0]  load_sp, load_rp,
  input  logic [5:0]  load_divide_wait,
  input  logic        load_address_from_a, load_less, load_halted, load_illegal,

  output logic [63:0] cycle,
  output logic [31:0] p, a, t, inptr, outptr,
  output logic [63:0] small_registers,

  output logic [31:0] last_s, last_r,
  output logic [16:0] last_addr,
  output logic [63:0] last_data_write, last_return_write, last_events
);
  logic        rst_q, load_q, buffer_io_q, rx_valid_q, tx_ready_q;
  logic [7:0]  rx_data_q;
  logic [16:0] ram_mask_q;
  logic [31:0] host_reply_q;
  registers_t  load_registers_q;

  always_ff @(posedge apply) begin
    rst_q            <= rst;
    rx_valid_q       <= rx_valid;
    rx_data_q        <= rx_data;
    tx_ready_q       <= tx_ready;
    host_reply_q     <= host_reply;
    ram_mask_q       <= ram_mask;
    buffer_io_q      <= buffer_io;
    load_q           <= load;
    load_registers_q <= {load_illegal, load_halted, load_divide_wait, load_less,
                         load_address_from_a, load_rp, load_sp, load_phase, load_code, load_outptr,
                         load_inptr, load_t, load_a, load_p, load_cycle};
  end

  logic [16:0] core_addr, addr;
  logic        we, rx_take, tx_send;
  logic [7:0]  wdata, rdata, tx_data;
  registers_t  registers;
  activity_t   activity;

  assign addr = core_addr & ram_mask_q;

  ej32_core #(.SERIAL_DIVIDER(SERIAL_DIVIDER)) core (
    .clk_i           (clk),
    .rst_i           (rst_q),
    .buffer_io_i     (buffer_io_q),
    .addr_o          (core_addr),
    .we_o            (we),
    .wdata_o         (wdata),
    .rdata_i         (rdata),
    .rx_valid_i      (rx_valid_q),
    .rx_data_i       (rx_data_q),
    .rx_take_o       (rx_take),
    .tx_ready_i      (tx_ready_q),
    .tx_data_o       (tx_data),
    .tx_send_o       (tx_send),
    .host_reply_i    (host_reply_q),
    .registers_o     (registers),
    .activity_o      (activity),
    .load_i          (load_q),
    .load_registers_i(load_registers_q)
  );

  ej32_ram ram (
    .clk_i  (clk),
    .addr_i (addr),
    .we_i   (we),
    .wdata_i(wdata),
    .rdata_o(rdata)
  );

  ej32_observer observer (.*);
endmodule
