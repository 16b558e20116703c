// The phase machine: the opcode in progress, its step, and whether the core has stopped.
`include "ej32_assert.svh"
`include "ej32_opcodes.svh"
`include "ej32_steps.svh"

module ej32_sequencer (
  input  logic        clk_i,
  input  logic        load_i,
  input  logic [7:0]  load_code_i,
  input  logic [2:0]  load_phase_i,
  input  logic        load_halted_i,
  input  logic        load_illegal_i,
  input  logic        advance_i,
  input  logic [63:0] step_i,
  input  logic        raise_i,  // `trap` replaces an instruction that has not begun
  input  logic [7:0]  d_i,
  output logic [7:0]  code_o,
  output logic [2:0]  phase_o,
  output logic        halts_o,  // this clock is the last
  output logic        halted_o,
  output logic        illegal_o
);
  logic [7:0]  code_q;
  logic [2:0]  phase_q;
  logic        halted_q, illegal_q;
  logic [63:0] action;

  assign action  = step_i & END_FIELD;
  assign halts_o = advance_i && (action == END_HALT || action == END_ILLEGAL);

  always_ff @(posedge clk_i) begin
    if (load_i) begin
      code_q    <= load_code_i;
      phase_q   <= load_phase_i;
      halted_q  <= load_halted_i;
      illegal_q <= load_illegal_i;
    end else if (advance_i) begin
      case (action)
        END_FETCH: begin
          code_q  <= d_i;
          phase_q <= '0;
        end
        END_BUBBLE: begin
          code_q  <= OP_NOP;
          phase_q <= '0;
        end
        END_BUBBLE_ON: begin
          code_q  <= OP_NOP;
          phase_q <= 3'd2;
        end
        END_HALT: halted_q <= 1'b1;
        END_ILLEGAL: begin
          halted_q  <= 1'b1;
          illegal_q <= 1'b1;
        end
        default: phase_q <= phase_q + 3'd1;
      endcase
    end else if (raise_i) begin
      code_q <= OP_TRAP;
    end
  end

  assign code_o    = code_q;
  assign phase_o   = phase_q;
  assign halted_o  = halted_q;
  assign illegal_o = illegal_q;

  `EJ32_ASSERT(IllegalOpcodeHalts, !load_i && illegal_q, halted_q)
  `EJ32_ASSERT(PhaseDoesNotWrap, advance_i && action == '0, phase_q != '1)
  `EJ32_ASSERT(TrapsArePrecise, !load_i && raise_i, !advance_i && phase_q == '0)
endmodule
