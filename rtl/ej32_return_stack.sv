// The 32 return addresses, loop counts and locals, in a circle, as block RAM can hold them.
//
// Block RAM reads only at a clock edge, and d arrives in mid-clock. So:
//   - The local that a step names is read at the edge that ends the step, and is on local_o during
//     the next clock.
//   - After `istore n` and `iinc`, r_o may lag by a clock, and iinc's sum reaches its cell a clock
//     late. That clock is their own FETCH, where no step can tell.
`include "ej32_assert.svh"
`include "ej32_steps.svh"

module ej32_return_stack (
  input  logic        clk_i,
  input  logic        load_i,
  input  logic [4:0]  load_rp_i,
  input  logic        advance_i,
  input  logic [63:0] step_i,
  input  logic [31:0] t_i,
  input  logic [4:0]  a_i,
  input  logic [31:0] link_i,
  input  logic [7:0]  d_i,
  output logic [31:0] r_o,
  output logic [31:0] local_o,
  output logic [4:0]  rp_o,

  // The oldest resident cell. A spill takes it from oldest_o, and a fill gives it a byte a clock.
  input  logic [4:0]  oldest_index_i,
  output logic [31:0] oldest_o,  // a clock after its index
  input  logic        fill_i,
  input  logic [1:0]  fill_byte_i,

  // The stack as the ISA defines it, for observers; synthesis drops these.
  output logic [31:0] seen_r_o,
  output logic        seen_write_o,
  output logic [4:0]  seen_index_o,
  output logic [31:0] seen_value_o
);
  (* no_rw_check *) logic [31:0] cells[32];
  logic [4:0]  rp_q, rp_d;
  logic [31:0] top_q, written_q, local_q, oldest_q;
  logic        wrote_top_q, filled_top_q;
  logic        sum_due_q = 1'b0;  // a reset lets a due sum through, so none may be due at power-up
  logic [4:0]  sum_index_q;
  logic [7:0]  last_d_q;

  logic [63:0] action;
  logic        pushes, counts, steps, writes, index_from_d;
  logic [4:0]  number, early_index, index;
  logic [31:0] value, sum;

  initial for (int i = 0; i < 32; i++) cells[i] = '0;

  assign action = step_i & R_FIELD;
  assign pushes = action == R_PUSH_LINK || action == R_PUSH_T;
  assign counts = action == R_COUNT && r_o != '0;
  assign steps  = advance_i && action == R_STEP_LOCAL;
  assign writes = sum_due_q || advance_i && (pushes || counts || action == R_STORE_LOCAL);

  // ~(~rp + d) is rp - d, with no inverter between d and the carry chain.
  assign number       = action == R_STEP_LOCAL ? a_i : 5'(step_i[NUMBER_LSB+:NUMBER_BITS]);
  assign early_index  = fill_i    ? oldest_index_i
                      : sum_due_q ? sum_index_q
                      : pushes    ? rp_q + 5'd1
                      :             rp_q - number;
  assign index_from_d = |(step_i & LOCAL_D) && !fill_i;
  assign index        = index_from_d ? ~(~rp_q + d_i[4:0]) : early_index;

  assign sum   = local_q + {{24{last_d_q[7]}}, last_d_q};
  assign value = sum_due_q             ? sum
               : action == R_PUSH_LINK ? link_i
               : action == R_COUNT     ? r_o - 32'd1
               :                         t_i;

  always_comb begin
    if (load_i) rp_d = load_rp_i;
    else if (!advance_i) rp_d = rp_q;
    else if (pushes) rp_d = rp_q + 5'd1;
    else if (action == R_POP || action == R_COUNT && !counts) rp_d = rp_q - 5'd1;
    else if (action == R_POINT) rp_d = 5'(t_i);
    else rp_d = rp_q;
  end

  // Not always_ff, which must be a variable's only writer.
  always @(posedge clk_i) begin
    if (writes && !fill_i) cells[index] <= value;
    else if (fill_i) cells[index][{~fill_byte_i, 3'd0}+:8] <= d_i;
  end

  // Bits that are read while they are written give nothing useful. So written_q stands in for the
  // top cell after a write, and last_d_q for its low byte, which is the last that a fill writes.
  always_ff @(posedge clk_i) begin
    top_q        <= cells[rp_d];
    local_q      <= cells[index];
    oldest_q     <= cells[oldest_index_i];
    written_q    <= value;
    wrote_top_q  <= writes && !index_from_d && (pushes || early_index == rp_q) && !load_i;
    filled_top_q <= fill_i && oldest_index_i == rp_q;
    rp_q         <= rp_d;
    sum_due_q    <= steps;
    sum_index_q  <= early_index;
    last_d_q     <= d_i;
  end

  assign r_o      = wrote_top_q ? written_q : filled_top_q ? {top_q[31:8], last_d_q} : top_q;
  assign local_o  = local_q;
  assign rp_o     = rp_q;
  assign oldest_o = oldest_q;

  assign seen_r_o     = sum_due_q && sum_index_q == rp_q ? sum : cells[rp_q];
  assign seen_write_o = fill_i || steps || writes && !sum_due_q;
  assign seen_index_o = index;
  always_comb begin
    seen_value_o = steps ? cells[index] + 32'($signed(d_i)) : value;
    if (fill_i) begin
      seen_value_o = cells[index];
      seen_value_o[{~fill_byte_i, 3'd0}+:8] = d_i;
    end
  end

  `EJ32_ASSERT(FillHasTheWritePort, fill_i, !advance_i && !sum_due_q)
  `EJ32_ASSERT(LateSumHasTheWritePort, !load_i && sum_due_q, action == '0 && !index_from_d)
  `EJ32_ASSERT(TopIsCurrentWhenNeeded, advance_i && (|(step_i & R_NEEDS_1) || action == R_COUNT),
               r_o == seen_r_o)
endmodule
