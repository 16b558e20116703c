// 16 Ki words of 16 bits, written a byte at a time: one SPRAM.
module ej32_ram_bank (
  input  logic        clk_i,
  input  logic [14:0] addr_i,  // of a byte
  input  logic        we_i,
  input  logic [7:0]  wdata_i,
  output logic [15:0] word_o
);
  logic [15:0] words[2**14];

  always_ff @(negedge clk_i) begin
    if (!we_i) word_o <= words[addr_i[14:1]];
    else if (addr_i[0]) words[addr_i[14:1]][15:8] <= wdata_i;
    else words[addr_i[14:1]][7:0] <= wdata_i;
  end
endmodule
