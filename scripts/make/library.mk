# libej32 for other programs: the objects that ej32 links, showing only the names in sim/lib/ej32.h.

PREFIX ?= /usr/local
OBJCOPY ?= objcopy

# PREFIX as an absolute path, which may hold spaces.
HOME_PREFIX = $(patsubst ~/%,$(HOME)/%,$(PREFIX))
FULL_PREFIX = $(if $(filter-out /%,$(firstword $(HOME_PREFIX))),$(CURDIR)/)$(HOME_PREFIX)

# Raise it when a change breaks programs that were linked against an earlier release.
SONAME := libej32.so.0

SHARED_LIBRARY := $(BUILD)/lib/$(SONAME)
STATIC_LIBRARY := $(BUILD)/lib/libej32.a
API_OBJECTS := $(call objects,$(call sources_in,sim/lib))
STATIC_WORK := $(BUILD)/obj/static

PRODUCTS += $(SHARED_LIBRARY) $(STATIC_LIBRARY)

$(SHARED_LIBRARY): $(API_OBJECTS) $(LIBRARY) sim/lib/exports.map
	$(call say,LINK,$@)
	@mkdir -p $(@D)
	$(Q)$(CC) -shared $(ALL_LDFLAGS) -Wl,-soname,$(SONAME),--version-script=sim/lib/exports.map \
	    $(API_OBJECTS) $(LIBRARY) -o $@
	$(Q)ln -sf $(SONAME) $(@D)/libej32.so

# A program that links the archive may lie anywhere, so the archive is told where the plugins go.
PLUGIN_FOLDER_LINE = \#define EJ32_PLUGIN_FOLDER "$(subst ",\",$(subst \,\\,$(FULL_PREFIX)))/lib/ej32"
ifneq ($(PLUGIN_FOLDER_LINE),$(file <$(STATIC_WORK)/plugin_folder.h))
.PHONY: $(STATIC_WORK)/plugin_folder.h
endif
$(STATIC_WORK)/plugin_folder.h: export TEXT := $(PLUGIN_FOLDER_LINE)
$(STATIC_WORK)/plugin_folder.h:
	@mkdir -p $(@D)
	@printf '%s\n' "$$TEXT" >$@

$(STATIC_WORK)/plugin.o: sim/base/plugin.c $(STATIC_WORK)/plugin_folder.h
	$(Q)$(CC) $(ALL_CFLAGS) -include $(STATIC_WORK)/plugin_folder.h -MMD -MP -c $< -o $@

# One object, so that the names inside can be local and never clash with a program's own.
$(STATIC_LIBRARY): $(API_OBJECTS) $(STATIC_WORK)/plugin.o $(LIBRARY)
	$(call say,AR,$@)
	@mkdir -p $(@D)
	$(Q)$(CC) -r -nostdlib $^ -o $(STATIC_WORK)/ej32.o
	$(Q)$(OBJCOPY) --wildcard --keep-global-symbol='ej32_*' $(STATIC_WORK)/ej32.o
	$(Q)rm -f $@ && $(AR) rcs $@ $(STATIC_WORK)/ej32.o

# The examples include <ej32.h>, as an installed copy has it. Only lint compiles them here.
$(BUILD)/obj/sim/lib/examples/%.o $(BUILD)/lint/sim/lib/examples/%.tidy: PART_CFLAGS := -Isim/lib

# For the tests that compare the library with the command.
TEST_PRODUCTS += $(BUILD)/library-run
$(BUILD)/library-run: $(call objects,testbench/cli/library_run.c) $(STATIC_LIBRARY)
	$(call say,LINK,$@)
	$(Q)$(CC) $(ALL_LDFLAGS) $^ -o $@
