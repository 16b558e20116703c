// The 32 return addresses, loop counts and locals, in a circle.
//
// Block RAM reads only at a clock edge, and a local's number may arrive in mid-clock. So the local
// that a step names is read at the edge that ends the step, and is on local_o for the next clock.
`include "ej32_steps.svh"

module ej32_return_stack (
  input  logic        clk_i,
  input  logic        load_i,
  input  logic [4:0]  load_rp_i,
  input  logic [4:0]  load_local_i,  // the number of the local to have on local_o after a load
  input  logic        advance_i,
  input  step_t       step_i,
  input  logic [31:0] t_i,
  input  logic [31:0] link_i,
  input  logic [7:0]  d_i,
  output logic [31:0] r_o,
  output logic [31:0] local_o,
  output logic [4:0]  rp_o,
  output logic        write_o,
  output logic [4:0]  write_index_o,
  output logic [31:0] write_value_o
);
  logic [31:0] cells[32];
  logic [4:0]  rp_q;
  logic [31:0] local_q;
  logic [4:0]  local_index_q;

  step_t       action;
  logic [4:0]  local_number, local_index;
  logic        pushes, counts;

  initial for (int i = 0; i < 32; i++) cells[i] = 0;

  assign action       = step_i & R_FIELD;
  assign pushes       = action == R_PUSH_LINK || action == R_PUSH_T;
  assign counts       = action == R_COUNT && r_o != 0;
  assign local_number = |(step_i & LOCAL_D) ? d_i[4:0] : 5'((step_i & NUMBER_FIELD) >> NUMBER_LSB);
  assign local_index  = load_i ? load_rp_i - load_local_i : rp_q - local_number;

  assign write_o       = advance_i
                      && (pushes || counts || action == R_STORE_LOCAL || action == R_STEP_LOCAL);
  assign write_index_o = pushes                 ? rp_q + 5'd1
                       : action == R_STEP_LOCAL ? local_index_q
                       :                          local_index;
  assign write_value_o = action == R_PUSH_LINK  ? link_i
                       : action == R_COUNT      ? r_o - 32'd1
                       : action == R_STEP_LOCAL ? local_q + {{24{d_i[7]}}, d_i}
                       :                          t_i;

  // No step both writes and reads a local. Saying so spares the block RAM a bypass.
  always_ff @(posedge clk_i) begin
    if (write_o) cells[write_index_o] <= write_value_o;
    else local_q <= cells[local_index];
    local_index_q <= local_index;
  end

  always_ff @(posedge clk_i) begin
    if (load_i) begin
      rp_q <= load_rp_i;
    end else if (advance_i) begin
      case (action)
        R_PUSH_LINK, R_PUSH_T: rp_q <= rp_q + 5'd1;
        R_POP:                 rp_q <= rp_q - 5'd1;
        R_COUNT:               if (!counts) rp_q <= rp_q - 5'd1;
        R_POINT:               rp_q <= t_i[4:0];
        default:               ;
      endcase
    end
  end

  assign r_o     = cells[rp_q];
  assign local_o = local_q;
  assign rp_o    = rp_q;
endmodule
