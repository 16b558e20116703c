/* In each dialect, source gives either a message or an image whose map reads back. */
#include "../../metacompiler/compiler.h"
#include "fuzz.h"
#include "guest/names.h"

static void check_reports(const struct compiler *compiler)
{
    struct buffer text = {0};
    struct names *const names = names_create();
    struct error error;
    compiler_write_map(compiler, &text);
    REQUIRE(names_parse_map(names, buffer_text(&text), "a.map", &error));
    compiler_write_listing(compiler, &text);
    names_destroy(names);
    buffer_free(&text);
}

static void compile(enum dialect dialect, const uint8_t *data, size_t size)
{
    struct compiler *const compiler =
        compiler_create((struct compiler_settings){.dialect = dialect, .allow_include = false});
    REQUIRE(compiler != NULL);
    if (compiler_compile(compiler, "a.fs", (const char *)data, size) && compiler_finish(compiler)) {
        const uint32_t image_size = compiler_image(compiler)->size;
        REQUIRE(image_size == image_ram_size(image_size));
        check_reports(compiler);
    } else {
        REQUIRE(compiler_message(compiler)[0] != '\0');
    }
    compiler_destroy(compiler);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    compile(DIALECT_EJ32, data, size);
    compile(DIALECT_TING, data, size);
    return 0;
}
