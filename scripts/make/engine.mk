# Flags for the C engines' inner loops.

# Without these, speed depends on where the linker puts the code: the model loses a fifth when its
# dispatch lies across two cache lines.
$(call objects,$(call sources_in,sim/engine sim/engine/fast)): PART_CFLAGS += -falign-functions=64
$(call objects,$(wildcard sim/engine/model*.c)): PART_CFLAGS += -falign-loops=32

# Gathering a record's fields into vectors costs more than storing them one by one.
$(call objects,sim/engine/model_forecast.c): PART_CFLAGS += -fno-tree-vectorize
