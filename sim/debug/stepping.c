/*
 * When a move by instructions is complete.
 *
 * Following each call and return is exact, but looks at every clock. So a long call is left to run
 * at full speed, until the machine is back in one of its callers with a shallower return stack.
 */
#include "debug/backtrace.h"
#include "debug/stacks.h"
#include "debug/state.h"

/* For a word that was entered before the move began. */
#define UNKNOWN_ADDRESS UINT32_MAX

enum {
    CLOCKS_FOLLOWED_FIRST = 1 << 18,
    MOST_CALLS_FOLLOWED = 128, /* deeper ones end when the return stack has come back */
};

static void await_exit(struct stepping *stepping, int64_t depth)
{
    call_stack_push(&stepping->calls, (struct call_frame){UNKNOWN_ADDRESS, depth});
}

/* Calls and returns move the return stack in their first clock. */
static int64_t depth_before_instruction(const struct machine *machine)
{
    const uint8_t code = machine->meters.instruction_code;
    const int64_t depth = machine->meters.returns.depth;
    if (machine->registers.phase == 0) {
        return depth;
    }
    return depth + (code == OP_RETURN) - (code == OP_INVOKEVIRTUAL);
}

static bool was_tail_call(const struct debugger *debugger, const struct machine *machine)
{
    struct names *const names = debugger->options.names;
    if (debugger->stepping.code != OP_GOTO || names == NULL) {
        return false;
    }
    names_scan(names, machine->ram, machine->config.ram_size);
    const uint32_t target = machine->meters.instruction_address;
    const struct word *const word = names_at(names, target);
    const struct word *const origin = names_at(names, debugger->stepping.address);
    return word != NULL && word->start == target && origin != NULL && origin != word;
}

static void follow_calls(struct debugger *debugger, const struct machine *machine)
{
    struct stepping *const stepping = &debugger->stepping;
    struct call_stack *const calls = &stepping->calls;
    if (calls->count == MOST_CALLS_FOLLOWED &&
        machine->meters.returns.depth >= calls->frames[calls->count - 1].depth) {
        return;
    }
    if (stepping->code == OP_INVOKEVIRTUAL) {
        call_stack_push(calls, call_frame_for(machine, stepping->address));
    } else if (calls->count == 0 && was_tail_call(debugger, machine)) {
        await_exit(stepping, machine->meters.returns.depth);
    } else if (calls->count == 1 && calls->frames[0].return_address == UNKNOWN_ADDRESS &&
               stepping->code == OP_RETURN &&
               is_return_address(machine, machine->meters.instruction_address)) {
        calls->count = 0; /* the word may have had its return address off the stack at first */
    } else {
        calls->count = call_stack_left_after(calls, machine, stepping->code);
    }
}

/*
 * A move over or out runs a trap's handler unseen, and then counts the instruction that it put off.
 * A handler that unwinds the return stack, as `throw` does, ends without `reti`.
 */
static bool is_in_handler(struct stepping *stepping, const struct machine *machine,
                          const struct clock_record *record)
{
    const int64_t depth = machine->meters.returns.depth;
    if (stepping->handler_depth == 0) {
        const bool trapped = record->before.code == OP_TRAP;
        stepping->handler_depth = trapped ? depth : 0;
        return trapped;
    }
    if (depth >= stepping->handler_depth) {
        return true;
    }
    if (record->before.code != OP_RETI && record->before.code != OP_SETRP) {
        return true;
    }
    stepping->handler_depth = 0;
    const bool resumes = machine->meters.instruction_address == stepping->address;
    stepping->code = resumes ? machine->meters.instruction_code : OP_SETRP;
    return resumes;
}

static void note_instruction(struct stepping *stepping, const struct machine *machine)
{
    stepping->address = machine->meters.instruction_address;
    stepping->code = machine->meters.instruction_code;
}

