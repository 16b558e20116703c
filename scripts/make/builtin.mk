# The firmware goes into the library, as the default image.

LIBRARY_OBJECTS += $(BUILD)/obj/builtin.o

$(BUILD)/generated/builtin.c: $(BUILD)/firmware/forth.bin $(BUILD)/firmware/forth.map \
                              scripts/embed-firmware.sh
	$(call say,EMBED,$<)
	@mkdir -p $(@D)
	$(Q)scripts/embed-firmware.sh $(wordlist 1,2,$^) >$@

$(BUILD)/obj/builtin.o: $(BUILD)/generated/builtin.c sim/guest/builtin.h
	@mkdir -p $(@D)
	$(Q)$(CC) $(ALL_CFLAGS) -c $< -o $@

# So does its source, with the libraries, for `require`, `help` and `locate`.

LIBRARY_OBJECTS += $(BUILD)/obj/glossary.o
EMBEDDED_FORTH := $(sort $(wildcard $(addprefix firmware/,kernel/*.fs words/*.fs lib/*.fs lib/*/*.fs)))

$(BUILD)/generated/glossary.c: $(EMBEDDED_FORTH) $(dir $(EMBEDDED_FORTH)) scripts/index-forth.awk
	$(call say,INDEX,$@)
	@mkdir -p $(@D)
	$(Q)LC_ALL=C awk -f scripts/index-forth.awk $(EMBEDDED_FORTH) >$@

$(BUILD)/obj/glossary.o: $(BUILD)/generated/glossary.c sim/guest/glossary.h sim/guest/forth_source.h
	@mkdir -p $(@D)
	$(Q)$(CC) $(ALL_CFLAGS) -c $< -o $@
