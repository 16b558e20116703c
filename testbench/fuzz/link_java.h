/* A class file or a jar gives either a message, or an image whose map reads back. */
#ifndef EJ32_FUZZ_LINK_JAVA_H
#define EJ32_FUZZ_LINK_JAVA_H

#include "../../metacompiler/java/linker.h"
#include "base/plugin.h"
#include "fuzz.h"
#include "image/map.h"

static inline void check_java_reports(const struct linker *linker)
{
    struct buffer text = {0};
    struct map map = {0};
    struct error error;
    linker_write_map(linker, &text);
    REQUIRE(map_parse(&map, buffer_text(&text), "a.map", &error));
    linker_write_listing(linker, &text);
    map_free(&map);
    buffer_free(&text);
}

/* Where no JDK has built the library, the readers still run, and the link fails. */
static inline void link_java(bool (*add)(struct linker *, const char *, const struct buffer *),
                             const uint8_t *data, size_t size)
{
    char library[PATH_MAX];
    char firmware[PATH_MAX];
    const struct linker_settings settings = {
        .library = plugin_find_file("java/classes", library) ? library : "absent",
        .firmware = plugin_find_file("java/firmware", firmware) ? firmware : "absent",
    };
    struct error error = {""};
    struct buffer bytes = copy_input(data, size);
    struct linker *const linker = linker_create(&settings, &error);
    REQUIRE(linker != NULL);
    if (add(linker, "absent/input", &bytes) && linker_link(linker)) {
        REQUIRE(linker_image(linker).used_size < linker_image(linker).ram_size);
        check_java_reports(linker);
    } else {
        REQUIRE(error.message[0] != '\0');
    }
    linker_destroy(linker);
    buffer_free(&bytes);
}

#endif
