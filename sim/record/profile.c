#include "record/profile.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "guest/dictionary.h"
#include "record/call_stack.h"
#include "record/profile_sites.h"

enum {
    DICTIONARY_ENDS_SIZE = DICTIONARY_TOP_ADDRESS + 4 - DICTIONARY_HEAD_ADDRESS
};

/* What goes with each frame of the call stack. */
struct visit {
    uint32_t word;
    uint32_t caller; /* or NO_WORD */
    uint32_t site;
    uint64_t entered;
    bool is_named;
};

struct profile {
    struct observer observer;
    struct session *session;
    const struct machine *machine;
    struct names *names;
    bool names_changed;

    uint64_t clocks;
    struct profile_cost opcodes[OPCODE_COUNT];
    struct buffer words; /* of struct profile_word */
    struct site_table sites;
    uint32_t word_starting_at[CODE_SPACE_SIZE]; /* by address modulo its size: the index of the
                                                   latest, plus 1 */

    /* The instruction in progress, and the addresses around it that are of the same word. */
    uint32_t address;
    uint8_t code;
    uint64_t began;
    uint32_t word_start;
    uint32_t word_size;

    /* Between instructions, the top visit is that of the word in progress. */
    struct call_stack calls;
    struct visit visits[CALL_STACK_MAX];
};

static struct profile_word *word_at(const struct profile *profile, size_t index)
{
    return (struct profile_word *)profile->words.bytes + index;
}

static size_t word_count(const struct profile *profile)
{
    return profile->words.size / sizeof(struct profile_word);
}

static const struct visit *top_visit(const struct profile *profile)
{
    return profile->calls.count > 0 ? &profile->visits[profile->calls.count - 1] : NULL;
}

/* Words may be forgotten, and others defined in their place. */
static uint32_t intern(struct profile *profile, const char *name, uint32_t start)
{
    uint32_t *const latest = &profile->word_starting_at[start % CODE_SPACE_SIZE];
    if (*latest > 0 && word_at(profile, *latest - 1)->start == start &&
        strcmp(word_at(profile, *latest - 1)->name, name) == 0) {
        return *latest - 1;
    }
    size_t index = *latest > 0 ? 0 : word_count(profile);
    while (index < word_count(profile) && (word_at(profile, index)->start != start ||
                                           strcmp(word_at(profile, index)->name, name) != 0)) {
        index++;
    }
    struct profile_word added = {.start = start};
    snprintf(added.name, sizeof added.name, "%s", name);
    if (index == word_count(profile) && !buffer_append(&profile->words, &added, sizeof added)) {
        return 0;
    }
    *latest = (uint32_t)index + 1;
    return (uint32_t)index;
}

static void close_visit(struct profile *profile, const struct visit *visit)
{
    struct profile_word *const word = word_at(profile, visit->word);
    if (--word->active == 0) {
        word->total += profile->clocks - word->entered;
    }
    if (visit->caller != NO_WORD) {
        const struct profile_cost cost = {1, profile->clocks - visit->entered};
        site_table_add(&profile->sites,
                       (struct profile_site){visit->caller, visit->site, visit->word, cost});
    }
}

static void keep_visits(struct profile *profile, size_t count)
{
    while (profile->calls.count > count) {
        close_visit(profile, &profile->visits[--profile->calls.count]);
    }
}

static void open_visit(struct profile *profile, struct call_frame frame, struct visit visit)
{
    if (profile->calls.count == CALL_STACK_MAX) {
        close_visit(profile, &profile->visits[0]);
        memmove(profile->visits, profile->visits + 1, (CALL_STACK_MAX - 1) * sizeof visit);
    }
    call_stack_push(&profile->calls, frame);
    profile->visits[profile->calls.count - 1] = visit;

    struct profile_word *const word = word_at(profile, visit.word);
    word->calls++;
    if (word->active++ == 0) {
        word->entered = profile->clocks;
    }
}

