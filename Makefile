# `make help` lists the targets. Each part beyond the two programs has a file in scripts/make/.

VERSION := 0.1.0
BUILD ?= build
JOBS ?= $(shell nproc)
CFLAGS ?= -O2 -g
CXXFLAGS ?= -O2

ifeq ($(filter -j%,$(MAKEFLAGS))$(filter-out 0,$(MAKELEVEL))$(filter clean,$(MAKECMDGOALS)),)
MAKEFLAGS += -j$(JOBS)
endif
MAKEFLAGS += --no-print-directory --no-builtin-rules
.DELETE_ON_ERROR:
.SECONDARY:
.DEFAULT_GOAL := all

# V=1 shows whole commands.
Q := $(if $(V),,@)
say = $(if $(V),,@printf '  %-8s %s\n' '$1' '$2')
# $(call remember,COMMAND) is a recipe that touches its target only when COMMAND's output has changed.
remember = @mkdir -p $(@D) && ($1) >$@.new && if cmp -s $@.new $@; then rm $@.new; else mv $@.new $@; fi
have_program = $(shell command -v $1 2>/dev/null)
have_library = $(shell pkg-config --exists $1 2>/dev/null && echo yes)

WARNINGS := -Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes
WERROR := $(if $(CI),-Werror)
SANITIZERS := $(if $(SANITIZE),-fsanitize=address -fsanitize=undefined -fno-sanitize-recover=all)
BASE_FLAGS := -D_GNU_SOURCE -DEJ32_VERSION='"$(VERSION)"' -Isim -I$(BUILD)/generated
ALL_CFLAGS = -std=c11 $(BASE_FLAGS) $(WARNINGS) $(WERROR) $(SANITIZERS) -fPIC \
             -fno-semantic-interposition $(CPPFLAGS) $(CFLAGS) $(PART_CFLAGS)
ALL_LDFLAGS = $(SANITIZERS) $(LDFLAGS)

objects = $(patsubst %.c,$(BUILD)/obj/%.o,$1)
sources_in = $(sort $(wildcard $(addsuffix /*.c,$1)))

FORMAT_SOURCES := $(call sources_in,sim/base sim/isa sim/image)
LIBRARY_SOURCES := $(FORMAT_SOURCES) $(call sources_in,$(addprefix sim/, \
                   engine engine/model engine/devices engine/fast guest \
                   verify verify/diff verify/parallel record record/readers debug \
                   host simulator lib))
CLI_SOURCES := $(call sources_in,sim/cli sim/cli/commands sim/cli/features sim/cli/stepper)
META_SOURCES := $(call sources_in,metacompiler)

LIBRARY_OBJECTS := $(call objects,$(LIBRARY_SOURCES))
LIBRARY := $(BUILD)/libej32.a
PLUGIN_DIR := $(BUILD)/lib/ej32

# The files in scripts/make/ add to these.
PRODUCTS :=      # what `make` builds
TEST_PRODUCTS := # what the tests need beside them
LINT_TARGETS :=  # what `make lint` checks
TIDY_FLAGS :=    # what clang-tidy needs to find a part's headers

include $(sort $(wildcard scripts/make/*.mk))

.PHONY: all clean help
all: $(PRODUCTS) ## build the programs; install nothing

$(BUILD)/obj/%.o: %.c
	$(call say,CC,$<)
	@mkdir -p $(@D)
	$(Q)$(CC) $(ALL_CFLAGS) -MMD -MP -c $< -o $@

$(LIBRARY): $(LIBRARY_OBJECTS)
	$(call say,AR,$@)
	$(Q)rm -f $@ && $(AR) rcs $@ $^

clean: ## remove all build output
	rm -rf $(BUILD)

help: ## list these targets
	@sed -n 's/^\([a-z-]*\):.*## \(.*\)/\1|\2/p' $(filter-out %.d,$(MAKEFILE_LIST)) | sort | \
	    awk -F'|' '{ printf "  make %-14s %s\n", $$1, $$2 }'

-include $(shell find $(BUILD)/obj -name '*.d' 2>/dev/null)
