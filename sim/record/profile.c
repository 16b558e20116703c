/*
 * The profiler follows the machine by runs of instructions. It gets them from an engine's log
 * where there is one, and otherwise one instruction at a time, from the record of each clock.
 *
 * profile_words.c names the addresses, call_stack.c matches returns with calls, and profile_sites.c
 * keeps the costs. profile_print.c and profile_callgrind.c write the result.
 */
#include "record/profile.h"

#include <stdlib.h>
#include <string.h>

#include "base/inline.h"
#include "engine/instruction_log.h"
#include "engine/model/model.h"
#include "engine/watches.h"
#include "record/call_stack.h"
#include "record/profile_sites.h"
#include "record/profile_words.h"

enum {
    MOST_VISITS = 256 * 1024,
    TALLY_SLOTS = 16 * 1024,
};

/* What goes with each frame of the call stack. */
struct visit {
    uint32_t word;
    uint32_t caller; /* or NO_WORD */
    uint32_t site;
    bool is_named;
    uint64_t entered;
};

/* The cost of the latest run from an address, or of the latest callee from there. */
struct tally {
    uint32_t address;
    uint32_t word;
    uint64_t detail; /* the run's codes, or the callee */
    struct profile_cost cost;
};

struct profile {
    struct observer observer;
    struct session *session;
    uint32_t ram_mask;

    uint64_t clocks; /* of the instructions that have ended */
    struct profile_cost opcodes[OPCODE_COUNT];
    struct site_table sites;

    /* The instruction in progress, and the addresses around it that are of the same word. */
    uint32_t address;
    uint8_t code;
    uint64_t clocks_in_progress;
    uint32_t word; /* of the top visit, kept at hand since every run needs it */
    struct word_extent extent;

    /* Between instructions, the top visit is that of the word in progress. */
    size_t visit_count;
    struct call_frame frames[MOST_VISITS];
    struct visit visits[MOST_VISITS];

    /* By address, modulo their size. A tally goes into `sites` when another takes its place. */
    struct tally instruction_tallies[TALLY_SLOTS];
    struct tally run_tallies[TALLY_SLOTS];
    struct tally short_run_tallies[TALLY_SLOTS];
    struct tally call_tallies[TALLY_SLOTS];

    struct word_table words;
    struct instruction_log log;
    uint8_t marks[]; /* for the log */
};

static struct profile_word *word_at(const struct profile *profile, size_t index)
{
    return word_table_at(&profile->words, index);
}

/* Takes a run's first instruction off it, and gives that as a run of its own. */
static struct instruction_run take_first(struct instruction_run *run, uint32_t address,
                                         uint32_t ram_mask)
{
    const int rest_bits = 63 - 8 - __builtin_clzll(run->codes);
    const uint8_t code = (uint8_t)(run->codes >> rest_bits);
    struct instruction_run first = *run;
    first.codes = NO_CODES << 8 | code;
    first.last_address = address;
    if (rest_bits > 0) {
        first.clocks = isa_info(code)->clocks;
        first.next_address = (address + 1 + isa_operand_size(isa_info(code)->operand)) & ram_mask;
    }
    run->codes = NO_CODES << rest_bits | (run->codes & ((NO_CODES << rest_bits) - 1));
    run->clocks -= first.clocks;
    return first;
}

/* Only a run's last instruction may take more clocks than the opcode table says. */
static void book_instructions(struct profile *profile, const struct tally *tally)
{
    const uint64_t count = tally->cost.count;
    struct instruction_run run = {.codes = tally->detail & ~ENDS_EARLY};
    uint64_t clocks_left = tally->cost.clocks;
    for (uint32_t address = tally->address; count > 0 && run.codes != NO_CODES;) {
        const struct instruction_run first = take_first(&run, address, profile->ram_mask);
        const struct profile_cost cost = {count, run.codes != NO_CODES ? count * first.clocks
                                                                       : clocks_left};
        profile->opcodes[(uint8_t)first.codes].count += cost.count;
        profile->opcodes[(uint8_t)first.codes].clocks += cost.clocks;
        word_at(profile, tally->word)->self += cost.clocks;
        site_table_add(&profile->sites, (struct profile_site){tally->word, address, NO_WORD, cost});
        clocks_left -= cost.clocks;
        address = first.next_address;
    }
}

static void book_calls(struct profile *profile, const struct tally *tally)
{
    if (tally->cost.count > 0) {
        site_table_add(&profile->sites,
                       (struct profile_site){tally->word, tally->address, (uint32_t)tally->detail,
                                             tally->cost});
    }
}

