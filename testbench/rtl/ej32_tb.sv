// A plain testbench: boots an image on the core, prints what it sends, and writes a trace.
//
//   +image=FILE   $readmemh text, as `ej32 convert IMAGE FILE.hex` writes it
//   +input=FILE   run in uart mode with this input; without it, in buffer mode
//   +cycles=N     stop after N clocks
//   +trace=FILE   the default is rtl.trace
//
// Like `ej32 run`, it ends when the core halts or wants a byte after the end of its input.
`include "ej32_opcodes.svh"
`include "ej32_types.svh"

module ej32_tb #(
  parameter int RAM_BYTES      = 8192,
  parameter bit SERIAL_DIVIDER = 0
);
  localparam int ADDRESS_BITS = $clog2(RAM_BYTES);
  localparam int BUS_BITS     = ADDRESS_BITS > 17 ? ADDRESS_BITS : 17;
  localparam int END_OF_FILE  = -1;

  logic        clk = 1'b0, rst = 1'b1, buffer_io;
  logic [BUS_BITS-1:0] addr;
  logic        we, rx_take, tx_send, running;
  logic [7:0]  wdata, rdata, tx_data;
  registers_t  registers, no_registers = '0;
  activity_t   unused_activity;
  int          input_file, next_byte = END_OF_FILE;
  logic [63:0] cycles;

  ej32_core #(.SERIAL_DIVIDER(SERIAL_DIVIDER), .ADDRESS_BITS(BUS_BITS)) core (
    .clk_i           (clk),
    .rst_i           (rst),
    .buffer_io_i     (buffer_io),
    .addr_o          (addr),
    .we_o            (we),
    .wdata_o         (wdata),
    .rdata_i         (rdata),
    .rx_valid_i      (next_byte != END_OF_FILE),
    .rx_data_i       (next_byte[7:0]),
    .rx_take_o       (rx_take),
    .tx_ready_i      (1'b1),
    .tx_data_o       (tx_data),
    .tx_send_o       (tx_send),
    .host_reply_i    (32'hffff_ffff),
    .registers_o     (registers),
    .activity_o      (unused_activity),
    .load_i          (1'b0),
    .load_registers_i(no_registers)
  );

  ej32_ram #(.ADDRESS_BITS(ADDRESS_BITS)) ram (
    .clk_i  (clk),
    .addr_i (addr[ADDRESS_BITS-1:0]),
    .we_i   (we),
    .wdata_i(wdata),
    .rdata_o(rdata)
  );

  ej32_tracer #(.RAM_BYTES(RAM_BYTES)) tracer (
    .clk_i   (clk),
    .enable_i(!rst && running),
    .p_i     (registers.p),
    .a_i     (registers.a),
    .t_i     (registers.t),
    .code_i  (registers.code),
    .phase_i (registers.phase),
    .sp_i    (registers.sp),
    .rp_i    (registers.rp),
    .addr_i  (addr),
    .we_i    (we),
    .wdata_i (wdata),
    .rdata_i (rdata)
  );

  logic starved;
  // The linter takes $fgetc for no use of its file, and the trace has only some registers.
  logic unused;
  assign unused = ^{input_file, registers};

  assign starved = !buffer_io && registers.code == OP_GET && next_byte == END_OF_FILE;
  assign running = !registers.halted && !starved && registers.cycle < cycles;

  function automatic int open(input string path);
    open = $fopen(path, "rb");
    if (open == 0) $fatal(1, "cannot read %s", path);
  endfunction

  initial begin
    string path;
    if (!$value$plusargs("image=%s", path)) $fatal(1, "+image=FILE.hex is missing");
    $fclose(open(path));  // $readmemh would only warn
    for (int i = 0; i < RAM_BYTES; i++) ram.bytes[i] = 0;
    $readmemh(path, ram.bytes, 0, RAM_BYTES - 1);

    if (!$value$plusargs("cycles=%d", cycles)) cycles = '1;
    buffer_io = !$value$plusargs("input=%s", path);
    if (!buffer_io) begin
      input_file = open(path);
      next_byte  = $fgetc(input_file);
    end
    forever #5 clk = !clk;
  end

  always @(posedge clk) begin
    rst <= 1'b0;
    if (!rst && !running) $finish(0);
    else if (tx_send) $write("%c", tx_data);
    else if (rx_take && !buffer_io) next_byte <= $fgetc(input_file);
  end
endmodule
