# The SoC in simulation: $(PLUGIN_DIR)/soc.so, and the netlist of fpga.mk for the tests. Both use
# the rules of rtl.mk.

.PHONY: lint-soc
LINT_TARGETS += lint-soc
lint-soc:
	$(call say,LINT,verilator)
	$(Q)$(VERILATOR_LINT) $(RTL_INCLUDES) $(SOC_HARNESS)
	$(Q)$(VERILATOR_LINT) $(RTL_INCLUDES) $(RTL_DIR)/boards/ej32_icebreaker.sv
	$(Q)for device in rtl/examples/*/*.sv; do $(VERILATOR_LINT) $$device || exit; done
	$(Q)for bench in testbench/rtl/*_tb.sv sim/lib/examples/*/*_tb.sv; do \
	    $(VERILATOR_LINT) --timing --timescale 1ns/1ps $(RTL_INCLUDES) \
	        -Itestbench/rtl $$bench || exit; \
	done

ifneq ($(HAVE_VERILATOR),)

PRODUCTS += $(PLUGIN_DIR)/soc.so

$(RTL_MODELS)/soc/generated.h: $(RTL_MODELS)/soc.cksums $(BRIDGE_HDL)

$(PLUGIN_DIR)/soc.so: $(RTL_MODELS)/soc.$(RTL_MODE).o $(RTL_SUPPORT)/support.a $(BUILD)/obj/rtl-choice
	$(call link_own_plugin,soc)

$(BUILD)/lint/$(BRIDGE)/soc.cpp.tidy: MODEL_FLAGS := -isystem $(RTL_MODELS)/soc
$(BUILD)/lint/$(BRIDGE)/soc.cpp.tidy: $(PLUGIN_DIR)/soc.so

endif

# testbench/rtl/board_tb.sv around the netlist and Yosys's models of the iCE40's cells.
ifneq ($(and $(HAVE_VERILATOR),$(call have_program,yosys)),)

TEST_PRODUCTS += $(RTL_WORK)/netlist/board_tb
YOSYS_SHARE = $(dir $(realpath $(call have_program,yosys)))../share/yosys
ICE40_CELLS = $(YOSYS_SHARE)/ice40/cells_sim.v -v $(YOSYS_SHARE)/simcells.v
BOARD_TB := testbench/rtl/board_tb.sv testbench/rtl/spi_flash_model.sv

# A program of its own, so it has Verilator's runtime without the bridge's hooks.
VERILATED_RUNTIME := $(RTL_WORK)/verilated.o $(RTL_WORK)/verilated_threads.o
$(RTL_WORK)/verilated_timing.o: VERILATED_CXXFLAGS += -fcoroutines
$(RTL_WORK)/%.o: $(VERILATOR_INCLUDE)/%.cpp
	$(call say,CXX,$(<F))
	@mkdir -p $(@D)
	$(Q)$(CXX) $(VERILATED_CXXFLAGS) -O1 -c $< -o $@

$(RTL_WORK)/netlist/generated.h: $(BOARD_TB) $(NETLIST).v
	$(call verilate,Vboard_tb,--cc -O3 --x-assign 0 --x-initial unique --main --timing \
	    --top-module board_tb -Wno-fatal -Wno-lint -Wno-style \
	    -Wno-UNOPTFLAT -Wno-TIMESCALEMOD -DNO_ICE40_DEFAULT_ASSIGNMENTS $^ $(ICE40_CELLS))

$(RTL_WORK)/netlist/board_tb: $(RTL_WORK)/netlist/generated.h $(VERILATED_RUNTIME) \
                              $(RTL_WORK)/verilated_timing.o
	$(call say,CXX,$@)
	$(Q)$(CXX) $(VERILATED_CXXFLAGS) -fcoroutines -O1 -w -x c++ $< -x none $(filter %.o,$^) \
	    -pthread -o $@

endif
