/*
 * Whatever the map and the RAM hold, words are in order, apart, and named in visible text.
 * The input is a map, then a NUL, then the RAM from the dictionary's head pointer on.
 */
#include <string.h>

#include "fuzz.h"
#include "guest/dictionary.h"
#include "guest/names.h"

static void check_word(const struct names *names, const struct word *word)
{
    REQUIRE(word->name[0] != '\0' && word->start <= word->end && word->end <= RAM_SIZE_MAX);
    for (const char *next = word->name; *next != '\0'; next++) {
        REQUIRE((uint8_t)*next > ' ' && *next != '\x7f');
    }
    REQUIRE(word->start == word->end || names_at(names, word->start) == word);
    REQUIRE(names_find(names, word->name) != NULL);

    struct source_line line;
    REQUIRE(!names_source_line(names, word->start, &line) || line.file[0] != '\0');
}

static void check_names(const struct names *names, const uint8_t ram[RAM_SIZE_MIN])
{
    for (size_t i = 0; i < names_count(names); i++) {
        const struct word *const word = names_get(names, i);
        check_word(names, word);
        REQUIRE(i == 0 || names_get(names, i - 1)->end <= word->start);

        const struct instruction instruction = instruction_decode(ram, RAM_SIZE_MIN, word->start);
        char text[NAMES_TEXT_SIZE];
        names_format_instruction(names, &instruction, text);
        REQUIRE(!dictionary_string_follows(names, &instruction) || strstr(text, "\"|>") != NULL);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct buffer input = copy_input(data, size);
    struct names *const names = names_create();
    struct error error;
    names_parse_map(names, buffer_text(&input), "a.map", &error);

    uint8_t ram[RAM_SIZE_MIN] = {0};
    const size_t ram_start = strlen(buffer_text(&input)) + 1;
    for (size_t i = 0; ram_start + i < size && DICTIONARY_HEAD_ADDRESS + i < sizeof ram; i++) {
        ram[DICTIONARY_HEAD_ADDRESS + i] = data[ram_start + i];
    }
    names_scan(names, ram, sizeof ram);
    check_names(names, ram);

    ram[DICTIONARY_HEAD_ADDRESS + 1] = (uint8_t)size;
    names_scan(names, ram, sizeof ram);
    check_names(names, ram);

    names_destroy(names);
    buffer_free(&input);
    return 0;
}
