# Benchmarks; docs/speed.md gives the method.

$(BUILD)/bench/in_c: $(BUILD)/obj/testbench/bench/in_c.o
	$(call say,LINK,$@)
	@mkdir -p $(@D)
	$(Q)$(CC) $(ALL_LDFLAGS) $^ -lm -o $@

.PHONY: bench
bench: ## install what is missing, build, and time every engine; RUNS=N, ONLY=REGEX, UPDATE_DOCS=1
	@scripts/install-packages.sh run bench
	@$(MAKE) all $(BUILD)/bench/in_c
	@BUILD=$(BUILD) RUNS=$(RUNS) UPDATE_DOCS=$(UPDATE_DOCS) testbench/bench/run.sh '$(ONLY)'
	@$(MAKE) bench-lockstep
