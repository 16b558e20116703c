/* Building routines out of the core's instructions. */
#ifndef EJ32_JAVA_CODE_H
#define EJ32_JAVA_CODE_H

#include "isa/isa.h"
#include "program.h"

struct emitter {
    struct linker *linker;
    struct routine *routine;
    struct operation context; /* each new operation starts as a copy of this */
};

struct routine *routine_create(struct linker *linker, const char *name);

/* Empties the routine first. */
struct emitter emitter_for(struct linker *linker, struct routine *routine);

void emit(struct emitter *emitter, uint8_t opcode);
void emit_with(struct emitter *emitter, uint8_t opcode, uint32_t operand);
void emit_branch(struct emitter *emitter, uint8_t opcode, struct symbol *target);
void emit_call(struct emitter *emitter, struct routine *routine);
void emit_jump(struct emitter *emitter, struct routine *routine);
void emit_label(struct emitter *emitter, struct symbol *label);
void emit_number(struct emitter *emitter, int32_t number);
void emit_symbol(struct emitter *emitter, struct symbol *symbol);

/* Nothing for 0. */
void emit_add(struct emitter *emitter, int32_t number);

/* Drops the top cell, if it can by taking back the instruction that pushed it. */
void emit_drop(struct emitter *emitter);

/* Copies the cell that has `depth` cells above it. */
void emit_pick(struct emitter *emitter, uint32_t depth);

/* Keys from `first` up to the next range's go to `target`. */
struct key_range {
    int32_t first;
    struct symbol *target;
};

/* Ranges come in rising order. One that goes where the last did only lengthens that. */
void add_key_range(struct linker *linker, struct list *ranges, int32_t first,
                   struct symbol *target);

/* ( key -- ) Jumps by binary search. The first range also takes the keys below it. */
void emit_search(struct emitter *emitter, const struct list *ranges);

const struct symbol *final_symbol(const struct symbol *symbol);

#endif
