// The core and its RAM as the bridge sees them: plain ports, which Verilator keeps stable.
//
// The simulator works out whatever hangs on an input at every evaluation. So the inputs only count
// from a rising edge of `apply`, and the last_* outputs, which describe the clock that has just
// ended, are registered too.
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
  output logic [7:0]  code,
  output logic [2:0]  phase,
  output logic [4:0]  sp, rp,
  output logic [5:0]  divide_wait,
  output logic        address_from_a, less, halted, illegal,

  output logic [31:0] last_s, last_r, last_data_value, last_return_value,
  output logic [4:0]  last_data_index, last_return_index,
  output logic [16:0] last_addr,
  output logic [7:0]  last_data, last_rx_data, last_tx_data,
  output logic        last_we, last_fetch, last_stalled, last_rx_take, last_tx_send,
  output logic        last_data_write, last_return_write
);
  logic [16:0] ram_mask_q, core_addr, addr;
  logic        buffer_io_q, we, rx_take, tx_send;
  logic [7:0]  wdata, rdata, tx_data;
  logic        rst_q, load_q, rx_valid_q, tx_ready_q;
  logic [7:0]  rx_data_q;
  logic [31:0] host_reply_q;
  registers_t  load_registers_q, registers;
  activity_t   activity;

  always_ff @(posedge apply) begin
    rst_q            <= rst;
    rx_valid_q       <= rx_valid;
    rx_data_q        <= rx_data;
    tx_ready_q       <= tx_ready;
    host_reply_q     <= host_reply;
    load_q           <= load;
    ram_mask_q       <= ram_mask;
    buffer_io_q      <= buffer_io;
    load_registers_q <= {load_illegal, load_halted, load_divide_wait, load_less,
                         load_address_from_a, load_rp, load_sp, load_phase, load_code, load_outptr,
                         load_inptr, load_t, load_a, load_p, load_cycle};
  end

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

  assign {illegal, halted, divide_wait, less, address_from_a, rp, sp, phase, code, outptr, inptr, t,
          a, p, cycle} = registers;

  always_ff @(posedge clk) begin
    last_addr         <= addr;
    last_we           <= we;
    last_data         <= we ? wdata : rdata;
    last_rx_take      <= rx_take;
    last_tx_send      <= tx_send;
    last_tx_data      <= tx_data;
    last_rx_data      <= activity.rx_data;
    last_fetch        <= activity.fetch;
    last_stalled      <= activity.stalled;
    last_s            <= activity.s;
    last_r            <= activity.r;
    last_data_write   <= activity.data_write;
    last_data_index   <= activity.data_index;
    last_data_value   <= activity.data_value;
    last_return_write <= activity.return_write;
    last_return_index <= activity.return_index;
    last_return_value <= activity.return_value;
  end
endmodule
