/* Compiles a tree of blocks to x86-64 code for the System V calling convention. */
#ifndef EJ32_ENGINE_FAST_X86_COMPILER_H
#define EJ32_ENGINE_FAST_X86_COMPILER_H

#include "engine/fast/cache.h"
#include "engine/fast/x86_assembler.h"

#if defined __x86_64__ && defined __LP64__ && !defined __CYGWIN__
#define X86_HOST true
#else
#define X86_HOST false
#endif

/* What the host's registers hold. rax and rcx are scratch, and the rest are for temporaries. */
#define X86_CACHE       RBX
#define X86_RAM         RBP
#define X86_CLOCKS_LEFT R13
#define X86_TOP(stack)  ((enum x86_register)(R14 + (stack)))

#define X86_IN_CONTEXT(member) x86_at(X86_CACHE, (int32_t)offsetof(struct cache, context.member))

/* The code that all trees share. */
struct x86_routines {
    uint32_t ram_size; /* that they were made for */

    /* Runs from `entry`. Returns the distance from `cache` to a cold exit, or 0. */
    uint32_t (*enter)(struct cache *cache, const void *entry);
    const uint8_t *leave;       /* returns eax from `enter` */
    const uint8_t *leave_at_pc; /* returns 0, with context.pc from ecx */

    const uint8_t *wrap_load; /* from an address in eax, to where its bytes lie from X86_RAM */
    const uint8_t *divide;    /* eax by ecx, to the quotient in eax and the remainder in ecx */
};

void x86_compile_routines(struct x86_code *code, const struct cache *cache,
                          struct x86_routines *routines);

/* Returns the tree's entry. */
const uint8_t *x86_compile_tree(struct x86_code *code, const struct cache *cache,
                                const struct x86_routines *routines, const struct root *root);

#endif
