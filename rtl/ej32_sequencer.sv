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
  input  logic        late_raise_i,
  input  logic [7:0]  d_i,
  output logic [7:0]  code_o,
  output logic [2:0]  phase_o,
  output logic        halts_o,  // this clock is the last
  output logic        halted_o,
  output logic        illegal_o
);
  logic [7:0]  code_q;
  logic [2:0]  phase_q;
  logic        halted_q, illegal_q, fetches, bubbles;
  logic [63:0] action;

  assign action  = step_i & END_FIELD;
  assign fetches = action == END_FETCH;
  assign bubbles = action == END_BUBBLE || action == END_BUBBLE_ON;
  assign halts_o = advance_i && (action == END_HALT || action == END_ILLEGAL);

  // late_raise_i hangs on d, so it is only an enable.
  always_ff @(posedge clk_i) begin
    if (load_i || advance_i && (fetches || bubbles) || raise_i || late_raise_i) begin
      code_q <= load_i ? load_code_i : !advance_i ? OP_TRAP : fetches ? d_i : OP_NOP;
    end
  end

  always_ff @(posedge clk_i) begin
    if (load_i) begin
      phase_q   <= load_phase_i;
      halted_q  <= load_halted_i;
      illegal_q <= load_illegal_i;
    end else if (advance_i) begin
      case (action)
        END_FETCH, END_BUBBLE: phase_q <= '0;
        END_HALT:              halted_q <= 1'b1;
        END_ILLEGAL: begin
          halted_q  <= 1'b1;
          illegal_q <= 1'b1;
        end
        default:               phase_q <= phase_q + 3'd1;
      endcase
    end
  end

  assign code_o    = code_q;
  assign phase_o   = phase_q;
  assign halted_o  = halted_q;
  assign illegal_o = illegal_q;

  `EJ32_ASSERT(IllegalOpcodeHalts, !load_i && illegal_q, halted_q)
  `EJ32_ASSERT(PhaseDoesNotWrap, advance_i && action == '0, phase_q != '1)
  `EJ32_ASSERT(TrapsArePrecise, raise_i || late_raise_i, !advance_i && phase_q == '0)
endmodule
