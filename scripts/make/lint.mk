# Each check leaves a stamp under $(BUILD)/lint, so a second `make lint` looks only at changes.

CODE_FOLDERS := $(wildcard sim metacompiler testbench)
FORMATTED_FILES = $(shell find $(CODE_FOLDERS) -name '*.[ch]' -o -name '*.cpp') \
                  $(shell find firmware -name '*.java')
TIDIED_FILES = $(shell find $(CODE_FOLDERS) -name '*.c')
SHELL_FILES = .ci/run $(shell find scripts sim testbench -name '*.sh' -o -name '*.bash' -o -name '*.bats')

# Versions lay code out differently, so this names one that both Debian 12 and 13 have.
CLANG_FORMAT ?= clang-format-19

LINT_TARGETS += lint-format lint-tidy lint-shell lint-layout

.PHONY: lint lint-all lint-format lint-tidy lint-shell lint-layout format
lint: ## install what is missing, and run every linter
	@scripts/install-packages.sh run test lint
	@$(MAKE) lint-all

format: ## lay out the C, C++ and Java sources
	$(Q)$(CLANG_FORMAT) -i $(FORMATTED_FILES)

lint-format:
	$(call say,LINT,clang-format)
	$(Q)$(CLANG_FORMAT) --dry-run --Werror $(FORMATTED_FILES)

lint-layout:
	$(call say,LINT,layout)
	$(Q)scripts/check-layout.sh

lint-shell:
	$(call say,LINT,shellcheck)
	$(Q)shellcheck --external-sources --source-path=SCRIPTDIR $(SHELL_FILES)

# How far the static analyzer explores each function. Its own 225000 takes five times as long.
ANALYZER_NODES ?= 25000

# $(call tidy,COMPILER_FLAGS) is a recipe.
define tidy
$(call say,TIDY,$<)
@mkdir -p $(@D)
$(Q)clang-tidy --quiet $< -- $1 -Xclang -analyzer-config -Xclang max-nodes=$(ANALYZER_NODES) \
    >$@.log 2>&1 || { cat $@.log; exit 1; }
@touch $@
endef

# The object stands for the headers that the source includes.
$(BUILD)/lint/%.tidy: %.c $(BUILD)/obj/%.o .clang-tidy
	$(call tidy,-std=c11 $(BASE_FLAGS) $(TIDY_FLAGS) $(PART_CFLAGS))

.SECONDEXPANSION:
lint-all: $$(LINT_TARGETS)
lint-tidy: $$(patsubst %.c,$(BUILD)/lint/%.tidy,$$(TIDIED_FILES))
