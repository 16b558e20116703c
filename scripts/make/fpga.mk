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
rtl_in = $(sort $(wildcard $(foreach folder,$1 $1/soc $1/boards,$(addprefix $(folder)/*.,$2))))
USER_FILES := $(if $(FPGA_RTL),$(call rtl_in,$(FPGA_RTL),sv svh v vh pcf))
BOARD_FILES := $(USER_FILES) \
               $(filter-out $(addprefix %/,$(notdir $(USER_FILES))),$(call rtl_in,rtl,sv svh pcf))
BOARD_SOURCES := $(filter-out %/ice40_timing.v,$(filter %.sv %.v,$(BOARD_FILES)))
BOARD_PINS := $(filter %/icebreaker.pcf,$(BOARD_FILES))
# Like the Verilated models, the netlist is shared with build/asan.
NETLIST := $(patsubst %/asan,%,$(BUILD))/fpga/netlist

.PHONY: fpga fpga-products fpga-always
fpga: ## install what is missing, and build the iCEBreaker's bitstream and flash image
	@scripts/install-packages.sh run fpga
	@$(MAKE) fpga-products

fpga-products: $(FPGA)/flash.bin
	@scripts/fpga/report.sh $(FPGA)/nextpnr.log $(FPGA_MOST_CELLS) $(FPGA_LEAST_MHZ)
	@echo "To program a board: iceprog $<"

# $(call remember,TEXT) is a recipe that touches its target only when TEXT has changed.
remember = @mkdir -p $(@D); [ "$$(cat $@ 2>/dev/null)" = '$1' ] || echo '$1' >$@

# The contents of the RTL decide, so that an older file put back counts as a change.
$(NETLIST).inputs: fpga-always
	$(if $(FPGA_RTL),$(if $(USER_FILES),,$(error FPGA_RTL: there is no RTL in $(FPGA_RTL))))
	$(call remember,$(FPGA_BAUD) $(shell cat $(BOARD_FILES) | cksum))
$(FPGA)/seed: fpga-always
	$(call remember,$(FPGA_SEED))
$(FPGA)/image-name: fpga-always
	$(call remember,$(FPGA_IMAGE))

$(NETLIST).json $(NETLIST).v &: $(NETLIST).inputs rtl/boards/icebreaker.ys rtl/boards/ice40_timing.v
	$(call say,YOSYS,$(NETLIST).json)
	$(Q)yosys -q -l $(dir $(NETLIST))yosys.log -w 'limited support for tri-state' \
	    -p 'read_verilog -sv $(addprefix -I,$(FPGA_RTL) rtl) $(BOARD_SOURCES)' \
	    -p 'chparam -set BAUD $(FPGA_BAUD) ej32_icebreaker' -p 'script rtl/boards/icebreaker.ys' \
	    -p 'write_json $(NETLIST).json' -p 'rename -hide w:* c:*' \
	    -p 'write_verilog -noattr $(NETLIST).v'

$(FPGA)/ej32.asc: $(NETLIST).json $(FPGA)/seed
	$(call say,NEXTPNR,$@)
	$(Q)scripts/fpga/place-and-route.sh '$(FPGA_SEED)' $(FPGA)/nextpnr.log $(FPGA_MOST_CELLS) \
	    $(FPGA_LEAST_MHZ) --up5k --package sg48 --json $< --pcf $(BOARD_PINS) --asc $@ \
	    $(NEXTPNR_TUNING)

$(FPGA)/bitstream.bin: $(FPGA)/ej32.asc
	$(call say,ICEPACK,$@)
	$(Q)icepack $< $@

$(FPGA)/image.bin: $(FPGA_IMAGE) $(FPGA)/image-name $(BUILD)/ej32
	$(Q)$(BUILD)/ej32 convert $< $@

$(FPGA)/flash.bin: $(FPGA)/bitstream.bin $(FPGA)/image.bin scripts/fpga/make-flash.sh
	$(call say,FLASH,$@)
	$(Q)scripts/fpga/make-flash.sh $(filter %.bin,$^) $@
