/*
 * A method's frame: its locals, on the return stack above its return address. A local's place is
 * its distance from the top, and the busiest get the cheapest places:
 *
 *     0 to 3      one clock
 *     4 to 28     two clocks
 *     31 and up   never in the ring, so they are read and written where they were spilled
 *
 * 29 and 30 stay free, so that two more cells can go on top for a moment.
 */
#ifndef EJ32_JAVA_TRANSLATION_FRAME_H
#define EJ32_JAVA_TRANSLATION_FRAME_H

#include "code.h"

enum {
    NO_PLACE = UINT16_MAX
};

struct frame {
    uint32_t size;
    uint32_t *places; /* by local; a method with handlers has one more, for its data stack's top */
};

struct frame *frame_plan(struct linker *linker, const struct method *method,
                         const uint32_t *loop_depths);

bool frame_is_near(const struct frame *frame, uint32_t local);

/* These work on the frame of the emitter's method. */
void emit_frame_entry(struct emitter *emitter); /* takes the arguments from the data stack */
void emit_frame_exit(struct emitter *emitter);  /* and returns */
void emit_load(struct emitter *emitter, uint32_t local);
void emit_store(struct emitter *emitter, uint32_t local);
void emit_increment(struct emitter *emitter, uint32_t local, int32_t step);
void emit_subroutine_return(struct emitter *emitter, uint32_t local);

/* Copies the return stack's cell at this distance from the top. */
void emit_return_cell(struct emitter *emitter, uint32_t distance);

#endif
