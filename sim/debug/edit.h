/* The parts of a machine that a user can name, read and change. */
#ifndef EJ32_DEBUG_EDIT_H
#define EJ32_DEBUG_EDIT_H

#include "base/error.h"
#include "engine/machine.h"

enum field {
    FIELD_P,
    FIELD_A,
    FIELD_T,
    FIELD_CODE,
    FIELD_PHASE,
    FIELD_SP,
    FIELD_RP,
    FIELD_S,
    FIELD_R,
    FIELD_INPTR,
    FIELD_OUTPTR,
    FIELD_LESS,
    FIELD_DEPTH, /* these two count spilled cells, and cannot be set */
    FIELD_RDEPTH,
    FIELD_GPIO, /* what the world drives onto the pins */
    FIELD_COUNT
};

struct field_info {
    const char *name;
    int hex_digits; /* as in a trace; 0 for a field that is written in decimal */
    uint32_t max;
};

const struct field_info *field_info(enum field field);
bool field_find(const char *name, enum field *field);
uint32_t field_read(const struct machine *machine, enum field field);

enum edit_kind {
    EDIT_FIELD,        /* `index` is an enum field */
    EDIT_DATA_STACK,   /* S[index] */
    EDIT_RETURN_STACK, /* R[index] */
    EDIT_RAM,          /* the byte at `index` */
    EDIT_JUMP,         /* starts the instruction at `value`, even in a machine that has stopped */
    EDIT_RESET,
    EDIT_PUSH, /* these two spill or fill a cell if they must */
    EDIT_POP,
    EDIT_ATTENTION, /* as if that input had risen two clocks ago */
};

struct edit {
    enum edit_kind kind;
    uint32_t index;
    uint32_t value;
};

/* Refuses an index or a value out of range, and a state that no clock can lead to. */
bool edit_check(const struct machine *machine, struct edit edit, struct error *error);

/* Makes an edit that edit_check allows, and keeps the meters in step. */
void edit_apply(struct machine *machine, struct edit edit);

#endif
