// Byte-wide RAM. It is clocked on the falling edge, so a read's result is there in the same clock.
module ej32_ram #(
  parameter int ADDRESS_BITS = 17
) (
  input  logic                    clk_i,
  input  logic [ADDRESS_BITS-1:0] addr_i,
  input  logic                    we_i,
  input  logic [7:0]              wdata_i,
  output logic [7:0]              rdata_o
);
  logic [7:0] bytes[2**ADDRESS_BITS];

  // Not always_ff, which must be a variable's only writer: a testbench loads the bytes.
  always @(negedge clk_i) begin
    if (we_i) bytes[addr_i] <= wdata_i;
    else rdata_o <= bytes[addr_i];
  end
endmodule
