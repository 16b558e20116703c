// The core's device bus as a Wishbone B4 classic master, with ej32_user_device as its one slave.
// Each `ioload` or `iostore` is a single cycle, and the bus is idle for a clock between two.
module ej32_wishbone (
  input  logic        clk_i,
  input  logic        rst_i,

  input  logic        request_i,
  input  logic        write_i,
  input  logic [15:0] port_i,
  input  logic [31:0] wdata_i,
  output logic        wait_o,
  output logic [31:0] reply_o,
  output logic        irq_o,

  input  logic [3:0]  pins_i,
  output logic [3:0]  pins_o,
  output logic [3:0]  pins_oe_o
);
  logic ack;

  assign wait_o = !ack;

  ej32_user_device device (
    .clk_i,
    .rst_i,
    .wb_cyc_i(request_i),
    .wb_stb_i(request_i),
    .wb_we_i (write_i),
    .wb_adr_i(port_i),
    .wb_sel_i(4'b1111),
    .wb_dat_i(wdata_i),
    .wb_dat_o(reply_o),
    .wb_ack_o(ack),
    .irq_o,
    .pins_i,
    .pins_o,
    .pins_oe_o
  );
endmodule
