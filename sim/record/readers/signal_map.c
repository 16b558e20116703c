#include "record/readers/signal_map.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/array.h"
#include "record/wave_signals.h"

enum {
    USUAL_NAMES_MAX = 8,
    BEST_FIT = 100, /* less for each later name, and for each later suffix */
};

#define NOT_FOUND SIZE_MAX

/* A role's own name comes first. A leading '!' is for a signal that is active low. */
static const char *const usual_names[ROLE_COUNT][USUAL_NAMES_MAX] = {
    [TRACE_CYCLE] = {"cycle"},
    [TRACE_P] = {"p", "pc"},
    [TRACE_A] = {"a"},
    [TRACE_T] = {"t", "tos"},
    [TRACE_CODE] = {"code", "opcode"},
    [TRACE_PHASE] = {"phase"},
    [TRACE_SP] = {"sp"},
    [TRACE_RP] = {"rp"},
    [TRACE_ADDR] = {"addr", "address"},
    [TRACE_WE] = {"we", "write", "wr"},
    [TRACE_DATA] = {"data"},
    [ROLE_CLK] = {"clk", "clock"},
    [ROLE_RST] = {"rst", "reset", "clr", "!rst_n", "!rst_ni", "!reset_n", "!resetn", "!rstn"},
    [ROLE_HALTED] = {"halted"},
    [ROLE_WDATA] = {"wdata", "data_o", "data_out"},
    [ROLE_RDATA] = {"rdata", "data_i", "data_in"},
    [ROLE_SCOPE] = {"scope"},
};

static const char *const usual_suffixes[] = {"", "_q", "_o", "_i", "_o_o", "_o_i"};

struct search {
    const struct signal_table *table;
    const struct signal_mapping *mapping;
    size_t core;
    size_t variables[ROLE_COUNT];
    struct signal_map *map;
    struct error *error;
};

bool signal_mapping_set(struct signal_mapping *mapping, const char *role, const char *path,
                        struct error *error)
{
    for (size_t i = 0; i < ROLE_COUNT; i++) {
        if (strcasecmp(role, usual_names[i][0]) == 0) {
            const size_t length = strlen(path);
            if (length == 0 || length >= SIGNAL_PATH_SIZE) {
                return error_set(error, "%s needs a path of 1 to %d characters", role,
                                 SIGNAL_PATH_SIZE - 1);
            }
            memcpy(mapping->paths[i], path, length + 1);
            return true;
        }
    }
    return error_set(
        error, "'%.40s' is not a column of a trace, nor clk, rst, halted, wdata, rdata or scope",
        role);
}

static bool is_one_bit(size_t role)
{
    return role == TRACE_WE || role == ROLE_CLK || role == ROLE_RST || role == ROLE_HALTED;
}

/* 0 if the variable does not go by a usual name of the role. data_i and data_o are not `data`. */
static int fit(const struct signal_table *table, const struct table_variable *variable, size_t role,
               bool *inverted)
{
    const char *const name = signal_table_name(table, variable->name);
    const size_t suffix_count = role == TRACE_DATA ? 1 : ARRAY_LENGTH(usual_suffixes);
    if (variable->width > 64 || (variable->width == 1) != is_one_bit(role)) {
        return 0;
    }
    for (size_t i = 0; i < USUAL_NAMES_MAX && usual_names[role][i] != NULL; i++) {
        *inverted = usual_names[role][i][0] == '!';
        const char *const usual = usual_names[role][i] + *inverted;
        for (size_t j = 0; j < suffix_count && strncasecmp(name, usual, strlen(usual)) == 0; j++) {
            if (strcasecmp(name + strlen(usual), usual_suffixes[j]) == 0) {
                return BEST_FIT - (int)(i + j);
            }
        }
    }
    return 0;
}

static bool path_ends_in(const char *path, const char *end)
{
    const size_t length = strlen(path);
    const size_t wanted = strlen(end);
    return wanted <= length && strcasecmp(path + length - wanted, end) == 0 &&
           (wanted == length || path[length - wanted - 1] == '.');
}

