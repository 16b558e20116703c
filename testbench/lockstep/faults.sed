# The faults that mismatch.bats looks for, planted in a copy of rtl/.

# ishr forgets the sign, as in the 2022 design.
s/code_i == OP_ISHR && s_i\[31\]/1'b0/

# One byte of RAM has a bit stuck at 0, which shows on the bus only when it is read back.
s/bytes\[addr_i\] <= wdata_i/bytes[addr_i] <= addr_i == 'h1abc ? wdata_i \& 8'hfe : wdata_i/
