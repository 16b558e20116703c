/* Control structures. */
#include "generate.h"
#include "return_flow.h"
#include "source.h"
#include "tail_calls.h"
#include "target.h"
#include "words.h"

static void open_structure(struct compiler *compiler, struct control control)
{
    if (compiler->control_count == META_NESTING_DEPTH) {
        fail(compiler, "control structures nest more than %d deep", META_NESTING_DEPTH);
        return;
    }
    compiler->controls[compiler->control_count++] = control;
}

static struct control control_at(const struct compiler *compiler, enum control_kind kind,
                                 uint32_t address)
{
    return (struct control){
        .kind = kind, .address = address, .flow = compiler->flow, .opener = compiler->token};
}

static struct control close_structure(struct compiler *compiler, enum control_kind kind)
{
    if (compiler->control_count == 0) {
        fail(compiler, "unbalanced structure: '%.*s' has nothing to close", SHOWN(compiler->token));
        return (struct control){0};
    }
    const struct control control = compiler->controls[--compiler->control_count];
    if (compiler->unsure_controls > compiler->control_count) {
        compiler->unsure_controls = compiler->control_count;
    }
    if (control.kind != kind) {
        fail(compiler, "unbalanced structure: '%.*s' cannot close the '%.*s' of line %u",
             SHOWN(compiler->token), SHOWN(control.opener), control.opener.at.line);
    }
    return control;
}

void check_structures_closed(struct compiler *compiler)
{
    if (compiler->control_count > 0) {
        const struct token *const opener = &compiler->controls[compiler->control_count - 1].opener;
        fail_at(compiler, opener, "unbalanced structure: this '%.*s' is never closed",
                SHOWN(*opener));
    }
}

/* Lays a branch whose operand holds `link` for now. */
static struct control branch_ahead(struct compiler *compiler, uint8_t opcode, uint32_t link)
{
    const struct control branch = control_at(compiler, CONTROL_FORWARD, compiler->here + 1);
    if (opcode == OP_GOTO) {
        tail_calls_note(compiler);
    }
    generate(compiler, opcode, link);
    return branch;
}

static void resolve(struct compiler *compiler, struct control branch)
{
    flow_join(compiler, branch.flow);
    if (compiler->here >= CODE_SPACE_SIZE) {
        fail(compiler, "branch target $%x is out of range", compiler->here);
    }
    target_store(compiler, branch.address, generate_label(compiler), LINK_SIZE);
}

static void resolve_exits(struct compiler *compiler, struct control structure)
{
    /* Links only ever lead down, unless the source has stored over them. */
    uint32_t above = UINT32_MAX;
    structure.flow = structure.exits_flow;
    for (uint32_t exit = structure.exits; exit != 0 && exit < above && !compiler->failed;) {
        above = structure.address = exit;
        exit = target_fetch(compiler, exit, LINK_SIZE);
        resolve(compiler, structure);
    }
}

/* The opcode in the word's table entry, where ifeq stands for any branch on a false flag. */
static uint8_t branch_opcode(struct compiler *compiler, const struct step *step)
{
    const uint8_t opcode = (uint8_t)step->builtin->parameter;
    return opcode == OP_IFEQ ? generate_take_condition(compiler) : opcode;
}

void compile_branch_ahead(struct compiler *compiler, const struct step *step)
{
    open_structure(compiler, branch_ahead(compiler, branch_opcode(compiler, step), 0));
}

static void compile_then(struct compiler *compiler, const struct step *step)
{
    (void)step;
    resolve(compiler, close_structure(compiler, CONTROL_FORWARD));
}

static void compile_else(struct compiler *compiler, const struct step *step)
{
    const struct control condition = close_structure(compiler, CONTROL_FORWARD);
    compile_branch_ahead(compiler, step);
    resolve(compiler, condition);
}

