/* The code that all trees share: see struct x86_routines. */
#include <string.h>

#include "base/array.h"
#include "engine/fast/x86_compiler.h"

/* The last is pushed only to align the stack for calls. */
static const enum x86_register saved[] = {RBX, RBP, R12, R13, R14, R15, RCX};

/* `opcode` loads or stores the registers that stand for members of the context. */
static void exchange_with_context(struct x86_code *code, enum x86_opcode opcode)
{
    x86_instruction(code, opcode, X86_CLOCKS_LEFT, X86_IN_CONTEXT(clocks_left));
    x86_instruction(code, opcode | X86_BITS_64, X86_TOP(AREA_DATA),
                    X86_IN_CONTEXT(tops[AREA_DATA]));
    x86_instruction(code, opcode | X86_BITS_64, X86_TOP(AREA_RETURN),
                    X86_IN_CONTEXT(tops[AREA_RETURN]));
}

static void compile_enter(struct x86_code *code)
{
    for (size_t i = 0; i < ARRAY_LENGTH(saved); i++) {
        x86_plain(code, X86_PUSH, saved[i]);
    }
    x86_instruction(code, X86_MOV | X86_BITS_64, X86_CACHE, x86_in(RDI));
    x86_instruction(code, X86_MOV | X86_BITS_64, X86_RAM, X86_IN_CONTEXT(ram));
    exchange_with_context(code, X86_MOV);
    x86_unary(code, X86_JMP, x86_in(RSI));
}

static void compile_leave(struct x86_code *code)
{
    exchange_with_context(code, X86_STORE);
    for (size_t i = ARRAY_LENGTH(saved); i-- > 0;) {
        x86_plain(code, X86_POP, saved[i]);
    }
    x86_plain(code, X86_RET, RAX);
}

/* A load across the end of RAM reads a copy of the bytes on either side. */
static void compile_wrap_load(struct x86_code *code, uint32_t ram_size)
{
    const int32_t last_cell = (int32_t)ram_size - WIDEST_ACCESS;
    const int32_t copy = (int32_t)offsetof(struct cache, context.around_end);
    x86_with_number(code, X86_AND, x86_in(RAX), ram_size - 1);
    x86_with_number(code, X86_CMP, x86_in(RAX), (uint32_t)last_cell);
    uint8_t *const within = x86_jump(code, X86_IF_NOT_ABOVE, NULL);
    x86_instruction(code, X86_MOV, RCX, x86_at(X86_RAM, last_cell));
    x86_instruction(code, X86_STORE, RCX, x86_at(X86_CACHE, copy));
    x86_instruction(code, X86_MOV, RCX, x86_at(X86_RAM, 0));
    x86_instruction(code, X86_STORE, RCX, x86_at(X86_CACHE, copy + WIDEST_ACCESS));
    x86_instruction(code, X86_LEA | X86_BITS_64, RAX,
                    x86_indexed(X86_CACHE, RAX, 0, copy - last_cell));
    x86_instruction(code, X86_SUB | X86_BITS_64, RAX, x86_in(X86_RAM));
    x86_land(code, within);
    x86_plain(code, X86_RET, RAX);
}

/* The host would trap on a divisor of 0, and may on one of -1. */
static void compile_divide(struct x86_code *code)
{
    x86_instruction(code, X86_TEST, RCX, x86_in(RCX));
    uint8_t *const by_zero = x86_jump(code, X86_IF_EQUAL, NULL);
    x86_with_number(code, X86_CMP, x86_in(RCX), UINT32_MAX);
    uint8_t *const by_minus_one = x86_jump(code, X86_IF_EQUAL, NULL);
    x86_plain(code, X86_PUSH, RDX);
    x86_plain(code, X86_CDQ, RAX);
    x86_unary(code, X86_IDIV, x86_in(RCX));
    x86_instruction(code, X86_MOV, RCX, x86_in(RDX));
    x86_plain(code, X86_POP, RDX);
    x86_plain(code, X86_RET, RAX);

    x86_land(code, by_zero);
    x86_instruction(code, X86_MOV, RCX, x86_in(RAX));
    x86_move_number(code, 0, x86_in(RAX), UINT32_MAX);
    x86_plain(code, X86_RET, RAX);

    x86_land(code, by_minus_one);
    x86_unary(code, X86_NEG, x86_in(RAX));
    x86_move_number(code, 0, x86_in(RCX), 0);
    x86_plain(code, X86_RET, RAX);
}

void x86_compile_routines(struct x86_code *code, const struct cache *cache,
                          struct x86_routines *routines)
{
    routines->ram_size = cache->config.ram_size;

    /* Clang's sanitizer reads the bytes before a function that is called through a pointer. */
    for (size_t i = 0; i < sizeof(uint64_t); i++) {
        x86_plain(code, X86_INT3, RAX);
    }
    memcpy(&routines->enter, &code->next, sizeof routines->enter);
    compile_enter(code);

    routines->leave_at_pc = code->next;
    x86_instruction(code, X86_STORE, RCX, X86_IN_CONTEXT(pc));
    x86_move_number(code, 0, x86_in(RAX), 0);
    routines->leave = code->next;
    compile_leave(code);

    routines->wrap_load = code->next;
    compile_wrap_load(code, routines->ram_size);
    routines->divide = code->next;
    compile_divide(code);
}
