# Benchmarks; docs/speed.md gives the method.

.PHONY: bench
bench: ## install what is missing, build, and time every engine; RUNS=N, ONLY=REGEX
	@scripts/install-packages.sh run bench
	@$(MAKE) all
	@BUILD=$(BUILD) RUNS=$(RUNS) testbench/bench/run.sh '$(ONLY)'
	@$(MAKE) bench-lockstep
