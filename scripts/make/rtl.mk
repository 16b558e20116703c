# The RTL engine, built where Verilator is installed: $(PLUGIN_DIR)/rtl.so, and beside it the kit
# with which `--rtl DIR` builds a user's folder. sim/engine/verilator/rules.mk has the rules.
#
#   RTL_DIR=FOLDER   take the RTL from there, not from rtl/
#   RTL_QUICK=1      compile quickly and run slowly, with no probes for waveforms
#   RTL_COVERAGE=1   count lines, with no probes. Each engine leaves a file for verilator_coverage
#                    in $(BUILD)/rtl-coverage/ when it is destroyed.
#   RTL_WORK=FOLDER  where Verilator's runtime and the models are compiled
#
# `make rtl-plugin` builds the plugin alone. An edit of the RTL never rebuilds the runtime.

OLDEST_VERILATOR := 5.006
VERILATOR_VERSION := $(word 2,$(shell verilator --version 2>/dev/null))
verilator_at_least = $(filter $1,$(firstword $(sort $1 $(or $(VERILATOR_VERSION),0))))
HAVE_VERILATOR := $(call verilator_at_least,$(OLDEST_VERILATOR))

RTL_DIR ?= rtl
# Generated code gets no sanitizers, so build/asan shares it with build.
RTL_WORK ?= $(patsubst %/asan,%,$(BUILD))/verilated

