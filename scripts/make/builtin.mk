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
