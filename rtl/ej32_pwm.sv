// A pulse of PWM_HIGH clocks in every PWM_PERIOD.
`include "ej32_assert.svh"
`include "ej32_ports.svh"
`include "ej32_types.svh"

module ej32_pwm (
  input  logic        clk_i,
  input  logic        load_i,
  input  `EJ32(pwm_t) load_pwm_i,
  output `EJ32(pwm_t) pwm_o,
  input  logic        enable_i,

  input  logic        write_i,
  input  logic [4:0]  port_i,
  input  logic [15:0] wdata_i,

  output logic        running_o
);
  `EJ32(pwm_t) pwm_q;

  assign running_o = pwm_q.period != '0;

  always_ff @(posedge clk_i) begin
    if (load_i) begin
      pwm_q <= load_pwm_i;
    end else begin
      if (enable_i) pwm_q.out <= pwm_q.count < pwm_q.high;
      if (write_i && port_i == PORT_PWM_HIGH) pwm_q.high <= wdata_i;
      if (write_i && port_i == PORT_PWM_PERIOD) begin
        pwm_q.period <= wdata_i;
        pwm_q.count  <= '0;
      end else if (running_o && enable_i) begin
        pwm_q.count <= pwm_q.count + 16'd1 == pwm_q.period ? '0 : pwm_q.count + 16'd1;
      end
    end
  end

  assign pwm_o = pwm_q;

  `EJ32_ASSERT(CountIsBelowPeriod, !load_i, pwm_q.count < pwm_q.period || pwm_q.count == '0)
endmodule