/* Code outside all words is named after where it was entered, by a call or from a word. */
static struct visit locate(struct profile *profile, bool by_call)
{
    const struct machine *const machine = profile->machine;
    const uint32_t address = machine->meters.instruction_address;
    if (profile->names_changed) {
        names_scan(profile->names, machine->ram, machine->config.ram_size);
        profile->names_changed = false;
    }
    const struct word *const word = names_at(profile->names, address);
    const struct visit *const top = top_visit(profile);
    struct visit visit = {.caller = top != NULL ? top->word : NO_WORD,
                          .site = profile->address,
                          .entered = profile->clocks,
                          .is_named = word != NULL};
    profile->word_start = word != NULL ? word->start : 0;
    profile->word_size = word != NULL ? word->end - word->start : 0;
    if (word != NULL) {
        visit.word = intern(profile, word->name, word->start);
    } else if (!by_call && top != NULL && !top->is_named) {
        visit.word = top->word;
    } else {
        char name[WORD_NAME_SIZE];
        snprintf(name, sizeof name, "$%04" PRIx32, address);
        visit.word = intern(profile, name, address);
    }
    return visit;
}

/* A jump shares the frame that it was made in. Going round in such jumps must not pile up visits.
 */
static void pass_into(struct profile *profile, struct visit visit)
{
    const struct call_stack *const calls = &profile->calls;
    const struct call_frame outermost = {UINT32_MAX, INT64_MIN};
    const struct call_frame frame = calls->count > 0 ? calls->frames[calls->count - 1] : outermost;
    for (size_t i = calls->count; i-- > 0 && call_frames_equal(calls->frames[i], frame);) {
        if (profile->visits[i].word == visit.word) {
            word_at(profile, visit.word)->calls += profile->code == OP_GOTO && i + 1 < calls->count;
            keep_visits(profile, i + 1);
            return;
        }
    }
    open_visit(profile, frame, visit);
}

static void begin_instruction(struct profile *profile)
{
    const struct machine *const machine = profile->machine;
    const uint32_t address = machine->meters.instruction_address;
    if (profile->code == OP_INVOKEVIRTUAL) {
        open_visit(profile, call_frame_for(machine, profile->address), locate(profile, true));
    } else if (profile->code == OP_RETURN || profile->code == OP_SETRP ||
               address - profile->word_start >= profile->word_size) {
        keep_visits(profile, call_stack_left_after(&profile->calls, machine, profile->code));
        pass_into(profile, locate(profile, false));
    }
    profile->address = address;
    profile->code = machine->meters.instruction_code;
    profile->began = profile->clocks;
}

static void end_instruction(struct profile *profile)
{
    const struct profile_cost cost = {1, profile->clocks - profile->began};
    const uint32_t word = top_visit(profile)->word;
    profile->opcodes[profile->code].count++;
    profile->opcodes[profile->code].clocks += cost.clocks;
    word_at(profile, word)->self += cost.clocks;
    site_table_add(&profile->sites, (struct profile_site){word, profile->address, NO_WORD, cost});
}

static bool observe(void *context, const struct clock_record *record)
{
    struct profile *const profile = context;
    profile->clocks++;
    profile->names_changed |=
        record->we && record->addr - DICTIONARY_HEAD_ADDRESS < DICTIONARY_ENDS_SIZE;
    if (record->fetch) {
        end_instruction(profile);
        begin_instruction(profile);
    }
    return true;
}

struct profile *profile_create(struct session *session, struct names *names)
{
    struct profile *const profile = calloc(1, sizeof *profile);
    if (profile == NULL) {
        return NULL;
    }
    profile->observer = (struct observer){observe, profile, 0, UINT64_MAX, NULL};
    profile->session = session;
    profile->machine = session->engine->machine;
    profile->names = names;
    profile->names_changed = true;
    const struct visit first = locate(profile, false);
    if (profile->words.failed) {
        profile_destroy(profile);
        return NULL;
    }
    pass_into(profile, first);
    begin_instruction(profile);
    session_add_observer(session, &profile->observer);
    return profile;
}

void profile_destroy(struct profile *profile)
{
    if (profile != NULL) {
        session_remove_observer(profile->session, &profile->observer);
        buffer_free(&profile->words);
        free(profile->sites.slots);
        free(profile);
    }
}

bool profile_finish(struct profile *profile, struct profile_result *result)
{
    session_remove_observer(profile->session, &profile->observer);
    if (profile->clocks > profile->began) {
        end_instruction(profile);
    }
    keep_visits(profile, 0);
    site_table_sort(&profile->sites);
    *result = (struct profile_result){
        .clocks = profile->clocks,
        .words = word_at(profile, 0),
        .word_count = word_count(profile),
        .sites = profile->sites.slots,
        .site_count = profile->sites.count,
        .opcodes = profile->opcodes,
    };
    return !profile->words.failed && !profile->sites.failed;
}
