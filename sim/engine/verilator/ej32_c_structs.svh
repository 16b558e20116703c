// The simulator's C structs (machine.h, control.h, devices.h), bit for bit, so that the bridge can
// copy them to and from ports. The first member in C is the last here.
`ifndef EJ32_C_STRUCTS_SVH
`define EJ32_C_STRUCTS_SVH

typedef enum logic [7:0] {STATE_RUNNING, STATE_HALTED, STATE_ILLEGAL} c_run_state_e;
typedef enum logic [7:0] {BUS_IDLE, BUS_READ, BUS_WRITE} c_bus_request_e;
typedef enum logic [7:0] {
  TRANSFER_NONE, TRANSFER_SPILL_DATA, TRANSFER_FILL_DATA, TRANSFER_SPILL_RETURN,
  TRANSFER_FILL_RETURN
} c_transfer_e;

// struct registers from `code` on, and from `transfer` on.
typedef struct packed {
  logic [7:0] state, divide_wait, less, address_from_a, rp, sp, phase, code;
} c_small_registers_t;

typedef struct packed {
  logic [7:0] irq, local_checked, transfer_byte, transfer;
} c_service_registers_t;

typedef struct packed {
  c_service_registers_t service;
  c_small_registers_t   core;
  logic [31:0]          outptr, inptr, t, a, p;
} c_registers_t;

typedef struct packed {
  logic [31:0] ceiling, floor, pointer;
} c_stack_area_t;

typedef struct packed {
  logic [7:0]    flush_returns, flush_data, spilling, trap_cause, trap_saved_mask, trap_mask;
  logic [15:0]   trap_vector;
  c_stack_area_t returns, data;
} c_control_t;

typedef struct packed {
  logic [7:0]  uart_control, pwm, external_last, attention_last, timer_pending, attention_pending;
  logic [15:0] irq_enable, pwm_high, pwm_period;
  logic [15:0] gpio_last, gpio_sync2, gpio_sync1, gpio_events, gpio_fall, gpio_rise, gpio_dir;
  logic [15:0] gpio_out;
  logic [31:0] timer_period;
  logic [63:0] pwm_start, timer_due;
} c_devices_t;

typedef struct packed {
  logic [15:0] enable, index;
  logic [31:0] value;
} c_stack_write_t;

// struct clock_record from `data` on.
typedef struct packed {
  logic [7:0] tx_data, tx_send, rx_data, rx_take, stalled, fetch, we, data;
} c_events_t;

typedef struct packed {
  logic [7:0]  ready, request;
  logic [15:0] port;
  logic [31:0] reply, write_data;
} c_bus_activity_t;

`endif
