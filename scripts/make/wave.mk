# FST waveforms: $(PLUGIN_DIR)/fst.so, built where Verilator's copy of the FST writer and zlib are.

FST_SOURCES := $(call sources_in,sim/record/fst)
FSTAPI_DIR := $(if $(call have_program,verilator),$(shell \
              verilator --getenv VERILATOR_ROOT 2>/dev/null)/include/gtkwave)

ifneq ($(and $(wildcard $(FSTAPI_DIR)/fstapi.c),$(call have_library,zlib)),)

PRODUCTS += $(PLUGIN_DIR)/fst.so
TIDY_FLAGS += -isystem $(FSTAPI_DIR)

# sim/record/fst/files.h says why.
FST_WRAPPED := fopen tmpfile fclose unlink mmap

$(call objects,$(FST_SOURCES)): PART_CFLAGS += -isystem $(FSTAPI_DIR) -fvisibility=hidden

# Not our code, so it gets neither our warnings nor the sanitizers. CPPFLAGS could rename the
# wrapped functions.
$(BUILD)/obj/fstapi/%.o: $(FSTAPI_DIR)/%.c
	$(call say,CC,$(<F))
	@mkdir -p $(@D)
	$(Q)$(CC) -D_GNU_SOURCE -DFST_CONFIG_INCLUDE='"fst_config.h"' -O2 -w -fPIC -fvisibility=hidden \
	    -ffunction-sections -c $< -o $@

$(PLUGIN_DIR)/fst.so: $(call objects,$(FST_SOURCES) sim/base/error.c fstapi/fstapi.c \
                      fstapi/lz4.c fstapi/fastlz.c)
	$(call say,LINK,$@)
	@mkdir -p $(@D)
	$(Q)$(CC) -shared $(ALL_LDFLAGS) $(FST_WRAPPED:%=-Wl,--wrap=%) -Wl,--gc-sections $^ -lz -o $@

endif

# For the tests: $(BUILD)/faulty/ej32, whose RTL has the faults of testbench/lockstep/faults.sed.
ifneq ($(call have_program,verilator),)

TEST_PRODUCTS += $(BUILD)/faulty/ej32 $(BUILD)/faulty/lib/ej32/rtl.so
FAULTY_WORK := $(RTL_WORK)/faulty
FAULTY_RTL := $(addprefix $(FAULTY_WORK)/,$(wildcard rtl/*.sv rtl/*.svh))

$(FAULTY_WORK)/rtl/%: rtl/% testbench/lockstep/faults.sed
	@mkdir -p $(@D)
	$(Q)sed -f testbench/lockstep/faults.sed $< >$@

$(BUILD)/faulty/lib/ej32/rtl.so: $(FAULTY_RTL) $(PLUGIN_DIR)/rtl.so
	$(Q)$(MAKE) rtl-plugin BUILD=$(BUILD)/faulty RTL_DIR=$(FAULTY_WORK)/rtl RTL_QUICK=1 \
	    RTL_WORK=$(RTL_WORK) RTL_MODELS=$(FAULTY_WORK) RTL_BUILDS='parallel serial parallel_probed' \
	    probed_CXXFLAGS= CXXFLAGS=-O0
	@touch $@

# A program takes the plugins that lie nearest to it.
$(BUILD)/faulty/ej32: $(BUILD)/ej32
	@mkdir -p $(@D)
	$(Q)cp $< $@

endif
