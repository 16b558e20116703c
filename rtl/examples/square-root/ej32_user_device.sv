// An example of a device: the integer square root of an unsigned cell, one bit a clock.
// square-root.fs is its driver.
//
//   port 256   Write the number. A read waits until its root is ready, and gives that.
//   port 257   Reads 1 while the device is busy.
//
// The interrupt is high from when a root is ready until it is read. Pin 0 is high while it is busy.
module ej32_user_device (
  input  logic        clk_i,
  input  logic        rst_i,

  input  logic        wb_cyc_i,
  input  logic        wb_stb_i,
  input  logic        wb_we_i,
  input  logic [15:0] wb_adr_i,
  input  logic [3:0]  wb_sel_i,
  input  logic [31:0] wb_dat_i,
  output logic [31:0] wb_dat_o,
  output logic        wb_ack_o,

  output logic        irq_o,

  input  logic [3:0]  pins_i,
  output logic [3:0]  pins_o,
  output logic [3:0]  pins_oe_o
);
  localparam logic [15:0] PORT_ROOT = 16'd256;
  localparam logic [15:0] PORT_BUSY = 16'd257;

  logic [31:0] number_q;  // two bits leave at the top in each clock
  logic [15:0] root_q, remainder_q;
  logic [4:0]  bits_left_q;
  logic        unread_q, ack_q;

  logic        busy, must_wait, accepts;
  logic [17:0] dividend, divisor;

  assign busy      = bits_left_q != '0;
  assign must_wait = busy && !wb_we_i && wb_adr_i == PORT_ROOT;
  assign accepts   = wb_cyc_i && wb_stb_i && !ack_q && !must_wait;

  assign dividend = {remainder_q, number_q[31:30]};
  assign divisor  = {root_q, 2'b01};

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      root_q      <= '0;
      bits_left_q <= '0;
      unread_q    <= 1'b0;
      ack_q       <= 1'b0;
    end else begin
      ack_q <= accepts;
      if (accepts && wb_adr_i == PORT_ROOT) unread_q <= wb_we_i;
      if (accepts && wb_adr_i == PORT_ROOT && wb_we_i) begin
        number_q    <= wb_dat_i;
        root_q      <= '0;
        remainder_q <= '0;
        bits_left_q <= 5'd16;
      end else if (busy) begin
        number_q    <= number_q << 2;
        root_q      <= {root_q[14:0], dividend >= divisor};
        remainder_q <= 16'(dividend >= divisor ? dividend - divisor : dividend);
        bits_left_q <= bits_left_q - 5'd1;
      end
    end
  end

  // Every port gets an answer, since the core would wait for ever.
  assign wb_ack_o  = ack_q;
  assign wb_dat_o  = wb_adr_i == PORT_ROOT ? 32'(root_q) : wb_adr_i == PORT_BUSY ? 32'(busy) : '0;
  assign irq_o     = unread_q && !busy;
  assign pins_o    = 4'(busy);
  assign pins_oe_o = 4'b0001;

  logic unused;
  assign unused = ^{wb_sel_i, pins_i};
endmodule
