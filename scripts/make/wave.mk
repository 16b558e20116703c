# FST waveforms, written and read: $(PLUGIN_DIR)/fst.so, built where LZ4 and zlib are.

ifneq ($(and $(call have_library,liblz4),$(call have_library,zlib)),)

FST_OBJECTS := $(call objects,$(call sources_in,sim/record/fst))
PRODUCTS += $(PLUGIN_DIR)/fst.so

$(FST_OBJECTS): PART_CFLAGS += -fvisibility=hidden

$(PLUGIN_DIR)/fst.so: $(FST_OBJECTS) $(call objects,sim/base/error.c sim/base/buffer.c)
	$(call say,LINK,$@)
	@mkdir -p $(@D)
	$(Q)$(CC) -shared $(ALL_LDFLAGS) $^ -llz4 -lz -o $@

$(BUILD)/fuzzers/wave $(BUILD)/replay/wave: $(PLUGIN_DIR)/fst.so

endif
