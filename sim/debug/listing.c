#include "debug/listing.h"

#include <inttypes.h>
#include <string.h>

#include "guest/dictionary.h"

enum {
    BYTES_PER_DATA_LINE = 8,
    FEWEST_ZEROS = 16,
};

static bool is_printable(uint8_t byte)
{
    return byte >= ' ' && byte <= '~';
}

static struct instruction decode(const struct machine *machine, uint32_t address)
{
    return instruction_decode(machine->ram, machine->config.ram_size, address);
}

static const struct word *word_after(const struct names *names, uint32_t address)
{
    size_t low = 0;
    for (size_t high = names_count(names); low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (names_get(names, middle)->start <= address) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low < names_count(names) ? names_get(names, low) : NULL;
}

/* No line reaches across the end of a word, a header or RAM. */
static uint32_t line_limit(const struct listing *listing)
{
    const uint32_t ram_size = listing->machine->config.ram_size;
    const struct word *const word = names_at(listing->names, listing->address);
    const struct word *const next = word_after(listing->names, listing->address);
    uint32_t limit = ram_size;
    if (word != NULL) {
        limit = word->end;
    } else if (next != NULL) {
        const uint32_t header = dictionary_header_address(listing->machine, next);
        limit = header > listing->address ? header : next->start;
    }
    return limit < ram_size ? limit : ram_size;
}

static void describe_string(struct listing_line *line, const uint8_t *bytes, uint32_t length)
{
    char *text = stpcpy(line->text, "string \"");
    for (uint32_t i = 0; i < length; i++) {
        if (bytes[i] == '"' || bytes[i] == '\\') {
            *text++ = '\\';
        }
        text += sprintf(text, is_printable(bytes[i]) ? "%c" : "\\x%02x", bytes[i]);
    }
    stpcpy(text, "\"");
    line->kind = LISTED_STRING;
}

static bool take_string(struct listing *listing, struct listing_line *line, uint32_t room)
{
    const uint8_t *const bytes = &listing->machine->ram[line->address];
    if (listing->sequel == SEQUEL_TEXT && listing->reach > line->address) {
        const uint32_t left = listing->reach - line->address;
        line->size = left < UINT8_MAX ? left : UINT8_MAX;
        listing->sequel = line->size < left ? SEQUEL_TEXT : SEQUEL_CODE;
        describe_string(line, bytes, line->size);
        return true;
    }
    if (listing->sequel == SEQUEL_COUNTED_STRING) {
        listing->sequel = SEQUEL_CODE;
        if (bytes[0] < room) {
            line->size = 1U + bytes[0];
            describe_string(line, bytes + 1, bytes[0]);
            return true;
        }
    }
    return false;
}

static bool take_header(const struct listing *listing, struct listing_line *line)
{
    const struct word *const next = word_after(listing->names, line->address);
    if (next == NULL || dictionary_header_address(listing->machine, next) != line->address ||
        names_at(listing->names, line->address) != NULL) {
        return false;
    }
    line->kind = LISTED_HEADER;
    line->size = next->start - line->address;
    snprintf(line->text, sizeof line->text, "header of %s", next->name);
    return true;
}

static bool take_zeros(struct listing *listing, struct listing_line *line, uint32_t room)
{
    uint32_t count = 0;
    while (count < room && listing->machine->ram[line->address + count] == 0) {
        count++;
    }
    if (count < FEWEST_ZEROS) {
        return false;
    }
    line->kind = LISTED_ZEROS;
    line->size = count;
    if (names_count(listing->names) > 0 && names_at(listing->names, line->address) == NULL) {
        listing->sequel = SEQUEL_DATA;
    }
    snprintf(line->text, sizeof line->text, "%" PRIu32 " zero bytes", count);
    return true;
}

/* A string that is too long to be counted lies between a jsr and its target. */
static bool skips_text(const struct listing *listing, const struct instruction *instruction,
                       uint32_t limit)
{
    const uint32_t start = instruction->address + instruction->size;
    if (instruction->code != OP_JSR || instruction->operand <= start + UINT8_MAX ||
        instruction->operand >= limit || instruction->operand < listing->reach) {
        return false;
    }
    return memchr(&listing->machine->ram[start], 0, instruction->operand - start) == NULL &&
           names_at(listing->names, start) != NULL;
}

/* In an ordinary word, more code may follow a return: that of DOES>, or of a word with no name. */
static bool may_hold_more_code(const struct listing *listing, uint32_t address)
{
    const struct word *const word = names_at(listing->names, address);
    struct source_line source;
    if (names_count(listing->names) == 0 || names_source_line(listing->names, address, &source)) {
        return true;
    }
    if (word == NULL || word->end - address == DICTIONARY_PREFIX_SIZE) {
        return false;
    }
    const uint32_t data = dictionary_data_address(listing->machine, listing->names, word);
    return data <= word->start || data > word->end;
}

static enum sequel sequel_of(struct listing *listing, const struct instruction *instruction,
                             uint32_t limit)
{
    const struct opcode_info *const info = instruction->info;
    const uint32_t after = instruction->address + instruction->size;
    if (skips_text(listing, instruction, limit)) {
        listing->reach = instruction->operand;
        return SEQUEL_TEXT;
    }
    if (dictionary_string_follows(listing->names, instruction)) {
        return SEQUEL_COUNTED_STRING;
    }
    if (dictionary_data_follows(listing->names, instruction)) {
        return SEQUEL_DATA;
    }
    if (info != NULL && info->flow == FLOW_BRANCH && instruction->operand > listing->reach &&
        instruction->operand < limit) {
        listing->reach = instruction->operand;
    }
    const bool goes_on = info != NULL && (info->flow == FLOW_ON || info->flow == FLOW_BRANCH ||
                                          info->flow == FLOW_CALL);
    return goes_on || listing->reach >= after || may_hold_more_code(listing, after) ? SEQUEL_CODE
                                                                                    : SEQUEL_DATA;
}

static bool take_instruction(struct listing *listing, struct listing_line *line, uint32_t room)
{
    const struct instruction instruction = decode(listing->machine, line->address);
    if (listing->sequel != SEQUEL_CODE || names_is_data(listing->names, line->address) ||
        instruction.size > room) {
        return false;
    }
    line->kind = LISTED_INSTRUCTION;
    line->size = instruction.size;
    names_format_instruction(listing->names, &instruction, line->text);
    listing->sequel = sequel_of(listing, &instruction, line->address + room);
    return true;
}

static void take_data(const struct listing *listing, struct listing_line *line, uint32_t room)
{
    const bool is_marked = names_is_data(listing->names, line->address);
    char *text = stpcpy(line->text, "data |");
    line->kind = LISTED_DATA;
    line->size = 0;
    while (line->size < room && line->size < BYTES_PER_DATA_LINE &&
           names_is_data(listing->names, line->address + line->size) == is_marked) {
        const uint8_t byte = listing->machine->ram[line->address + line->size++];
        *text++ = (char)(is_printable(byte) ? byte : '.');
    }
    stpcpy(text, "|");
}

/* Each word starts as code. What lies between words is code only where the map has a source line.
 */
static void cross_boundary(struct listing *listing)
{
    const uint32_t address = listing->address;
    const struct word *const word = names_at(listing->names, address);
    struct source_line source;
    if (word != NULL ? word->start == address
                     : names_source_line(listing->names, address, &source)) {
        listing->sequel =
            listing->sequel == SEQUEL_DATA || word != NULL ? SEQUEL_CODE : listing->sequel;
    } else if (word == NULL && names_at(listing->names, address - 1) != NULL) {
        listing->sequel = SEQUEL_DATA;
    }
}

bool listing_next(struct listing *listing, struct listing_line *line)
{
    if (listing->address >= listing->machine->config.ram_size) {
        return false;
    }
    const uint32_t room = line_limit(listing) - listing->address;
    line->address = listing->address;
    if (!take_string(listing, line, room) && !take_header(listing, line) &&
        !take_zeros(listing, line, room) && !take_instruction(listing, line, room)) {
        take_data(listing, line, room);
    }
    listing->address += line->size;
    cross_boundary(listing);
    return true;
}

struct listing listing_from(const struct machine *machine, const struct names *names,
                            uint32_t address)
{
    return (struct listing){machine, names, address, 0, SEQUEL_CODE};
}

struct listing listing_before(const struct machine *machine, const struct names *names,
                              uint32_t address, uint32_t lines)
{
    const struct word *const word = names_at(names, address);
    struct listing behind = listing_from(machine, names, word != NULL ? word->start : address);
    struct listing ahead = behind;
    struct listing_line line;
    for (uint32_t count = 0; ahead.address < address && listing_next(&ahead, &line); count++) {
        if (count >= lines) {
            listing_next(&behind, &line);
        }
    }
    const bool leads_there = ahead.address == address && ahead.sequel == SEQUEL_CODE;
    return leads_there ? behind : listing_from(machine, names, address);
}

void listing_print_line(const struct machine *machine, const struct listing_line *line,
                        FILE *stream)
{
    const bool shows_all = line->kind == LISTED_INSTRUCTION || line->kind == LISTED_DATA;
    fprintf(stream, "%04" PRIx32 " ", line->address);
    for (uint32_t i = 0; i < MAX_INSTRUCTION_SIZE || (shows_all && i < line->size); i++) {
        if (i >= line->size) {
            fputs("   ", stream);
        } else if (!shows_all && i == MAX_INSTRUCTION_SIZE - 1 && i + 1 < line->size) {
            fputs(" ..", stream);
        } else {
            fprintf(stream, " %02x", machine->ram[line->address + i]);
        }
    }
    fprintf(stream, "  %s", line->text);
}
