// An SPI flash that holds the file +flash=FILE. It starts in deep power-down, takes 3 us to wake,
// and knows one other command, READ. Anything else is a fatal error.
`timescale 1ns / 1ps

module spi_flash_model (
  input  logic cs_n,
  input  logic sck,
  input  logic mosi,
  output logic miso
);
  localparam int  SIZE               = 256 * 1024;
  localparam byte READ               = 8'h03;
  localparam byte RELEASE_POWER_DOWN = 8'hab;
  localparam time WAKE_TIME          = 3us;

  logic [7:0]  bytes[SIZE];
  logic [23:0] header;  // the latest bits: first the command, then the address
  int          bits_taken = 0;
  time         awake_from = '1;

  initial begin
    string path;
    int    file;
    if (!$value$plusargs("flash=%s", path)) $fatal(1, "+flash=FILE is missing");
    file = $fopen(path, "rb");
    if (file == 0 || $fread(bytes, file) != SIZE) $fatal(1, "cannot read all of %s", path);
  end

  always @(posedge sck, posedge cs_n) begin
    if (cs_n) begin
      if (bits_taken == 8 && header[7:0] == RELEASE_POWER_DOWN) awake_from <= $time + WAKE_TIME;
      bits_taken <= 0;
    end else begin
      if (bits_taken < 32) header <= {header[22:0], mosi};
      if (bits_taken == 8 && header[7:0] != READ) $fatal(1, "flash command %h", header[7:0]);
      if (bits_taken == 0 && !mosi && $time < awake_from) $fatal(1, "the flash is not awake");
      bits_taken <= bits_taken + 1;
    end
  end

  always @(negedge sck) begin
    if (bits_taken >= 32) miso <= bytes[int'(header)+(bits_taken-32)/8][7-bits_taken%8];
  end
endmodule
