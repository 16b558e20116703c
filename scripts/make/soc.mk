# The SoC in simulation: $(PLUGIN_DIR)/soc.so, and the netlist of fpga.mk for the tests. Both use
# the rules of rtl.mk.

SOC_RTL := $(CORE_RTL) $(wildcard $(RTL_DIR)/soc/*.sv)
SOC_HARNESS := $(BRIDGE)/ej32_soc_harness.sv
SOC_INCLUDES = $(RTL_INCLUDES) -I$(RTL_DIR)/soc

.PHONY: lint-soc
LINT_TARGETS += lint-soc
lint-soc:
	$(call say,LINT,verilator)
	$(Q)verilator --lint-only -Wall $(SOC_INCLUDES) $(SOC_HARNESS)
	$(Q)verilator --lint-only -Wall $(SOC_INCLUDES) $(RTL_DIR)/boards/ej32_icebreaker.sv
	$(Q)for bench in testbench/rtl/*_tb.sv sim/lib/examples/*/*_tb.sv; do \
	    verilator --lint-only -Wall --timing --timescale 1ns/1ps $(SOC_INCLUDES) \
	        -I$(RTL_DIR)/boards -Itestbench/rtl $$bench || exit; \
	done

ifneq ($(call have_program,verilator),)

PRODUCTS += $(PLUGIN_DIR)/soc.so

$(RTL_WORK)/soc/generated.h: $(SOC_RTL) $(SOC_HARNESS) $(BRIDGE)/probes.vlt $(RTL_MODELS)/rtl-dir
	$(call verilate,Vsoc,$(SOC_INCLUDES) $(BRIDGE)/probes.vlt $(SOC_HARNESS))

$(RTL_WORK)/soc/soc.o: $(BRIDGE)/soc.cpp $(RTL_WORK)/soc/generated.h
	$(call say,CXX,$<)
	$(Q)$(CXX) $(BRIDGE_CXXFLAGS) $(CXXFLAGS) -isystem $(@D) -c $< -o $@

$(PLUGIN_DIR)/soc.so: $(VERILATED_RUNTIME) $(RTL_WORK)/soc/soc.o $(BUILD)/obj/$(BRIDGE)/scopes.o \
                      $(call objects,$(call sources_in,sim/engine/soc))
	$(call say,LINK,$@)
	@mkdir -p $(@D)
	$(Q)$(CXX) -shared $(ALL_LDFLAGS) $^ -pthread -o $@

-include $(wildcard $(RTL_WORK)/soc/soc.d)

$(BUILD)/lint/$(BRIDGE)/soc.cpp.tidy: MODEL_FLAGS := -isystem $(RTL_WORK)/soc
$(BUILD)/lint/$(BRIDGE)/soc.cpp.tidy: $(RTL_WORK)/soc/soc.o

endif

# testbench/rtl/board_tb.sv around the netlist and Yosys's models of the iCE40's cells.
ifneq ($(and $(call have_program,verilator),$(call have_program,yosys)),)

TEST_PRODUCTS += $(RTL_WORK)/netlist/board_tb
ICE40_CELLS = $(dir $(realpath $(call have_program,yosys)))../share/yosys/ice40/cells_sim.v
BOARD_TB := testbench/rtl/board_tb.sv testbench/rtl/spi_flash_model.sv

$(RTL_WORK)/verilated_timing.o: VERILATED_CXXFLAGS += -fcoroutines

$(RTL_WORK)/netlist/generated.h: $(BOARD_TB) $(NETLIST).v
	$(call verilate,Vboard_tb,--main --timing --top-module board_tb --x-initial unique \
	    -Wno-UNOPTFLAT -Wno-TIMESCALEMOD -DNO_ICE40_DEFAULT_ASSIGNMENTS $^ $(ICE40_CELLS))

$(RTL_WORK)/netlist/board_tb: $(RTL_WORK)/netlist/generated.h $(VERILATED_RUNTIME) \
                              $(RTL_WORK)/verilated_timing.o
	$(call say,CXX,$@)
	$(Q)$(CXX) $(VERILATED_CXXFLAGS) -fcoroutines -O1 -w -x c++ $< -x none $(filter %.o,$^) \
	    -pthread -o $@

endif
