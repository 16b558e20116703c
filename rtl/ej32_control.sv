// Ports 0 to 15: the rings as windows on stacks in RAM, and traps. The rules are in ej32_service.
`include "ej32_ports.svh"
`include "ej32_steps.svh"
`include "ej32_types.svh"

module ej32_control #(
  parameter int ADDRESS_BITS = 17
) (
  input  logic        clk_i,
  input  logic        load_i,
  input  `EJ32(control_t) load_control_i,
  output `EJ32(control_t) control_o,

  input  logic        write_i,
  input  logic [4:0]  port_i,
  input  logic [24:0] wdata_i,

  input  logic        at_start_i,
  input  logic        advance_i,
  input  logic [7:0]  code_i,
  input  logic [63:0] step_i,
  input  logic [63:0] first_step_i,
  input  logic [4:0]  operand_i,
  input  logic [4:0]  sp_i,
  input  logic [4:0]  rp_i,
  input  logic        irq_i,
  output logic        busy_o,
  output logic        raise_o,
  output logic        late_raise_o,  // likewise, but decided by the operand
  output logic [15:0] trap_vector_o,

  // The transfer in this clock, and its cell in RAM and in each ring.
  output logic        spill_o,
  output logic        fill_o,
  output logic        of_return_o,
  output logic [ADDRESS_BITS-3:0] cell_address_o,
  output logic [1:0]  cell_byte_o,
  output logic [4:0]  oldest_data_index_o,
  output logic [4:0]  oldest_return_index_o
);
  `EJ32(stack_area_t) data_state, return_state;
  `EJ32(service_t)    service_state;
  `EJ32(traps_t)      traps_state;
  logic [4:0]  data_resident, return_resident;
  logic        data_at_floor, data_at_ceiling, move_data;
  logic        return_at_floor, return_at_ceiling, move_return, late_fill;
  logic [2:0]  cause;

  ej32_stack_area #(.ADDRESS_BITS(ADDRESS_BITS), .POINTER_PORT(PORT_DATA_POINTER)) data_area (
    .clk_i,
    .load_i,
    .load_area_i   (load_control_i.data_area),
    .area_o        (data_state),
    .write_i,
    .port_i,
    .wdata_i       (wdata_i[24:2]),
    .top_i         (sp_i),
    .spill_i       (spill_o),
    .move_i        (move_data),
    .late_move_i   (1'b0),
    .resident_o    (data_resident),
    .oldest_index_o(oldest_data_index_o),
    .at_floor_o    (data_at_floor),
    .at_ceiling_o  (data_at_ceiling)
  );

  ej32_stack_area #(.ADDRESS_BITS(ADDRESS_BITS), .POINTER_PORT(PORT_RETURN_POINTER)) return_area (
    .clk_i,
    .load_i,
    .load_area_i   (load_control_i.return_area),
    .area_o        (return_state),
    .write_i,
    .port_i,
    .wdata_i       (wdata_i[24:2]),
    .top_i         (rp_i),
    .spill_i       (spill_o),
    .move_i        (move_return),
    .late_move_i   (late_fill),
    .resident_o    (return_resident),
    .oldest_index_o(oldest_return_index_o),
    .at_floor_o    (return_at_floor),
    .at_ceiling_o  (return_at_ceiling)
  );

  ej32_service service (
    .clk_i,
    .load_i,
    .load_service_i     (load_control_i.service),
    .service_o          (service_state),
    .write_i,
    .port_i,
    .wdata_i            (wdata_i[1:0]),
    .at_start_i,
    .code_i,
    .first_step_i,
    .operand_i,
    .irq_i,
    .trap_mask_i        (traps_state.mask),
    .data_resident_i    (data_resident),
    .data_at_floor_i    (data_at_floor),
    .data_at_ceiling_i  (data_at_ceiling),
    .return_resident_i  (return_resident),
    .return_at_floor_i  (return_at_floor),
    .return_at_ceiling_i(return_at_ceiling),
    .busy_o,
    .move_data_o        (move_data),
    .move_return_o      (move_return),
    .late_fill_o        (late_fill),
    .raise_o,
    .late_raise_o,
    .cause_o            (cause)
  );

  ej32_traps traps (
    .clk_i,
    .load_i,
    .load_traps_i(load_control_i.traps),
    .traps_o     (traps_state),
    .write_i,
    .port_i,
    .wdata_i     (wdata_i[15:0]),
    .raise_i     (raise_o),
    .late_raise_i(late_raise_o),
    .cause_i     (cause),
    .enter_i     (advance_i && (step_i & P_FIELD) == P_VECTOR),
    .leave_i     (advance_i && |(step_i & RESTORE_MASK))
  );

  assign trap_vector_o  = traps_state.handler;
  assign spill_o        = service_state.spill;
  assign fill_o         = service_state.fill;
  assign of_return_o    = service_state.of_return;
  assign cell_byte_o    = service_state.transfer_byte;
  assign cell_address_o = (ADDRESS_BITS - 2)'(of_return_o ? return_state.pointer
                                                          : data_state.pointer);

  assign control_o.data_area   = data_state;
  assign control_o.return_area = return_state;
  assign control_o.service     = service_state;
  assign control_o.traps       = traps_state;
endmodule
