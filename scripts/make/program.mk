# The ej32 program, and the plugin that gives it line editing.

CLI_OBJECTS := $(call objects,$(CLI_SOURCES) $(call sources_in,sim/host/console))
PRODUCTS += $(BUILD)/ej32

# The lists of commands and features; rewritten only when they change.
list_of = $(foreach file,$(call sources_in,$2),$1($(basename $(notdir $(file)))))
define REGISTRY
#define FOR_EACH_COMMAND(X) $(call list_of,X,sim/cli/commands)
#define FOR_EACH_FEATURE(X) $(call list_of,X,sim/cli/features)
endef
ifneq ($(REGISTRY),$(file <$(BUILD)/generated/registry.h))
.PHONY: $(BUILD)/generated/registry.h
endif
$(BUILD)/generated/registry.h: export TEXT := $(REGISTRY)
$(BUILD)/generated/registry.h:
	@mkdir -p $(@D)
	@printf '%s\n' "$$TEXT" >$@
$(call objects,sim/cli/main.c sim/cli/features.c): $(BUILD)/generated/registry.h

# Front-end plugins call back into the program, so it holds and exports the whole library.
$(BUILD)/ej32: $(CLI_OBJECTS) $(LIBRARY)
	$(call say,LINK,$@)
	$(Q)$(CC) $(ALL_LDFLAGS) -rdynamic $(CLI_OBJECTS) \
	    -Wl,--whole-archive $(LIBRARY) -Wl,--no-whole-archive -o $@

ifneq ($(call have_library,libedit),)
PRODUCTS += $(PLUGIN_DIR)/editline.so
$(PLUGIN_DIR)/editline.so: $(call objects,$(call sources_in,sim/host/console/editline))
	$(call say,LINK,$@)
	@mkdir -p $(@D)
	$(Q)$(CC) $(ALL_LDFLAGS) -shared $^ -ledit -o $@
endif

.PHONY: run
run: ## install what is missing, build, and boot Forth; ARGS passes options
	@scripts/install-packages.sh run
	@$(MAKE) all </dev/null >&2
	@$(BUILD)/ej32 run $(ARGS)
