# The proof that the core equals the C model. testbench/proof/prove.sh lists its settings.

LLVM_CONFIG ?= $(firstword $(call have_program,llvm-config) \
                           $(wildcard /usr/bin/llvm-config-$(shell clang -dumpversion 2>/dev/null | cut -d. -f1)))
HAVE_PROVER := $(and $(LLVM_CONFIG),$(call have_program,yosys),$(wildcard /usr/include/z3.h))
PROVER_OBJECTS := $(call objects,$(call sources_in,testbench/proof))
LLVM_INCLUDES = $(if $(LLVM_CONFIG),-isystem $(shell $(LLVM_CONFIG) --includedir))

$(PROVER_OBJECTS): PART_CFLAGS += $(LLVM_INCLUDES)
TIDY_FLAGS += $(LLVM_INCLUDES)

# Z3 and LLVM keep their memory to the end, so the sanitizers' build leaves the prover out.
TEST_PRODUCTS += $(if $(HAVE_PROVER),$(if $(SANITIZE),,$(BUILD)/prove))

$(BUILD)/prove: $(PROVER_OBJECTS) $(LIBRARY)
	$(call say,LINK,$@)
	$(Q)$(CC) $(ALL_LDFLAGS) $^ -lz3 $(shell $(LLVM_CONFIG) --ldflags --libs core bitreader target) -o $@

.PHONY: prove prove-mutants
prove: ## prove that the RTL equals the C model; RTL_DIR=FOLDER for yours, ONLY=REGEX for a part
	@scripts/install-packages.sh run prove
	@$(MAKE) all $(BUILD)/prove RTL_DIR=rtl
	@BUILD='$(BUILD)' RTL_DIR='$(RTL_DIR)' ONLY='$(ONLY)' JOBS=$(JOBS) testbench/proof/prove.sh

prove-mutants: $(BUILD)/prove ## see that the proof refutes the planted faults; ONLY=REGEX picks some
	@BUILD=$(BUILD) JOBS=$(JOBS) scripts/mutate.sh --prove '$(ONLY)'
