# The ej32 program, and the plugin that gives it line editing.

CLI_OBJECTS := $(call objects,$(CLI_SOURCES) $(call sources_in,sim/host/console))
PRODUCTS += $(BUILD)/ej32

$(BUILD)/ej32: $(CLI_OBJECTS) $(LIBRARY)
	$(call say,LINK,$@)
	$(Q)$(CC) $(ALL_LDFLAGS) $^ -o $@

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
