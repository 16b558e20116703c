#include "engine/rtl_sources.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/plugin.h"

enum {
    CKSUM_POLYNOMIAL = 0x04c11db7,
    SOURCE_SIZE_MAX = 64 << 20,
};

static uint32_t add_to_crc(uint32_t crc, uint8_t byte)
{
    crc ^= (uint32_t)byte << 24;
    for (int bit = 0; bit < 8; bit++) {
        crc = crc << 1 ^ (crc >> 31) * CKSUM_POLYNOMIAL;
    }
    return crc;
}

/* POSIX's: a CRC of the bytes and then of their number. */
static uint32_t cksum(const struct buffer *contents)
{
    uint32_t of_byte[UINT8_MAX + 1];
    for (uint32_t byte = 0; byte <= UINT8_MAX; byte++) {
        of_byte[byte] = add_to_crc(0, (uint8_t)byte);
    }
    uint32_t crc = 0;
    for (size_t i = 0; i < contents->size; i++) {
        crc = crc << 8 ^ of_byte[crc >> 24 ^ contents->bytes[i]];
    }
    for (size_t size = contents->size; size > 0; size >>= 8) {
        crc = add_to_crc(crc, (uint8_t)size);
    }
    return ~crc;
}

/* A line is the CRC, the size and the name. */
static bool check_file(const char *folder, const char *line, struct error *error)
{
    char *rest = NULL;
    const uint64_t crc = strtoull(line, &rest, 10);
    const uint64_t size = strtoull(rest, &rest, 10);
    char path[2 * PATH_MAX];
    snprintf(path, sizeof path, "%s/%s", folder, rest + strspn(rest, " "));

    struct buffer contents = {0};
    const bool same = file_read(path, SOURCE_SIZE_MAX, &contents, error) && contents.size == size &&
                      cksum(&contents) == crc;
    buffer_free(&contents);
    return same ||
           error_set(error, "%s has changed since this RTL was built: run make, or add --rtl %s",
                     path, folder);
}

static bool check_list(const char *list_path, char *list, struct error *error)
{
    char *rest = NULL;
    const char *const relative = strtok_r(list, "\n", &rest);
    char path[2 * PATH_MAX];
    snprintf(path, sizeof path, "%.*s/%s", (int)(strrchr(list_path, '/') - list_path), list_path,
             relative != NULL ? relative : "");

    /* A build folder may outlive its sources, or be moved away from them. */
    char folder[PATH_MAX];
    bool current = true;
    if (realpath(path, folder) != NULL) {
        for (const char *line; current && (line = strtok_r(NULL, "\n", &rest)) != NULL;) {
            current = check_file(folder, line, error);
        }
    }
    return current;
}

bool rtl_sources_check(const char *plugin_name, struct error *error)
{
    char name[NAME_MAX];
    char path[PATH_MAX];
    snprintf(name, sizeof name, "%s.sources", plugin_name);
    if (!plugin_find_file(name, path)) {
        return true;
    }
    struct buffer list = {0};
    const bool current = file_read(path, SOURCE_SIZE_MAX, &list, error) &&
                         (list.size == 0 || check_list(path, (char *)list.bytes, error));
    buffer_free(&list);
    return current;
}
