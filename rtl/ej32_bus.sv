// This clock's memory access. It has to reach the RAM by the falling edge, too early for the
// decoder, so the steps that write are listed here.
`include "ej32_opcodes.svh"

module ej32_bus #(
  parameter int ADDRESS_BITS = 17
) (
  input  logic                    enable_i,
  input  logic [7:0]              code_i,
  input  logic [2:0]              phase_i,
  input  logic                    address_from_a_i,
  input  logic [ADDRESS_BITS-1:0] p_i,
  input  logic [ADDRESS_BITS-1:0] a_i,
  input  logic [31:0]             t_i,

  // A spill or a fill has the bus in place of the instruction.
  input  logic                    spill_i,
  input  logic                    fill_i,
  input  logic [ADDRESS_BITS-3:0] cell_address_i,
  input  logic [1:0]              cell_byte_i,
  input  logic [31:0]             spilled_cell_i,

  output logic [ADDRESS_BITS-1:0] addr_o,
  output logic                    we_o,
  output logic [7:0]              wdata_o
);
  logic       stores;
  logic [7:0] stored_byte, spilled_byte;

  // These write in each clock whose address is a. In uart mode `put` has no such clock.
  assign stores = code_i == OP_IASTORE || code_i == OP_SASTORE || code_i == OP_BASTORE
               || code_i == OP_PUT;

  assign stored_byte  = code_i == OP_IASTORE && phase_i == 1 ? t_i[31:24]
                      : code_i == OP_IASTORE && phase_i == 2 ? t_i[23:16]
                      : code_i == OP_IASTORE && phase_i == 3 ? t_i[15:8]
                      : code_i == OP_SASTORE && phase_i == 1 ? t_i[15:8]
                      :                                        t_i[7:0];
  assign spilled_byte = spilled_cell_i[{~cell_byte_i, 3'd0}+:8];

  assign addr_o  = spill_i || fill_i ? {cell_address_i, cell_byte_i} : address_from_a_i ? a_i : p_i;
  assign we_o    = enable_i && (spill_i || address_from_a_i && stores);
  assign wdata_o = spill_i ? spilled_byte : stored_byte;
endmodule
