# Flags for the C engines' inner loops.

# Without these, speed depends on where the linker puts the code: the model loses a fifth when its
# dispatch lies across two cache lines.
$(call objects,$(call sources_in,sim/engine sim/engine/model sim/engine/fast)): PART_CFLAGS += -falign-functions=64
$(call objects,$(wildcard sim/engine/model/*.c)): PART_CFLAGS += -falign-loops=32

# Gathering a record's fields into vectors costs more than storing them one by one.
$(call objects,sim/engine/model/model_forecast.c): PART_CFLAGS += -fno-tree-vectorize

# GCC takes the handlers for rare code and scatters them. In the source's order they run faster.
if_accepted = $(shell $(CC) -Werror $1 -E -x c /dev/null >/dev/null 2>&1 && echo $1)
$(call objects,sim/engine/fast/interpreter.c): \
    PART_CFLAGS += $(call if_accepted,-freorder-blocks-algorithm=simple)
