// Where one stack's spilled cells lie in RAM, and so how many cells its ring holds.
`include "ej32_types.svh"

module ej32_stack_area #(
  parameter int         ADDRESS_BITS = 17,
  parameter logic [4:0] POINTER_PORT = '0  // the floor and the ceiling have the next two
) (
  input  logic        clk_i,
  input  logic        load_i,
  input  `EJ32(stack_area_t) load_area_i,
  output `EJ32(stack_area_t) area_o,

  input  logic        write_i,
  input  logic [4:0]  port_i,
  input  logic [24:2] wdata_i,

  input  logic [4:0]  top_i,    // sp or rp
  input  logic        spill_i,  // a spill is under way
  input  logic        move_i,   // it ends in this clock, or else a fill begins
  input  logic        late_move_i,
  output logic [4:0]  resident_o,
  output logic [4:0]  oldest_index_o,  // in the ring
  output logic        at_floor_o,
  output logic        at_ceiling_o
);
  // One bit more than an address has, so that a ceiling can lie at the very end of the RAM.
  localparam logic [24:0] KEPT = 25'(2 ** (ADDRESS_BITS + 1) - 1);

  `EJ32(stack_area_t) area_q;
  logic [22:0] pointer;
  logic        writes_pointer;

  assign pointer        = area_q.pointer;
  assign writes_pointer = write_i && port_i == POINTER_PORT;

  // late_move_i hangs on d, so it is only an enable.
  always_ff @(posedge clk_i) begin
    if (load_i || writes_pointer || move_i || late_move_i) begin
      area_q.pointer <= load_i         ? load_area_i.pointer
                      : writes_pointer ? wdata_i[24:2] & KEPT[24:2]
                      :                  (pointer + (spill_i ? 23'd1 : -23'd1)) & KEPT[24:2];
    end
    if (load_i) begin
      area_q.floor   <= load_area_i.floor;
      area_q.ceiling <= load_area_i.ceiling;
    end else if (write_i) begin
      if (port_i == POINTER_PORT + 5'd1) area_q.floor <= wdata_i[24:7] & KEPT[24:7];
      if (port_i == POINTER_PORT + 5'd2) area_q.ceiling <= wdata_i[24:7] & KEPT[24:7];
    end
  end

  assign area_o       = area_q;
  assign resident_o   = top_i - pointer[4:0];
  assign at_floor_o   = pointer == {area_q.floor, 5'd0};
  assign at_ceiling_o = pointer[22:5] >= area_q.ceiling;

  // The ring reads that cell a clock ahead, even for a spill that a load sets going.
  assign oldest_index_o = 5'(load_i ? load_area_i.pointer : pointer) + 5'd1;
endmodule