static bool refuse_two_scopes(const struct search *search, size_t first, size_t second)
{
    char paths[2][SIGNAL_PATH_SIZE];
    signal_table_path(search->table, first, NULL, paths[0]);
    signal_table_path(search->table, second, NULL, paths[1]);
    return error_set(search->error,
                     "both %s and %s could be the core; choose one with --signals scope=PATH",
                     paths[0], paths[1]);
}

static bool find_named_core(struct search *search, const char *wanted)
{
    search->core = NOT_FOUND;
    for (size_t scope = 1; scope < signal_table_scope_count(search->table); scope++) {
        char path[SIGNAL_PATH_SIZE];
        signal_table_path(search->table, scope, NULL, path);
        if (path_ends_in(path, wanted)) {
            if (search->core != NOT_FOUND) {
                return refuse_two_scopes(search, search->core, scope);
            }
            search->core = scope;
        }
    }
    return search->core != NOT_FOUND || error_set(search->error, "it has no scope %s", wanted);
}

static bool lies_within(const struct signal_table *table, size_t scope, size_t outer)
{
    for (size_t depth = 0; scope > outer && depth < SIGNAL_PATH_SIZE; depth++) {
        scope = signal_table_scope(table, scope).parent;
    }
    return scope == outer;
}

/* A scope inside the best that fits as well only shows the same wires again. */
static bool find_likeliest_core(struct search *search)
{
    const struct signal_table *const table = search->table;
    uint8_t(*const fits)[TRACE_COLUMN_COUNT] =
        calloc(signal_table_scope_count(table), sizeof *fits);
    if (fits == NULL) {
        return error_set(search->error, "out of memory");
    }
    for (size_t i = 0; i < signal_table_variable_count(table); i++) {
        const struct table_variable variable = signal_table_variable(table, i);
        for (size_t column = TRACE_P; column < TRACE_COLUMN_COUNT; column++) {
            bool inverted = false;
            const int value = fit(table, &variable, column, &inverted);
            uint8_t *const best = &fits[variable.scope][column];
            *best = value > *best ? (uint8_t)value : *best;
        }
    }
    size_t rival = NOT_FOUND;
    int best_sum = 0;
    for (size_t scope = 0; scope < signal_table_scope_count(table); scope++) {
        int sum = 0;
        for (size_t column = TRACE_P; column < TRACE_COLUMN_COUNT; column++) {
            sum += fits[scope][column];
        }
        if (sum > best_sum) {
            best_sum = sum;
            search->core = scope;
            rival = NOT_FOUND;
        } else if (sum == best_sum && sum > 3 * BEST_FIT &&
                   !lies_within(table, scope, search->core)) {
            rival = scope;
        }
    }
    free(fits);
    return rival == NOT_FOUND || refuse_two_scopes(search, search->core, rival);
}

static void assign(struct search *search, size_t role, size_t index, bool inverted)
{
    const struct table_variable variable = signal_table_variable(search->table, index);
    search->variables[role] = index;
    search->map->roles[role] = (struct mapped_signal){variable.width, 0, inverted, variable.signal};
}

/* The best fit in one scope, or in all that lie within it. Two that fit as well are no answer. */
static bool find_by_name_in(struct search *search, size_t role, size_t scope, bool and_below)
{
    struct table_variable best = {0};
    int best_fit = 0;
    bool is_tied = false;
    for (size_t i = 0; i < signal_table_variable_count(search->table); i++) {
        const struct table_variable variable = signal_table_variable(search->table, i);
        bool inverted = false;
        const int value = variable.scope == scope || and_below
                              ? fit(search->table, &variable, role, &inverted)
                              : 0;
        if (value == 0 || value < best_fit || !lies_within(search->table, variable.scope, scope)) {
            continue;
        }
        is_tied = value == best_fit && (is_tied || variable.signal != best.signal);
        best = variable;
        best_fit = value;
        assign(search, role, i, inverted);
    }
    if (is_tied) {
        search->map->roles[role].width = 0;
    }
    return best_fit > 0;
}

