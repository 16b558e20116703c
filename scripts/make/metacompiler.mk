# ej32-meta needs only the opcode table and the image formats.

META := $(BUILD)/ej32-meta
PRODUCTS += $(META)

$(META): $(call objects,$(META_SOURCES) $(FORMAT_SOURCES))
	$(call say,LINK,$@)
	$(Q)$(CC) $(ALL_LDFLAGS) $^ -o $@
