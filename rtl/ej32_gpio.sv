// Sixteen pins, each with a direction, a synchronizer and a detector for either edge.
`include "ej32_ports.svh"
`include "ej32_types.svh"

module ej32_gpio (
  input  logic          clk_i,
  input  logic          load_i,
  input  `EJ32(gpio_setup_t)   load_setup_i,
  input  `EJ32(gpio_samples_t) load_samples_i,
  output `EJ32(gpio_setup_t)   setup_o,
  output `EJ32(gpio_samples_t) samples_o,
  input  logic          enable_i,

  input  logic          write_i,
  input  logic [4:0]    port_i,
  input  logic [15:0]   wdata_i,

  input  logic          pwm_running_i,  // the PWM then has pin 0
  input  logic          pwm_i,
  input  logic [15:0]   gpio_i,
  output logic [15:0]   gpio_o,
  output logic [15:0]   gpio_oe_o
);
  `EJ32(gpio_setup_t)   setup_q;
  `EJ32(gpio_samples_t) samples_q, samples_d;
  logic [15:0]   out, edges, cleared;

  assign out       = setup_q.out;
  assign gpio_o    = pwm_running_i ? {out[15:1], pwm_i} : out;
  assign gpio_oe_o = setup_q.dir;

  assign edges   = samples_q.sync2 & ~samples_q.last & setup_q.rise
                 | ~samples_q.sync2 & samples_q.last & setup_q.fall;
  assign cleared = write_i && port_i == PORT_GPIO_EVENTS ? wdata_i : '0;

  assign samples_d.sync1  = gpio_o & gpio_oe_o | gpio_i & ~gpio_oe_o;
  assign samples_d.sync2  = samples_q.sync1;
  assign samples_d.last   = samples_q.sync2;
  assign samples_d.events = samples_q.events & ~cleared | edges;

  always_ff @(posedge clk_i) begin
    if (load_i) begin
      setup_q <= load_setup_i;
    end else if (write_i) begin
      case (port_i)
        PORT_GPIO_OUT:  setup_q.out  <= wdata_i;
        PORT_GPIO_DIR:  setup_q.dir  <= wdata_i;
        PORT_GPIO_RISE: setup_q.rise <= wdata_i;
        PORT_GPIO_FALL: setup_q.fall <= wdata_i;
        default:        ;
      endcase
    end
  end

  always_ff @(posedge clk_i) begin
    if (load_i) samples_q <= load_samples_i;
    else if (enable_i) samples_q <= samples_d;
  end

  assign setup_o   = setup_q;
  assign samples_o = samples_q;
endmodule
