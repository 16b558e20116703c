// The place for your own device: a Wishbone B4 classic slave on ports 256 to 65535. Replace this
// file; examples/ has a model. This one stands for no device: every port reads 0 at once.
module ej32_user_device (
  input  logic        clk_i,
  input  logic        rst_i,     // synchronous

  input  logic        wb_cyc_i,
  input  logic        wb_stb_i,
  input  logic        wb_we_i,
  input  logic [15:0] wb_adr_i,  // the port's number; it counts 32-bit words
  input  logic [3:0]  wb_sel_i,  // always all four bytes
  input  logic [31:0] wb_dat_i,
  output logic [31:0] wb_dat_o,
  output logic        wb_ack_o,  // the core waits for it, whatever the port

  output logic        irq_o,     // a level, which is bit 3 of IRQ_PENDING

  input  logic [3:0]  pins_i,    // asynchronous
  output logic [3:0]  pins_o,
  output logic [3:0]  pins_oe_o
);
  assign wb_ack_o  = wb_cyc_i && wb_stb_i;
  assign wb_dat_o  = '0;
  assign irq_o     = 1'b0;
  assign pins_o    = '0;
  assign pins_oe_o = '0;

  logic unused;
  assign unused = ^{clk_i, rst_i, wb_we_i, wb_adr_i, wb_sel_i, wb_dat_i, pins_i};
endmodule
