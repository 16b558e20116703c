#include "verify/coverage.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/buffer.h"
#include "engine/model/model.h"
#include "isa/stack_effect.h"

enum {
    ANY_ILLEGAL = 0xff,    /* stands for all illegal opcodes */
    NO_INSTRUCTION = 0xfe, /* the nop that a reset leaves */
    CONFIG_COUNT = 5 * 2 * 2,
    MAX_NAMED_GAPS = 6,
    PORT_COUNT = IO_UART_CONTROL + 1,
    SERVICE_COUNT = SERVICE_REFUSE_LOCAL + 1,
};

enum outcome {
    OUTCOME_PLAIN,
    OUTCOME_STALLED,
    OUTCOME_TAKEN,
    OUTCOME_NOT_TAKEN,
    OUTCOME_COUNT,
};

enum situation {
    DATA_WRAP_UP,
    DATA_WRAP_DOWN,
    RETURN_WRAP_UP,
    RETURN_WRAP_DOWN,
    DATA_ADDRESS_WRAP,
    PROGRAM_ADDRESS_WRAP,
    STORE_INTO_CODE,
    STORE_INTO_NEXT_OPCODE,
    DIVISION_BY_ZERO,
    DIVISION_OVERFLOW,
    COMPARISON_OVERFLOW,
    HIGH_CLOCK_COUNT,
    RESET_INSIDE_INSTRUCTION,
    RESET_AFTER_STOP,
    RESET_INSIDE_TRANSFER,
    DATA_SPILL, /* these four in the order of enum transfer */
    DATA_FILL,
    RETURN_SPILL,
    RETURN_FILL,
    DATA_OVERFLOW, /* these five in the order of enum trap_cause */
    DATA_UNDERFLOW,
    RETURN_OVERFLOW,
    RETURN_UNDERFLOW,
    INTERRUPT,
    DATA_FLUSH,
    RETURN_FLUSH,
    LOCAL_ACCEPTED,
    LOCAL_REFUSED,
    SPILL_FOR_TRAP,
    SPILL_INTO_CODE,
    IRQ_DURING_TRANSFER,
    INTERRUPT_AFTER_TRANSFER,
    INTERRUPT_OF_UART_STALL,
    ATTENTION_LATCHED,
    TIMER_TICK,
    TIMER_TICK_WITH_WRITE,
    GPIO_EDGE,
    PWM_EDGE,
    EXTERNAL_IRQ,
    SITUATION_COUNT
};

static const char *const situation_names[SITUATION_COUNT] = {
    [DATA_WRAP_UP] = "data stack wraps up",
    [DATA_WRAP_DOWN] = "data stack wraps down",
    [RETURN_WRAP_UP] = "return stack wraps up",
    [RETURN_WRAP_DOWN] = "return stack wraps down",
    [DATA_ADDRESS_WRAP] = "a is past the end of RAM",
    [PROGRAM_ADDRESS_WRAP] = "p is past the end of RAM",
    [STORE_INTO_CODE] = "store into code that has run",
    [STORE_INTO_NEXT_OPCODE] = "store into the next opcode",
    [DIVISION_BY_ZERO] = "division by zero",
    [DIVISION_OVERFLOW] = "division overflows",
    [COMPARISON_OVERFLOW] = "comparison overflows",
    [HIGH_CLOCK_COUNT] = "clocks reads over 32 bits",
    [RESET_INSIDE_INSTRUCTION] = "reset inside an instruction",
    [RESET_AFTER_STOP] = "reset after a stop",
    [RESET_INSIDE_TRANSFER] = "reset inside a spill or fill",
    [DATA_SPILL] = "data cell spilled",
    [DATA_FILL] = "data cell filled",
    [RETURN_SPILL] = "return cell spilled",
    [RETURN_FILL] = "return cell filled",
    [DATA_OVERFLOW] = "data overflow trap",
    [DATA_UNDERFLOW] = "data underflow trap",
    [RETURN_OVERFLOW] = "return overflow trap",
    [RETURN_UNDERFLOW] = "return underflow trap",
    [INTERRUPT] = "interrupt",
    [DATA_FLUSH] = "data stack flushed",
    [RETURN_FLUSH] = "return stack flushed",
    [LOCAL_ACCEPTED] = "local found resident",
    [LOCAL_REFUSED] = "local out of reach",
    [SPILL_FOR_TRAP] = "spill for a trap",
    [SPILL_INTO_CODE] = "spill into code that has run",
    [IRQ_DURING_TRANSFER] = "irq rises in a spill or fill",
    [INTERRUPT_AFTER_TRANSFER] = "interrupt after a spill or fill",
    [INTERRUPT_OF_UART_STALL] = "interrupt of a UART stall",
    [ATTENTION_LATCHED] = "attention is latched",
    [TIMER_TICK] = "timer ticks",
    [TIMER_TICK_WITH_WRITE] = "timer ticks as it is written",
    [GPIO_EDGE] = "GPIO edge is latched",
    [PWM_EDGE] = "PWM pin changes",
    [EXTERNAL_IRQ] = "external irq is enabled",
};

