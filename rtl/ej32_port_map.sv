// `ioload` and `iostore`: what each built-in port reads, and the bus for all others.
`include "ej32_ports.svh"
`include "ej32_steps.svh"
`include "ej32_types.svh"

module ej32_port_map (
  input  logic        enable_i,
  input  logic [63:0] step_i,
  input  logic [15:0] port_i,
  input  `EJ32(control_t) control_i,
  input  `EJ32(devices_t) devices_i,
  input  logic [3:0]  irq_pending_i,
  output logic        write_o,  // to one of ports 0 to 31, whose own module takes it
  output logic [31:0] value_o,
  output logic        busy_o,

  output logic        device_request_o,
  output logic        device_write_o,
  input  logic        device_wait_i,
  input  logic [31:0] device_reply_i
);
  logic loads, stores, on_bus, assigned;
  `EJ32(stack_area_t)   data_area, return_area;
  `EJ32(service_t)      service;
  `EJ32(traps_t)        traps;
  `EJ32(interrupts_t)   interrupts;
  `EJ32(timer_t)        timer;
  `EJ32(gpio_setup_t)   gpio_setup;
  `EJ32(gpio_samples_t) gpio_samples;
  `EJ32(pwm_t)          pwm;

  assign loads    = (step_i & IO_FIELD) == IO_LOAD;
  assign stores   = (step_i & IO_FIELD) == IO_STORE;
  assign on_bus   = port_i[15:8] != '0;
  assign assigned = port_i[15:5] == '0;

  assign write_o          = enable_i && stores && assigned;
  assign device_request_o = enable_i && (loads || stores) && on_bus;
  assign device_write_o   = stores;
  assign busy_o           = device_request_o && device_wait_i;

  assign data_area    = control_i.data_area;
  assign return_area  = control_i.return_area;
  assign service      = control_i.service;
  assign traps        = control_i.traps;
  assign interrupts   = devices_i.interrupts;
  assign timer        = devices_i.timer;
  assign gpio_setup   = devices_i.gpio_setup;
  assign gpio_samples = devices_i.gpio_samples;
  assign pwm          = devices_i.pwm;

  // In an always_comb, Icarus would complain of each member.
  always @* begin
    value_o = '0;
    if (loads && on_bus) begin
      value_o = device_reply_i;
    end else if (loads && assigned) begin
      case (port_i[4:0])
        PORT_STACK_CONTROL:   value_o = 32'(service.spilling);
        PORT_STACK_FLUSH:     value_o = 32'(service.flush_data) << FLUSH_DATA
                                      | 32'(service.flush_return) << FLUSH_RETURN;
        PORT_DATA_POINTER:    value_o = 32'(data_area.pointer) << 2;
        PORT_DATA_FLOOR:      value_o = 32'(data_area.floor) << 7;
        PORT_DATA_CEILING:    value_o = 32'(data_area.ceiling) << 7;
        PORT_RETURN_POINTER:  value_o = 32'(return_area.pointer) << 2;
        PORT_RETURN_FLOOR:    value_o = 32'(return_area.floor) << 7;
        PORT_RETURN_CEILING:  value_o = 32'(return_area.ceiling) << 7;
        PORT_TRAP_VECTOR:     value_o = 32'(traps.handler);
        PORT_TRAP_MASK:       value_o = 32'(traps.mask);
        PORT_TRAP_SAVED_MASK: value_o = 32'(traps.saved_mask);
        PORT_TRAP_CAUSE:      value_o = 32'(traps.cause);
        PORT_IRQ_PENDING:     value_o = 32'(irq_pending_i);
        PORT_IRQ_ENABLE:      value_o = 32'(interrupts.enable);
        PORT_TIMER_PERIOD:    value_o = timer.period;
        PORT_GPIO_IN:         value_o = 32'(gpio_samples.sync2);
        PORT_GPIO_OUT:        value_o = 32'(gpio_setup.out);
        PORT_GPIO_DIR:        value_o = 32'(gpio_setup.dir);
        PORT_GPIO_RISE:       value_o = 32'(gpio_setup.rise);
        PORT_GPIO_FALL:       value_o = 32'(gpio_setup.fall);
        PORT_GPIO_EVENTS:     value_o = 32'(gpio_samples.events);
        PORT_PWM_PERIOD:      value_o = 32'(pwm.period);
        PORT_PWM_HIGH:        value_o = 32'(pwm.high);
        PORT_UART_CONTROL:    value_o = 32'(interrupts.uart_control);
        default:              ;
      endcase
    end
  end

  // Software cannot read the counters and the like.
  logic unused;
  assign unused = ^{service, interrupts, timer, gpio_samples, pwm};
endmodule
