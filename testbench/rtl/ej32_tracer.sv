// Writes ej32's trace format from any eJ32 core, under any simulator.
//
// A line is written at each rising clock edge outside reset, with the values from just before the
// edge: the registers at the start of that clock, and the access that it made.
// +trace=FILE overrides the file's name.
module ej32_tracer #(
  parameter int RAM_BYTES = 8192,
  parameter     FILE      = "rtl.trace",
  parameter int BUS_BITS  = RAM_BYTES > 2**17 ? $clog2(RAM_BYTES) : 17
) (
  input logic        clk_i,
  input logic        enable_i,  // low in reset, and from the clock after the one that halts
  input logic [31:0] p_i,
  input logic [31:0] a_i,
  input logic [31:0] t_i,
  input logic [7:0]  code_i,
  input logic [2:0]  phase_i,
  input logic [4:0]  sp_i,
  input logic [4:0]  rp_i,
  input logic [BUS_BITS-1:0] addr_i,
  input logic        we_i,
  input logic [7:0]  wdata_i,
  input logic [7:0]  rdata_i
);
  int          file;
  longint      cycle = 0;
  logic [23:0] addr;

  assign addr = 24'(addr_i) & 24'(RAM_BYTES - 1);

  initial begin
    string path;
    if (!$value$plusargs("trace=%s", path)) path = FILE;
    file = $fopen(path, "w");
    if (file == 0) $fatal(1, "cannot write %s", path);
    $fdisplay(file, "# cycle p a t code phase sp rp addr we data");
  end

  always @(posedge clk_i) begin
    if (enable_i) begin
      $fwrite(file, "%0d %h %h %h %h %0d %0d %0d ", cycle, p_i, a_i, t_i,
              code_i, phase_i, sp_i, rp_i);
      // At least four digits.
      if (addr[23:16] === '0) $fwrite(file, "%h", addr[15:0]);
      else $fwrite(file, "%0h", addr);
      $fdisplay(file, " %0d %h", we_i, we_i ? wdata_i : rdata_i);
      cycle <= cycle + 1;
    end
  end
endmodule
