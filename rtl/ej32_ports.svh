// The built-in ports of `ioload` and `iostore`, and the values that they hold.
`ifndef EJ32_PORTS_SVH
`define EJ32_PORTS_SVH

typedef enum logic [4:0] {
  PORT_STACK_CONTROL   = 5'd0,
  PORT_STACK_FLUSH     = 5'd1,
  PORT_DATA_POINTER    = 5'd2,
  PORT_DATA_FLOOR      = 5'd3,
  PORT_DATA_CEILING    = 5'd4,
  PORT_RETURN_POINTER  = 5'd5,
  PORT_RETURN_FLOOR    = 5'd6,
  PORT_RETURN_CEILING  = 5'd7,
  PORT_TRAP_VECTOR     = 5'd8,
  PORT_TRAP_MASK       = 5'd9,
  PORT_TRAP_SAVED_MASK = 5'd10,
  PORT_TRAP_CAUSE      = 5'd11,
  PORT_IRQ_PENDING     = 5'd16,
  PORT_IRQ_ENABLE      = 5'd17,
  PORT_TIMER_PERIOD    = 5'd18,
  PORT_GPIO_IN         = 5'd19,
  PORT_GPIO_OUT        = 5'd20,
  PORT_GPIO_DIR        = 5'd21,
  PORT_GPIO_RISE       = 5'd22,
  PORT_GPIO_FALL       = 5'd23,
  PORT_GPIO_EVENTS     = 5'd24,
  PORT_PWM_PERIOD      = 5'd25,
  PORT_PWM_HIGH        = 5'd26,
  PORT_UART_CONTROL    = 5'd27
} port_e;

typedef enum logic [2:0] {
  CAUSE_NONE             = 3'd0,
  CAUSE_DATA_OVERFLOW    = 3'd1,
  CAUSE_DATA_UNDERFLOW   = 3'd2,
  CAUSE_RETURN_OVERFLOW  = 3'd3,
  CAUSE_RETURN_UNDERFLOW = 3'd4,
  CAUSE_INTERRUPT        = 3'd5
} cause_e;

// Bit numbers.
localparam int FLUSH_DATA = 0, FLUSH_RETURN = 1;
localparam int MASK_OVERFLOW = 0, MASK_UNDERFLOW = 1, MASK_INTERRUPT = 2;
localparam int IRQ_ATTENTION = 0, IRQ_TIMER = 1, IRQ_GPIO = 2, IRQ_EXTERNAL = 3;

`endif
