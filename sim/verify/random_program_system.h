/* The part of a random program that uses ports: its start-up, its trap handler, and accesses. */
#ifndef EJ32_VERIFY_RANDOM_PROGRAM_SYSTEM_H
#define EJ32_VERIFY_RANDOM_PROGRAM_SYSTEM_H

#include "verify/random_program_writer.h"

enum {
    SYSTEM_SPACE = 448, /* the most that write_system fills */
    STACK_SPACE = 1792
};

/*
 * Writes, at `here`, code that turns on what the writer's `spills` and `has_devices` ask for and
 * goes on to `start`. The stacks get STACK_SPACE from `stack_space` on. Returns where it begins.
 */
uint32_t write_system(struct program_writer *writer, uint32_t stack_space, uint32_t start);

/* ( -- port ), any that may be read */
void emit_port_to_read(struct program_writer *writer);

/* ( -- x port ). A harmless write leaves the stacks and the trap vector as they are. */
void emit_port_to_write(struct program_writer *writer, bool harmless);

#endif
