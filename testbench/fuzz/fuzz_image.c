/* Each text format either gives a RAM's worth of bytes, or names the file and a line. */
#include <string.h>

#include "base/array.h"
#include "fuzz.h"
#include "image/image.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const paths[] = {"a.mif", "a.coe", "a.hex"};
    static struct image image;
    for (size_t i = 0; i < ARRAY_LENGTH(paths); i++) {
        struct buffer contents = copy_input(data, size);
        struct error error;
        if (image_parse(paths[i], &(struct image_layout){0}, &contents, &image, &error)) {
            REQUIRE(image.size == image_ram_size(image.size));
            REQUIRE(image.bytes != NULL);
        } else {
            const char *const line = error.message + strlen("a.mif:");
            REQUIRE(strncmp(error.message, paths[i], strlen(paths[i])) == 0);
            REQUIRE(*line >= '1' && *line <= '9' && strchr(line, '\n') == NULL);
        }
        buffer_free(&contents);
    }
    return 0;
}
