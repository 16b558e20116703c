// Turns the core's observation ports and its bus into plain ports for the bridge (observe.h).
//
// The last_* outputs describe the clock that has just ended. Small fields travel eight bytes to a
// port, in the order of the C structs from the low byte up, so that one store moves them.
`include "ej32_types.svh"

module ej32_observer (
  input  logic        clk,
  input  registers_t  registers,
  input  activity_t   activity,
  input  logic [16:0] addr,
  input  logic        we, rx_take, tx_send,
  input  logic [7:0]  wdata, rdata, tx_data,

  output logic [63:0] cycle,
  output logic [31:0] p, a, t, inptr, outptr,
  output logic [63:0] small_registers,
  output logic [31:0] last_s, last_r,
  output logic [16:0] last_addr,
  output logic [63:0] last_data_write, last_return_write, last_events
);
  logic        illegal, halted, less, address_from_a, fetch, stalled, data_write, return_write;
  logic [2:0]  phase;
  logic [4:0]  sp, rp, data_index, return_index;
  logic [5:0]  divide_wait;
  logic [7:0]  code, input_byte;
  logic [31:0] data_value, return_value, r, s;

  assign {illegal, halted, divide_wait, less, address_from_a, rp, sp, phase, code, outptr, inptr, t,
          a, p, cycle} = registers;
  assign {fetch, stalled, input_byte, data_write, data_index, return_write, return_index,
          data_value, return_value, r, s} = activity;

  // The top byte is an enum run_state: 0 running, 1 halted, 2 illegal.
  assign small_registers = {8'(halted) + 8'(illegal), 8'(divide_wait), 8'(less), 8'(address_from_a),
                            8'(rp), 8'(sp), 8'(phase), code};

  always_ff @(posedge clk) begin
    last_s            <= s;
    last_r            <= r;
    last_addr         <= addr;
    last_data_write   <= data_write ? {16'd1, 16'(data_index), data_value} : 64'd0;
    last_return_write <= return_write ? {16'd1, 16'(return_index), return_value} : 64'd0;
    last_events       <= {tx_send ? {tx_data, 8'd1} : 16'd0, rx_take ? {input_byte, 8'd1} : 16'd0,
                          8'(stalled), 8'(fetch), we ? {8'd1, wdata} : {8'd0, rdata}};
  end
endmodule