struct coverage {
    bool steps[OPCODE_COUNT][MAX_PHASES][OUTCOME_COUNT];
    bool pairs[OPCODE_COUNT][OPCODE_COUNT];
    bool services[OPCODE_COUNT][SERVICE_COUNT];
    bool ports[PORT_COUNT][2]; /* read, written */
    bool configs[CONFIG_COUNT];
    uint64_t situations[SITUATION_COUNT];

    /* The program and the instruction in progress; a closing nop counts as its last phase. */
    uint32_t ram_size;
    uint8_t code;
    uint8_t phase;
    bool branches;
    uint32_t branch_target;
    uint32_t after_branch;
    uint8_t sp;
    uint8_t rp;
    enum service service;      /* of the clock in progress */
    enum service last_service; /* these two are of the clock before */
    bool last_stalled;
    struct devices devices; /* at the start of the clock */
    bool has_run[RAM_SIZE_DEFAULT];
};

struct coverage *coverage_create(void)
{
    return calloc(1, sizeof(struct coverage));
}

static void begin_at_reset(struct coverage *coverage)
{
    coverage->code = NO_INSTRUCTION;
    coverage->phase = 0;
    coverage->branches = false;
    coverage->sp = 0;
    coverage->rp = 0;
    coverage->last_service = SERVICE_NONE;
    coverage->last_stalled = false;
}

void coverage_note_program(struct coverage *coverage, const struct machine *machine)
{
    const struct machine_config *const config = &machine->config;
    const uint32_t doublings = (uint32_t)__builtin_ctz(config->ram_size / RAM_SIZE_MIN);
    coverage->configs[(doublings * 2 + config->io) * 2 + config->divider] = true;
    coverage->ram_size = config->ram_size;
    memset(coverage->has_run, 0, config->ram_size);
    begin_at_reset(coverage);
}

void coverage_note_reset(struct coverage *coverage, const struct machine *machine)
{
    if (machine->registers.state != STATE_RUNNING) {
        coverage->situations[RESET_AFTER_STOP]++;
    } else if (!machine_at_instruction_start(machine)) {
        coverage->situations[RESET_INSIDE_INSTRUCTION]++;
        coverage->situations[RESET_INSIDE_TRANSFER] += machine->registers.transfer != TRANSFER_NONE;
    }
    begin_at_reset(coverage);
}

/* A branch decides in phase 1, which shows in phase 2. */
static void note_step(struct coverage *coverage, const struct clock_record *record)
{
    bool(*const phases)[OUTCOME_COUNT] = coverage->steps[coverage->code];
    const uint8_t phase = coverage->phase;
    if (record->stalled) {
        phases[phase][OUTCOME_STALLED] = true;
        return;
    }
    if (!coverage->branches || phase == 0) {
        phases[phase][OUTCOME_PLAIN] = true;
    } else if (phase == 1) {
        coverage->branch_target = record->before.a << 8 | record->data;
        coverage->after_branch = record->before.p + 1;
    } else if (coverage->branch_target != coverage->after_branch) {
        const bool taken = record->before.p == coverage->branch_target;
        phases[1][taken ? OUTCOME_TAKEN : OUTCOME_NOT_TAKEN] = true;
        phases[2][taken ? OUTCOME_TAKEN : OUTCOME_NOT_TAKEN] = true;
    }
    /* The bound matters only if a faulty model never fetches. */
    if (phase + 1 < MAX_PHASES) {
        coverage->phase++;
    }
}

