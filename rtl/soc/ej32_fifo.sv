// A queue of bytes that shows its oldest one. A push when full, or a pop when empty, is ignored.
`include "ej32_assert.svh"

module ej32_fifo #(
  parameter int INDEX_BITS = 9  // 512 bytes are one block RAM
) (
  input  logic                clk_i,
  input  logic                rst_i,
  input  logic                push_i,
  input  logic [7:0]          data_i,
  output logic                full_o,
  input  logic                pop_i,
  output logic [7:0]          data_o,
  output logic                valid_o,
  output logic [INDEX_BITS:0] count_o
);
  logic [7:0]            bytes[2**INDEX_BITS];
  logic [INDEX_BITS-1:0] head_q, tail_q;
  logic [INDEX_BITS:0]   count_q;
  logic                  valid_q;  // count_q != 0, ready early because it can stall the core
  logic                  pushes, pops;

  assign pushes = push_i && !full_o;
  assign pops   = pop_i && valid_q;

  always_ff @(posedge clk_i) begin
    if (pushes) bytes[tail_q] <= data_i;
  end

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      head_q  <= 0;
      tail_q  <= 0;
      count_q <= 0;
      valid_q <= 1'b0;
    end else begin
      if (pushes) tail_q <= tail_q + 1'b1;
      if (pops) head_q <= head_q + 1'b1;
      if (pushes != pops) begin
        count_q <= pushes ? count_q + 1'b1 : count_q - 1'b1;
        valid_q <= pushes || count_q != 1;
      end
    end
  end

  assign data_o  = bytes[head_q];
  assign valid_o = valid_q;
  assign full_o  = count_q[INDEX_BITS];
  assign count_o = count_q;

  `EJ32_ASSERT(ValidFollowsCount, !rst_i, valid_q == (count_q != '0))
  `EJ32_ASSERT(CountSpansHeadToTail, !rst_i, INDEX_BITS'(count_q) == tail_q - head_q)
endmodule
