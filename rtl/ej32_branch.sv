// Whether a step's test passes.
`include "ej32_steps.svh"

module ej32_branch (
  input  logic [63:0] step_i,
  input  logic [31:0] t_i,
  input  logic [31:0] r_i,
  input  logic        latch_i,
  output logic        passes_o
);
  logic less, equal;

  assign less  = |(step_i & LATCHED) ? latch_i : t_i[31];
  assign equal = t_i == 0;

  always_comb begin
    case (step_i & IF_FIELD)
      IF_EQ:   passes_o = equal;
      IF_NE:   passes_o = !equal;
      IF_LT:   passes_o = less;
      IF_GE:   passes_o = !less;
      IF_GT:   passes_o = !less && !equal;
      IF_LE:   passes_o = less || equal;
      IF_R:    passes_o = r_i != 0;
      default: passes_o = 1'b1;
    endcase
  end
endmodule