static void note_access(struct coverage *coverage, const struct clock_record *record)
{
    const struct registers *const before = &record->before;
    uint64_t *const situations = coverage->situations;
    if (!before->address_from_a) {
        coverage->has_run[record->addr] = true;
        situations[PROGRAM_ADDRESS_WRAP] += before->p >= coverage->ram_size;
        return;
    }
    situations[DATA_ADDRESS_WRAP] += before->a >= coverage->ram_size;
    if (record->we) {
        const uint32_t next = before->p + (before->code == OP_BASTORE);
        situations[STORE_INTO_CODE] += coverage->has_run[record->addr];
        situations[STORE_INTO_NEXT_OPCODE] += record->addr == (next & (coverage->ram_size - 1));
    }
}

static void note_pointer(uint64_t *wraps_up, uint64_t *wraps_down, uint8_t *last, uint8_t now)
{
    if ((*last ^ now) == STACK_MASK) {
        *wraps_up += now == 0;
        *wraps_down += now == STACK_MASK;
    }
    *last = now;
}

static void note_operands(struct coverage *coverage, const struct clock_record *record)
{
    uint64_t *const situations = coverage->situations;
    const uint8_t code = coverage->code;
    const uint32_t s = record->s;
    const uint32_t t = record->before.t;
    if (code == OP_IDIV || code == OP_IREM) {
        situations[DIVISION_BY_ZERO] += t == 0;
        situations[DIVISION_OVERFLOW] += s == UINT32_C(0x80000000) && t == UINT32_MAX;
    } else if (code >= OP_IF_ICMPEQ && code <= OP_IF_ICMPLE) {
        situations[COMPARISON_OVERFLOW] += ((s ^ t) & (s ^ (s - t))) >> 31;
    } else if (code == OP_CLOCKS) {
        situations[HIGH_CLOCK_COUNT] += record->cycle > UINT32_MAX;
    }
}

static void note_fetch(struct coverage *coverage, uint8_t byte)
{
    const struct opcode_info *const info = isa_info(byte);
    const uint8_t code = info != NULL ? byte : ANY_ILLEGAL;
    coverage->pairs[coverage->code][code] = true;
    coverage->code = code;
    coverage->phase = 0;
    coverage->branches = info != NULL && info->flow == FLOW_BRANCH;
}

static void note_service(struct coverage *coverage, const struct clock_record *record,
                         const struct machine *machine)
{
    uint64_t *const situations = coverage->situations;
    const struct registers *const now = &machine->registers;
    const enum service service = coverage->service;
    coverage->services[coverage->code][service] = true;
    situations[DATA_FLUSH] += service == SERVICE_END_DATA_FLUSH;
    situations[RETURN_FLUSH] += service == SERVICE_END_RETURN_FLUSH;
    situations[LOCAL_ACCEPTED] += service == SERVICE_ACCEPT_LOCAL;
    situations[LOCAL_REFUSED] += service == SERVICE_REFUSE_LOCAL;
    if (service == SERVICE_TRANSFER) {
        situations[SPILL_INTO_CODE] += record->we && coverage->has_run[record->addr];
        situations[IRQ_DURING_TRANSFER] += now->irq && !record->before.irq;
    } else if (now->transfer != TRANSFER_NONE) {
        situations[DATA_SPILL + (now->transfer - TRANSFER_SPILL_DATA) % 4]++;
        situations[SPILL_FOR_TRAP] += now->code == OP_TRAP;
    } else if (now->code != record->before.code) {
        situations[DATA_OVERFLOW + (machine->control.trap_cause - 1U) % CAUSE_INTERRUPT]++;
        coverage->code = OP_TRAP;
        coverage->branches = false;
    }
    if (service == SERVICE_INTERRUPT) {
        situations[INTERRUPT_AFTER_TRANSFER] += coverage->last_service == SERVICE_TRANSFER;
        situations[INTERRUPT_OF_UART_STALL] +=
            coverage->last_service == SERVICE_NONE && coverage->last_stalled;
    }
}

