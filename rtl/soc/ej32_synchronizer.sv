// Brings a pin into the clock's domain. The second flip-flop gives the first a clock to settle.
module ej32_synchronizer #(
  parameter bit AT_POWER_UP = 0
) (
  input  logic clk_i,
  input  logic pin_i,
  output logic level_o
);
  logic [1:0] stages_q = {2{AT_POWER_UP}};

  always_ff @(posedge clk_i) stages_q <= {stages_q[0], pin_i};

  assign level_o = stages_q[1];
endmodule