static struct control start_loop(struct compiler *compiler, enum control_kind kind)
{
    compiler->flow.is_live = true;
    return control_at(compiler, kind, generate_label(compiler));
}

static void compile_begin(struct compiler *compiler, const struct step *step)
{
    generate_sequence(compiler, step->builtin->code);
    const enum control_kind kind = (enum control_kind)step->builtin->parameter;
    open_structure(compiler, start_loop(compiler, kind));
}

static void compile_branch_back(struct compiler *compiler, const struct step *step)
{
    const bool is_next = step->builtin->parameter == OP_DONEXT;
    const struct control loop = close_structure(compiler, is_next ? CONTROL_FOR : CONTROL_BACKWARD);
    flow_join(compiler, loop.flow);
    generate(compiler, branch_opcode(compiler, step), loop.address);
}

static void compile_while(struct compiler *compiler, const struct step *step)
{
    const struct control loop = close_structure(compiler, CONTROL_BACKWARD);
    compile_branch_ahead(compiler, step);
    open_structure(compiler, loop);
}

static void compile_repeat(struct compiler *compiler, const struct step *step)
{
    compile_branch_back(compiler, step);
    compile_then(compiler, step);
}

static void compile_aft(struct compiler *compiler, const struct step *step)
{
    (void)step;
    struct control loop = close_structure(compiler, CONTROL_FOR);
    const struct control first_pass = branch_ahead(compiler, OP_GOTO, 0);
    loop.address = start_loop(compiler, CONTROL_FOR).address;
    open_structure(compiler, loop);
    open_structure(compiler, first_pass);
}

const struct builtin branching_words[] = {
    {.name = "if", .run = compile_branch_ahead, .parameter = OP_IFEQ},
    {.name = "ahead", .run = compile_branch_ahead, .parameter = OP_GOTO},
    {.name = "else", .run = compile_else, .parameter = OP_GOTO},
    {.name = "then", .run = compile_then},
    {.name = "begin", .run = compile_begin, .parameter = CONTROL_BACKWARD},
    {.name = "until", .run = compile_branch_back, .parameter = OP_IFEQ},
    {.name = "again", .run = compile_branch_back, .parameter = OP_GOTO},
    {.name = "while", .run = compile_while, .parameter = OP_IFEQ},
    {.name = "repeat", .run = compile_repeat, .parameter = OP_GOTO},
    {.name = "for", .run = compile_begin, .parameter = CONTROL_FOR, .code = {OP_PUSHR}},
    {.name = "aft", .run = compile_aft},
    {.name = "next", .run = compile_branch_back, .parameter = OP_DONEXT},
    {0},
};

/* A do loop keeps its limit under its index on the return stack. */
static void compile_do(struct compiler *compiler, const struct step *step)
{
    generate_sequence(compiler, (const uint8_t[]){OP_SWAP, OP_PUSHR, OP_PUSHR, OP_NOP});
    struct control skip = {0};
    if (step->builtin->parameter == OP_IF_ICMPEQ) {
        generate_sequence(compiler, (const uint8_t[]){OP_DUPR, OP_ILOAD_1, OP_NOP});
        skip = branch_ahead(compiler, OP_IF_ICMPEQ, 0);
    }
    struct control loop = start_loop(compiler, CONTROL_DO);
    loop.exits = skip.address;
    loop.exits_flow = skip.flow;
    open_structure(compiler, loop);
}

static void finish_do(struct compiler *compiler, uint8_t branch_back)
{
    const struct control loop = close_structure(compiler, CONTROL_DO);
    flow_join(compiler, loop.flow);
    generate(compiler, branch_back, loop.address);
    resolve_exits(compiler, loop);
    generate_sequence(compiler, (const uint8_t[]){OP_POPR, OP_POPR, OP_POP2, OP_NOP});
}

static void compile_loop(struct compiler *compiler, const struct step *step)
{
    (void)step;
    generate(compiler, OP_IINC, 1);
    generate_sequence(compiler, (const uint8_t[]){OP_DUPR, OP_ILOAD_1, OP_NOP});
    finish_do(compiler, OP_IF_ICMPNE);
}

