// Ticks every TIMER_PERIOD clocks, counted from the write that set it.
`include "ej32_assert.svh"
`include "ej32_ports.svh"
`include "ej32_types.svh"

module ej32_timer (
  input  logic        clk_i,
  input  logic        load_i,
  input  `EJ32(timer_t) load_timer_i,
  output `EJ32(timer_t) timer_o,
  input  logic        enable_i,

  input  logic        write_i,
  input  logic [4:0]  port_i,
  input  logic [31:0] wdata_i,

  output logic        tick_o
);
  `EJ32(timer_t) timer_q;
  logic   running;

  assign running = timer_q.period != '0;
  assign tick_o  = running && timer_q.count + 32'd1 == timer_q.period;

  always_ff @(posedge clk_i) begin
    if (load_i) begin
      timer_q <= load_timer_i;
    end else if (write_i && port_i == PORT_TIMER_PERIOD) begin
      timer_q.period <= wdata_i;
      timer_q.count  <= '0;
    end else if (running && enable_i) begin
      timer_q.count <= tick_o ? '0 : timer_q.count + 32'd1;
    end
  end

  assign timer_o = timer_q;

  `EJ32_ASSERT(CountIsBelowPeriod, !load_i, timer_q.count < timer_q.period || timer_q.count == '0)
endmodule
