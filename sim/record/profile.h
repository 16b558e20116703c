/*
 * Where the clocks go. Each clock belongs to one instruction, and so to one opcode and one word.
 *
 * A word's total is the clocks from its entry until it is left, counted once however deep it
 * recurses. Passing into another word by a jump counts as a call, so tail calls are included.
 */
#ifndef EJ32_RECORD_PROFILE_H
#define EJ32_RECORD_PROFILE_H

#include "base/buffer.h"
#include "engine/session.h"
#include "guest/names.h"

#define NO_WORD UINT32_MAX

struct profile_word {
    char name[WORD_NAME_SIZE]; /* for code outside all words, where it was entered: "$01a0" */
    uint32_t start;
    bool is_nameless;
    uint64_t calls;
    uint64_t self;
    uint64_t total;
    uint32_t active;  /* how often it is on the chain of calls now */
    uint64_t entered; /* when the outermost of those began */
};

struct profile_cost {
    uint64_t count;
    uint64_t clocks;
};

/* An instruction's own cost, or with a callee, that of the calls that it made to that word. */
struct profile_site {
    uint32_t word; /* an index into `words`, like callee */
    uint32_t address;
    uint32_t callee; /* or NO_WORD */
    struct profile_cost cost;
};

struct profile_result {
    uint64_t clocks;
    const struct profile_word *words;
    size_t word_count;
    const struct profile_site *sites; /* by word, then address, then callee, with NO_WORD last */
    size_t site_count;
    const struct profile_cost *opcodes; /* OPCODE_COUNT of them */
};

struct profile;

/* Observes every clock of the session from now on. NULL when memory runs out. */
struct profile *profile_create(struct session *session, struct names *names);
void profile_destroy(struct profile *profile);

/* Call once, at the end. The result lasts as long as the profile. False if memory ran out. */
bool profile_finish(struct profile *profile, struct profile_result *result);

/* Tables of words and of opcodes, those with the most clocks first. */
void profile_print(const struct profile_result *result, struct buffer *text);

/* For KCachegrind. `names` gives the source lines. */
void profile_print_callgrind(const struct profile_result *result, const struct names *names,
                             struct buffer *text);

#endif
