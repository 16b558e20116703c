# Checks on the checks: planted faults, and the lines of the RTL that are reached.

MACHINE_TESTS := test_opcodes test_errata test_clock_records test_machine test_meters \
                 test_spilling test_devices

.PHONY: mutate rtl-coverage mutant-rtl mutant-model
mutate: all $(MACHINE_TESTS:%=$(BUILD)/unit/%) ## plant faults in the RTL and the C model; ONLY=REGEX picks some
	@BUILD=$(BUILD) scripts/mutate.sh '$(ONLY)'

rtl-coverage: $(BUILD)/ej32 $(BUILD)/unit/test_machine ## measure the line coverage of the RTL core
	@$(MAKE) rtl-plugin BUILD=$(BUILD)/coverage RTL_WORK=$(RTL_WORK) RTL_COVERAGE=1
	@cp $^ $(BUILD)/coverage/
	@scripts/rtl-coverage.sh $(BUILD)/coverage

# For mutate.sh. Each fills the folder MUTANT from the changed copies in MUTANT/source and from what
# is built already. A program takes the plugins that lie nearest to it.

mutant-rtl:
	$(MAKE) rtl-plugin BUILD=$(MUTANT) RTL_DIR=$(MUTANT)/source/rtl RTL_QUICK=1 \
	    RTL_WORK=$(RTL_WORK) RTL_SUPPORT=$(RTL_SUPPORT) RTL_MODELS=$(MUTANT)/models
	cp $(BUILD)/ej32 $(MACHINE_TESTS:%=$(BUILD)/unit/%) $(MUTANT)
	find $(PLUGIN_DIR) -name "*.so" ! -name rtl.so -exec cp {} $(MUTANT)/lib/ej32 \;

MUTATED_SOURCES = $(wildcard $(addprefix $(MUTANT)/source/sim/engine/,machine.c model/*.c devices/*.c))
mutant-model: WARNINGS :=
mutant-model: CFLAGS := -O1
mutant-model:
	$(CC) -I$(MUTANT)/source/sim $(ALL_CFLAGS) -r $(MUTATED_SOURCES) -o $(MUTANT)/model.o
	$(CC) $(ALL_LDFLAGS) $(CLI_OBJECTS) $(MUTANT)/model.o $(LIBRARY) -o $(MUTANT)/ej32
	for test in $(MACHINE_TESTS); do \
	    $(CC) $(ALL_LDFLAGS) $(BUILD)/obj/testbench/unit/$$test.o $(UNIT_HELPERS) \
	        $(MUTANT)/model.o $(LIBRARY) -lcmocka -o $(MUTANT)/$$test || exit; \
	done
	mkdir -p $(MUTANT)/lib/ej32
	cp $(PLUGIN_DIR)/*.so $(MUTANT)/lib/ej32
