// Turns the core's observation ports and its buses into plain ports for the bridge (observe.h).
//
// The last_* outputs describe the clock that has just ended. Small fields travel together in the
// layout of the C structs, so that one store moves them. Most clocks touch neither the ports'
// registers nor the device bus, so the outputs for those are worked out only when `eventful`.
`include "ej32_c_structs.svh"
`include "ej32_types.svh"

module ej32_observer (
  input  logic        clk,
  input  registers_t  registers,
  input  activity_t   activity,
  input  control_t    control,
  input  devices_t    devices,
  input  logic [23:0] addr,
  input  logic        we, rx_take, tx_send,
  input  logic [7:0]  wdata, rdata, tx_data,
  input  logic        device_request, device_write, device_wait,
  input  logic [15:0] device_port,
  input  logic [31:0] device_wdata, device_reply,

  output logic [63:0] cycle,
  output logic [31:0] p, a, t, inptr, outptr,
  output logic [63:0] small_registers,
  output logic [31:0] last_s, last_r,
  output logic [23:0] last_addr,
  output logic [63:0] last_data_write, last_return_write, last_events,

  output logic            eventful,
  output logic [31:0]     service_registers,
  output c_control_t      c_control,
  output c_devices_t      c_devices,
  output c_bus_activity_t last_bus
);
  assign cycle  = registers.cycle;
  assign p      = registers.p;
  assign a      = registers.a;
  assign t      = registers.t;
  assign inptr  = registers.inptr;
  assign outptr = registers.outptr;

  assign small_registers = c_small_registers_t'{
    code:           registers.code,
    phase:          8'(registers.phase),
    sp:             8'(registers.sp),
    rp:             8'(registers.rp),
    address_from_a: 8'(registers.address_from_a),
    less:           8'(registers.less),
    divide_wait:    8'(registers.divide_wait),
    state:          8'(registers.halted) + 8'(registers.illegal)
  };

  // A continuous assignment takes just one member. For a process the whole struct would be built.
  logic [31:0]    s, r;
  c_stack_write_t data_write, return_write;
  c_events_t      events;
  logic           last_request;

  assign s = activity.s;
  assign r = activity.r;
  assign data_write = !activity.data_write ? '0 : c_stack_write_t'{
    enable: 16'd1, index: 16'(activity.data_index), value: activity.data_value
  };
  assign return_write = !activity.return_write ? '0 : c_stack_write_t'{
    enable: 16'd1, index: 16'(activity.return_index), value: activity.return_value
  };
  assign events = '{
    data:    we ? wdata : rdata,
    we:      8'(we),
    fetch:   8'(activity.fetch),
    stalled: 8'(activity.stalled),
    rx_take: 8'(rx_take),
    rx_data: rx_take ? activity.rx_data : '0,
    tx_send: 8'(tx_send),
    tx_data: tx_send ? tx_data : '0
  };

  always_ff @(posedge clk) begin
    last_s            <= s;
    last_r            <= r;
    last_addr         <= addr;
    last_data_write   <= data_write;
    last_return_write <= return_write;
    last_events       <= events;
    last_request      <= device_request;
    if (device_request) begin
      last_bus <= '{
        request:    device_write ? BUS_WRITE : BUS_READ,
        port:       device_port,
        write_data: device_write ? device_wdata : '0,
        ready:      8'(!device_wait),
        reply:      device_write || device_wait ? '0 : device_reply
      };
    end else if (eventful) begin
      last_bus <= '0;
    end
  end

  // Each part is one machine word, with a copy from before the latest edge.
  stack_area_t   data_area, last_data_area;
  stack_area_t   return_area, last_return_area;
  service_t      service, last_service;
  traps_t        traps, last_traps;
  interrupts_t   interrupts, last_interrupts;
  timer_t        timer, last_timer;
  gpio_setup_t   gpio_setup, last_gpio_setup;
  gpio_samples_t gpio_samples, last_gpio_samples;
  pwm_t          pwm, last_pwm;

  assign data_area    = control.data_area;
  assign return_area  = control.return_area;
  assign service      = control.service;
  assign traps        = control.traps;
  assign interrupts   = devices.interrupts;
  assign timer        = devices.timer;
  assign gpio_setup   = devices.gpio_setup;
  assign gpio_samples = devices.gpio_samples;
  assign pwm          = devices.pwm;

  // While nothing is eventful, the copies are current already.
  always_ff @(posedge clk) begin
    if (eventful) begin
      last_data_area    <= data_area;
      last_return_area  <= return_area;
      last_service      <= service;
      last_traps        <= traps;
      last_interrupts   <= interrupts;
      last_timer        <= timer;
      last_gpio_setup   <= gpio_setup;
      last_gpio_samples <= gpio_samples;
      last_pwm          <= pwm;
    end
  end

  // A counter that stays as it was moves the C side's deadline: in the halting clock, with a period
  // of 1, or when it is restarted at 0. So a running one is always eventful.
  assign eventful = last_request || registers.halted
                 || (devices.timer.period | 32'(devices.pwm.period)) != '0
                 || (data_area ^ last_data_area | return_area ^ last_return_area) != '0
                 || service != last_service || traps != last_traps
                 || interrupts != last_interrupts || pwm != last_pwm
                 || (timer ^ last_timer | gpio_setup ^ last_gpio_setup
                     | gpio_samples ^ last_gpio_samples) != '0;

  function automatic c_stack_area_t in_bytes(stack_area_t area);
    return '{pointer: 32'(area.pointer) << 2, floor: 32'(area.floor) << 7,
             ceiling: 32'(area.ceiling) << 7};
  endfunction

  function automatic c_transfer_e transfer(logic spill, logic fill, logic of_return);
    if (spill) return of_return ? TRANSFER_SPILL_RETURN : TRANSFER_SPILL_DATA;
    if (fill) return of_return ? TRANSFER_FILL_RETURN : TRANSFER_FILL_DATA;
    return TRANSFER_NONE;
  endfunction

  always_latch begin
    if (eventful) begin
      service_registers = c_service_registers_t'{
        transfer:      transfer(service.spill, service.fill,
                                service.of_return),
        transfer_byte: 8'(service.transfer_byte),
        local_checked: 8'(service.local_checked),
        irq:           8'(interrupts.irq)
      };
      c_control = '{
        data:            in_bytes(data_area),
        returns:         in_bytes(return_area),
        trap_vector:     traps.handler,
        trap_mask:       8'(traps.mask),
        trap_saved_mask: 8'(traps.saved_mask),
        trap_cause:      8'(traps.cause),
        spilling:        8'(service.spilling),
        flush_data:      8'(service.flush_data),
        flush_returns:   8'(service.flush_return)
      };
      c_devices = '{
        timer_due:         timer.period == '0 ? '0
                         : cycle + 64'(timer.period) - 64'(timer.count) - 64'd1,
        pwm_start:         pwm.period == '0 ? '0 : cycle - 64'(pwm.count),
        timer_period:      timer.period,
        gpio_out:          gpio_setup.out,
        gpio_dir:          gpio_setup.dir,
        gpio_rise:         gpio_setup.rise,
        gpio_fall:         gpio_setup.fall,
        gpio_events:       gpio_samples.events,
        gpio_sync1:        gpio_samples.sync1,
        gpio_sync2:        gpio_samples.sync2,
        gpio_last:         gpio_samples.last,
        pwm_period:        pwm.period,
        pwm_high:          pwm.high,
        irq_enable:        16'(interrupts.enable),
        attention_pending: 8'(interrupts.attention_pending),
        timer_pending:     8'(interrupts.timer_pending),
        attention_last:    8'(interrupts.attention_last),
        external_last:     8'(interrupts.external_last),
        pwm:               8'(pwm.out),
        uart_control:      8'(interrupts.uart_control)
      };
    end
  end
endmodule
