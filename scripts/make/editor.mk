# For clangd and other editor tools, which look for this file in build/ by themselves.

.PHONY: compile-commands
compile-commands: ## write build/compile_commands.json, by watching a full build
	@scripts/install-packages.sh run test editor
	@mkdir -p $(BUILD)
	$(Q)bear --output $(BUILD)/compile_commands.json -- $(MAKE) --always-make all $(UNIT_TESTS)
