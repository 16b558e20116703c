# The table in docs/isa.md is the opcode table's; a test checks that it is current.

.PHONY: isa-page
isa-page: $(BUILD)/ej32 ## rewrite the table in docs/isa.md from the opcode table
	$(Q){ sed '/^| Hex |/,$$d' docs/isa.md && $< isa --markdown; } >$(BUILD)/isa.md
	$(Q)mv $(BUILD)/isa.md docs/isa.md
