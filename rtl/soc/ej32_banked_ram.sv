// 128 KiB that behave like ej32_ram, in the shape of the UP5K's four 16-bit SPRAMs. The byte read
// is chosen by a one-hot register, which takes two levels of logic where an address takes three.
module ej32_banked_ram (
  input  logic        clk_i,
  input  logic [16:0] addr_i,
  input  logic        we_i,
  input  logic [7:0]  wdata_i,
  output logic [7:0]  rdata_o
);
  localparam int BANKS = 4;
  localparam int LANES = 2 * BANKS;

  logic [8*LANES-1:0] lanes, gated;
  logic [15:0]        quarters;
  logic [LANES-1:0]   chosen_q;
  logic [BANKS-1:0]   writes;

  // The first of the two levels. Left to itself, the mapper sometimes makes three.
  (* keep *) logic [31:0] halves;

  assign writes = BANKS'(we_i) << addr_i[16:15];

  ej32_ram_bank bank[BANKS-1:0] (
    .clk_i,
    .addr_i (addr_i[14:0]),
    .we_i   (writes),
    .wdata_i,
    .word_o (lanes)
  );

  always_ff @(negedge clk_i) chosen_q <= LANES'(1) << {addr_i[16:15], addr_i[0]};

  always_comb begin
    for (int i = 0; i < LANES; i++) gated[8*i+:8] = chosen_q[i] ? lanes[8*i+:8] : 8'd0;
  end

  // A tree, as the mapper keeps the shape that it is given.
  assign halves   = gated[63:32] | gated[31:0];
  assign quarters = halves[31:16] | halves[15:0];
  assign rdata_o  = quarters[15:8] | quarters[7:0];
endmodule