static void compile_plus_loop(struct compiler *compiler, const struct step *step)
{
    (void)step;
    /* With d = index - limit, the boundary is crossed when (d ^ (d + n)) & (d ^ n) is negative. */
    static const uint8_t distance[] = {OP_DUPR, OP_ILOAD_1, OP_ISUB, OP_SWAP, OP_NOP};
    static const uint8_t add_to_index[] = {OP_DUP, OP_POPR, OP_IADD, OP_PUSHR, OP_NOP};
    static const uint8_t crossing[] = {OP_DUP2, OP_IXOR, OP_PUSHR, OP_SWAP, OP_DUP_X1,
                                       OP_IADD, OP_IXOR, OP_POPR,  OP_IAND, OP_NOP};
    generate_sequence(compiler, distance);
    generate_sequence(compiler, add_to_index);
    generate_sequence(compiler, crossing);
    finish_do(compiler, OP_IFGE);
}

static void branch_to_end(struct compiler *compiler, enum control_kind kind)
{
    for (size_t i = compiler->control_count; i > 0; i--) {
        struct control *const structure = &compiler->controls[i - 1];
        if (structure->kind == kind) {
            flow_join(compiler, structure->exits_flow);
            const struct control branch = branch_ahead(compiler, OP_GOTO, structure->exits);
            structure->exits = branch.address;
            structure->exits_flow = branch.flow;
            return;
        }
    }
    fail(compiler, "unbalanced structure: '%.*s' is outside any %s", SHOWN(compiler->token),
         kind == CONTROL_DO ? "do loop" : "case");
}

void check_loops_left(struct compiler *compiler)
{
    const struct return_flow flow = compiler->flow;
    for (size_t i = compiler->unsure_controls; i < compiler->control_count && flow.is_live; i++) {
        const struct control *const structure = &compiler->controls[i];
        if (structure->kind == CONTROL_DO && structure->flow.depth == flow.depth) {
            fail(compiler, "exit needs an unloop for each do loop around it");
        } else if (structure->kind == CONTROL_FOR && structure->flow.depth == flow.depth) {
            fail(compiler, "exit needs the count of each for loop around it taken by r>");
        }
    }
}

static void compile_leave(struct compiler *compiler, const struct step *step)
{
    (void)step;
    branch_to_end(compiler, CONTROL_DO);
}

static void compile_of(struct compiler *compiler, const struct step *step)
{
    generate_sequence(compiler, (const uint8_t[]){OP_SWAP, OP_DUP_X1, OP_NOP});
    compile_branch_ahead(compiler, step);
    generate(compiler, OP_POP, 0);
}

static void compile_endof(struct compiler *compiler, const struct step *step)
{
    (void)step;
    const struct control mismatch = close_structure(compiler, CONTROL_FORWARD);
    branch_to_end(compiler, CONTROL_CASE);
    resolve(compiler, mismatch);
}

static void compile_endcase(struct compiler *compiler, const struct step *step)
{
    (void)step;
    generate(compiler, OP_POP, 0);
    resolve_exits(compiler, close_structure(compiler, CONTROL_CASE));
}

const struct builtin do_and_case_words[] = {
    {.name = "do", .run = compile_do},
    {.name = "?do", .run = compile_do, .parameter = OP_IF_ICMPEQ},
    {.name = "loop", .run = compile_loop},
    {.name = "+loop", .run = compile_plus_loop},
    {.name = "leave", .run = compile_leave},
    {.name = "case", .run = compile_begin, .parameter = CONTROL_CASE},
    {.name = "of", .run = compile_of, .parameter = OP_IF_ICMPNE},
    {.name = "endof", .run = compile_endof},
    {.name = "endcase", .run = compile_endcase},
    {0},
};
