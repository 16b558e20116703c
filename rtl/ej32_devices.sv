// Ports 16 to 31: the timer, the PWM, the pins and their interrupts. They go on while the core
// stalls, and stop when it halts.
`include "ej32_types.svh"

module ej32_devices (
  input  logic        clk_i,
  input  logic        load_i,
  input  `EJ32(devices_t) load_devices_i,
  output `EJ32(devices_t) devices_o,
  input  logic        enable_i,

  input  logic        write_i,
  input  logic [4:0]  port_i,
  input  logic [31:0] wdata_i,

  input  logic [15:0] gpio_i,
  output logic [15:0] gpio_o,
  output logic [15:0] gpio_oe_o,
  input  logic        irq_attention_i,
  input  logic        irq_external_i,
  output logic [3:0]  irq_pending_o,
  output logic        irq_o
);
  `EJ32(timer_t)        timer_state;
  `EJ32(pwm_t)          pwm_state;
  `EJ32(gpio_setup_t)   gpio_setup;
  `EJ32(gpio_samples_t) gpio_samples;
  `EJ32(interrupts_t)   interrupts_state;
  logic          tick, pwm_running;

  ej32_timer timer (
    .clk_i,
    .load_i,
    .load_timer_i(load_devices_i.timer),
    .timer_o     (timer_state),
    .enable_i,
    .write_i,
    .port_i,
    .wdata_i,
    .tick_o      (tick)
  );

  ej32_pwm pwm (
    .clk_i,
    .load_i,
    .load_pwm_i(load_devices_i.pwm),
    .pwm_o     (pwm_state),
    .enable_i,
    .write_i,
    .port_i,
    .wdata_i   (wdata_i[15:0]),
    .running_o (pwm_running)
  );

  ej32_gpio gpio (
    .clk_i,
    .load_i,
    .load_setup_i  (load_devices_i.gpio_setup),
    .load_samples_i(load_devices_i.gpio_samples),
    .setup_o       (gpio_setup),
    .samples_o     (gpio_samples),
    .enable_i,
    .write_i,
    .port_i,
    .wdata_i       (wdata_i[15:0]),
    .pwm_running_i (pwm_running),
    .pwm_i         (pwm_state.out),
    .gpio_i,
    .gpio_o,
    .gpio_oe_o
  );

  ej32_interrupts interrupts (
    .clk_i,
    .load_i,
    .load_interrupts_i(load_devices_i.interrupts),
    .interrupts_o     (interrupts_state),
    .enable_i,
    .write_i,
    .port_i,
    .wdata_i          (wdata_i[3:0]),
    .attention_i      (irq_attention_i),
    .tick_i           (tick),
    .gpio_event_i     (gpio_samples.events != '0),
    .external_irq_i   (irq_external_i),
    .pending_o        (irq_pending_o)
  );

  assign irq_o = interrupts_state.irq;

  assign devices_o.timer        = timer_state;
  assign devices_o.pwm          = pwm_state;
  assign devices_o.gpio_setup   = gpio_setup;
  assign devices_o.gpio_samples = gpio_samples;
  assign devices_o.interrupts   = interrupts_state;
endmodule
