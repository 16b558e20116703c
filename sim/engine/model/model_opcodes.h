/* The function in model_steps.h for each opcode. Those not listed are illegal. */
#ifndef EJ32_ENGINE_MODEL_OPCODES_H
#define EJ32_ENGINE_MODEL_OPCODES_H

#include "engine/arithmetic.h"

#define ALU_STEP(X, opcode, result) X(opcode, step_arithmetic)

/* Those that need only the registers, the stacks and RAM. */
#define FOR_EACH_INNER_OPCODE(X)                                                                   \
    FOR_EACH_ALU_OPCODE(ALU_STEP, X)                                                               \
    X(OP_NOP, step_one_clock)                                                                      \
    X(OP_ACONST_NULL, step_constant)                                                               \
    X(OP_ICONST_M1, step_constant)                                                                 \
    X(OP_ICONST_0, step_constant)                                                                  \
    X(OP_ICONST_1, step_constant)                                                                  \
    X(OP_ICONST_2, step_constant)                                                                  \
    X(OP_ICONST_3, step_constant)                                                                  \
    X(OP_ICONST_4, step_constant)                                                                  \
    X(OP_ICONST_5, step_constant)                                                                  \
    X(OP_BIPUSH, step_literal)                                                                     \
    X(OP_SIPUSH, step_literal)                                                                     \
    X(OP_LDI, step_literal)                                                                        \
    X(OP_ILOAD_0, step_iload_n)                                                                    \
    X(OP_ILOAD_1, step_iload_n)                                                                    \
    X(OP_ILOAD_2, step_iload_n)                                                                    \
    X(OP_ILOAD_3, step_iload_n)                                                                    \
    X(OP_ISTORE_0, step_istore_n)                                                                  \
    X(OP_ISTORE_1, step_istore_n)                                                                  \
    X(OP_ISTORE_2, step_istore_n)                                                                  \
    X(OP_ISTORE_3, step_istore_n)                                                                  \
    X(OP_ILOAD, step_local)                                                                        \
    X(OP_ISTORE, step_local)                                                                       \
    X(OP_RETURN, step_local)                                                                       \
    X(OP_RET, step_local)                                                                          \
    X(OP_IINC, step_iinc)                                                                          \
    X(OP_IALOAD, step_load)                                                                        \
    X(OP_SALOAD, step_load)                                                                        \
    X(OP_BALOAD, step_baload)                                                                      \
    X(OP_IASTORE, step_store)                                                                      \
    X(OP_SASTORE, step_store)                                                                      \
    X(OP_BASTORE, step_bastore)                                                                    \
    X(OP_POP2, step_pop2)                                                                          \
    X(OP_DUP_X1, step_dup_x1)                                                                      \
    X(OP_DUP_X2, step_dup_x2)                                                                      \
    X(OP_DUP2, step_dup2)                                                                          \
    X(OP_IDIV, step_divide)                                                                        \
    X(OP_IREM, step_divide)                                                                        \
    X(OP_IFEQ, step_branch)                                                                        \
    X(OP_IFNE, step_branch)                                                                        \
    X(OP_IFLT, step_branch)                                                                        \
    X(OP_IFGE, step_branch)                                                                        \
    X(OP_IFGT, step_branch)                                                                        \
    X(OP_IFLE, step_branch)                                                                        \
    X(OP_IF_ICMPEQ, step_branch)                                                                   \
    X(OP_IF_ICMPNE, step_branch)                                                                   \
    X(OP_IF_ICMPLT, step_branch)                                                                   \
    X(OP_IF_ICMPGE, step_branch)                                                                   \
    X(OP_IF_ICMPGT, step_branch)                                                                   \
    X(OP_IF_ICMPLE, step_branch)                                                                   \
    X(OP_GOTO, step_jump)                                                                          \
    X(OP_JSR, step_jump)                                                                           \
    X(OP_INVOKEVIRTUAL, step_jump)                                                                 \
    X(OP_DONEXT, step_jump)                                                                        \
    X(OP_CLOCKS, step_clocks)                                                                      \
    X(OP_POP, step_one_clock)                                                                      \
    X(OP_DUP, step_one_clock)                                                                      \
    X(OP_SWAP, step_one_clock)                                                                     \
    X(OP_POPR, step_one_clock)                                                                     \
    X(OP_PUSHR, step_one_clock)                                                                    \
    X(OP_DUPR, step_one_clock)                                                                     \
    X(OP_GETSP, step_one_clock)                                                                    \
    X(OP_GETRP, step_one_clock)                                                                    \
    X(OP_SETSP, step_one_clock)                                                                    \
    X(OP_SETRP, step_one_clock)

/* Those that only model_tick takes: they use pins or ports, or stop the machine. */
#define FOR_EACH_TICKED_OPCODE(X)                                                                  \
    X(OP_GET, step_get)                                                                            \
    X(OP_PUT, step_put)                                                                            \
    X(OP_POLL, step_one_clock)                                                                     \
    X(OP_HOST, step_one_clock)                                                                     \
    X(OP_IOLOAD, step_ioload)                                                                      \
    X(OP_IOSTORE, step_iostore)                                                                    \
    X(OP_TRAP, step_trap)                                                                          \
    X(OP_RETI, step_reti)                                                                          \
    X(OP_EXT, step_halt)                                                                           \
    X(OP_HALT, step_halt)

#define FOR_EACH_OPCODE(X) FOR_EACH_INNER_OPCODE(X) FOR_EACH_TICKED_OPCODE(X)

/* Stops the build, with the opcode's name, if the table has one that the lists above lack. */
static inline void check_that_every_opcode_has_a_step(void)
{
#define IS_WANTED(opcode, step) || (int)(opcode) == (int)WANTED
#define OPCODE(constant, ...)                                                                      \
    {                                                                                              \
        enum {                                                                                     \
            WANTED = (constant)                                                                    \
        };                                                                                         \
        _Static_assert(false FOR_EACH_OPCODE(IS_WANTED),                                           \
                       #constant " is in the opcode table but not in the model: add it to "        \
                                 "sim/engine/arithmetic.h or sim/engine/model/model_opcodes.h");   \
    }
#include "isa/opcodes.def"
#undef OPCODE
#undef IS_WANTED
}

#endif
