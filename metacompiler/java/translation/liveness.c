#include "translation/liveness.h"

#include "input/bytecode.h"

struct search {
    bool *is_seen;
    uint32_t *pending;
    size_t count;
};

static void visit(struct search *search, uint32_t index)
{
    if (!search->is_seen[index]) {
        search->is_seen[index] = true;
        search->pending[search->count++] = index;
    }
}

static void visit_successors(struct search *search, const struct method *method, uint32_t index)
{
    const struct bytecode *const bytecode = bytecode_at(method, index);
    if (falls_through(bytecode) && index + 1 < method->bytecodes.count) {
        visit(search, index + 1);
    }
    if (has_target(bytecode)) {
        visit(search, bytecode->target);
    }
    for (uint32_t i = 0; i < bytecode->case_count; i++) {
        visit(search, bytecode->cases[i].target);
    }
    FOR_EACH (const struct handler, handler, method->handlers) {
        if (index >= handler->start && index < handler->end) {
            visit(search, handler->target);
        }
    }
}

bool is_local_live(struct linker *linker, const struct method *method, uint32_t index,
                   uint32_t local)
{
    struct search search = {allocate(linker, method->bytecodes.count, sizeof(bool)),
                            allocate(linker, method->bytecodes.count, sizeof(uint32_t)), 0};
    visit(&search, index);
    while (search.count > 0) {
        index = search.pending[--search.count];
        const struct bytecode *const bytecode = bytecode_at(method, index);
        const bool is_touched = local - (uint32_t)bytecode->operand < locals_touched(bytecode);
        if (!is_touched && bytecode->opcode != JVM_ret) {
            visit_successors(&search, method, index);
        } else if (!is_between(bytecode, JVM_istore, JVM_astore)) {
            return true;
        }
    }
    return false;
}
