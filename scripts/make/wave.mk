# FST waveforms, written and read: $(PLUGIN_DIR)/fst.so, built where LZ4 and zlib are.

ifneq ($(and $(call have_library,liblz4),$(call have_library,zlib)),)

FST_OBJECTS := $(call objects,$(call sources_in,sim/record/fst))
PRODUCTS += $(PLUGIN_DIR)/fst.so

$(FST_OBJECTS): PART_CFLAGS += -fvisibility=hidden

$(PLUGIN_DIR)/fst.so: $(FST_OBJECTS) $(call objects,sim/base/error.c sim/base/buffer.c)
	$(call say,LINK,$@)
	@mkdir -p $(@D)
	$(Q)$(CC) -shared $(ALL_LDFLAGS) $^ -llz4 -lz -o $@

$(BUILD)/fuzzers/wave $(BUILD)/replay/wave: $(PLUGIN_DIR)/fst.so

# For testbench/bench/lockstep.sh: an ej32 whose RTL engine has Verilator write the waveform.
YARDSTICK := $(BUILD)/verilator-fst
.PHONY: bench-lockstep
bench-lockstep: all $(YARDSTICK)/ej32 $(YARDSTICK)/lib/ej32/rtl.so
	@BUILD=$(BUILD) RUNS=$(RUNS) testbench/bench/lockstep.sh

$(YARDSTICK)/model/generated.h: $(RTL_MODELS)/rtl.cksums $(BRIDGE_HDL) $(BRIDGE)/yardstick/verilator_fst.vlt
	$(call verilate,Vtraced,$(MODEL_VERILATOR_FLAGS) -DEJ32_NO_ASSERTIONS --trace-fst \
	    --no-trace-params --trace-max-width 1024 $(RTL_PACKAGES) $(BRIDGE)/yardstick/verilator_fst.vlt \
	    $(parallel_VERILATOR_FLAGS))
	$(Q)sed -i -f $(BRIDGE)/power-up.sed $(@D)/*Slow.cpp

$(YARDSTICK)/model.o: $(BRIDGE)/yardstick/verilator_fst.cpp $(YARDSTICK)/model/generated.h \
                      $(PLUGIN_DIR)/rtl.so
	$(call say,CXX,$<)
	$(Q)$(CXX) $(VERILATED_CXXFLAGS) -O2 -w -I$(YARDSTICK)/model -c $< -o $@

$(YARDSTICK)/writer.o: $(VERILATOR_INCLUDE)/verilated_fst_c.cpp
	$(call say,CXX,$(<F))
	@mkdir -p $(@D)
	$(Q)$(CXX) $(VERILATED_CXXFLAGS) -O2 -w -c $< -o $@

$(YARDSTICK)/lib/ej32/rtl.so: PLUGIN_LIBRARIES := -lz -llz4
$(YARDSTICK)/lib/ej32/rtl.so: $(YARDSTICK)/model.o $(YARDSTICK)/writer.o $(RTL_SUPPORT)/support.a
	$(call link_plugin,rtl)

$(YARDSTICK)/ej32: $(BUILD)/ej32
	@mkdir -p $(@D)
	$(Q)cp $< $@

endif
