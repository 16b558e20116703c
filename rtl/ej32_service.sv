// What must happen before an instruction may start: an interrupt, a spill or a fill.
//
// At an instruction's start the first rule that applies (docs/isa.md lists them) makes the clock a
// service clock, in which the core stalls. A spill or fill then takes four more clocks, a byte in
// each, and the rules are tried again. A trap replaces the instruction, which `reti` runs anew.
`include "ej32_assert.svh"
`include "ej32_opcodes.svh"
`include "ej32_ports.svh"
`include "ej32_steps.svh"
`include "ej32_types.svh"

module ej32_service (
  input  logic        clk_i,
  input  logic        load_i,
  input  `EJ32(service_t) load_service_i,
  output `EJ32(service_t) service_o,

  input  logic        write_i,
  input  logic [4:0]  port_i,
  input  logic [1:0]  wdata_i,

  input  logic        at_start_i,  // of an instruction other than nop
  input  logic [7:0]  code_i,
  input  logic [63:0] first_step_i,
  input  logic [4:0]  operand_i,   // d, which comes too late to decide whether the core stalls
  input  logic        irq_i,
  input  logic [2:0]  trap_mask_i,

  input  logic [4:0]  data_resident_i,
  input  logic        data_at_floor_i,
  input  logic        data_at_ceiling_i,
  input  logic [4:0]  return_resident_i,
  input  logic        return_at_floor_i,
  input  logic        return_at_ceiling_i,

  output logic        busy_o,
  output logic        move_data_o,  // the stack's pointer moves: a fill begins, or a spill ends
  output logic        move_return_o,
  output logic        late_fill_o,  // of the return stack, for a local
  output logic        raise_o,
  output logic        late_raise_o,
  output logic [2:0]  cause_o
);
  localparam logic [4:0] MOST_RESIDENT = 5'd31;
  localparam logic [1:0] LAST_BYTE     = 2'd3;

  `EJ32(service_t) service_q;

  logic        interrupts, transfers, starts, watches_stacks, flush_data, flush_return;
  logic        data_short, data_full, return_short, local_unchecked, return_full, serves;
  logic [63:0] lacking, unmet;

  assign interrupts     = irq_i && trap_mask_i[MASK_INTERRUPT] && code_i != OP_TRAP;
  assign transfers      = service_q.spill || service_q.fill;
  assign starts         = at_start_i && !transfers;
  assign watches_stacks = starts && service_q.spilling;
  assign flush_data     = service_q.flush_data;
  assign flush_return   = service_q.flush_return;

  // The bits of a step that ask for more than the stacks have. ~n is 31 - n, the room.
  assign lacking = !watches_stacks ? '0
                 : NEEDS_FIELD & NEEDS_FIELD << data_resident_i
                 | ROOM_FIELD & ROOM_FIELD << ~data_resident_i
                 | R_NEEDS_FIELD & R_NEEDS_FIELD << return_resident_i
                 | R_ROOM_FIELD & R_ROOM_FIELD << ~return_resident_i
                 | (return_at_floor_i || service_q.local_checked ? '0 : LOCAL_D);

  assign unmet           = first_step_i & lacking;
  assign data_short      = |(unmet & NEEDS_FIELD);
  assign data_full       = |(unmet & ROOM_FIELD);
  assign return_short    = |(unmet & R_NEEDS_FIELD);
  assign local_unchecked = |(unmet & LOCAL_D);
  assign return_full     = |(unmet & R_ROOM_FIELD);

  // Whether any rule applies. The whole core waits for this, so it does not ask which.
  assign serves = |unmet
               || (starts && interrupts || watches_stacks && (flush_data || flush_return));

  // What the first of them asks for, and whether a limit makes that a trap.
  logic wants_spill, wants_fill, of_return, checks_local, traps, overflow_traps, underflow_traps;

  // `trap` must get its return address saved, so its spills go on past the ceiling.
  assign overflow_traps  = trap_mask_i[MASK_OVERFLOW] && code_i != OP_TRAP;
  assign underflow_traps = trap_mask_i[MASK_UNDERFLOW];

  always_comb begin
    wants_spill  = 1'b0;
    wants_fill   = 1'b0;
    of_return    = 1'b0;
    checks_local = 1'b0;
    traps        = 1'b0;
    cause_o      = CAUSE_INTERRUPT;
    if (serves) begin
      if (interrupts) begin
        traps = 1'b1;
      end else if (flush_data || !flush_return && (data_short || data_full)) begin
        wants_spill = flush_data ? data_resident_i != '0 : data_full;
        wants_fill  = !flush_data && data_short;
        traps       = wants_spill && overflow_traps && data_at_ceiling_i
                   || wants_fill && underflow_traps && data_at_floor_i;
        cause_o     = wants_spill ? CAUSE_DATA_OVERFLOW : CAUSE_DATA_UNDERFLOW;
      end else begin
        of_return    = 1'b1;
        wants_spill  = flush_return ? return_resident_i != '0 : return_full;
        wants_fill   = !flush_return && return_short;
        checks_local = !flush_return && local_unchecked;
        traps        = wants_spill && overflow_traps && return_at_ceiling_i
                    || wants_fill && underflow_traps && return_at_floor_i;
        cause_o      = wants_spill ? CAUSE_RETURN_OVERFLOW : CAUSE_RETURN_UNDERFLOW;
      end
    end
  end

  // The operand arrives in mid-clock, so what hangs on it has outputs of its own. Local 31 can never
  // be resident. Local n is not if n + ~resident + 1 carries; the lowest column supplies the 1.
  logic [5:0] addend;
  logic       out_of_reach, not_resident, ends_spill;

  assign addend       = checks_local ? {~return_resident_i, 1'b1} : '0;
  assign not_resident = 1'((7'({operand_i, checks_local}) + 7'(addend)) >> 6);
  assign out_of_reach = operand_i == MOST_RESIDENT;
  assign late_raise_o = checks_local && out_of_reach;
  assign late_fill_o  = not_resident && !out_of_reach;

  assign ends_spill = service_q.spill && service_q.transfer_byte == LAST_BYTE;

  always_ff @(posedge clk_i) begin
    if (load_i) begin
      service_q <= load_service_i;
    end else if (transfers) begin
      service_q.transfer_byte <= service_q.transfer_byte + 2'd1;
      if (service_q.transfer_byte == LAST_BYTE) begin
        service_q.spill <= 1'b0;
        service_q.fill  <= 1'b0;
      end
    end else if (serves) begin
      service_q.spill     <= wants_spill && !traps;
      service_q.fill      <= wants_fill && !traps || late_fill_o;
      service_q.of_return <= of_return;
      if (traps) service_q.local_checked <= 1'b0;
      if (checks_local) service_q.local_checked <= !not_resident;
      if (!interrupts && !wants_spill) begin  // a flush has nothing left to spill
        if (of_return) service_q.flush_return <= 1'b0;
        else service_q.flush_data <= 1'b0;
      end
    end else begin
      service_q.local_checked <= 1'b0;
      if (write_i && port_i == PORT_STACK_CONTROL) service_q.spilling <= wdata_i[0];
      if (write_i && port_i == PORT_STACK_FLUSH) begin
        service_q.flush_data   <= wdata_i[FLUSH_DATA];
        service_q.flush_return <= wdata_i[FLUSH_RETURN];
      end
    end
  end

  assign service_o     = service_q;
  assign busy_o        = transfers || serves;
  assign raise_o       = traps;
  assign move_data_o   = wants_fill && !traps && !of_return || ends_spill && !service_q.of_return;
  assign move_return_o = wants_fill && !traps && of_return || ends_spill && service_q.of_return;

  `EJ32_ASSERT(OneDataRuleApplies, !load_i, !(data_short && data_full))
  `EJ32_ASSERT(OneReturnRuleApplies, !load_i,
               2'(return_short) + 2'(local_unchecked) + 2'(return_full) <= 2'd1)
  `EJ32_ASSERT(OneTransferAtATime, !load_i, !(service_q.spill && service_q.fill))
  `EJ32_ASSERT(TransferPrecedesInstruction, !load_i && transfers, at_start_i)
  `EJ32_ASSERT(TransferBeginsWithByte0, !load_i && !transfers, service_q.transfer_byte == '0)
  `EJ32_ASSERT(TrapIsNeverTrapped, !load_i && code_i == OP_TRAP, !raise_o && !late_raise_o)
endmodule
