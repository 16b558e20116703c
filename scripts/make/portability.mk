# Checks on other systems. They take long and fetch much, so .ci/run leaves them out.

ARM64_TESTS := unit/test_(opcodes|errata|machine|clock_records|meters|fast.*|forecast|devices|control|snapshot|image)\.c|cli/vectors|forth/standard

.PHONY: test-debian test-arm64
test-debian: ## as root: make run and make test in a fresh Debian RELEASE=NAME; ALSO='lint fpga'
	@scripts/install-packages.sh debian
	@scripts/portability/fresh-debian.sh $(BUILD)/debian/$(RELEASE) '$(RELEASE)' $(ALSO)

test-arm64: ## cross-build for ARM64, and run the engines' tests under qemu-user
	@scripts/install-packages.sh run test arm64
	+@scripts/portability/arm64.sh $(BUILD)/arm64 '$(or $(ONLY),$(ARM64_TESTS))'
