#include "panel/transfers.h"

#include "engine/arithmetic.h"

#define IS_ALU(unused, opcode, result) [opcode] = true,
static const bool is_alu[OPCODE_COUNT] = {FOR_EACH_ALU_OPCODE(IS_ALU, )};

const char *alu_symbol(uint8_t code)
{
    static const char *const symbols[OPCODE_COUNT] = {
        [OP_IADD] = "+",   [OP_ISUB] = "-",    [OP_IMUL] = "×",  [OP_IDIV] = "÷",
        [OP_IREM] = "rem", [OP_INEG] = "neg",  [OP_ISHL] = "<<", [OP_ISHR] = ">>",
        [OP_IAND] = "and", [OP_IUSHR] = ">>>", [OP_IOR] = "or",  [OP_IXOR] = "xor",
    };
    if (is_alu[code] && symbols[code] == NULL) {
        return isa_name(code);
    }
    return code >= OP_IF_ICMPEQ && code <= OP_IF_ICMPLE ? "-" : symbols[code];
}

/* The source for this phase, from a list that starts at phase 0. */
#define BY_PHASE(phase, ...) ((const enum source[MAX_PHASES]){__VA_ARGS__})[(phase) % MAX_PHASES]

static enum source source_of_t(const struct registers *was, enum io_mode io)
{
    const uint8_t phase = was->phase;
    switch (was->code) {
    case OP_ACONST_NULL ... OP_ICONST_5:
    case OP_GETSP:
    case OP_GETRP:
        return FROM_CONTROL;
    case OP_BIPUSH:
        return BY_PHASE(phase, FROM_D);
    case OP_SIPUSH:
        return BY_PHASE(phase, FROM_D, FROM_SHIFTED_D);
    case OP_LDI:
        return BY_PHASE(phase, FROM_D, FROM_SHIFTED_D, FROM_SHIFTED_D, FROM_SHIFTED_D);
    case OP_BALOAD:
        return BY_PHASE(phase, [1] = FROM_D);
    case OP_SALOAD:
        return BY_PHASE(phase, [1] = FROM_D, FROM_SHIFTED_D);
    case OP_IALOAD:
        return BY_PHASE(phase, [1] = FROM_D, FROM_SHIFTED_D, FROM_SHIFTED_D, FROM_SHIFTED_D);
    case OP_ILOAD ... OP_ILOAD_3:
    case OP_POPR:
    case OP_DUPR:
        return BY_PHASE(phase, FROM_R);
    case OP_ISTORE ... OP_ISTORE_3:
    case OP_POP:
    case OP_SWAP:
    case OP_PUSHR:
    case OP_SETRP:
        return BY_PHASE(phase, FROM_S);
    case OP_IOLOAD:
        return BY_PHASE(phase, [1] = FROM_PORT);
    case OP_POP2:
    case OP_IOSTORE:
        return FROM_S;
    case OP_BASTORE:
    case OP_PUT:
        return BY_PHASE(phase, [1] = FROM_S);
    case OP_SASTORE:
    case OP_IFEQ ... OP_IFLE:
        return BY_PHASE(phase, [2] = FROM_S);
    case OP_IASTORE:
        return BY_PHASE(phase, [4] = FROM_S);
    case OP_DUP_X1:
        return BY_PHASE(phase, FROM_S, FROM_A);
    case OP_DUP_X2:
        return BY_PHASE(phase, [1] = FROM_S, FROM_A, FROM_A);
    case OP_DUP2:
        return BY_PHASE(phase, [1] = FROM_A, [3] = FROM_A);
    case OP_IF_ICMPEQ ... OP_IF_ICMPLE:
        return BY_PHASE(phase, FROM_ALU, [2] = FROM_S);
    case OP_JSR:
        return BY_PHASE(phase, FROM_P);
    case OP_GET:
        return BY_PHASE(phase, [1] = io == IO_BUFFER ? FROM_D : FROM_PORT);
    case OP_POLL:
    case OP_HOST:
        return FROM_PORT;
    case OP_CLOCKS:
        return BY_PHASE(phase, FROM_CONTROL, FROM_A);
    default:
        return alu_symbol(was->code) != NULL ? FROM_ALU : FROM_NOWHERE;
    }
}

static enum source source_of_a(const struct registers *was, const struct registers *after)
{
    const uint8_t phase = was->phase;
    switch (was->code) {
    case OP_IALOAD ... OP_SALOAD:
        return phase == 0 ? FROM_T : after->address_from_a ? FROM_COUNTING : FROM_NOWHERE;
    case OP_IASTORE ... OP_SASTORE:
        return phase == 0 ? FROM_S : after->address_from_a ? FROM_COUNTING : FROM_NOWHERE;
    case OP_DUP_X1:
    case OP_IOLOAD:
    case OP_IOSTORE:
        return BY_PHASE(phase, FROM_T);
    case OP_DUP_X2:
    case OP_DUP2:
        return BY_PHASE(phase, FROM_S, [2] = FROM_S);
    case OP_IINC ... OP_JSR:
    case OP_INVOKEVIRTUAL:
    case OP_DONEXT:
        if (phase == 0) {
            return FROM_D;
        }
        break;
    default:
        break;
    }
    return after->a != was->a ? FROM_CONTROL : FROM_NOWHERE;
}

/* A branch to the very next instruction changes p as counting would, and is shown so. */
static enum source source_of_p(const struct registers *was, const struct registers *after)
{
    const struct opcode_info *const info = isa_info(was->code);
    if (was->code == OP_TRAP && was->phase == 0) {
        return FROM_CONTROL;
    }
    if (info->flow == FLOW_RETURN && was->phase == 0) {
        return FROM_R;
    }
    if (info->operand == OPERAND_TARGET && was->phase == 1 &&
        (info->flow != FLOW_BRANCH || after->p != was->p + 1)) {
        return FROM_SHIFTED_D;
    }
    return after->p != was->p ? FROM_COUNTING : FROM_NOWHERE;
}

static enum source source_of_return_write(uint8_t code)
{
    switch (code) {
    case OP_INVOKEVIRTUAL:
    case OP_TRAP:
        return FROM_P;
    case OP_DONEXT:
        return FROM_COUNTING;
    case OP_IINC:
        return FROM_D;
    default:
        return FROM_T;
    }
}

struct transfers transfers_of(const struct clock_record *record, const struct registers *after,
                              enum io_mode io)
{
    const struct registers *const was = &record->before;
    if (record->stalled || after->state != STATE_RUNNING) {
        return (struct transfers){.p = after->p != was->p ? FROM_COUNTING : FROM_NOWHERE};
    }
    return (struct transfers){
        .p = source_of_p(was, after),
        .a = source_of_a(was, after),
        .t = source_of_t(was, io),
        .data_stack = record->data_write.enable ? FROM_T : FROM_NOWHERE,
        .return_stack =
            record->return_write.enable ? source_of_return_write(was->code) : FROM_NOWHERE,
        .sends =
            record->tx_send || was->code == OP_HOST || (was->code == OP_IOSTORE && record->fetch),
    };
}
