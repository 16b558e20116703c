/* The RTL as Yosys writes it in the BTOR2 format, and its signals as terms, clock by clock. */
#ifndef EJ32_PROOF_CIRCUIT_H
#define EJ32_PROOF_CIRCUIT_H

#include "unknowns.h"

struct circuit;

/* The circuit during one clock. Its terms are made when they are first asked for. */
struct frame;

/* Lasts as long as the program. */
const struct circuit *circuit_read(const char *path);

/* In the first frame every register and memory may hold anything. */
struct frame *frame_first(const struct circuit *circuit);
struct frame *frame_after(struct frame *frame);

/* An input that has not been driven by the time it is needed may be anything. */
void frame_drive(struct frame *frame, const char *input, term value);
term frame_input(struct frame *frame, const char *name);
term frame_output(struct frame *frame, const char *name);
const struct memory *frame_memory(struct frame *frame, const char *name);

struct condition {
    const char *name;
    term holds;
};

/* Each fills `conditions`, and returns how many there are. */
size_t frame_outputs_named(struct frame *frame, const char *prefix, struct condition *conditions,
                           size_t room);
size_t frame_assertions(struct frame *frame, struct condition *conditions, size_t room);

/* That the registers have their `initial` values, and so has cell `index` of each memory. */
term frame_is_at_power_up(struct frame *frame, term index);

#endif
