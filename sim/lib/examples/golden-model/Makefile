# Needs Verilator, and an installed ej32 that pkg-config can find. `make run RTL=FOLDER` checks your
# own version of the core.

DATA := $(shell pkg-config --variable=pkgdatadir ej32)
LIBDIR := $(shell pkg-config --variable=libdir ej32)
RTL ?= $(DATA)/rtl
IMAGE ?= $(DATA)/images/forth.hex
INPUT ?= 6 7 * .

.PHONY: run
run: golden_tick.o
	verilator --binary $(VERILATOR_FLAGS) -I$(RTL) golden_tb.sv $(abspath $<) \
	    -LDFLAGS '$(shell pkg-config --libs ej32) -Wl,-rpath,$(LIBDIR)' >build.log
	obj_dir/Vgolden_tb +image=$(IMAGE) '+input=$(INPUT)'

golden_tick.o: golden_tick.c
	$(CC) $(CFLAGS) $(shell pkg-config --cflags ej32) -c $< -o $@
