#include "tail_calls.h"

#include "return_flow.h"
#include "source.h"
#include "target.h"

static void add_call(struct compiler *compiler, struct buffer *list, struct call call)
{
    if (!buffer_append(list, &call, sizeof call)) {
        fail(compiler, "out of memory");
    }
}

static const struct call *calls_in(const struct buffer *list, size_t *count)
{
    *count = list->size / sizeof(struct call);
    return (const struct call *)(const void *)list->bytes;
}

/* The word that the newest instruction calls, or NULL. */
static const struct symbol *newest_callee(const struct compiler *compiler)
{
    return compiler->peephole.end == compiler->here ? compiler->peephole.callee : NULL;
}

void tail_calls_note(struct compiler *compiler)
{
    const struct symbol *const callee = newest_callee(compiler);
    if (callee != NULL && compiler->definition != NULL) {
        add_call(compiler, &compiler->tail_calls, (struct call){compiler->peephole.start, callee});
    }
}

bool tail_calls_jump_now(struct compiler *compiler)
{
    const struct symbol *const callee = newest_callee(compiler);
    if (callee == NULL || callee == compiler->definition || callee->kind == SYMBOL_DEFERRED ||
        flow_reach_of(callee) > 0 || compiler->flow.depth > 0) {
        tail_calls_note(compiler);
        return false;
    }
    target_store(compiler, compiler->peephole.start, OP_GOTO, 1);
    return true;
}

/* Whether the code there does nothing but branch forward to a return. */
static bool only_returns(struct compiler *compiler, uint32_t address)
{
    while (address < compiler->here && target_fetch(compiler, address, 1) == OP_GOTO) {
        const uint32_t target = target_fetch(compiler, address + 1, LINK_SIZE);
        if (target <= address) {
            return false;
        }
        address = target;
        compiler->step_count++;
    }
    return address < compiler->here && target_fetch(compiler, address, 1) == OP_RETURN;
}

void tail_calls_settle(struct compiler *compiler)
{
    size_t count = 0;
    const struct call *const calls = calls_in(&compiler->tail_calls, &count);
    for (size_t i = 0; i < count && compiler->step_count <= META_STEP_LIMIT; i++) {
        const struct symbol *const callee = calls[i].callee;
        const int reach = callee == compiler->definition ? callee->reach : flow_reach_of(callee);
        if (reach == 0 && only_returns(compiler, calls[i].address + 1 + LINK_SIZE)) {
            target_store(compiler, calls[i].address, OP_GOTO, 1);
        }
    }
    buffer_truncate(&compiler->tail_calls, 0);
}

void tail_calls_note_deferred(struct compiler *compiler, struct call call)
{
    add_call(compiler, &compiler->deferred_calls, call);
}

void tail_calls_give_action(struct compiler *compiler, const struct symbol *deferred,
                            uint32_t action)
{
    struct symbol *word = NULL;
    const struct symbol *acting = NULL;
    for (struct symbol *symbol = compiler->first_symbol; symbol != NULL; symbol = symbol->next) {
        word = symbol == deferred ? symbol : word;
        acting = symbol->address == action && symbol->end != action ? symbol : acting;
    }
    if (word == NULL || acting == NULL || acting->reach == 0) {
        return;
    }
    word->reach = acting->reach;

    size_t count = 0;
    const struct call *const calls = calls_in(&compiler->deferred_calls, &count);
    compiler->step_count += count;
    for (size_t i = 0; i < count; i++) {
        if (calls[i].callee != deferred) {
            continue;
        }
        target_store(compiler, calls[i].address, OP_INVOKEVIRTUAL, 1);
        if (acting->reach > 1) {
            fail(compiler,
                 "'%.*s' takes its caller's return address, so it must be given to "
                 "'%.*s' before that is used",
                 SHOWN(acting->name), SHOWN(deferred->name));
        }
    }
}