/* Names as plain as `data` and `halted` mean something else in other modules. */
static void find_by_name(struct search *search, size_t role)
{
    enum {
        SCOPES_ABOVE = 16
    };
    const bool only_in_core = role == TRACE_DATA || role == ROLE_HALTED;
    size_t scope = search->core;
    for (size_t depth = 0; depth < SCOPES_ABOVE; depth++) {
        if (find_by_name_in(search, role, scope, false) || only_in_core) {
            return;
        }
        scope = signal_table_scope(search->table, scope).parent;
    }
    find_by_name_in(search, role, search->core, true);
}

/* Takes "[7:0]" off the end of a path. */
static bool cut_range(char *path, uint32_t *highest, uint32_t *lowest)
{
    char *const range = strrchr(path, '[');
    char *end = NULL;
    const uint64_t first = range != NULL ? strtoull(range + 1, &end, 10) : 0;
    if (range == NULL || *end != ':') {
        return false;
    }
    const uint64_t second = strtoull(end + 1, &end, 10);
    if (strcmp(end, "]") != 0 || first > UINT32_MAX || second > first) {
        return false;
    }
    *highest = (uint32_t)first;
    *lowest = (uint32_t)second;
    *range = '\0';
    return true;
}

/* Of several with that ending, the one in the core is meant. */
static bool find_variable(struct search *search, size_t role, const char *wanted, bool inverted)
{
    char rival[SIGNAL_PATH_SIZE] = "";
    bool found = false;
    for (size_t i = 0; i < signal_table_variable_count(search->table); i++) {
        const struct table_variable variable = signal_table_variable(search->table, i);
        const char *const name = signal_table_name(search->table, variable.name);
        char path[SIGNAL_PATH_SIZE];
        signal_table_path(search->table, variable.scope, name, path);
        if (!path_ends_in(path, wanted)) {
            continue;
        }
        if (variable.scope == search->core || strcasecmp(path, wanted) == 0) {
            assign(search, role, i, inverted);
            return true;
        }
        if (found && variable.signal != search->map->roles[role].signal) {
            memcpy(rival, path, sizeof rival);
        }
        assign(search, role, i, inverted);
        found = true;
    }
    if (rival[0] != '\0') {
        return error_set(search->error, "several signals are called %s; give a path, such as %s",
                         wanted, rival);
    }
    return found || error_set(search->error, "it has no signal %s, which is to be %s", wanted,
                              usual_names[role][0]);
}

static bool find_mapped(struct search *search, size_t role)
{
    const char *const given = search->mapping->paths[role];
    const bool inverted = given[0] == '!';
    char wanted[SIGNAL_PATH_SIZE];
    snprintf(wanted, sizeof wanted, "%s", given + inverted);
    uint32_t highest = 0;
    uint32_t lowest = 0;
    const bool has_range = cut_range(wanted, &highest, &lowest);
    if (!find_variable(search, role, wanted, inverted)) {
        return false;
    }
    struct mapped_signal *const mapped = &search->map->roles[role];
    if (mapped->width > WAVE_WIDTH_MAX || highest >= mapped->width) {
        return error_set(search->error, "%s has %u bits, so %s cannot be read", wanted,
                         mapped->width, given);
    }
    if (has_range) {
        mapped->lowest_bit = lowest;
        mapped->width = highest - lowest + 1;
    }
    const uint32_t widest = is_one_bit(role) ? 1 : 64;
    return mapped->width <= widest ||
           error_set(search->error, "%s has %u bits, too many for %s; choose some, as in %s[%u:0]",
                     given, mapped->width, usual_names[role][0], wanted, widest > 1 ? 31 : 0);
}

static bool has(const struct search *search, size_t role)
{
    return search->map->roles[role].width > 0;
}

