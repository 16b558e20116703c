/*
 * Forth words, through the metacompiler. The system's are in firmware/java/runtime.fs; those in use
 * are moved into the program one by one, so they may hold no data. The user's are linked whole, at
 * the addresses where they were compiled.
 */
#ifndef EJ32_JAVA_FORTH_H
#define EJ32_JAVA_FORTH_H

#include "code.h"

void forth_compile(struct linker *linker);
void forth_free(struct linker *linker);

struct routine *forth_word(struct linker *linker, const char *name); /* the system's */

/* The word Class.method, or else the one with the method's name. */
struct routine *forth_native_method(struct linker *linker, const struct method *method);

/* A short word with no branch is copied. */
void emit_call_or_copy(struct emitter *emitter, struct routine *routine);
void emit_word(struct emitter *emitter, const char *name);
void emit_bytecode_word(struct emitter *emitter, uint8_t jvm_opcode);

/* The user's Forth lies from FIRST_FREE_ADDRESS up to this. */
uint32_t forth_user_end(struct linker *linker);
void forth_copy_user_code(struct linker *linker, uint8_t *image);
void forth_write_user_map(const struct linker *linker, struct buffer *text);

#endif
