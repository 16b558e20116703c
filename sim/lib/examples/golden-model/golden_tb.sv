// Checks the core against libej32 at every clock, while the UART stalls it at random.
//
//   +image=FILE   $readmemh text, loaded into both
//   +input=TEXT   a line for the UART; the test ends when the core halts or wants more
`include "ej32_types.svh"

module golden_tb;
  import "DPI-C" function chandle ej32_create();
  import "DPI-C" function void ej32_destroy(chandle golden);
  import "DPI-C" function string ej32_error(chandle golden);
  import "DPI-C" function byte ej32_load_image(chandle golden, string path);
  import "DPI-C" function longint ej32_get(chandle golden, int value);
  import "DPI-C" function int golden_tick(
    chandle golden, int rx_valid, int rx_data, int tx_ready, int host_reply,
    output int addr, output int we, output int data, output int tx_send);

  // From enum ej32_value.
  localparam int P = 0, A = 1, T = 2, CODE = 3, PHASE = 4, SP = 5, RP = 6, RAM_SIZE = 12;

  localparam int NO_HOST = -1;
  localparam logic [7:0] GET = 8'hd0;

  logic        clk = 0, rst = 1, rx_valid = 0, tx_ready = 0;
  logic        we, rx_take, tx_send;
  logic [7:0]  rx_data = 0, tx_data, wdata, rdata, data;
  logic [16:0] ram_mask, core_addr, addr;
  registers_t  registers;
  activity_t   activity;
  logic        unused;  // this example looks at only some of what the core shows
  assign unused = ^{registers, activity};

  assign addr = core_addr & ram_mask;
  assign data = we ? wdata : rdata;

  ej32_core core (
    .clk_i(clk), .rst_i(rst), .buffer_io_i(1'b0),
    .addr_o(core_addr), .we_o(we), .wdata_o(wdata), .rdata_i(rdata),
    .rx_valid_i(rx_valid), .rx_data_i(rx_data), .rx_take_o(rx_take),
    .tx_ready_i(tx_ready), .tx_data_o(tx_data), .tx_send_o(tx_send), .host_reply_i(NO_HOST),
    .registers_o(registers), .activity_o(activity),
    .load_i(1'b0), .load_registers_i('0)
  );

  ej32_ram ram (.clk_i(clk), .addr_i(addr), .we_i(we), .wdata_i(wdata), .rdata_o(rdata));

  chandle golden;
  string  image, text = "";
  int     taken = 0;
  bit     running = 1;

  function automatic void check(string name, int actual, int expected);
    if (actual !== expected) begin
      $fatal(1, "cycle %0d: %s is %h, not %h", registers.cycle, name, actual, expected);
    end
  endfunction

  // Call when the clock has settled, just before the rising edge that ends it.
  function automatic void check_clock();
    int golden_addr, golden_we, golden_data, golden_tx_send;
    check("p", registers.p, int'(ej32_get(golden, P)));
    check("a", registers.a, int'(ej32_get(golden, A)));
    check("t", registers.t, int'(ej32_get(golden, T)));
    check("code", int'(registers.code), int'(ej32_get(golden, CODE)));
    check("phase", int'(registers.phase), int'(ej32_get(golden, PHASE)));
    check("sp", int'(registers.sp), int'(ej32_get(golden, SP)));
    check("rp", int'(registers.rp), int'(ej32_get(golden, RP)));

    running = golden_tick(golden, int'(rx_valid), int'(rx_data), int'(tx_ready), NO_HOST,
                          golden_addr, golden_we, golden_data, golden_tx_send) != 0;
    check("addr", int'(addr), golden_addr);
    check("we", int'(we), golden_we);
    check("data", int'(data), golden_data);
    check("tx_send", int'(tx_send), golden_tx_send);
  endfunction

  initial begin
    if ($value$plusargs("image=%s", image) == 0) $fatal(1, "+image=FILE is missing");
    if ($value$plusargs("input=%s", text) != 0) text = {text, "\n"};

    golden = ej32_create();
    if (ej32_load_image(golden, image) == 0) $fatal(1, "%s", ej32_error(golden));
    ram_mask = 17'(ej32_get(golden, RAM_SIZE) - 1);
    $readmemh(image, ram.bytes);

    #1 clk = 1;
    #1 rst = 0;
    while (running && !(taken == text.len() && registers.code == GET)) begin
      rx_valid = taken < text.len() && $urandom_range(3) == 0;
      rx_data  = text[taken];
      tx_ready = $urandom_range(3) == 0;
      #1 clk = 0;
      #1 check_clock();
      if (rx_take) taken++;
      if (tx_send) $write("%c", tx_data);
      #1 clk = 1;
      #1;
    end
    $display("\n%0d clocks agree", registers.cycle);
    ej32_destroy(golden);
    $finish;
  end
endmodule
