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

# The panel calls back into the program, which exports only what the panel needs: any exported name
# would also take the place of a library's own function of that name.
PANEL_CALLERS := $(if $(filter %/panel.so,$(PRODUCTS)),$(call objects,$(shell find sim/panel -name '*.c')))
$(BUILD)/generated/exports.txt: $(PANEL_CALLERS)
	@mkdir -p $(@D)
	$(Q){ echo '{ main;'; $(if $^,nm -u $^ | awk '$$1 == "U" { print $$2 ";" }';) echo '};'; } >$@

$(BUILD)/ej32: $(CLI_OBJECTS) $(LIBRARY) $(BUILD)/generated/exports.txt
	$(call say,LINK,$@)
	$(Q)$(CC) $(ALL_LDFLAGS) -Wl,--dynamic-list=$(BUILD)/generated/exports.txt $(CLI_OBJECTS) \
	    -Wl,--whole-archive $(LIBRARY) -Wl,--no-whole-archive -o $@

ifneq ($(call have_library,libedit),)
PRODUCTS += $(PLUGIN_DIR)/editline.so
$(PLUGIN_DIR)/editline.so: $(call objects,$(call sources_in,sim/host/console/editline)) \
                           $(call objects,sim/base/buffer.c)
	$(call say,LINK,$@)
	@mkdir -p $(@D)
	$(Q)$(CC) $(ALL_LDFLAGS) -shared -Wl,-z,defs $^ -ledit -o $@
endif

.PHONY: run
run: ## install what is missing, build, and boot Forth; ARGS passes options
	@scripts/install-packages.sh run
	@$(MAKE) all </dev/null >&2
	@$(BUILD)/ej32 run $(ARGS)
