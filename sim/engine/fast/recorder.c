#include "engine/fast/recorder.h"

#include <stdlib.h>

#include "engine/fast/translate.h"
#include "engine/model/model.h"
#include "engine/watches.h"
#include "isa/stack_effect.h"

static bool has_time_for(const struct recorder *recorder, uint32_t clocks)
{
    return recorder->until - recorder->machine->cycle >= clocks;
}

bool recorder_has_time(const struct recorder *recorder)
{
    return has_time_for(recorder, recorder->cache->tuning->long_path + LONGEST_INSTRUCTION);
}

static bool can_take_step(const struct recorder *recorder, const struct builder *builder)
{
    return has_time_for(recorder, LONGEST_INSTRUCTION) && builder_has_room(builder);
}

/* Reads the next instruction. False if it is of a kind that only the model runs. */
static bool decode(const struct recorder *recorder, struct executed *seen)
{
    const struct machine *const machine = recorder->machine;
    const uint8_t code = machine->registers.code;
    if (!translate_knows(code)) {
        return false;
    }
    *seen = (struct executed){
        .pc = machine->registers.p - 1,
        .size = 1 + isa_operand_size(isa_info(code)->operand),
        .code = code,
    };
    const uint32_t start = seen->pc & (machine->config.ram_size - 1);
    if (seen->pc > CODE_SPACE_SIZE - seen->size || start + seen->size > machine->config.ram_size ||
        machine->ram[start] != code) {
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

static bool is_watched(const struct recorder *recorder, uint32_t address)
{
    const struct cache *const cache = recorder->cache;
    return cache->has_watches && (watches_catch(&cache->watches, recorder->machine) ||
                                  (watches_at(&cache->watches, address) & WATCH_EXECUTE) != 0);
}

static bool writes_marked(const struct recorder *recorder, struct data_access access)
{
    return access.writes &&
           marks_of_access(recorder->cache->marks, recorder->machine->config.ram_size, access) != 0;
}

/* A watch must stop the run before an instruction's first clock, so none is passed in a block. */
static bool follow_transfer(const struct recorder *recorder, struct builder *builder,
                            enum area stack, bool spills)
{
    struct machine *const machine = recorder->machine;
    const struct stack_area *const area = stack_area_of(machine, stack);
    if (recorder->cache->has_watches ||
        (spills ? area->pointer >= area->ceiling : area->pointer <= area->floor) ||
        writes_marked(recorder, (struct data_access){area->pointer, CELL_BYTES, spills})) {
        return false;
    }
    (spills ? translate_spill : translate_fill)(builder, stack, window_resident(machine, stack));
    struct clock_record record;
    do {
        model_tick(machine, &idle_pins, &record);
    } while (machine->registers.transfer != TRANSFER_NONE);
    return true;
}

/* Follows the spills and fills that the next instruction waits for. False ends the block. */
static bool follow_service(const struct recorder *recorder, struct builder *builder,
                           struct executed *seen)
{
    while (can_take_step(recorder, builder)) {
        const enum service service = model_next_service(recorder->machine);
        if (service == SERVICE_NONE || service == SERVICE_ACCEPT_LOCAL) {
            seen->checked_local = service == SERVICE_ACCEPT_LOCAL;
            return true;
        }
        const bool is_data = service_moves_data(service);
        const bool spills = service_spills(service);
        if ((!is_data && !spills && service != SERVICE_FILL_RETURN) ||
            !follow_transfer(recorder, builder, is_data ? AREA_DATA : AREA_RETURN, spills)) {
            break;
        }
    }
    return false;
}

/* False, with nothing done, if this time the instruction cannot be part of a block. */
static bool run_on_model(const struct recorder *recorder, struct executed *seen)
{
    struct machine *const machine = recorder->machine;
    const uint8_t code = seen->code;
    seen->t = machine->registers.t;
    seen->s = machine->data_stack[machine->registers.sp];
    seen->r = machine->return_stack[machine->registers.rp];

    struct pins pins = idle_pins;
    if (writes_marked(recorder, next_data_access(machine)) ||
        (code == OP_SETSP && window_is_wrapped(machine, AREA_DATA)) ||
        (code == OP_SETRP && window_is_wrapped(machine, AREA_RETURN)) ||
        (code == OP_IOLOAD && seen->t >= CORE_PORT_COUNT) ||
        (code == OP_HOST &&
         !quick_host_answers(&recorder->cache->host, seen->t, seen->s, &pins.host_reply))) {
        return false;
    }

    const struct meters before = machine->meters;
    struct clock_record record;
    do {
        model_tick(machine, &pins, &record);
        seen->clocks++;
    } while (!record.fetch);
    seen->growth[AREA_DATA] = (int32_t)(machine->meters.data.depth - before.data.depth);
    seen->growth[AREA_RETURN] = (int32_t)(machine->meters.returns.depth - before.returns.depth);
    return true;
}

static int32_t larger(int32_t one, int32_t other)
{
    return one > other ? one : other;
}

/* The margins with which an instruction needs no service, and stays within the stack's window. */
static struct margin margin_for(const struct executed *seen, enum area stack, bool spilling)
{
    const struct stack_effect effect = isa_stack_effect(seen->code);
    const struct stack_use use = stack == AREA_DATA ? effect.data : effect.returns;
    const int32_t growth = seen->growth[stack];

    /* Without spilling, t and the window's lowest cell serve as inputs too. */
    const int32_t other_inputs = spilling ? 0 : stack == AREA_DATA ? 2 : 1;
    int32_t resident = larger(use.in - other_inputs, -growth);
    if (stack == AREA_RETURN && seen->code == OP_DONEXT) {
        resident = 1; /* for either way that it goes */
    }
    if (stack == AREA_RETURN && isa_names_local(seen->code)) {
        const uint32_t number = seen->code == OP_IINC ? seen->operand >> 8 : seen->operand;
        resident = (int32_t)(number & STACK_MASK) + seen->checked_local;
    }
    const int32_t room = spilling ? (int32_t)stack_use_room(use) : 0;
    return (struct margin){larger(resident, 0), larger(room, growth), larger(growth, 0)};
}

/* Runs the next instruction on the model and adds it to the block. False ends the block first. */
static bool follow_instruction(const struct recorder *recorder, struct builder *builder)
{
    const struct machine *const machine = recorder->machine;
    const uint32_t address = (machine->registers.p - 1) & (machine->config.ram_size - 1);
    struct executed seen;
    if (!can_take_step(recorder, builder) || !decode(recorder, &seen) ||
        is_watched(recorder, address)) {
        return false;
    }

    /* After a jump to a computed address, the block expects the one that the model went to. */
    builder_guard(builder, DO_EQUAL, builder->pc, constant(seen.pc), EXIT_JUMP);
    builder->pc = constant(seen.pc);

    /* This comes first, because an instruction may write itself. */
    cache_depend(recorder->cache, builder->block, machine->ram, address,
                 seen.operand_varies ? 1 : seen.size);
    if (!follow_service(recorder, builder, &seen)) {
        return false;
    }
    const int32_t resident[STACK_COUNT] = {window_resident(machine, AREA_DATA),
                                           window_resident(machine, AREA_RETURN)};
    if (!run_on_model(recorder, &seen)) {
        return false;
    }

    struct margin margins[STACK_COUNT];
    for (enum area stack = 0; stack < STACK_COUNT; stack++) {
        margins[stack] = margin_for(&seen, stack, machine->control.spilling);
        if (resident[stack] < margins[stack].resident ||
            resident[stack] + margins[stack].vacant > MAX_RESIDENT ||
            abs(builder->progress.growth[stack] + seen.growth[stack]) > MOST_GROWTH) {
            return false;
        }
    }
    for (enum area stack = 0; stack < STACK_COUNT; stack++) {
        builder_need(builder, stack, margins[stack]);
    }
    translate_instruction(builder, &seen);
    return true;
}

/* Blocks end where others start, or at the head of a loop, so that there are few roots. */
static bool ends_after_jump(const struct recorder *recorder, const struct builder *builder,
                            enum flow flow, uint32_t from)
{
    const struct cache *const cache = recorder->cache;
    const struct tuning *const tuning = cache->tuning;
    const struct block *const block = builder->block;
    const uint32_t clocks = builder->progress.clocks;
    const uint32_t pc = recorder->machine->registers.p - 1;
    if (pc == block->root->pc) {
        return clocks >= tuning->unrolled_loop;
    }
    const bool has_block = cache->roots[cache_find(cache, block->root->spilling, pc)].block != NULL;
    const bool loops = pc <= from && (flow == FLOW_BRANCH || flow == FLOW_JUMP);
    return clocks >= tuning->long_path || (clocks >= tuning->short_path && (has_block || loops));
}

/* Whether even one instruction could be translated. */
static bool follow(const struct recorder *recorder, struct builder *builder)
{
    const uint32_t inherited = builder->progress.instructions;
    for (;;) {
        const struct opcode_info *const info = isa_info(recorder->machine->registers.code);
        const uint32_t from = recorder->machine->registers.p - 1;
        if (!follow_instruction(recorder, builder) ||
            (info->flow != FLOW_ON && ends_after_jump(recorder, builder, info->flow, from))) {
            return builder->progress.instructions > inherited;
        }
    }
}

void record_root(const struct recorder *recorder, struct root *root)
{
    struct builder builder;
    builder_start_at_root(&builder, recorder->cache, root);
    root->refused = !follow(recorder, &builder);
    if (root->refused) {
        builder_abandon(&builder);
        root_set_back(root);
    } else {
        builder_finish(&builder);
    }
}

static int64_t high_water(const struct machine *machine)
{
    return machine->meters.data.high + machine->meters.returns.high;
}

/* A retry for the sake of a new high-water mark would only repeat the block that it follows. */
void record_side_block(const struct recorder *recorder, struct exit *exit)
{
    const int64_t old_high_water = high_water(recorder->machine);
    struct builder builder;
    builder_start_at_exit(&builder, recorder->cache, exit);
    const bool followed = follow(recorder, &builder);
    if (followed && (exit->kind == EXIT_JUMP || high_water(recorder->machine) == old_high_water)) {
        builder_finish(&builder);
        return;
    }
    builder_abandon(&builder);
    exit->is_hot = exit->kind == EXIT_JUMP;
    exit_set_back(exit);
}
