// The iCEBreaker's top level between a flash and a terminal, touched only at its pins.
//
// It presses the reset button in mid-load, types +line=TEXT and a carriage return, and prints what
// comes back, until the halt LED is lit and the line has gone quiet. Then it prints the pins. BTN2
// is held down throughout, and PMOD 1B's upper row is driven with 1001.
`timescale 1ns / 1ps

module board_tb;
  localparam realtime HALF_CLOCK = 1s / 24_000_000.0;
  localparam realtime BIT        = 1s / 115_200.0;
  localparam int      MOST_MS    = 400;
  localparam byte     XON        = 8'h11;

  logic clk = 1'b0, button_n = 1'b1, rx = 1'b1, tx, rts_n;
  logic cs_n, sck, mosi, miso, wp_n, hold_n;
  logic running_n, halted_n, overrun, framing_error;
  int   bytes_received = 0;

  logic [4:0] leds;
  wire  [7:0] pmod;
  wire  [3:0] unused_device_pins;

  // All eight, because Verilator 5.032 lets random bits through beside a partial assignment.
  assign pmod = 8'bzzzz_1001;

  ej32_icebreaker board (
    .clk_i          (clk),
    .button_ni      (button_n),
    .xon_xoff_i     (1'b1),
    .uart_rx_i      (rx),
    .uart_tx_o      (tx),
    .uart_rts_no    (rts_n),
    .flash_cs_no    (cs_n),
    .flash_sck_o    (sck),
    .flash_mosi_o   (mosi),
    .flash_miso_i   (miso),
    .flash_wp_no    (wp_n),
    .flash_hold_no  (hold_n),
    .led_running_no (running_n),
    .led_halted_no  (halted_n),
    .overrun_o      (overrun),
    .framing_error_o(framing_error),
    .led_o          (leds),
    .button_i       (3'b010),
    .pmod_io        (pmod),
    .device_io      (unused_device_pins)
  );

  spi_flash_model flash (.cs_n, .sck, .mosi, .miso);

  task automatic send(input logic [7:0] data);
    logic [9:0] frame = {1'b1, data, 1'b0};
    wait (!rts_n);
    for (int i = 0; i < 10; i++) begin
      rx = frame[i];
      #BIT;
    end
  endtask

  task automatic press_button();
    button_n = 1'b0;
    #BIT button_n = 1'b1;
  endtask

  always begin : receive
    logic [7:0] data;
    @(negedge tx) #(BIT / 2);
    for (int i = 0; i < 8; i++) #BIT data[i] = tx;
    #BIT if (!tx) $fatal(1, "framing error");
    if (data == XON) $write("<XON>");
    else $write("%c", data);
    bytes_received <= bytes_received + 1;
  end

  initial forever #HALF_CLOCK clk = !clk;

  initial begin
    repeat (MOST_MS) #1ms;
    $fatal(1, "the board did not halt");
  end

  initial begin
    string line;
    int    bytes_before;
    if (!$value$plusargs("line=%s", line)) $fatal(1, "+line=TEXT is missing");
    #1ms if (cs_n) $fatal(1, "the loader does not start by itself");
    press_button();
    wait (!running_n);
    for (int i = 0; i < line.len(); i++) send(line[i]);
    send(8'h0d);

    wait (!halted_n);
    do begin
      bytes_before = bytes_received;
      #(20 * BIT);
    end while (bytes_received != bytes_before);
    $display("\nLEDs %b PMOD %b overrun %b framing error %b, flash WP and HOLD %b%b", leds, pmod,
             overrun, framing_error, wp_n, hold_n);
    press_button();
    if (!halted_n) $fatal(1, "the button does not reset the core");
    $finish;
  end
endmodule
