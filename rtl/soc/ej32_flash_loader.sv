// After a reset, fills all 128 KiB of RAM from an SPI flash, in mode 0 at half the clock rate.
module ej32_flash_loader #(
  parameter logic [23:0] IMAGE_OFFSET = 24'h02_0000  // the first 128 KiB hold the bitstream
) (
  input  logic        clk_i,
  input  logic        rst_i,

  output logic        flash_cs_no,
  output logic        flash_sck_o,
  output logic        flash_mosi_o,
  input  logic        flash_miso_i,

  output logic [16:0] addr_o,
  output logic        we_o,
  output logic [7:0]  wdata_o,
  output logic        done_o
);
  // The FPGA may leave the flash in deep power-down, from which it takes some microseconds to wake.
  localparam logic [7:0]  RELEASE_POWER_DOWN = 8'hab;
  localparam logic [31:0] READ_IMAGE         = {8'h03, IMAGE_OFFSET};
  localparam int          PAUSE_BYTES        = 64;  // 1,024 clocks

  typedef enum logic [2:0] {SETTLE, WAKE, AWAIT_FLASH, COMMAND, COPY, DONE} state_e;

  state_e      state_q = SETTLE;
  logic [20:0] count_q = '0;  // clocks in this state: the byte, the bit, then the half of the bit
  logic [7:0]  byte_q;
  logic        we_q = 1'b0, cs_n_q = 1'b1, sck_q = 1'b0, mosi_q = 1'b0;
  logic [16:0] addr_q;

  logic [16:0] byte_number;
  logic [4:0]  bit_number;
  logic        ends_byte, ends_state, selects;

  assign byte_number = count_q[20:4];
  assign bit_number  = count_q[5:1];
  assign ends_byte   = &count_q[3:0];
  assign selects     = state_q == WAKE || state_q == COMMAND || state_q == COPY;

  always_comb begin
    case (state_q)
      SETTLE, AWAIT_FLASH: ends_state = ends_byte && byte_number == 17'(PAUSE_BYTES - 1);
      WAKE:                ends_state = ends_byte;
      COMMAND:             ends_state = ends_byte && byte_number == 3;
      COPY:                ends_state = &count_q;
      default:             ends_state = 1'b0;
    endcase
  end

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      state_q <= SETTLE;
      count_q <= 0;
    end else if (ends_state) begin
      count_q <= 0;
      case (state_q)
        SETTLE:      state_q <= WAKE;
        WAKE:        state_q <= AWAIT_FLASH;
        AWAIT_FLASH: state_q <= COMMAND;
        COMMAND:     state_q <= COPY;
        default:     state_q <= DONE;
      endcase
    end else if (state_q != DONE) begin
      count_q <= count_q + 21'd1;
    end
  end

  // The pins come straight from flip-flops, a clock behind the count. MISO is taken as SCK rises.
  always_ff @(posedge clk_i) begin
    cs_n_q <= !selects;
    sck_q  <= selects && count_q[0];
    mosi_q <= state_q == WAKE ? RELEASE_POWER_DOWN[~bit_number[2:0]] : READ_IMAGE[~bit_number];
    if (count_q[0]) byte_q <= {byte_q[6:0], flash_miso_i};
    we_q   <= state_q == COPY && ends_byte;
    addr_q <= byte_number;
    done_o <= state_q == DONE && !rst_i;
  end

  assign flash_cs_no  = cs_n_q;
  assign flash_sck_o  = sck_q;
  assign flash_mosi_o = mosi_q;
  assign addr_o       = addr_q;
  assign we_o         = we_q;
  assign wdata_o      = byte_q;
endmodule
