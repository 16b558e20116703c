# How the RTL becomes a plugin. scripts/make/rtl.mk includes this, and so does cached-build.mk, which
# serves `--rtl DIR`. Whoever includes it sets:
#
#   SIM           the folder that holds engine/ and base/
#   RTL_FOLDERS   where modules and includes are looked for, in order
#   RTL_PACKAGES  files to read first, as Verilator finds only modules by name
#   RTL_MODELS    where the generated code goes, in a folder for each build
#   RTL_MODE      quick, full or coverage
#   RTL_SUPPORT   where the objects go that do not depend on the RTL
#
# A build is parallel or serial, with or without _probed, or soc.

BRIDGE := $(SIM)/engine/verilator
RTL_INCLUDES = $(addprefix -I,$(RTL_FOLDERS) $(BRIDGE))
HARNESS := $(BRIDGE)/ej32_harness.sv
SOC_HARNESS := $(BRIDGE)/ej32_soc_harness.sv

VERILATOR_INCLUDE := $(shell verilator --getenv VERILATOR_ROOT 2>/dev/null)/include
VERILATED_CXXFLAGS = -std=c++17 -I$(SIM) -isystem $(VERILATOR_INCLUDE) \
                     -isystem $(VERILATOR_INCLUDE)/vltstd -fPIC -fvisibility=hidden $(CPPFLAGS)
BRIDGE_CXXFLAGS = $(VERILATED_CXXFLAGS) $(BRIDGE_WARNINGS) -MMD -MP

# One unit of time is one clock, so delays cannot count. A net that nothing drives is worth a word.
MODEL_VERILATOR_FLAGS = --cc -O3 --assert --x-assign unique --x-initial unique --no-timing \
                        --timescale-override 1ns/1ns -Wno-fatal -Wwarn-UNDRIVEN $(RTL_INCLUDES)

# A build gets the flags of its mode, and then of each word in its name.
build_flags = $(foreach part,$(RTL_MODE) $(subst _, ,$*),$($(part)_$1))

parallel_VERILATOR_FLAGS := $(BRIDGE)/memories.vlt $(HARNESS)
serial_VERILATOR_FLAGS := "-GSERIAL_DIVIDER=1'b1" $(parallel_VERILATOR_FLAGS)
probed_VERILATOR_FLAGS := $(BRIDGE)/probes.vlt
soc_VERILATOR_FLAGS := $(probed_VERILATOR_FLAGS) $(SOC_HARNESS)
coverage_VERILATOR_FLAGS := --coverage-line

# Vector loads of what was just stored byte by byte stall, and the scheduler is all bytes.
full_CXXFLAGS = $(CXXFLAGS) $(if $(filter parallel serial,$*),-O3,-O1) -fno-tree-vectorize
quick_CXXFLAGS := -O0 -DQUICK
coverage_CXXFLAGS = -O1 -DVM_COVERAGE=1 -DCOVERAGE_DIR='"$(RTL_COVERAGE_DIR)"'
probed_CXXFLAGS := -DPROBED

# $(call verilate,CLASS,ARGUMENTS) makes generated.h, which includes all of a model's code.
define verilate
$(call say,VERILATE,$(@D))
@rm -rf $(@D) && mkdir -p $(@D)
$(Q)verilator --prefix $1 --Mdir $(@D) $2 >$(@D)/statistics
$(Q)cd $(@D) && printf '#include "%s"\n' *.cpp >$(@F)
endef

$(RTL_MODELS)/%/generated.h:
	$(call verilate,V$*,$(MODEL_VERILATOR_FLAGS) $(RTL_PACKAGES) $(call build_flags,VERILATOR_FLAGS))
	$(Q)sed -i -f $(BRIDGE)/power-up.sed $(@D)/*Slow.cpp

$(RTL_MODELS)/%.$(RTL_MODE).o: $(RTL_MODELS)/%/generated.h
	$(call say,CXX,$@)
	$(Q)$(CXX) $(BRIDGE_CXXFLAGS) $(call build_flags,CXXFLAGS) -isystem $(RTL_MODELS)/$* \
	    -DMODEL=V$* -DBUILD_CODE=$*_code -c $(BRIDGE)/$(if $(filter soc,$*),soc,build).cpp -o $@

SUPPORT_SOURCES := $(addprefix $(BRIDGE)/,plugin.cpp context.cpp scopes.cpp) \
                   $(wildcard $(SIM)/engine/soc/*.c)
SUPPORT_OBJECTS := $(patsubst $(SIM)/%,$(RTL_SUPPORT)/%.o,$(SUPPORT_SOURCES))
RTL_RUNTIME ?= $(RTL_SUPPORT)/runtime.o

$(RTL_SUPPORT)/%.cpp.o: $(SIM)/%.cpp
	$(call say,CXX,$<)
	@mkdir -p $(@D)
	$(Q)$(CXX) $(BRIDGE_CXXFLAGS) $(SANITIZERS) $(CXXFLAGS) -c $< -o $@

$(RTL_SUPPORT)/%.c.o: $(SIM)/%.c
	$(call say,CC,$<)
	@mkdir -p $(@D)
	$(Q)$(CC) -std=c11 -D_GNU_SOURCE -I$(SIM) -fPIC $(SANITIZERS) $(CFLAGS) -MMD -MP -c $< -o $@

# Nearly all Verilator's code, so it gets neither our warnings nor the sanitizers.
$(RTL_RUNTIME): $(BRIDGE)/runtime.cpp
	$(call say,CXX,$<)
	@mkdir -p $(@D)
	$(Q)$(CXX) $(VERILATED_CXXFLAGS) -O1 $(if $(filter coverage,$(RTL_MODE)),-DVM_COVERAGE=1) \
	    -MMD -MP -c $< -o $@

$(RTL_SUPPORT)/support.a: $(SUPPORT_OBJECTS) $(RTL_RUNTIME)
	$(Q)rm -f $@ && $(AR) rcs $@ $^

# $(call link_plugin,NAME) links the objects and archives among the prerequisites. A program that is
# running keeps the old file, and none ever sees half of the new.
define link_plugin
$(call say,LINK,$@)
@mkdir -p $(@D)
$(Q)$(CXX) -shared $(ALL_LDFLAGS) -Wl,-u,ej32_plugin_$1 $(filter %.o,$^) $(filter %.a,$^) -pthread \
    $(PLUGIN_LIBRARIES) -o $@.new && mv $@.new $@
endef
