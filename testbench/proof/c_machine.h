/* The model's structs as objects of terms. */
#ifndef EJ32_PROOF_C_MACHINE_H
#define EJ32_PROOF_C_MACHINE_H

#include "c_memory.h"
#include "engine/fields.h"

enum machine_array {
    DATA_STACK,
    RETURN_STACK,
    RAM,
    MACHINE_ARRAY_COUNT
};

enum {
    STACK_INDEX_BITS = 5,
    RAM_ADDRESS_BITS = 24
};

extern const struct machine_fields pin_fields;    /* of struct pins */
extern const struct machine_fields output_fields; /* of struct clock_outputs */

/* All else in it may be anything, until it is set. */
struct object *c_machine_create(term ram_size,
                                const struct memory *const arrays[MACHINE_ARRAY_COUNT]);

static inline term field_get(struct object *object, const struct machine_field *field)
{
    return object_get(object, field->offset, field->size);
}

static inline void field_set(struct object *object, const struct machine_field *field, term value)
{
    object_set(object, field->offset, field->size, value);
}

#define SET_MEMBER(machine_object, member, value)                                                  \
    object_set(machine_object, offsetof(struct machine, member),                                   \
               sizeof((struct machine *)NULL)->member, value)

#endif