static bool check_found(const struct search *search, uint32_t ignored)
{
    const bool has_bus_data =
        has(search, TRACE_WE) && has(search, ROLE_WDATA) && has(search, ROLE_RDATA);
    struct buffer missing = {0};
    const char *first = NULL;
    for (size_t role = TRACE_P; role <= ROLE_CLK; role++) {
        if (!has(search, role) && (ignored >> role & 1) == 0 &&
            (role != TRACE_DATA || !has_bus_data)) {
            buffer_printf(&missing, "%s%s", first != NULL ? ", " : "", usual_names[role][0]);
            first = first != NULL ? first : usual_names[role][0];
        }
    }
    if (first != NULL) {
        error_set(search->error, "no signal was found for %s. Name each as in --signals %s=PATH%s",
                  buffer_text(&missing), first,
                  has(search, ROLE_CLK) ? ", or leave it out with --ignore" : "");
    }
    buffer_free(&missing);
    return first == NULL;
}

static void describe(const struct search *search, size_t role, char text[SIGNAL_PATH_SIZE])
{
    if (has(search, role)) {
        const struct table_variable variable =
            signal_table_variable(search->table, search->variables[role]);
        signal_table_path(search->table, variable.scope == search->core ? 0 : variable.scope,
                          signal_table_name(search->table, variable.name), text);
    } else {
        snprintf(text, SIGNAL_PATH_SIZE, "none");
    }
}

static void summarize(const struct search *search)
{
    struct signal_map *const map = search->map;
    char core[SIGNAL_PATH_SIZE];
    char clock[SIGNAL_PATH_SIZE];
    char reset[SIGNAL_PATH_SIZE];
    signal_table_path(search->table, search->core, NULL, core);
    describe(search, ROLE_CLK, clock);
    describe(search, ROLE_RST, reset);
    snprintf(map->summary, sizeof map->summary, "scope %s, clock %s%s, reset %s%s",
             core[0] != '\0' ? core : "(top)", map->roles[ROLE_CLK].inverted ? "!" : "", clock,
             has(search, ROLE_RST) && map->roles[ROLE_RST].inverted ? "!" : "", reset);
}

/* Our own waveforms number their clocks, and hold no reset. Another's `cycle` could be anything. */
static bool core_is_ours(const struct search *search)
{
    char path[SIGNAL_PATH_SIZE];
    signal_table_path(search->table, search->core, NULL, path);
    return strcmp(path, WAVE_TOP_SCOPE) == 0 ||
           strcmp(path, WAVE_TOP_SCOPE "." WAVE_REFERENCE_SCOPE) == 0 ||
           strcmp(path, WAVE_TOP_SCOPE "." WAVE_SUBJECT_SCOPE) == 0;
}

bool signal_map_find(struct signal_map *map, const struct signal_table *table,
                     const struct signal_mapping *mapping, uint32_t ignored, struct error *error)
{
    *map = (struct signal_map){0};
    struct search search = {.table = table, .mapping = mapping, .map = map, .error = error};
    const char *const scope = mapping->paths[ROLE_SCOPE];
    if (!(scope[0] != '\0' ? find_named_core(&search, scope) : find_likeliest_core(&search))) {
        return false;
    }
    for (size_t role = 0; role < ROLE_SCOPE; role++) {
        const char *const path = mapping->paths[role];
        if (path[0] == '\0' && role == TRACE_CYCLE) {
            if (core_is_ours(&search)) {
                find_by_name_in(&search, role, search.core, false);
            }
        } else if (path[0] == '\0' && (role != ROLE_RST || !has(&search, TRACE_CYCLE))) {
            find_by_name(&search, role);
        } else if (path[0] != '\0' && strcmp(path, "none") != 0 && !find_mapped(&search, role)) {
            return false;
        }
    }

    /* One that the user has named outranks one that was only found. */
    if (mapping->paths[TRACE_DATA][0] == '\0' &&
        (mapping->paths[ROLE_WDATA][0] != '\0' || mapping->paths[ROLE_RDATA][0] != '\0')) {
        map->roles[TRACE_DATA].width = 0;
    }
    summarize(&search);
    return check_found(&search, ignored);
}
