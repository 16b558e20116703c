/*
 * Runs a C function on terms, from the LLVM bitcode that clang makes of it.
 *
 * The function must have no loop and no call. Its blocks are taken in an order in which each comes
 * after all that lead to it. Each has a guard, the condition under which it runs, and its stores
 * happen only under that guard. So one pass covers every path.
 */
#ifndef EJ32_PROOF_C_FUNCTION_H
#define EJ32_PROOF_C_FUNCTION_H

#include "c_memory.h"

struct c_function;

/* Lasts as long as the program. */
const struct c_function *c_function_read(const char *path, const char *name);

/*
 * Its parameters are pointers to the objects, which it changes. Returns the condition under which
 * it goes out of bounds, divides by zero or gets where the compiler took it never to be.
 */
term c_function_run(const struct c_function *function, struct object *const objects[]);

#endif
