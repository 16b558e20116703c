# The RTL engine: $(PLUGIN_DIR)/rtl.so, built where Verilator is installed.
#
#   RTL_DIR=FOLDER   take the RTL from there, not from rtl/
#   RTL_QUICK=1      compile quickly and run slowly, with no probes for waveforms
#   RTL_COVERAGE=1   count lines, with no probes. Each engine leaves a file for verilator_coverage
#                    in $(BUILD)/rtl-coverage/ when it is destroyed.
#   RTL_WORK=FOLDER  where Verilator's runtime and the models are compiled
#
# `make rtl-plugin` builds the plugin alone. An edit of the RTL never rebuilds the runtime.

RTL_DIR ?= rtl
# Generated code gets no sanitizers, so build/asan shares it with build.
RTL_WORK ?= $(patsubst %/asan,%,$(BUILD))/verilated

BRIDGE := sim/engine/verilator
CORE_RTL := $(wildcard $(RTL_DIR)/*.sv $(RTL_DIR)/*.svh) $(BRIDGE)/ej32_observer.sv
HARNESS := $(BRIDGE)/ej32_harness.sv
RTL_INCLUDES = -I$(RTL_DIR) -I$(BRIDGE)

.PHONY: rtl-plugin lint-rtl
LINT_TARGETS += lint-rtl
lint-rtl:
	$(call say,LINT,verilator)
	$(Q)verilator --lint-only -Wall $(RTL_INCLUDES) $(HARNESS)
	$(Q)verilator --lint-only -Wall $(RTL_INCLUDES) $(serial_VERILATOR_FLAGS) $(HARNESS)

serial_VERILATOR_FLAGS := "-GSERIAL_DIVIDER=1'b1"
probed_VERILATOR_FLAGS := $(BRIDGE)/probes.vlt

# $(call remember,TEXT) is a recipe that touches its target only when TEXT has changed.
remember = @mkdir -p $(@D); [ "$$(cat $@ 2>/dev/null)" = '$1' ] || echo '$1' >$@

ifneq ($(call have_program,verilator),)

VERILATOR_INCLUDE := $(shell verilator --getenv VERILATOR_ROOT)/include
VERILATOR_FLAGS := --cc -O3 --x-assign 0 --x-initial 0 -Wno-fatal -Wno-lint -Wno-style
VERILATED_CXXFLAGS = -std=c++17 -Isim -isystem $(VERILATOR_INCLUDE) \
                     -isystem $(VERILATOR_INCLUDE)/vltstd -fPIC -fvisibility=hidden $(CPPFLAGS)
BRIDGE_CXXFLAGS = $(VERILATED_CXXFLAGS) -Wall -Wextra -Wconversion -Wno-shadow $(WERROR) -MMD -MP

RTL_MODE := $(if $(RTL_COVERAGE),coverage,$(if $(RTL_QUICK),quick,full))
RTL_MODELS := $(RTL_WORK)/$(RTL_MODE)
RTL_BUILDS := parallel serial $(if $(filter full,$(RTL_MODE)),parallel_probed serial_probed)
RTL_COVERAGE_DIR := $(abspath $(BUILD)/rtl-coverage)

# Vector loads of what was just stored byte by byte stall, and the scheduler is all bytes.
full_CXXFLAGS = $(CXXFLAGS) -O3 -fno-tree-vectorize
quick_CXXFLAGS := -O0
coverage_CXXFLAGS := -O1 -DVM_COVERAGE=1 -DCOVERAGE_DIR='"$(RTL_COVERAGE_DIR)"'
coverage_VERILATOR_FLAGS := --coverage-line
probed_CXXFLAGS := -O1

VERILATED_RUNTIME := $(RTL_WORK)/verilated.o $(RTL_WORK)/verilated_threads.o
PRODUCTS += $(PLUGIN_DIR)/rtl.so
rtl-plugin: $(PLUGIN_DIR)/rtl.so

.PHONY: rtl-always
$(RTL_MODELS)/rtl-dir: rtl-always
	$(call remember,$(RTL_DIR))
$(BUILD)/obj/rtl-mode: rtl-always
	$(call remember,$(RTL_MODE))

$(RTL_WORK)/%.o: $(VERILATOR_INCLUDE)/%.cpp
	$(call say,CXX,$(<F))
	@mkdir -p $(@D)
	$(Q)$(CXX) $(VERILATED_CXXFLAGS) -O1 -c $< -o $@

# $(call verilate,CLASS,ARGUMENTS) makes generated.h, which includes all of a model's code.
define verilate
$(call say,VERILATE,$(@D))
@rm -rf $(@D) && mkdir -p $(@D)
$(Q)verilator $(VERILATOR_FLAGS) --prefix $1 --Mdir $(@D) $2
$(Q)cd $(@D) && printf '#include "%s"\n' *.cpp >$(@F)
endef

# The flags of the mode, and of each word in the build's name.
build_flags = $(foreach part,$(RTL_MODE) $(subst _, ,$*),$($(part)_$1))

$(RTL_MODELS)/%/generated.h: $(CORE_RTL) $(HARNESS) $(wildcard $(BRIDGE)/*.vlt) \
                             $(RTL_MODELS)/rtl-dir
	$(call verilate,V$*,$(call build_flags,VERILATOR_FLAGS) $(RTL_INCLUDES) \
	    $(BRIDGE)/memories.vlt $(HARNESS))

$(RTL_MODELS)/%.o: $(BRIDGE)/build.cpp $(RTL_MODELS)/%/generated.h
	$(call say,CXX,$@)
	$(Q)$(CXX) $(BRIDGE_CXXFLAGS) $(call build_flags,CXXFLAGS) -isystem $(RTL_MODELS)/$* \
	    -DMODEL=V$* -DFACTORY=create_$* -DPROBED=$(if $(filter %_probed,$*),1,0) -c $< -o $@

$(BUILD)/obj/$(BRIDGE)/%.o: $(BRIDGE)/%.cpp
	$(call say,CXX,$<)
	@mkdir -p $(@D)
	$(Q)$(CXX) $(BRIDGE_CXXFLAGS) $(SANITIZERS) $(CXXFLAGS) -c $< -o $@

$(PLUGIN_DIR)/rtl.so: $(VERILATED_RUNTIME) $(if $(RTL_COVERAGE),$(RTL_WORK)/verilated_cov.o) \
                      $(RTL_BUILDS:%=$(RTL_MODELS)/%.o) $(BUILD)/obj/rtl-mode \
                      $(BUILD)/obj/$(BRIDGE)/plugin.o $(BUILD)/obj/$(BRIDGE)/scopes.o
	$(call say,LINK,$@)
	@mkdir -p $(@D) $(if $(RTL_COVERAGE),$(RTL_COVERAGE_DIR))
	$(Q)$(CXX) -shared $(ALL_LDFLAGS) $(filter %.o,$^) -pthread -o $@

-include $(wildcard $(RTL_MODELS)/*.d)

LINT_TARGETS += $(patsubst %,$(BUILD)/lint/%.tidy,$(wildcard $(BRIDGE)/*.cpp))
$(BUILD)/lint/$(BRIDGE)/build.cpp.tidy: MODEL_FLAGS := -isystem $(RTL_MODELS)/parallel \
                                        -DMODEL=Vparallel -DFACTORY=create_parallel -DPROBED=1
$(BUILD)/lint/$(BRIDGE)/%.cpp.tidy: $(BRIDGE)/%.cpp $(PLUGIN_DIR)/rtl.so .clang-tidy
	$(call tidy,$(VERILATED_CXXFLAGS) $(MODEL_FLAGS))

else

rtl-plugin:
	@echo "The RTL engine needs the verilator package." >&2; exit 1

endif
