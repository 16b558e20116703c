#include "cli/stepper/places.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    LINE_DIGITS_MAX = 9
};

static void add_place(struct places *places, uint32_t address)
{
    if (places->count < PLACES_MAX) {
        places->addresses[places->count++] = address;
    }
}

bool is_source_place(const char *text)
{
    const char *const colon = strrchr(text, ':');
    if (colon == NULL || colon == text) {
        return false;
    }
    const size_t digits = strspn(colon + 1, "0123456789");
    return digits > 0 && digits <= LINE_DIGITS_MAX && colon[1 + digits] == '\0';
}

struct places places_of_line(const struct names *names, const char *text)
{
    struct places places = {0};
    if (!is_source_place(text)) {
        return places;
    }
    const char *const colon = strrchr(text, ':');
    const uint32_t line = (uint32_t)strtoul(colon + 1, NULL, 10);
    char file[PATH_MAX];
    snprintf(file, sizeof file, "%.*s", (int)(colon - text), text);
    const struct word *last = NULL;
    uint32_t address = 0;
    for (size_t next = 0; map_next_of_line(names_map(names), file, line, &next, &address);) {
        if (places.count == 0 || names_at(names, address) != last) {
            add_place(&places, address);
        }
        last = names_at(names, address);
    }
    return places;
}

static const char *without_package(const char *text)
{
    const char *name = text;
    for (const char *dot = strchr(name, '.'); dot != NULL && strchr(dot + 1, '.') != NULL;
         dot = strchr(name, '.')) {
        name = dot + 1;
    }
    return name;
}

/* The code that builds the frame has no line. */
static uint32_t body_of(const struct names *names, const struct word *method)
{
    struct source_line line;
    for (uint32_t address = method->start; address < method->end; address++) {
        if (names_source_line(names, address, &line)) {
            return address;
        }
    }
    return method->start;
}

struct places places_of_method(const struct names *names, const char *text)
{
    struct places places = {0};
    const char *const name = without_package(text);
    for (size_t i = 0; i < names_count(names); i++) {
        const struct word *const word = names_get(names, i);
        uint32_t cells = 0;
        if (strcmp(word->name, name) == 0 &&
            map_frame_size(names_map(names), word->start, &cells)) {
            add_place(&places, body_of(names, word));
        }
    }
    return places;
}
