/*
 * The native back end: which trees get machine code, and the memory that holds it.
 *
 * No page is ever writable and executable at once. Code is written to fresh pages, which are then
 * sealed and never patched: a tree that has changed is compiled again. Sealing takes a system call,
 * so trees are compiled in batches. Where there is no compiler for the processor, or the system
 * refuses, the interpreter simply keeps running them.
 */
#ifndef EJ32_ENGINE_FAST_NATIVE_H
#define EJ32_ENGINE_FAST_NATIVE_H

#include "engine/fast/x86_compiler.h"

enum {
    NATIVE_QUEUE_LIMIT = 256
};

/* A zeroed struct has no code yet. */
struct native {
    bool is_off;
    uint8_t *memory;
    size_t size;
    size_t used; /* a whole number of pages, all sealed */
    struct x86_routines routines;

    uint64_t heat; /* since the last batch */
    uint16_t queue[NATIVE_QUEUE_LIMIT];
    uint32_t queue_count;

    uint64_t clocks; /* that native code has run */
};

void native_free(struct native *native);

/* Counts clocks that the interpreter has run in a tree, and compiles when that will pay. */
void native_note_heat(struct native *native, struct cache *cache, struct root *root,
                      uint64_t clocks);

/*
 * Runs from a root that has native code, and on from tree to tree. Returns where the interpreter is
 * to go on, or NULL after a jump to context.pc, which has no native code.
 */
const void *native_run(struct native *native, struct cache *cache, uint32_t root);

#endif
