# Flags for single files of the C engines.

# Gathering a record's fields into vectors costs more than storing them one by one.
$(call objects,sim/engine/model_forecast.c): PART_CFLAGS += -fno-tree-vectorize
