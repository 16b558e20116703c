#include "guest/dictionary.h"

#include <string.h>
#include <strings.h>

enum {
    LINK_SIZE = 2,
    LENGTH_MASK = 0x1f,
    FAR_MARK_OFFSET = 8, /* see firmware/kernel/data-words.fs */
    FIRST_NAME_ADDRESS = DICTIONARY_TOP_ADDRESS + 4 + LINK_SIZE,

    /* Chance does not chain this many legible names, so they count even if the rest is broken. */
    CONVINCING_NAME_COUNT = 4,
};

_Static_assert(sizeof(struct dictionary_ends) == 48, "dictionary_ends must have no padding");

static uint16_t read_16(const uint8_t *bytes)
{
    return (uint16_t)(bytes[0] << 8 | bytes[1]);
}

/* Where the code of the name at `address` starts, or 0 if no header fits there below `limit`. */
static uint32_t code_address(const uint8_t *ram, uint32_t address, uint32_t limit)
{
    if (address < FIRST_NAME_ADDRESS || address >= limit) {
        return 0;
    }
    const uint32_t code = address + 1 + (ram[address] & LENGTH_MASK);
    return code <= limit ? code : 0;
}

struct dictionary_ends dictionary_find_ends(const uint8_t *ram, uint32_t ram_size)
{
    const uint8_t *const top = ram + DICTIONARY_TOP_ADDRESS;
    struct dictionary_ends ends = {
        .ram_size = ram_size,
        .top = (uint32_t)read_16(top) << 16 | read_16(top + 2),
        .head = read_16(ram + DICTIONARY_HEAD_ADDRESS),
    };
    if (ram_size > LIBRARY_HEAD_ADDRESS) {
        ends.library_head = read_16(ram + LIBRARY_HEAD_ADDRESS);
        ends.lowest_library = read_16(ram + LIBRARY_HEAD_ADDRESS + LINK_SIZE);
    }
    const uint32_t code = code_address(ram, ends.head, ram_size);
    if (code != 0) {
        const uint32_t link = ends.head - (uint32_t)LINK_SIZE;
        memcpy(ends.newest_header, ram + link, code - link);
    }
    return ends;
}

/* A place in the chain, from the newest word down. */
struct link {
    uint32_t name;
    uint32_t start; /* of the code; 0 once the chain has ended or broken */
    uint32_t end;
};

static struct link link_at(const uint8_t *ram, uint32_t name, uint32_t end)
{
    return (struct link){name, code_address(ram, name, end), end};
}

/* Each header must lie below the one before, so a looped chain ends. */
static struct link link_before(const uint8_t *ram, struct link link)
{
    const uint32_t end = link.name - LINK_SIZE;
    return link_at(ram, read_16(ram + end), end);
}

static uint32_t name_length(struct link link)
{
    return link.start - link.name - 1;
}

static bool is_listed_as(const uint8_t *ram, struct link link, const struct word *word)
{
    const uint32_t length = name_length(link);
    return word->start == link.start && word->end == link.end && word->name[length] == '\0' &&
           word->name[length - 1] != '\0' && memcmp(word->name, ram + link.name + 1, length) == 0;
}

/* How many of the list's first words a flawless chain still ends with. */
static size_t count_unchanged(const uint8_t *ram, struct link link, const struct word_list *list)
{
    const struct word *const words = word_list_items(list);
    size_t left = word_list_count(list);
    size_t unchanged = 0;
    for (; link.start != 0; link = link_before(ram, link)) {
        if (name_length(link) == 0) {
            continue;
        }
        for (; left > 0 && words[left - 1].start > link.start; left--) {
            unchanged = 0;
        }
        if (left > 0 && is_listed_as(ram, link, &words[left - 1])) {
            left--;
            unchanged++;
        } else {
            unchanged = 0;
        }
    }
    return link.name == 0 && left == 0 ? unchanged : 0;
}

static void reverse_from(struct word_list *list, size_t first)
{
    struct word *const words = word_list_items(list);
    for (size_t low = first, high = word_list_count(list); low + 1 < high; low++, high--) {
        const struct word moved = words[low];
        words[low] = words[high - 1];
        words[high - 1] = moved;
    }
}