typedef void tally_booker(struct profile *profile, const struct tally *tally);

__attribute__((noinline, cold)) static void replace_tally(struct profile *profile,
                                                          struct tally *tally, tally_booker *book,
                                                          uint32_t address, uint32_t word,
                                                          uint64_t detail)
{
    book(profile, tally);
    *tally = (struct tally){address, word, detail, {0, 0}};
}

/* Counts one more of that kind. */
ALWAYS_INLINE void add_to_tally(struct profile *profile, struct tally *tally, tally_booker *book,
                                uint32_t address, uint32_t word, uint64_t detail, uint64_t clocks)
{
    if (UNLIKELY(tally->address != address) || UNLIKELY(tally->word != word) ||
        UNLIKELY(tally->detail != detail)) {
        replace_tally(profile, tally, book, address, word, detail);
    }
    tally->cost.count++;
    tally->cost.clocks += clocks;
}

ALWAYS_INLINE void close_visit(struct profile *profile, const struct visit *visit)
{
    struct profile_word *const word = word_at(profile, visit->word);
    if (--word->active == 0) {
        word->total += profile->clocks - word->entered;
    }
    if (visit->caller != NO_WORD) {
        add_to_tally(profile, &profile->call_tallies[visit->site % TALLY_SLOTS], book_calls,
                     visit->site, visit->caller, visit->word, profile->clocks - visit->entered);
    }
}

ALWAYS_INLINE void keep_visits(struct profile *profile, size_t count)
{
    while (profile->visit_count > count) {
        close_visit(profile, &profile->visits[--profile->visit_count]);
    }
}

/* For a program that never unwinds. */
static void close_older_half(struct profile *profile)
{
    const size_t half = MOST_VISITS / 2;
    for (size_t i = 0; i < half; i++) {
        close_visit(profile, &profile->visits[i]);
    }
    memcpy(profile->visits, profile->visits + half, half * sizeof *profile->visits);
    memcpy(profile->frames, profile->frames + half, half * sizeof *profile->frames);
    profile->visit_count = half;
}

ALWAYS_INLINE void open_visit(struct profile *profile, struct call_frame frame, uint32_t caller,
                              uint32_t index)
{
    if (UNLIKELY(profile->visit_count == MOST_VISITS)) {
        close_older_half(profile);
    }
    const size_t top = profile->visit_count++;
    profile->frames[top] = frame;
    profile->visits[top] = (struct visit){
        .word = index,
        .caller = caller,
        .site = profile->address,
        .is_named = profile->extent.word != NO_WORD,
        .entered = profile->clocks,
    };
    struct profile_word *const word = word_at(profile, index);
    profile->word = index;
    word->calls++;
    if (word->active++ == 0) {
        word->entered = profile->clocks;
    }
}

/* Code outside all words is named after where it was entered, by a call or from a word. */
ALWAYS_INLINE uint32_t locate(struct profile *profile, uint32_t address, bool by_call)
{
    profile->extent = *word_table_find(&profile->words, address);
    if (profile->extent.word != NO_WORD) {
        return profile->extent.word;
    }
    const size_t count = profile->visit_count;
    return !by_call && count > 0 && !profile->visits[count - 1].is_named
               ? profile->visits[count - 1].word
               : word_table_add_nameless(&profile->words, address);
}

/* A jump shares the frame that it was made in. A cycle of such jumps must not pile up visits. */
ALWAYS_INLINE void pass_into(struct profile *profile, uint32_t word, uint8_t code)
{
    const size_t count = profile->visit_count;
    const struct call_frame outermost = {UINT32_MAX, INT64_MIN};
    const struct call_frame frame = count > 0 ? profile->frames[count - 1] : outermost;
    for (size_t i = count; i-- > 0 && call_frames_equal(profile->frames[i], frame);) {
        if (profile->visits[i].word == word) {
            if (i + 1 < count) {
                word_at(profile, word)->calls += code == OP_GOTO;
                keep_visits(profile, i + 1);
            }
            profile->word = word;
            return;
        }
    }
    open_visit(profile, frame, count > 0 ? profile->visits[count - 1].word : NO_WORD, word);
}

/* A call, or a trap, that will return to `back`. */
ALWAYS_INLINE void follow_call(struct profile *profile, const struct instruction_run *run,
                               uint32_t back)
{
    const struct call_frame frame = {back & profile->ram_mask, run->return_depth};
    open_visit(profile, frame, profile->word, locate(profile, run->next_address, true));
}

