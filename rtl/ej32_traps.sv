// The trap vector, mask and cause. ej32_service decides when to raise a trap.
`include "ej32_ports.svh"
`include "ej32_types.svh"

module ej32_traps (
  input  logic        clk_i,
  input  logic        load_i,
  input  `EJ32(traps_t) load_traps_i,
  output `EJ32(traps_t) traps_o,

  input  logic        write_i,
  input  logic [4:0]  port_i,
  input  logic [15:0] wdata_i,

  input  logic        raise_i,
  input  logic        late_raise_i,
  input  logic [2:0]  cause_i,
  input  logic        enter_i,  // the first step of `trap`
  input  logic        leave_i   // the first step of `reti`
);
  `EJ32(traps_t) traps_q;
  logic writes_cause;

  assign writes_cause = write_i && port_i == PORT_TRAP_CAUSE;

  always_ff @(posedge clk_i) begin
    if (load_i) begin
      traps_q.handler    <= load_traps_i.handler;
      traps_q.mask       <= load_traps_i.mask;
      traps_q.saved_mask <= load_traps_i.saved_mask;
    end else if (write_i) begin
      case (port_i)
        PORT_TRAP_VECTOR:     traps_q.handler    <= wdata_i;
        PORT_TRAP_MASK:       traps_q.mask       <= wdata_i[2:0];
        PORT_TRAP_SAVED_MASK: traps_q.saved_mask <= wdata_i[2:0];
        default:              ;
      endcase
    end else if (enter_i) begin
      traps_q.saved_mask <= traps_q.mask;
      traps_q.mask       <= '0;
    end else if (leave_i) begin
      traps_q.mask <= traps_q.saved_mask;
    end

    // late_raise_i hangs on d, so it is only an enable.
    if (load_i || writes_cause || raise_i || late_raise_i) begin
      traps_q.cause <= load_i ? load_traps_i.cause : writes_cause ? wdata_i[2:0] : cause_i;
    end
  end

  assign traps_o = traps_q;
endmodule
