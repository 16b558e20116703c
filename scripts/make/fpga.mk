# The iCEBreaker's bitstream and flash image.
#
#   FPGA_IMAGE=FILE   the memory image to boot, in any format; the default is the project's Forth
#   FPGA_BAUD=N       the serial port's rate
#   FPGA_SEED=N       nextpnr's seed

FPGA_IMAGE ?= $(BUILD)/firmware/forth.bin
FPGA_BAUD ?= 115200
FPGA_SEED ?= 3
FPGA_MOST_CELLS := 4200
FPGA_LEAST_MHZ := 18

FPGA := $(BUILD)/fpga
BOARD_SOURCES := $(sort $(wildcard rtl/*.sv rtl/soc/*.sv rtl/boards/*.sv))
# Like the Verilated models, the netlist is shared with build/asan.
NETLIST := $(patsubst %/asan,%,$(BUILD))/fpga/netlist

.PHONY: fpga fpga-products fpga-always
fpga: ## install what is missing, and build the iCEBreaker's bitstream and flash image
	@scripts/install-packages.sh run fpga
	@$(MAKE) fpga-products

fpga-products: $(FPGA)/flash.bin
	@scripts/fpga/report.sh $(FPGA)/nextpnr.log $(FPGA_MOST_CELLS) $(FPGA_LEAST_MHZ)
	@echo "To program a board: iceprog $<"

$(NETLIST).baud: fpga-always
	$(call remember,$(FPGA_BAUD))
$(FPGA)/seed: fpga-always
	$(call remember,$(FPGA_SEED))
$(FPGA)/image-name: fpga-always
	$(call remember,$(FPGA_IMAGE))

$(NETLIST).json $(NETLIST).v &: $(BOARD_SOURCES) $(wildcard rtl/*.svh) $(NETLIST).baud \
                                rtl/boards/icebreaker.ys rtl/boards/ice40_timing.v
	$(call say,YOSYS,$(NETLIST).json)
	$(Q)yosys -q -l $(dir $(NETLIST))yosys.log -p 'read_verilog -sv -Irtl $(BOARD_SOURCES)' \
	    -p 'chparam -set BAUD $(FPGA_BAUD) ej32_icebreaker' -p 'script rtl/boards/icebreaker.ys' \
	    -p 'write_json $(NETLIST).json' -p 'splitnets; opt_clean -purge; rename -hide w:* c:*' \
	    -p 'write_verilog -noattr $(NETLIST).v'

$(FPGA)/ej32.asc: $(NETLIST).json rtl/boards/icebreaker.pcf $(FPGA)/seed
	$(call say,NEXTPNR,$@)
	$(Q)nextpnr-ice40 --quiet --log $(FPGA)/nextpnr.log --up5k --package sg48 --json $< \
	    --pcf rtl/boards/icebreaker.pcf --freq $(FPGA_LEAST_MHZ) --seed $(FPGA_SEED) --asc $@

$(FPGA)/bitstream.bin: $(FPGA)/ej32.asc
	$(call say,ICEPACK,$@)
	$(Q)icepack $< $@

$(FPGA)/image.bin: $(FPGA_IMAGE) $(FPGA)/image-name $(BUILD)/ej32
	$(Q)$(BUILD)/ej32 convert $< $@

$(FPGA)/flash.bin: $(FPGA)/bitstream.bin $(FPGA)/image.bin scripts/fpga/make-flash.sh
	$(call say,FLASH,$@)
	$(Q)scripts/fpga/make-flash.sh $(filter %.bin,$^) $@