ALWAYS_INLINE bool is_in_word(const struct profile *profile, uint32_t address)
{
    return address - profile->extent.start < profile->extent.size;
}

/* Most returns end just the latest call, and lead back into the word that made it. */
ALWAYS_INLINE bool follow_plain_return(struct profile *profile, const struct instruction_run *run)
{
    const size_t top = profile->visit_count - 1;
    const struct call_frame taken = {run->next_address, run->return_depth + 1};
    if (top == 0 || !call_frames_equal(profile->frames[top], taken) ||
        call_frames_equal(profile->frames[top - 1], taken)) {
        return false;
    }
    const struct word_extent extent = *word_table_find(&profile->words, run->next_address);
    if (extent.word != profile->visits[top - 1].word) {
        return false;
    }
    profile->extent = extent;
    profile->word = extent.word;
    profile->visit_count = top;
    close_visit(profile, &profile->visits[top]);
    return true;
}

/* Follows the run's last instruction, which may have left its word. */
ALWAYS_INLINE void follow_flow(struct profile *profile, const struct instruction_run *run)
{
    const uint8_t code = (uint8_t)run->codes;
    profile->address = run->last_address;
    if (code == OP_INVOKEVIRTUAL) {
        follow_call(profile, run, run->last_address + CALL_SIZE);
    } else if (code == OP_RETURN && follow_plain_return(profile, run)) {
        return;
    } else if (UNLIKELY(code == OP_TRAP)) {
        follow_call(profile, run, run->last_address + 1);
    } else if (code_ends_calls(code) || !is_in_word(profile, run->next_address)) {
        const struct call_frame reached = {run->next_address, run->return_depth};
        keep_visits(profile,
                    call_frames_left_after(profile->frames, profile->visit_count, code, reached));
        pass_into(profile, locate(profile, run->next_address, false), code);
    }
}

/* The run starts at profile->address, and lies within the word in progress. */
ALWAYS_INLINE void count_run(struct profile *profile, struct tally *tally,
                             const struct instruction_run *run)
{
    add_to_tally(profile, tally, book_instructions, profile->address, profile->word, run->codes,
                 run->clocks);
    profile->clocks += run->clocks;
}

static void count_instruction(struct profile *profile, const struct instruction_run *run)
{
    count_run(profile, &profile->instruction_tallies[profile->address % TALLY_SLOTS], run);
}

/* Several runs that end early may start at one address, and must not drive out the usual one. */
ALWAYS_INLINE struct tally *tally_for(struct profile *profile, const struct instruction_run *run)
{
    const uint32_t address = profile->address;
    if (UNLIKELY((run->codes & ENDS_EARLY) != 0)) {
        return &profile->short_run_tallies[(address + run->last_address * 1024) % TALLY_SLOTS];
    }
    return &profile->run_tallies[address % TALLY_SLOTS];
}

static void follow_instruction(struct profile *profile, const struct instruction_run *run)
{
    count_instruction(profile, run);
    follow_flow(profile, run);
    profile->address = run->next_address;
}

/* The instruction in progress, as far as it has come. */
static struct instruction_run present_run(const struct profile *profile, uint8_t code)
{
    const struct meters *const meters = &profile->words.machine->meters;
    return (struct instruction_run){NO_CODES << 8 | code, profile->address,
                                    meters->instruction_address, meters->returns.depth,
                                    profile->clocks_in_progress};
}

/* A trap takes the place of an instruction that has not begun, and gets the clocks that it waited.
 */
static bool observe(void *context, const struct clock_record *record)
{
    struct profile *const profile = context;
    profile->clocks_in_progress++;
    if (record->we && is_dictionary_end(record->addr)) {
        word_table_note_change(&profile->words);
    }
    if (!record->fetch) {
        return true;
    }
    const bool interrupted = record->before.code == OP_TRAP && profile->code != OP_TRAP;
    const struct instruction_run run = present_run(profile, interrupted ? OP_TRAP : profile->code);
    if (interrupted) {
        count_instruction(profile, &run);
        follow_call(profile, &run, profile->address);
        profile->address = run.next_address;
    } else {
        follow_instruction(profile, &run);
    }
    profile->code = record->data;
    profile->clocks_in_progress = 0;
    return true;
}

