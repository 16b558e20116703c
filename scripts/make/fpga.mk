# The iCEBreaker's bitstream and flash image.
#
#   FPGA_IMAGE=FILE   the memory image to boot, in any format; the default is the project's Forth
#   FPGA_BAUD=N       the serial port's rate
#   FPGA_SEED='N...'  nextpnr's seeds, tried in turn until the clock rate is met
#   FPGA_RTL=FOLDER   your own files, which take the place of ours as with `ej32 --rtl`

FPGA_IMAGE ?= $(BUILD)/firmware/forth.bin
FPGA_BAUD ?= 115200
FPGA_SEED ?= 2 3 4 5 6 7
NEXTPNR_TUNING := --placer-heap-timingweight 30 --placer-heap-critexp 4

# Our own design must leave room for the user's. That need only fit, and run at 12 MHz.
FPGA_MOST_CELLS := $(if $(FPGA_RTL),5280,4200)
FPGA_LEAST_MHZ := $(if $(FPGA_RTL),12,18)

FPGA := $(BUILD)/fpga
# Like the Verilated models, the netlist is shared with build/asan.
NETLIST := $(patsubst %/asan,%,$(BUILD))/fpga/netlist

# Yosys runs in a tree of links to our files and the user's, so these paths hold there.
BOARD_TREE := $(dir $(NETLIST))sources
BOARD_SOURCES := $(sort $(wildcard rtl/*.sv rtl/soc/*.sv rtl/boards/*.sv))
BOARD_PINS := rtl/boards/icebreaker.pcf
users_rtl = scripts/users-rtl.sh $1 '$(or $(FPGA_RTL),rtl)' $(BOARD_TREE)

.PHONY: fpga fpga-products fpga-always
fpga: ## install what is missing, and build the iCEBreaker's bitstream and flash image
	@scripts/install-packages.sh run fpga
	@$(MAKE) fpga-products

fpga-products: $(FPGA)/flash.bin
	@scripts/fpga/report.sh $(FPGA)/nextpnr.log $(FPGA_MOST_CELLS) $(FPGA_LEAST_MHZ)
	@echo "To program a board: iceprog $<"

# The contents of the RTL decide, so that an older file put back counts as a change.
$(NETLIST).inputs: fpga-always
	$(call remember,echo $(FPGA_BAUD) && $(call users_rtl,checksum))
$(FPGA)/seed: fpga-always
	$(call remember,echo '$(FPGA_SEED)')
$(FPGA)/image-name: fpga-always
	$(call remember,echo '$(FPGA_IMAGE)')

$(NETLIST).json $(NETLIST).v &: $(NETLIST).inputs
	$(call say,YOSYS,$(NETLIST).json)
	$(Q)$(call users_rtl,link)
	$(Q)cd $(BOARD_TREE) && yosys -q -l ../yosys.log -E netlist.d -w 'limited support for tri-state' \
	    -p 'verilog_defaults -add -sv -Irtl -Iadded -Iusers-rtl' \
	    -p "read_verilog $$(find users-rtl/ -maxdepth 1 -name '*_pkg.sv' | sort | xargs) $(BOARD_SOURCES)" \
	    -p 'chparam -set BAUD $(FPGA_BAUD) ej32_icebreaker' \
	    $(if $(FPGA_RTL),-p 'hierarchy -libdir added') \
	    -p 'verilog_defaults -clear' -p 'script rtl/boards/icebreaker.ys' \
	    -p 'write_json ../netlist.json' -p 'rename -hide w:* c:*' -p 'write_verilog -noattr ../netlist.v'
	$(Q)$(call users_rtl,check) $(BOARD_PINS)

$(FPGA)/ej32.asc: $(NETLIST).json $(FPGA)/seed
	$(call say,NEXTPNR,$@)
	$(Q)scripts/fpga/place-and-route.sh '$(FPGA_SEED)' $(FPGA)/nextpnr.log $(FPGA_MOST_CELLS) \
	    $(FPGA_LEAST_MHZ) --up5k --package sg48 --json $< --pcf $(BOARD_TREE)/$(BOARD_PINS) \
	    --asc $@ $(NEXTPNR_TUNING)

$(FPGA)/bitstream.bin: $(FPGA)/ej32.asc
	$(call say,ICEPACK,$@)
	$(Q)icepack $< $@

$(FPGA)/image.bin: $(FPGA_IMAGE) $(FPGA)/image-name $(BUILD)/ej32
	$(Q)$(BUILD)/ej32 convert $< $@

$(FPGA)/flash.bin: $(FPGA)/bitstream.bin $(FPGA)/image.bin scripts/fpga/make-flash.sh
	$(call say,FLASH,$@)
	$(Q)scripts/fpga/make-flash.sh $(filter %.bin,$^) $@
