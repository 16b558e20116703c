// Timing constraints for Yosys's mapper, which takes them only as the delays of cells.
//
// Left alone it believes that the RAM has a whole clock on either side, and that a product is there
// at once, and it hangs long chains of logic on both. These declarations replace its own during
// synthesis. The figures are picoseconds, tuned by trial; they play no part in timing analysis.

(* blackbox *)
module SB_SPRAM256KA (
  input         CLOCK, CHIPSELECT, WREN, STANDBY, SLEEP, POWEROFF,
  input  [3:0]  MASKWREN,
  input  [13:0] ADDRESS,
  input  [15:0] DATAIN,
  output [15:0] DATAOUT
);
  localparam EARLY = 16000;
  localparam LATE  = 17500;

  specify
    $setup(ADDRESS, posedge CLOCK, EARLY);
    $setup(CHIPSELECT, posedge CLOCK, EARLY);
    $setup(DATAIN, posedge CLOCK, EARLY);
    $setup(MASKWREN, posedge CLOCK, EARLY);
    $setup(WREN, posedge CLOCK, EARLY);
    (posedge CLOCK => (DATAOUT : 16'bx)) = LATE;
  endspecify
endmodule

(* blackbox *)
module SB_MAC16 #(
  parameter NEG_TRIGGER = 0, MODE_8x8 = 0, A_SIGNED = 0, B_SIGNED = 0,
  parameter A_REG = 0, B_REG = 0, C_REG = 0, D_REG = 0, TOP_8x8_MULT_REG = 0, BOT_8x8_MULT_REG = 0,
  parameter PIPELINE_16x16_MULT_REG1 = 0, PIPELINE_16x16_MULT_REG2 = 0,
  parameter TOPOUTPUT_SELECT = 0, TOPADDSUB_LOWERINPUT = 0, TOPADDSUB_UPPERINPUT = 0,
  parameter BOTOUTPUT_SELECT = 0, BOTADDSUB_LOWERINPUT = 0, BOTADDSUB_UPPERINPUT = 0,
  parameter TOPADDSUB_CARRYSELECT = 0, BOTADDSUB_CARRYSELECT = 0
) (
  input         CLK, CE, CI, ACCUMCI, SIGNEXTIN, AHOLD, BHOLD, CHOLD, DHOLD,
  input         IRSTTOP, ORSTTOP, OLOADTOP, OHOLDTOP, ADDSUBTOP,
  input         IRSTBOT, ORSTBOT, OLOADBOT, OHOLDBOT, ADDSUBBOT,
  input  [15:0] A, B, C, D,
  output [31:0] O,
  output        CO, ACCUMCO, SIGNEXTOUT
);
  localparam LATE = 20000;

  specify
    (posedge CLK => (O : 32'bx)) = LATE;
  endspecify
endmodule