static void note_devices(struct coverage *coverage, const struct clock_record *record,
                         const struct devices *now)
{
    uint64_t *const situations = coverage->situations;
    const struct devices *const was = &coverage->devices;
    const uint8_t code = record->before.code;
    const uint32_t port = record->before.a & IO_PORT_BITS;
    const bool writes = code == OP_IOSTORE && record->fetch;
    if ((writes || (code == OP_IOLOAD && record->fetch)) && port < PORT_COUNT) {
        coverage->ports[port][writes] = true;
    }
    const bool ticks = was->timer_period != 0 && was->timer_due == record->cycle;
    situations[TIMER_TICK] += ticks;
    situations[TIMER_TICK_WITH_WRITE] +=
        ticks && writes && (port == IO_IRQ_PENDING || port == IO_TIMER_PERIOD);
    situations[ATTENTION_LATCHED] += now->attention_pending && !was->attention_pending;
    situations[GPIO_EDGE] += (now->gpio_events & ~was->gpio_events) != 0;
    situations[PWM_EDGE] += now->pwm != was->pwm && now->pwm_period != 0 && (now->gpio_dir & 1);
    situations[EXTERNAL_IRQ] += now->external_last && (now->irq_enable & IRQ_EXTERNAL) != 0;
}

void coverage_note_start(struct coverage *coverage, const struct machine *machine)
{
    coverage->service = model_next_service(machine);
    coverage->devices = machine->devices;
}

static void note_instruction_clock(struct coverage *coverage, const struct clock_record *record)
{
    uint64_t *const situations = coverage->situations;
    if (coverage->phase == 0 && !record->stalled) {
        note_operands(coverage, record);
    }
    note_step(coverage, record);
    note_access(coverage, record);
    note_pointer(&situations[DATA_WRAP_UP], &situations[DATA_WRAP_DOWN], &coverage->sp,
                 record->before.sp);
    note_pointer(&situations[RETURN_WRAP_UP], &situations[RETURN_WRAP_DOWN], &coverage->rp,
                 record->before.rp);
    if (record->fetch) {
        note_fetch(coverage, record->data);
    }
}

void coverage_note_clock(struct coverage *coverage, const struct clock_record *record,
                         const struct machine *machine)
{
    if (coverage->service == SERVICE_NONE) {
        note_instruction_clock(coverage, record);
    } else {
        note_service(coverage, record, machine);
    }
    note_devices(coverage, record, &machine->devices);
    coverage->last_service = coverage->service;
    coverage->last_stalled = record->stalled;
}

struct tally {
    uint32_t met;
    uint32_t total;
    struct buffer *gaps; /* names the first few that were not met; may be NULL */
};

/* Returns whether the caller should name this one. */
static bool tally_add(struct tally *tally, bool met)
{
    tally->total++;
    tally->met += met;
    return !met && tally->gaps != NULL && tally->total - tally->met <= MAX_NAMED_GAPS;
}

static bool step_exists(uint8_t code, uint32_t phase, enum outcome outcome)
{
    const struct opcode_info *const info = isa_info(code);
    if (info == NULL) {
        return code == ANY_ILLEGAL && phase == 0 && outcome == OUTCOME_PLAIN;
    }
    if (phase >= info->clocks) {
        return false;
    }
    if (outcome == OUTCOME_STALLED && (code == OP_IOLOAD || code == OP_IOSTORE)) {
        return phase == 1;
    }
    if (outcome == OUTCOME_STALLED) {
        return phase == 0 &&
               (code == OP_GET || code == OP_PUT || code == OP_IDIV || code == OP_IREM);
    }
    return (outcome != OUTCOME_PLAIN) == (info->flow == FLOW_BRANCH && phase > 0);
}

static struct tally tally_steps(const struct coverage *coverage, struct buffer *gaps)
{
    static const char *const outcome_names[] = {"", " stalled", " taken", " not taken"};
    struct tally tally = {.gaps = gaps};
    for (uint32_t code = 0; code < OPCODE_COUNT; code++) {
        for (uint32_t phase = 0; phase < MAX_PHASES; phase++) {
            for (enum outcome outcome = 0; outcome < OUTCOME_COUNT; outcome++) {
                if (step_exists((uint8_t)code, phase, outcome) &&
                    tally_add(&tally, coverage->steps[code][phase][outcome])) {
                    buffer_printf(gaps, "    not met: %s phase %" PRIu32 "%s\n",
                                  isa_name((uint8_t)code), phase, outcome_names[outcome]);
                }
            }
        }
    }
    return tally;
}