static void follow_run_across_words(struct profile *profile, struct instruction_run run)
{
    run.codes &= ~ENDS_EARLY;
    while (run.codes != NO_CODES) {
        const struct instruction_run first = take_first(&run, profile->address, profile->ram_mask);
        follow_instruction(profile, &first);
    }
}

static void follow_log(struct profile *profile)
{
    const struct instruction_run *const end = &profile->log.runs[profile->log.count];
    for (const struct instruction_run *run = profile->log.runs; run < end; run++) {
        if (UNLIKELY(!is_in_word(profile, run->last_address))) {
            follow_run_across_words(profile, *run);
            continue;
        }
        count_run(profile, tally_for(profile, run), run);
        follow_flow(profile, run);
        profile->address = run->next_address;
    }
}

/* A log ends before a store to an end of the dictionary, so that gets one of its own. */
static void log_dictionary_change(struct profile *profile, struct engine *engine, uint64_t until)
{
    const uint64_t start = engine->machine->cycle;
    if (next_data_access(engine->machine).writes && until - start > LONGEST_INSTRUCTION) {
        profile->log.marks = NULL;
        engine->ops->log_instructions(engine, start + LONGEST_INSTRUCTION + 1, &profile->log);
        profile->log.marks = profile->marks;
    }
    if (engine->machine->cycle != start) {
        word_table_note_change(&profile->words);
    }
}

/* The stepper may have moved the machine, so the log is used only where the two agree. */
static bool run_and_observe(void *context, struct engine *engine, uint64_t until)
{
    struct profile *const profile = context;
    const struct machine *const machine = engine->machine;
    const uint64_t start = machine->cycle;
    if (engine->ops->log_instructions == NULL || profile->clocks_in_progress > 0 ||
        machine->meters.instruction_address != profile->address || machine_uses_port(machine)) {
        return false;
    }
    engine->ops->log_instructions(engine, until, &profile->log);
    if (machine->cycle == start) {
        log_dictionary_change(profile, engine, until);
    }
    if (machine->cycle == start) {
        return false;
    }
    follow_log(profile);
    profile->code = machine->meters.instruction_code;
    profile->clocks_in_progress = machine->cycle - machine->meters.instruction_cycle;
    return true;
}

struct profile *profile_create(struct session *session, struct names *names)
{
    const struct machine *const machine = session->engine->machine;
    struct profile *const profile = calloc(1, sizeof *profile + machine_ram_room(&machine->config));
    if (profile == NULL) {
        return NULL;
    }
    profile->observer = (struct observer){
        .clock = observe, .context = profile, .until = UINT64_MAX, .run = run_and_observe};
    profile->session = session;
    profile->ram_mask = machine->config.ram_size - 1;
    profile->log.marks = profile->marks;
    for (uint32_t address = 0; address < RAM_SIZE_MIN; address++) {
        profile->marks[address] = is_dictionary_end(address);
    }
    word_table_init(&profile->words, machine, names);
    const uint32_t first = locate(profile, machine->meters.instruction_address, false);
    if (profile->words.words.failed) {
        profile_destroy(profile);
        return NULL;
    }
    pass_into(profile, first, OP_NOP);
    profile->address = machine->meters.instruction_address;
    profile->code = machine->meters.instruction_code;
    session_add_observer(session, &profile->observer);
    return profile;
}

void profile_destroy(struct profile *profile)
{
    if (profile != NULL) {
        session_remove_observer(profile->session, &profile->observer);
        buffer_free(&profile->words.words);
        free(profile->sites.slots);
        free(profile);
    }
}

bool profile_finish(struct profile *profile, struct profile_result *result)
{
    session_remove_observer(profile->session, &profile->observer);
    if (profile->clocks_in_progress > 0) {
        const struct instruction_run run = present_run(profile, profile->code);
        count_instruction(profile, &run);
    }
    keep_visits(profile, 0);
    for (uint32_t i = 0; i < TALLY_SLOTS; i++) {
        book_instructions(profile, &profile->instruction_tallies[i]);
        book_instructions(profile, &profile->run_tallies[i]);
        book_instructions(profile, &profile->short_run_tallies[i]);
        book_calls(profile, &profile->call_tallies[i]);
    }
    site_table_sort(&profile->sites);
    *result = (struct profile_result){
        .clocks = profile->clocks,
        .words = word_at(profile, 0),
        .word_count = word_table_count(&profile->words),
        .sites = profile->sites.slots,
        .site_count = profile->sites.count,
        .opcodes = profile->opcodes,
    };
    return !profile->words.words.failed && !profile->sites.failed;
}