static bool follow(void *context, const struct machine *machine, const struct clock_record *record)
{
    struct debugger *const debugger = context;
    struct stepping *const stepping = &debugger->stepping;
    if (!machine_at_instruction_start(machine)) {
        return false;
    }
    if (!record->fetch || record->addr != machine->meters.instruction_address) {
        stepping->calls.count = 0; /* history has a jump or a reset here */
        stepping->handler_depth = 0;
    } else if (debugger->move != MOVE_INSTRUCTION) {
        if (is_in_handler(stepping, machine, record)) {
            return false;
        }
        follow_calls(debugger, machine);
    }
    note_instruction(stepping, machine);
    if (stepping->calls.count > 0) {
        return false;
    }
    if (debugger->move == MOVE_OUT) {
        await_exit(stepping, machine->meters.returns.depth);
    }
    stepping->began = machine->cycle;
    return --stepping->left == 0;
}

void stepping_begin(struct debugger *debugger, uint64_t count)
{
    struct stepping *const stepping = &debugger->stepping;
    stepping->left = count;
    stepping->began = debugger->machine->cycle;
    stepping->calls.count = 0;
    stepping->handler_depth = 0;
    note_instruction(stepping, debugger->machine);
    if (debugger->move == MOVE_OUT) {
        await_exit(stepping, depth_before_instruction(debugger->machine));
    }
    if (count == 0) {
        debugger->target = debugger->machine->cycle;
    }
    debugger->monitor.follow = follow;
    debugger->monitor.context = debugger;
}

/* False for a caller with no name, and for one that is running now and so would stop all the time.
 */
static bool add_caller(struct debugger *debugger, uint32_t return_address, int64_t depth)
{
    const struct names *const names = debugger->options.names;
    const struct word *const caller = names_at(names, return_address - 1);
    if (caller == NULL ||
        caller == names_at(names, debugger->machine->meters.instruction_address)) {
        return false;
    }
    const struct breakpoint goal = {.kind = BREAK_ADDRESS,
                                    .at = caller->start,
                                    .length = caller->end - caller->start,
                                    .condition = {COMPARE_LESS, FIELD_RDEPTH, (uint32_t)depth}};
    return breakpoints_at(&debugger->goal, caller->start) != NULL ||
           breakpoints_add(&debugger->goal, goal) != NULL;
}

static bool set_callers_as_goal(struct debugger *debugger)
{
    const struct machine *const machine = debugger->machine;
    const struct call_frame awaited = debugger->stepping.calls.frames[0];
    const int64_t depth = machine->meters.returns.depth;
    if (awaited.depth < 1 || depth < awaited.depth ||
        depth != stack_extent(machine, RETURN_STACK).live) {
        return false;
    }
    names_scan(debugger->options.names, machine->ram, machine->config.ram_size);
    debugger->goal.count = 0;
    for (int64_t item = depth - awaited.depth; item < depth; item++) {
        const uint32_t value = stack_item(machine, RETURN_STACK, (uint32_t)item).value;
        if (is_return_address(machine, value) && !add_caller(debugger, value, awaited.depth)) {
            return false;
        }
    }
    return awaited.return_address == UNKNOWN_ADDRESS
               ? debugger->goal.count > 0
               : add_caller(debugger, awaited.return_address, awaited.depth);
}

bool stepping_try_running_to_goal(struct debugger *debugger)
{
    struct stepping *const stepping = &debugger->stepping;
    if (debugger->monitor.follow != follow || debugger->options.names == NULL ||
        stepping->calls.count == 0 || stepping->handler_depth != 0 ||
        debugger->machine->cycle - stepping->began < CLOCKS_FOLLOWED_FIRST ||
        !set_callers_as_goal(debugger)) {
        return false;
    }
    stepping->runs_to_goal = true;
    debugger->monitor.follow = NULL;
    debugger->monitor.goal = &debugger->goal;
    return true;
}

bool stepping_goes_on(struct debugger *debugger)
{
    struct stepping *const stepping = &debugger->stepping;
    if (!stepping->runs_to_goal || stepping->left == 1) {
        return false;
    }
    stepping->runs_to_goal = false;
    debugger->monitor.goal = NULL;
    stepping_begin(debugger, stepping->left - 1);
    return true;
}
