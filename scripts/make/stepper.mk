# The benchmark of time travel; docs/stepper.md has its figures.

$(BUILD)/bench/history: $(BUILD)/obj/testbench/bench/history.o $(LIBRARY)
	$(call say,LINK,$@)
	@mkdir -p $(@D)
	$(Q)$(CC) $(ALL_LDFLAGS) $^ -o $@

.PHONY: bench-history
bench-history: $(BUILD)/bench/history ## time a step back at clock 10^9, and weigh the history
	$(Q)$<