void dictionary_walk(const uint8_t *ram, uint32_t ram_size, uint32_t head, uint32_t top,
                     struct word_list *words)
{
    if (top > ram_size) {
        word_list_clear(words);
        return;
    }
    struct link link = link_at(ram, head, top);
    const size_t kept = count_unchanged(ram, link, words);
    const uint32_t last_kept = kept > 0 ? word_list_items(words)[kept - 1].start : 0;
    word_list_keep(words, kept);

    size_t legible = kept;
    for (; link.start != last_kept; link = link_before(ram, link)) {
        struct word word = {.start = link.start, .end = link.end};
        if (name_length(link) > 0) {
            legible += word_set_name(&word, ram + link.name + 1, name_length(link));
            word_list_add(words, &word);
        }
    }
    const bool flawless = (kept > 0 || link.name == 0) && legible == word_list_count(words);
    if (!flawless && legible < CONVINCING_NAME_COUNT) {
        word_list_clear(words);
    }
    reverse_from(words, kept);
}

void dictionary_walk_libraries(const uint8_t *ram, const struct dictionary_ends *ends,
                               struct word_list *words)
{
    const size_t count = word_list_count(words);
    if (count == 0 || ends->lowest_library < word_list_items(words)[count - 1].start) {
        return;
    }
    struct word_list library = {0};
    dictionary_walk(ram, ends->ram_size, ends->library_head, LIBRARY_HEAD_ADDRESS, &library);
    for (size_t i = 0; i < word_list_count(&library); i++) {
        if (word_list_items(&library)[i].start > ends->lowest_library) {
            word_list_add(words, &word_list_items(&library)[i]);
        }
    }
    buffer_free(&library.storage);
}

uint32_t dictionary_header_address(const struct machine *machine, const struct word *word)
{
    const uint32_t length = (uint32_t)strlen(word->name);
    if (word->start < length + 1 + LINK_SIZE || word->start > machine->config.ram_size) {
        return word->start;
    }
    const uint8_t *const name = &machine->ram[word->start - length];
    const bool matches = (name[-1] & LENGTH_MASK) == length &&
                         strncasecmp((const char *)name, word->name, length) == 0;
    return matches ? word->start - length - 1 - LINK_SIZE : word->start;
}

uint32_t dictionary_data_address(const struct machine *machine, const struct names *names,
                                 const struct word *word)
{
    const uint32_t ram_size = machine->config.ram_size;
    const struct instruction first = instruction_decode(machine->ram, ram_size, word->start);
    const uint32_t after = word->start + first.size;
    if (dictionary_data_follows(names, &first)) {
        return after;
    }
    const bool is_literal =
        first.code == OP_BIPUSH || first.code == OP_SIPUSH || first.code == OP_LDI;
    const bool points_inside = first.operand > after && first.operand <= word->end;
    const bool is_all = instruction_decode(machine->ram, ram_size, after).code == OP_RETURN;
    const bool is_far =
        first.code == OP_LDI &&
        instruction_decode(machine->ram, ram_size, word->start + FAR_MARK_OFFSET).code == OP_EXT;
    const bool has_data = is_literal && (points_inside || is_all || is_far);
    return has_data && first.operand < ram_size ? first.operand : word->start;
}

/* The name of the word that the instruction calls, or "". */
static const char *callee_name(const struct names *names, const struct instruction *instruction)
{
    const struct word *const word =
        instruction->code == OP_INVOKEVIRTUAL ? names_at(names, instruction->operand) : NULL;
    return word != NULL && word->start == instruction->operand ? word->name : "";
}

bool dictionary_string_follows(const struct names *names, const struct instruction *instruction)
{
    static const char ending[] = "\"|";
    const char *const name = callee_name(names, instruction);
    const size_t length = strlen(name);
    return length >= strlen(ending) && strcmp(name + length - strlen(ending), ending) == 0;
}

bool dictionary_data_follows(const struct names *names, const struct instruction *instruction)
{
    const char *const name = callee_name(names, instruction);
    return strcasecmp(name, "dovar") == 0 || strcasecmp(name, "docon") == 0;
}
