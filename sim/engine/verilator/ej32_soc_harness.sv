// The SoC as the bridge sees it: its pins, and the same view of the core as ej32_harness gives.
`include "ej32_c_structs.svh"
`include "ej32_types.svh"

module ej32_soc_harness (
  input  logic        clk,
  input  logic        rst_n,
  input  logic [15:0] clocks_per_bit,
  input  logic        xon_xoff,
  input  logic        uart_rx,
  output logic        uart_tx, uart_rts_n,
  output logic        flash_cs_n, flash_sck, flash_mosi,
  input  logic        flash_miso,
  input  logic [15:0] gpio,
  output logic        booted, uart_idle, rx_valid, overrun, framing_error,

  output logic [63:0] cycle,
  output logic [31:0] p, a, t, inptr, outptr,
  output logic [63:0] small_registers,
  output logic [31:0] last_s, last_r,
  output logic [23:0] last_addr,
  output logic [63:0] last_data_write, last_return_write, last_events,
  output logic        eventful,
  output logic [31:0] service_registers,
  output c_control_t  c_control,
  output c_devices_t  c_devices,
  output c_bus_activity_t last_bus
);
  registers_t  registers;
  activity_t   activity;
  control_t    control;
  devices_t    devices;
  logic [15:0] unused_gpio, unused_gpio_oe;
  logic [3:0]  pins, pins_oe;

  ej32_soc soc (
    .clk_i           (clk),
    .rst_ni          (rst_n),
    .clocks_per_bit_i(clocks_per_bit),
    .xon_xoff_i      (xon_xoff),
    .uart_rx_i       (uart_rx),
    .uart_tx_o       (uart_tx),
    .uart_rts_no     (uart_rts_n),
    .flash_cs_no     (flash_cs_n),
    .flash_sck_o     (flash_sck),
    .flash_mosi_o    (flash_mosi),
    .flash_miso_i    (flash_miso),
    .gpio_i          (gpio),
    .gpio_o          (unused_gpio),
    .gpio_oe_o       (unused_gpio_oe),
    .device_pins_i   (pins | ~pins_oe),  // pulled up, as on the board
    .device_pins_o   (pins),
    .device_pins_oe_o(pins_oe),
    .booted_o        (booted),
    .uart_idle_o     (uart_idle),
    .overrun_o       (overrun),
    .framing_error_o (framing_error),
    .registers_o     (registers),
    .activity_o      (activity),
    .control_o       (control),
    .devices_o       (devices)
  );

  assign rx_valid = soc.rx_valid;

  ej32_observer observer (
    .addr          (24'(soc.core_addr)),
    .we            (soc.core_we),
    .wdata         (soc.core_wdata),
    .rdata         (soc.rdata),
    .rx_take       (soc.rx_take),
    .tx_send       (soc.tx_send),
    .tx_data       (soc.tx_data),
    .device_request(soc.device_request),
    .device_write  (soc.device_write),
    .device_port   (soc.device_port),
    .device_wdata  (soc.device_wdata),
    .device_wait   (soc.device_wait),
    .device_reply  (soc.device_reply),
    .*
  );
endmodule
