# Each testbench/fuzz/fuzz_NAME.c is a libFuzzer target, which starts from the files in seeds/NAME/.
# The tests replay those files without libFuzzer, so an input that found a fault belongs there.

FUZZ_NAMES := $(patsubst testbench/fuzz/fuzz_%.c,%,$(sort $(wildcard testbench/fuzz/fuzz_*.c)))
FUZZ ?= $(FUZZ_NAMES)
FUZZ_SECONDS ?= 120
FUZZ_CFLAGS := -O1 -g -fsanitize=fuzzer-no-link

# Optimizing its one huge function with the fuzzer's instrumentation takes clang many minutes.
%/fuzz/obj/sim/engine/fast/interpreter.o: PART_CFLAGS += -O0

TEST_PRODUCTS += $(FUZZ_NAMES:%=$(BUILD)/replay/%)

$(BUILD)/fuzzers/source $(BUILD)/replay/source: \
    $(call objects,$(filter-out %/main.c,$(META_SOURCES)))

$(BUILD)/fuzzers/stepper $(BUILD)/replay/stepper: \
    $(call objects,$(filter-out %/prompt.c,$(call sources_in,sim/cli/stepper)))

.PHONY: fuzz
fuzz: ## fuzz each parser; FUZZ=NAMES picks some, FUZZ_SECONDS=N sets the time for each
	@scripts/install-packages.sh run fuzz
	@$(MAKE) BUILD=$(BUILD)/fuzz CC=clang SANITIZE=1 CFLAGS='$(FUZZ_CFLAGS)' \
	    $(FUZZ:%=$(BUILD)/fuzz/fuzzers/%)
	@testbench/fuzz/run.sh $(BUILD)/fuzz $(FUZZ_SECONDS) $(FUZZ)

$(BUILD)/fuzzers/%: $(BUILD)/obj/testbench/fuzz/fuzz_%.o $(LIBRARY)
	$(call say,LINK,$@)
	@mkdir -p $(@D)
	$(Q)$(CC) $(ALL_LDFLAGS) -fsanitize=fuzzer $(filter %.o,$^) $(LIBRARY) $(PART_LIBS) -o $@

$(BUILD)/replay/%: $(BUILD)/obj/testbench/fuzz/fuzz_%.o $(BUILD)/obj/testbench/fuzz/replay.o $(LIBRARY)
	$(call say,LINK,$@)
	@mkdir -p $(@D)
	$(Q)$(CC) $(ALL_LDFLAGS) $(filter %.o,$^) $(LIBRARY) $(PART_LIBS) -o $@

.PHONY: scaling
scaling: ## measure how time and memory grow when an input is ten times its usual size
	@scripts/install-packages.sh run bench
	@$(MAKE) all
	@testbench/fuzz/scaling.sh $(BUILD)
