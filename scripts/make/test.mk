# Unit tests are testbench/unit/test_*.c; the other C files there are their shared helpers.

UNIT_SOURCES := $(wildcard testbench/unit/test_*.c)
UNIT_HELPERS := $(call objects,$(filter-out $(UNIT_SOURCES),$(call sources_in,testbench/unit)))
UNIT_TESTS := $(patsubst testbench/unit/%.c,$(BUILD)/unit/%,$(UNIT_SOURCES))

$(BUILD)/obj/testbench/%.o: WARNINGS := -Wall -Wextra -Wno-unused-parameter

$(BUILD)/unit/%: $(BUILD)/obj/testbench/unit/%.o $(UNIT_HELPERS) $(LIBRARY)
	$(call say,LINK,$@)
	@mkdir -p $(@D)
	$(Q)$(CC) $(ALL_LDFLAGS) $(filter %.o,$^) $(LIBRARY) -lcmocka -lm -o $@

.PHONY: test test-sanitized check test-products
test: ## install what is missing, build, and run every test
	@scripts/install-packages.sh run test
	@$(MAKE) check

test-sanitized: ## run the tests under ASan and UBSan, in a build folder of their own
	@scripts/install-packages.sh run test
	@$(MAKE) check SANITIZE=1 BUILD=$(BUILD)/asan

check: test-products ## run the tests as things stand; ONLY=REGEX picks test files, EXCEPT=REGEX drops some
	@BUILD=$(BUILD) SANITIZE=$(SANITIZE) JOBS=$(JOBS) EXCEPT='$(EXCEPT)' scripts/run-tests.sh '$(ONLY)'

# Expanded late, when every part has added to the lists.
.SECONDEXPANSION:
test-products: all $(UNIT_TESTS) $$(TEST_PRODUCTS)
