/* The members of struct machine by name, for whatever compares or shows them all. */
#ifndef EJ32_ENGINE_FIELDS_H
#define EJ32_ENGINE_FIELDS_H

#include "engine/machine.h"

struct machine_field {
    const char *name;
    size_t offset;
    size_t size;
    int hex_digits; /* 0 for decimal */
    uint32_t bits;
};

struct machine_fields {
    const struct machine_field *fields;
    size_t count;
};

enum {
    PORT_FIELD_COUNT = 36
};

extern const struct machine_fields register_fields; /* with `cycle` */
extern const struct machine_fields port_fields;     /* control, devices and inputs */
extern const struct machine_fields meter_fields;

uint64_t machine_field_value(const struct machine *machine, const struct machine_field *field);

/* Keeps as many low bytes as the member has. The machine may then need validating. */
void machine_field_set(struct machine *machine, const struct machine_field *field, uint64_t value);

#endif