static struct tally tally_pairs(const struct coverage *coverage)
{
    struct tally tally = {0};
    for (uint32_t first = 0; first < OPCODE_COUNT; first++) {
        const struct opcode_info *const info = isa_info((uint8_t)first);
        for (uint32_t second = 0; second < OPCODE_COUNT; second++) {
            if (info != NULL && info->flow != FLOW_HALT &&
                step_exists((uint8_t)second, 0, OUTCOME_PLAIN)) {
                tally_add(&tally, coverage->pairs[first][second]);
            }
        }
    }
    return tally;
}

/* Leaves out the spills of a flush, which any opcode may wait for. */
static struct tally tally_services(const struct coverage *coverage)
{
    struct tally tally = {0};
    for (uint32_t code = OP_NOP + 1; code < OPCODE_COUNT; code++) {
        const struct stack_effect effect = isa_stack_effect((uint8_t)code);
        const bool names_local = isa_names_local((uint8_t)code);
        const bool occurs[SERVICE_COUNT] = {
            [SERVICE_INTERRUPT] = isa_info((uint8_t)code) != NULL && code != OP_TRAP,
            [SERVICE_SPILL_DATA] = stack_use_room(effect.data) > 0,
            [SERVICE_FILL_DATA] = effect.data.in > 0,
            [SERVICE_SPILL_RETURN] = stack_use_room(effect.returns) > 0,
            [SERVICE_FILL_RETURN] = effect.returns.in > 0 || names_local,
            [SERVICE_ACCEPT_LOCAL] = names_local,
            [SERVICE_REFUSE_LOCAL] = names_local,
        };
        for (size_t service = 0; service < SERVICE_COUNT; service++) {
            if (occurs[service]) {
                tally_add(&tally, coverage->services[code][service]);
            }
        }
    }
    return tally;
}

static struct tally tally_ports(const struct coverage *coverage)
{
    struct tally tally = {0};
    for (size_t port = 0; port < PORT_COUNT; port++) {
        if (port <= IO_TRAP_CAUSE || port >= IO_FIRST_DEVICE_PORT) {
            tally_add(&tally, coverage->ports[port][0]);
            tally_add(&tally, coverage->ports[port][1]);
        }
    }
    return tally;
}

static struct tally tally_configs(const struct coverage *coverage)
{
    struct tally tally = {0};
    for (size_t i = 0; i < CONFIG_COUNT; i++) {
        tally_add(&tally, coverage->configs[i]);
    }
    return tally;
}

static struct tally tally_situations(const struct coverage *coverage)
{
    struct tally tally = {0};
    for (size_t i = 0; i < SITUATION_COUNT; i++) {
        tally_add(&tally, coverage->situations[i] > 0);
    }
    return tally;
}

static bool is_full(struct tally tally)
{
    return tally.met == tally.total;
}

bool coverage_is_complete(const struct coverage *coverage)
{
    return is_full(tally_steps(coverage, NULL)) && is_full(tally_configs(coverage)) &&
           is_full(tally_ports(coverage)) && is_full(tally_situations(coverage));
}

static void print_tally(const char *name, struct tally tally, FILE *stream)
{
    /* Rounded down, so that only all is 100%. */
    const uint32_t per_mille = tally.total > 0 ? 1000 * tally.met / tally.total : 0;
    fprintf(stream, "  %-32s %4" PRIu32 " of %4" PRIu32 "  %3" PRIu32 ".%" PRIu32 "%%\n", name,
            tally.met, tally.total, per_mille / 10, per_mille % 10);
}

void coverage_print(const struct coverage *coverage, FILE *stream)
{
    struct buffer gaps = {0};
    fputs("coverage:\n", stream);
    print_tally("opcode x phase x outcome", tally_steps(coverage, &gaps), stream);
    fputs(buffer_text(&gaps), stream);
    buffer_free(&gaps);

    print_tally("opcode pairs", tally_pairs(coverage), stream);
    print_tally("opcode x spill, fill or trap", tally_services(coverage), stream);
    print_tally("built-in port x direction", tally_ports(coverage), stream);
    print_tally("RAM size x I/O mode x divider", tally_configs(coverage), stream);
    print_tally("situations", tally_situations(coverage), stream);
    for (size_t i = 0; i < SITUATION_COUNT; i++) {
        fprintf(stream, "    %-31s %11" PRIu64 "\n", situation_names[i], coverage->situations[i]);
    }
}
