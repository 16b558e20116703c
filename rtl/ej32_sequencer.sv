// The phase machine: the opcode in progress, its step, and whether the core has stopped.
`include "ej32_opcodes.svh"
`include "ej32_steps.svh"

module ej32_sequencer (
  input  logic       clk_i,
  input  logic       load_i,
  input  logic [7:0] load_code_i,
  input  logic [2:0] load_phase_i,
  input  logic       load_halted_i,
  input  logic       load_illegal_i,
  input  logic       advance_i,
  input  step_t      step_i,
  input  logic [7:0] d_i,
  output logic [7:0] code_o,
  output logic [2:0] phase_o,
  output logic       halted_o,
  output logic       illegal_o
);
  logic [7:0] code_q;
  logic [2:0] phase_q;
  logic       halted_q, illegal_q;

  always_ff @(posedge clk_i) begin
    if (load_i) begin
      code_q    <= load_code_i;
      phase_q   <= load_phase_i;
      halted_q  <= load_halted_i;
      illegal_q <= load_illegal_i;
    end else if (advance_i) begin
      case (step_i & END_FIELD)
        END_FETCH: begin
          code_q  <= d_i;
          phase_q <= 0;
        end
        END_BUBBLE: begin
          code_q  <= OP_NOP;
          phase_q <= 0;
        end
        END_BUBBLE_ON: begin
          code_q  <= OP_NOP;
          phase_q <= 2;
        end
        END_HALT: halted_q <= 1'b1;
        END_ILLEGAL: begin
          halted_q  <= 1'b1;
          illegal_q <= 1'b1;
        end
        default: phase_q <= phase_q + 3'd1;
      endcase
    end
  end

  assign code_o    = code_q;
  assign phase_o   = phase_q;
  assign halted_o  = halted_q;
  assign illegal_o = illegal_q;
endmodule