SIM := sim
RTL_MODE := $(if $(RTL_COVERAGE),coverage,$(if $(RTL_QUICK),quick,full))
RTL_FOLDERS = $(RTL_DIR) $(patsubst %/,%,$(dir $(wildcard $(RTL_DIR)/*/.)))
RTL_PACKAGES := $(wildcard $(RTL_DIR)/*_pkg.sv)
RTL_MODELS := $(RTL_WORK)/$(RTL_MODE)
RTL_SUPPORT := $(BUILD)/obj/bridge
RTL_RUNTIME := $(RTL_WORK)/runtime$(if $(RTL_COVERAGE),-coverage).o
RTL_COVERAGE_DIR := $(abspath $(BUILD)/rtl-coverage)
RTL_BUILDS := parallel serial $(if $(filter full,$(RTL_MODE)),parallel_probed serial_probed)
BRIDGE_WARNINGS := -Wall -Wextra -Wconversion -Wno-shadow $(WERROR)

include sim/engine/verilator/rules.mk

# Registers that power up with a value, as an FPGA's do, are meant.
VERILATOR_LINT = verilator --lint-only -Wall $(if $(call verilator_at_least,5.038),-Wno-PROCASSINIT)

.PHONY: rtl-plugin lint-rtl
LINT_TARGETS += lint-rtl
lint-rtl:
	$(call say,LINT,verilator)
	$(Q)$(VERILATOR_LINT) $(RTL_INCLUDES) $(HARNESS)
	$(Q)$(VERILATOR_LINT) $(RTL_INCLUDES) "-GSERIAL_DIVIDER=1'b1" $(HARNESS)

ifneq ($(HAVE_VERILATOR),)

KIT := $(PLUGIN_DIR)/bridge
PRODUCTS += $(PLUGIN_DIR)/rtl.so $(KIT)
rtl-plugin: $(PLUGIN_DIR)/rtl.so

# The contents of the RTL decide what is rebuilt, so that an older file put back counts as a change.
# A plugin keeps its list beside it, for sim/engine/rtl_sources.c.
rtl_files = $(sort $(patsubst $(RTL_DIR)/%,%,$(foreach folder,$1, \
            $(wildcard $(addprefix $(RTL_DIR)/$(folder)*.,sv svh v vh)))))
CORE_FOLDERS := ./ $(filter-out soc/ boards/,$(patsubst $(RTL_DIR)/%,%/,$(filter-out $(RTL_DIR),$(RTL_FOLDERS))))
rtl_FILES = $(call rtl_files,$(CORE_FOLDERS))
soc_FILES = $(call rtl_files,$(CORE_FOLDERS) soc/)

.PHONY: rtl-always
$(RTL_MODELS)/%.cksums: rtl-always
	$(call remember,cd $(RTL_DIR) && cksum $(patsubst ./%,%,$($*_FILES)) </dev/null)

$(BUILD)/obj/rtl-choice: rtl-always
	@mkdir -p $(@D)
	@[ "$$(cat $@ 2>/dev/null)" = '$(RTL_MODE) $(RTL_DIR)' ] || echo '$(RTL_MODE) $(RTL_DIR)' >$@

# $(call link_own_plugin,NAME)
define link_own_plugin
$(call link_plugin,$1)
$(Q)realpath --relative-to=$(@D) $(RTL_DIR) | cat - $(RTL_MODELS)/$1.cksums >$(@D)/$1.sources
endef

BRIDGE_HDL := $(wildcard $(addprefix $(BRIDGE)/*.,sv svh vlt sed)) $(BRIDGE)/rules.mk
$(RTL_BUILDS:%=$(RTL_MODELS)/%/generated.h): $(RTL_MODELS)/rtl.cksums $(BRIDGE_HDL)

# The two builds whose speed counts do without our own assertions. The user's stay.
$(patsubst %,$(RTL_WORK)/full/%/generated.h,parallel serial): \
    MODEL_VERILATOR_FLAGS += -DEJ32_NO_ASSERTIONS

$(PLUGIN_DIR)/rtl.so: $(RTL_BUILDS:%=$(RTL_MODELS)/%.$(RTL_MODE).o) $(RTL_SUPPORT)/support.a \
                      $(BUILD)/obj/rtl-choice
	$(if $(RTL_COVERAGE),@mkdir -p $(RTL_COVERAGE_DIR))
	$(call link_own_plugin,rtl)

-include $(wildcard $(RTL_MODELS)/*.d $(RTL_RUNTIME:.o=.d))

# The kit holds the bridge with the headers that it includes, what can be compiled ahead, and a link
# to the RTL. Its hash is part of every key in the cache.
KIT_SOURCES := $(wildcard $(BRIDGE)/*.* sim/engine/soc/*)
$(KIT): $(KIT_SOURCES) $(RTL_SUPPORT)/support.a $(PLUGIN_DIR)/rtl.so $(PLUGIN_DIR)/soc.so
	$(call say,KIT,$@)
	$(Q)rm -rf $@.new && mkdir -p $@.new
	$(Q)cat $(SUPPORT_OBJECTS:.o=.d) $(RTL_MODELS)/*.d | sed -n 's/^\(sim\/.*\):$$/\1/p' | \
	    sort -u | grep -v '^$(BRIDGE)/\|^sim/engine/soc/' | xargs cp --parents -t $@.new $(KIT_SOURCES)
	$(Q)mv $@.new/$(BRIDGE)/cached-build.sh $@.new && cp $(RTL_SUPPORT)/support.a $@.new
	$(Q)verilator --version >$@.new/verilator-version
	$(Q)echo $(OLDEST_VERILATOR) >$@.new/oldest-verilator
	$(Q)cd $@.new && hash=$$(find . -type f | sort | xargs sha256sum | sha256sum) && echo $$hash >hash
	$(Q)ln -sr $(RTL_DIR) $@.new/rtl
	$(Q)rm -rf $@ && mv $@.new $@

LINT_TARGETS += $(patsubst %,$(BUILD)/lint/%.tidy,$(wildcard $(BRIDGE)/*.cpp))
$(BUILD)/lint/$(BRIDGE)/build.cpp.tidy: MODEL_FLAGS := -isystem $(RTL_MODELS)/parallel \
                                        -DMODEL=Vparallel -DBUILD_CODE=parallel_code -DPROBED
$(BUILD)/lint/$(BRIDGE)/%.cpp.tidy: $(BRIDGE)/%.cpp $(PLUGIN_DIR)/rtl.so .clang-tidy
	$(call tidy,$(VERILATED_CXXFLAGS) $(MODEL_FLAGS))

# For the tests: $(BUILD)/faulty/ej32, whose RTL has the faults of testbench/lockstep/faults.sed.
TEST_PRODUCTS += $(BUILD)/faulty/ej32 $(BUILD)/faulty/lib/ej32/rtl.so
FAULTY_WORK := $(RTL_WORK)/faulty
FAULTY_RTL := $(addprefix $(FAULTY_WORK)/rtl/,$(rtl_FILES))

$(FAULTY_WORK)/rtl/%: $(RTL_DIR)/% testbench/lockstep/faults.sed
	@mkdir -p $(@D)
	$(Q)sed -f testbench/lockstep/faults.sed $< >$@

$(BUILD)/faulty/lib/ej32/rtl.so: $(FAULTY_RTL) $(PLUGIN_DIR)/rtl.so
	$(Q)$(MAKE) rtl-plugin BUILD=$(BUILD)/faulty RTL_DIR=$(FAULTY_WORK)/rtl RTL_QUICK=1 \
	    RTL_WORK=$(RTL_WORK) RTL_SUPPORT=$(RTL_SUPPORT) RTL_MODELS=$(FAULTY_WORK) \
	    RTL_BUILDS='parallel serial parallel_probed'
	@touch $@

# A program takes the plugins that lie nearest to it.
$(BUILD)/faulty/ej32: $(BUILD)/ej32
	@mkdir -p $(@D)
	$(Q)cp $< $@

else

NO_VERILATOR := The RTL engine and the SoC need Verilator $(OLDEST_VERILATOR) or later
ifneq ($(and $(VERILATOR_VERSION),$(filter 0,$(MAKELEVEL))),)
$(warning $(NO_VERILATOR), and this is $(VERILATOR_VERSION), so they are left out.)
endif

rtl-plugin:
	@echo "$(NO_VERILATOR): install the verilator package." >&2; exit 1

endif
