// Gathers the four sources of interrupts into the core's one request.
`include "ej32_ports.svh"
`include "ej32_types.svh"

module ej32_interrupts (
  input  logic        clk_i,
  input  logic        load_i,
  input  `EJ32(interrupts_t) load_interrupts_i,
  output `EJ32(interrupts_t) interrupts_o,
  input  logic        enable_i,

  input  logic        write_i,
  input  logic [4:0]  port_i,
  input  logic [3:0]  wdata_i,

  input  logic        attention_i,  // its rising edge is latched,
  input  logic        tick_i,       // and so is the timer's tick
  input  logic        gpio_event_i,
  input  logic        external_irq_i,
  output logic [3:0]  pending_o
);
  `EJ32(interrupts_t) state_q;

  assign pending_o = 4'(state_q.attention_pending) << IRQ_ATTENTION
                   | 4'(state_q.timer_pending) << IRQ_TIMER
                   | 4'(gpio_event_i) << IRQ_GPIO
                   | 4'(state_q.external_last) << IRQ_EXTERNAL;

  // A set comes after a clear, so that it wins.
  always_ff @(posedge clk_i) begin
    if (load_i) begin
      state_q <= load_interrupts_i;
    end else if (enable_i) begin
      if (write_i) begin
        case (port_i)
          PORT_IRQ_PENDING: begin
            if (wdata_i[IRQ_ATTENTION]) state_q.attention_pending <= 1'b0;
            if (wdata_i[IRQ_TIMER]) state_q.timer_pending <= 1'b0;
          end
          PORT_IRQ_ENABLE:   state_q.enable <= wdata_i;
          PORT_UART_CONTROL: state_q.uart_control <= wdata_i[0];
          default:           ;
        endcase
      end
      if (attention_i && !state_q.attention_last) state_q.attention_pending <= 1'b1;
      if (tick_i) state_q.timer_pending <= 1'b1;
      state_q.attention_last <= attention_i;
      state_q.external_last  <= external_irq_i;
      state_q.irq            <= |(pending_o & state_q.enable);
    end
  end

  assign interrupts_o = state_q;
endmodule
