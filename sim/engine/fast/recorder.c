#include "engine/fast/recorder.h"

#include "engine/fast/translate.h"
#include "engine/model/model.h"
#include "engine/watches.h"

static int64_t data_wrap(const struct machine *machine)
{
    return machine->meters.data.depth - machine->registers.sp;
}

static int64_t return_wrap(const struct machine *machine)
{
    return machine->meters.returns.depth - machine->registers.rp;
}

/* Reads the next instruction. False if it is of a kind that only the model runs. */
static bool look(const struct recorder *recorder, struct sighting *seen)
{
    const struct machine *const machine = recorder->machine;
    const struct registers *const registers = &machine->registers;
    const uint8_t code = registers->code;
    const struct opcode_info *const info = isa_info(code);
    if (info == NULL || info->flow == FLOW_HALT || (code_uses_port(code) && code != OP_HOST) ||
        code >= OP_IOLOAD || code == OP_CLOCKS || (code == OP_DONEXT && registers->rp == 0)) {
        return false;
    }
    *seen = (struct sighting){
        .pc = registers->p - 1,
        .size = 1 + isa_operand_size(info->operand),
        .t = registers->t,
        .s = machine->data_stack[registers->sp],
        .r = machine->return_stack[registers->rp],
        .code = code,
    };
    const uint32_t start = seen->pc & (machine->config.ram_size - 1);
    if (start + seen->size > machine->config.ram_size) {
        return false;
    }
    const bool may_vary =
        code == OP_BIPUSH || code == OP_SIPUSH || code == OP_LDI || code == OP_GOTO;
    for (uint32_t address = start + 1; address < start + seen->size; address++) {
        seen->operand = seen->operand << 8 | machine->ram[address];
        seen->operand_varies |= may_vary && recorder->cache->rewritten[address];
    }
    return true;
}

/* False, with nothing done, for a call that the host does not answer at once. */
static bool run_on_model(const struct recorder *recorder, const struct sighting *seen)
{
    if (seen->code != OP_HOST) {
        model_instruction(recorder->machine);
        return true;
    }
    struct pins pins = {0};
    if (!quick_host_answers(&recorder->cache->host, seen->t, seen->s, &pins.host_reply)) {
        return false;
    }
    struct clock_record record;
    model_tick(recorder->machine, &pins, &record);
    return true;
}

/* Runs the next instruction on the model and adds it to the sketch. False ends the trace first. */
static bool follow_instruction(const struct recorder *recorder, struct sketch *sketch)
{
    struct machine *const machine = recorder->machine;
    struct cache *const cache = recorder->cache;
    const uint32_t ram_size = machine->config.ram_size;
    struct sighting seen;
    if (recorder->until - machine->cycle < LONGEST_INSTRUCTION || !look(recorder, &seen) ||
        (cache->has_watches &&
         (watches_catch(&cache->watches, machine) ||
          watches_at(&cache->watches, seen.pc & (ram_size - 1)) & WATCH_EXECUTE))) {
        return false;
    }

    /* In this order, because an instruction may write itself. */
    cache_depend(cache, sketch->anchor, machine->ram, seen.pc & (ram_size - 1),
                 seen.operand_varies ? 1 : seen.size);
    const struct data_access access = next_data_access(machine);
    if (access.writes && marks_of_access(cache->marks, ram_size, access) != 0) {
        return false;
    }

    /* Within a trace, each stack's depth moves exactly as its pointer does. */
    const int64_t old_data_wrap = data_wrap(machine);
    const int64_t old_return_wrap = return_wrap(machine);
    const uint64_t cycle = machine->cycle;
    if (!run_on_model(recorder, &seen) || data_wrap(machine) != old_data_wrap ||
        return_wrap(machine) != old_return_wrap || (seen.code == OP_SETSP && old_data_wrap != 0) ||
        (seen.code == OP_SETRP && old_return_wrap != 0)) {
        return false;
    }
    seen.clocks = (uint32_t)(machine->cycle - cycle);
    translate(sketch, &seen);

    cache->highest_sp = sketch->sp > cache->highest_sp ? (uint8_t)sketch->sp : cache->highest_sp;
    cache->highest_rp = sketch->rp > cache->highest_rp ? (uint8_t)sketch->rp : cache->highest_rp;
    return true;
}

/* After a jump to a computed address, expects the one that the model went to. */
static void settle_pc(const struct recorder *recorder, struct sketch *sketch)
{
    const struct value pc = constant(recorder->machine->registers.p - 1);
    sketch_guard(sketch, DO_EQUAL, sketch->pc, pc, EXIT_COMPUTED);
    sketch->pc = pc;
}

/* Traces end where others start, or at the head of a loop, so that there are few roots. */
static bool ends_after_jump(const struct recorder *recorder, const struct sketch *sketch,
                            uint8_t code, uint32_t from)
{
    const struct tuning *const tuning = recorder->tuning;
    if (sketch->clocks < tuning->short_path) {
        return false;
    }
    const struct root *const root =
        cache_find(recorder->cache, place_of(sketch->pc.offset, sketch->sp, sketch->rp));
    const enum flow flow = isa_info(code)->flow;
    return sketch->clocks >= tuning->long_path || root == sketch->root ||
           (root != NULL && root->trace != NULL) ||
           (sketch->pc.offset <= from && (flow == FLOW_BRANCH || flow == FLOW_JUMP));
}

/* NULL if not even one instruction could be translated. */
static const struct operation *follow(const struct recorder *recorder, struct sketch *sketch)
{
    const uint32_t inherited = sketch->instructions;
    sketch->hot_exit = recorder->tuning->hot_exit;
    settle_pc(recorder, sketch);
    while (sketch->instructions < TRACE_INSTRUCTION_LIMIT &&
           sketch->next_temporary + TEMPORARIES_PER_INSTRUCTION <= CELL_COUNT) {
        const uint8_t code = recorder->machine->registers.code;
        const uint32_t from = sketch->pc.offset;
        if (!follow_instruction(recorder, sketch)) {
            break;
        }
        settle_pc(recorder, sketch);
        if (isa_info(code)->flow != FLOW_ON && ends_after_jump(recorder, sketch, code, from)) {
            break;
        }
    }
    return sketch->instructions > inherited
               ? sketch_finish(sketch, recorder->tuning->threaded_bytes)
               : NULL;
}

void record_root(const struct recorder *recorder, struct root *root)
{
    struct sketch sketch;
    sketch_start_at_root(&sketch, recorder->cache, root);
    sketch.anchor = cache_add_anchor(recorder->cache, root, NULL);
    root->trace = follow(recorder, &sketch);
    root->refused = root->trace == NULL;
    if (root->refused) {
        root_set_back(root);
    } else {
        root->longest = sketch.clocks;
    }
}

void record_side_trace(const struct recorder *recorder, struct exit *exit)
{
    struct sketch sketch;
    sketch_start_at_exit(&sketch, recorder->cache, exit);
    sketch.anchor = cache_add_anchor(recorder->cache, exit->root, exit);
    const struct operation *const trace = follow(recorder, &sketch);
    if (trace != NULL) {
        guard_lead_to(exit->guard, trace);
        if (sketch.clocks > exit->root->longest) {
            exit->root->longest = sketch.clocks;
        }
    }
}
