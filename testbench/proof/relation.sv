// How the core's state stands for the C model's, and what its inner registers always satisfy.
//
// This says nothing of what any instruction does. The proof takes the core in any state that meets
// the invariants, gives the model the machine that the state_ wires describe, and shows that after
// a clock the two agree again and the invariants still hold. So a wrong invariant can only make
// the proof fail. The names after state_ and record_ are those of the C side.
//
// A (* hierconn *) wire is the core's own wire of that name, which Yosys joins up as it flattens.
`include "ej32_opcodes.svh"
`include "ej32_types.svh"

module relation (
  input logic        clk, reset, buffer_io,
  input logic [23:0] ram_mask,
  input logic [7:0]  rdata,
  input logic        rx_valid, tx_ready, bus_wait, attention, external_irq,
  input logic [7:0]  rx_data,
  input logic [15:0] gpio_in,
  input logic [31:0] host_reply, bus_reply,

  input logic              load,
  input `EJ32(registers_t) load_registers,
  input `EJ32(control_t)   load_control,
  input `EJ32(devices_t)   load_devices,

  // What the two rings hold at the indexes probe_data_index and probe_return_index.
  input logic [31:0] data_cell, return_cell
);
`ifdef WITH_SERIAL_DIVIDER
  localparam bit SERIAL_DIVIDER = 1;
`else
  localparam bit SERIAL_DIVIDER = 0;
`endif

  `EJ32(registers_t) registers;
  `EJ32(activity_t)  activity;
  `EJ32(control_t)   control;
  `EJ32(devices_t)   devices;
  logic [23:0] addr;
  logic        we, rx_take, tx_send, device_request, device_write;
  logic [7:0]  wdata, tx_data;
  logic [15:0] gpio_out, gpio_oe, device_port;
  logic [31:0] device_wdata;

  ej32_core #(.SERIAL_DIVIDER(SERIAL_DIVIDER), .ADDRESS_BITS(24)) core (
    .clk_i           (clk),
    .rst_i           (reset),
    .buffer_io_i     (buffer_io),
    .addr_o          (addr),
    .we_o            (we),
    .wdata_o         (wdata),
    .rdata_i         (rdata),
    .rx_valid_i      (rx_valid),
    .rx_data_i       (rx_data),
    .rx_take_o       (rx_take),
    .tx_ready_i      (tx_ready),
    .tx_data_o       (tx_data),
    .tx_send_o       (tx_send),
    .host_reply_i    (host_reply),
    .registers_o     (registers),
    .activity_o      (activity),
    .load_i          (load),
    .load_registers_i(load_registers),
    .control_o       (control),
    .devices_o       (devices),
    .load_control_i  (load_control),
    .load_devices_i  (load_devices),
    .gpio_i          (gpio_in),
    .irq_attention_i (attention),
    .irq_external_i  (external_irq),
    .gpio_o          (gpio_out),
    .gpio_oe_o       (gpio_oe),
    .device_request_o(device_request),
    .device_write_o  (device_write),
    .device_port_o   (device_port),
    .device_wdata_o  (device_wdata),
    .device_wait_i   (bus_wait),
    .device_reply_i  (bus_reply)
  );

  // The machine at the start of the clock.
  wire spill     = control.service.spill;
  wire fill      = control.service.fill;
  wire of_return = control.service.of_return;

  wire [63:0] state_cycle          = registers.cycle;
  wire [31:0] state_p              = registers.p;
  wire [31:0] state_a              = registers.a;
  wire [31:0] state_t              = registers.t;
  wire [7:0]  state_code           = registers.code;
  wire [2:0]  state_phase          = registers.phase;
  wire [4:0]  state_sp             = registers.sp;
  wire [4:0]  state_rp             = registers.rp;
  wire [31:0] state_inptr          = registers.inptr;
  wire [31:0] state_outptr         = registers.outptr;
  wire        state_address_from_a = registers.address_from_a;
  wire        state_less           = registers.less;
  wire [5:0]  state_divide_wait    = registers.divide_wait;
  wire [1:0]  state_state          = registers.illegal ? 2'd2 : 2'(registers.halted);
  wire [2:0]  state_transfer       = spill || fill ? 3'({of_return, fill}) + 3'd1 : 3'd0;
  wire [1:0]  state_transfer_byte  = control.service.transfer_byte;
  wire        state_local_checked  = control.service.local_checked;
  wire        state_irq            = devices.interrupts.irq;

  wire        state_spilling        = control.service.spilling;
  wire        state_flush_data      = control.service.flush_data;
  wire        state_flush_returns   = control.service.flush_return;
  wire [24:0] state_data_pointer    = {control.data_area.pointer, 2'd0};
  wire [24:0] state_data_floor      = {control.data_area.floor, 7'd0};
  wire [24:0] state_data_ceiling    = {control.data_area.ceiling, 7'd0};
  wire [24:0] state_return_pointer  = {control.return_area.pointer, 2'd0};
  wire [24:0] state_return_floor    = {control.return_area.floor, 7'd0};
  wire [24:0] state_return_ceiling  = {control.return_area.ceiling, 7'd0};
  wire [15:0] state_trap_vector     = control.traps.handler;
  wire [2:0]  state_trap_mask       = control.traps.mask;
  wire [2:0]  state_trap_saved_mask = control.traps.saved_mask;
  wire [2:0]  state_trap_cause      = control.traps.cause;

  wire        state_attention_pending = devices.interrupts.attention_pending;
  wire        state_timer_pending     = devices.interrupts.timer_pending;
  wire        state_attention_last    = devices.interrupts.attention_last;
  wire        state_external_last     = devices.interrupts.external_last;
  wire [3:0]  state_irq_enable        = devices.interrupts.enable;
  wire        state_uart_control      = devices.interrupts.uart_control;
  wire [31:0] state_timer_period      = devices.timer.period;
  wire [15:0] state_gpio_out          = devices.gpio_setup.out;
  wire [15:0] state_gpio_dir          = devices.gpio_setup.dir;
  wire [15:0] state_gpio_rise         = devices.gpio_setup.rise;
  wire [15:0] state_gpio_fall         = devices.gpio_setup.fall;
  wire [15:0] state_gpio_events       = devices.gpio_samples.events;
  wire [15:0] state_gpio_sync1        = devices.gpio_samples.sync1;
  wire [15:0] state_gpio_sync2        = devices.gpio_samples.sync2;
  wire [15:0] state_gpio_last         = devices.gpio_samples.last;
  wire [15:0] state_pwm_period        = devices.pwm.period;
  wire [15:0] state_pwm_high          = devices.pwm.high;
  wire        state_pwm               = devices.pwm.out;
  wire [15:0] state_gpio_in           = gpio_in;
  wire        state_attention         = attention;
  wire        state_external_irq      = external_irq;

  // The RTL counts, where the model keeps the numbers of clocks.
  wire [31:0] timer_count     = devices.timer.count;
  wire [15:0] pwm_count       = devices.pwm.count;
  wire [31:0] clocks_to_tick  = state_timer_period - timer_count - 32'd1;
  wire [63:0] state_timer_due = state_timer_period == 0 ? 64'd0 : state_cycle + 64'(clocks_to_tick);
  wire [63:0] state_pwm_start = state_pwm_period == 0 ? 64'd0 : state_cycle - 64'(pwm_count);

  // The model's return stack already holds the sum of iinc, which the RTL writes a clock late.
  (* hierconn *) wire [4:0]  \core.return_stack.sum_index_q ;
  (* hierconn *) wire [31:0] \core.return_stack.sum ;
  wire        probe_sum_is_due;  // relation.ys joins this one up, as hierconn would lose its initial value
  wire [4:0]  probe_sum_index  = \core.return_stack.sum_index_q ;
  wire [31:0] probe_sum        = \core.return_stack.sum ;

  // What the clock does, with 0 for whatever does not apply.
  wire [31:0] record_s                   = activity.s;
  wire [31:0] record_r                   = activity.r;
  wire [23:0] record_addr                = addr & ram_mask;
  wire        record_we                  = we;
  wire [7:0]  record_data                = we ? wdata : rdata;
  wire        record_fetch               = activity.fetch;
  wire        record_stalled             = activity.stalled;
  wire        record_rx_take             = rx_take;
  wire [7:0]  record_rx_data             = rx_take ? activity.rx_data : 8'd0;
  wire        record_tx_send             = tx_send;
  wire [7:0]  record_tx_data             = tx_send ? tx_data : 8'd0;
  wire        record_data_write          = activity.data_write;
  wire [4:0]  record_data_write_index    = activity.data_write ? activity.data_index : 5'd0;
  wire [31:0] record_data_write_value    = activity.data_write ? activity.data_value : 32'd0;
  wire        record_return_write        = activity.return_write;
  wire [4:0]  record_return_write_index  = activity.return_write ? activity.return_index : 5'd0;
  wire [31:0] record_return_write_value  = activity.return_write ? activity.return_value : 32'd0;
  wire        bus_reads                  = device_request && !device_write;
  wire        bus_writes                 = device_request && device_write;
  wire [1:0]  record_bus_request         = {bus_writes, bus_reads};
  wire [15:0] record_bus_port            = device_request ? device_port : 16'd0;
  wire [31:0] record_bus_write_data      = bus_writes ? device_wdata : 32'd0;
  wire        record_bus_ready           = device_request && !bus_wait;
  wire [31:0] record_bus_reply           = bus_reads && !bus_wait ? bus_reply : 32'd0;
  wire [15:0] record_driven_pins         = gpio_out & gpio_oe;
  wire [15:0] record_output_pins         = gpio_oe;

  // The invariants. One more comes from the opcode table: that code and phase name a step.
  wire transfers = spill || fill;
  wire divides   = state_code == OP_IDIV || state_code == OP_IREM;
  wire is_fresh  = state_phase == 0 && state_divide_wait == 0 && !transfers;

  wire invariant_illegal_opcode_halts = !registers.illegal || registers.halted;
  wire invariant_halt_is_at_a_start   = !registers.halted
      || is_fresh && !state_local_checked && !divides;
  wire invariant_transfer_comes_first = transfers
      ? !(spill && fill) && state_spilling && state_phase == 0 && state_code != OP_NOP
        && state_divide_wait == 0
      : state_transfer_byte == 0;
  wire invariant_only_a_division_waits = state_divide_wait == 0
      || SERIAL_DIVIDER && divides && state_divide_wait <= 34;
  wire invariant_counts_are_in_their_periods = (timer_count == 0 || timer_count < state_timer_period)
      && (pwm_count == 0 || pwm_count < state_pwm_period);

  // A local comes out of block RAM a clock late, and stands in for p or t meanwhile.
  (* hierconn *) wire \core.p_is_local_q ;
  (* hierconn *) wire \core.t_is_local_q ;
  wire invariant_late_p_follows_ret   = !\core.p_is_local_q  || state_code == OP_RET && state_phase == 1;
  wire invariant_late_t_follows_iload = !\core.t_is_local_q  || is_fresh
      || state_code == OP_ILOAD && state_phase == 1;
  wire invariant_late_sum_follows_iinc = !probe_sum_is_due || state_code == OP_IINC && state_phase == 2;

  // The copy of the top return cell may lag, but only in clocks that have no use for it.
  (* hierconn *) wire [31:0] \core.return_top ;
  wire top_is_current = \core.return_top  == activity.r;
  wire invariant_top_is_current = top_is_current || state_code == OP_NOP || probe_sum_is_due
      || state_code == OP_ISTORE && state_phase == 1 || fill && of_return;

  // The copy of the top data cell lags only during a fill.
  (* hierconn *) wire [31:0] \core.data_top ;
  wire data_top_is_current = \core.data_top  == activity.s;
  wire invariant_data_top_is_current = data_top_is_current || fill && !of_return;

  // A spill finds its cell already read.
  (* hierconn *) wire [31:0] \core.oldest_data ;
  (* hierconn *) wire [31:0] \core.oldest_return ;
  wire [4:0] probe_data_index   = state_data_pointer[6:2] + 5'd1;
  wire [4:0] probe_return_index = state_return_pointer[6:2] + 5'd1;
  wire invariant_spilled_cell_is_read = !spill
      || (of_return ? \core.oldest_return  == return_cell : \core.oldest_data  == data_cell);

  // What a load takes, to give another core this state.
  wire [$bits(registers)-1:0] probe_registers = registers;
  wire [$bits(control)-1:0]   probe_control   = control;
  wire [$bits(devices)-1:0]   probe_devices   = devices;

  // Whether a snapshot can hold this state: loading one leaves nothing late.
  wire probe_is_loadable = !\core.p_is_local_q  && !\core.t_is_local_q  && !probe_sum_is_due
      && top_is_current && data_top_is_current && !state_local_checked;

`ifdef WITH_SERIAL_DIVIDER
  // After k of its 32 steps, the divider has divided the top k bits of the dividend's magnitude.
  (* hierconn *) wire [31:0] \core.serial.divider.quotient_q ;
  (* hierconn *) wire [31:0] \core.serial.divider.remainder_q ;
  (* hierconn *) wire        \core.serial.divider.negate_q ;
  wire [31:0] dividend  = activity.s[31] ? -activity.s : activity.s;
  wire [31:0] divisor   = state_t[31] ? -state_t : state_t;
  wire [5:0]  steps     = state_divide_wait == 34 ? 6'd32 : state_divide_wait - 6'd1;
  wire [31:0] top_bits  = dividend >> (6'd32 - steps);
  wire [31:0] quotient  = top_bits / divisor;
  wire [31:0] remainder = top_bits % divisor;
  wire [31:0] magnitude = state_code == OP_IREM ? remainder : quotient;
  wire        negative  = state_code == OP_IREM ? activity.s[31]
                                                : activity.s[31] != state_t[31] && state_t != 0;

  wire invariant_division_so_far = state_divide_wait == 0 || (state_divide_wait == 34
      ? \core.serial.divider.quotient_q  == (negative ? -magnitude : magnitude)
      : \core.serial.divider.quotient_q  == (dividend << steps | quotient & ~(~32'd0 << steps))
        && \core.serial.divider.remainder_q  == remainder
        && \core.serial.divider.negate_q  == negative);
`endif
endmodule
