# The Forth system, and its kernel alone for 8 KiB of RAM.

FIRMWARE_SOURCES := $(wildcard firmware/*.fs firmware/kernel/*.fs firmware/words/*.fs)
PRODUCTS += $(addprefix $(BUILD)/firmware/,forth.mif forth.bin forth.map small.mif small.map)

$(BUILD)/firmware/%.mif $(BUILD)/firmware/%.map: firmware/%.fs $(FIRMWARE_SOURCES) $(BUILD)/ej32-meta
	$(call say,META,$<)
	@mkdir -p $(@D)
	$(Q)$(EMULATOR) $(BUILD)/ej32-meta $< -o $(@D)/$*.mif --map $(@D)/$*.map --listing $(@D)/$*.lst

$(BUILD)/firmware/%.bin: firmware/%.fs $(FIRMWARE_SOURCES) $(BUILD)/ej32-meta
	$(call say,META,$@)
	@mkdir -p $(@D)
	$(Q)$(EMULATOR) $(BUILD)/ej32-meta $< -o $@
