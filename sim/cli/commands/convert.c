#include "base/array.h"
#include "cli/command.h"
#include "image/image.h"

struct settings {
    const char *input;
    const char *output;
};

static const struct option_spec operands[] = {
    {.name = "IN",
     .help = "the image to read",
     .kind = OPTION_INPUT,
     .offset = offsetof(struct settings, input)},
    {.name = "OUT",
     .help = "the image to write",
     .kind = OPTION_OUTPUT,
     .offset = offsetof(struct settings, output)},
};

static bool convert(const struct settings *settings, struct error *error)
{
    struct image image = {0};
    const bool converted = image_check_extension(settings->output, error) &&
                           image_read(settings->input, &image, error) &&
                           image_write(settings->output, image.bytes, image.size, error);
    image_free(&image);
    return converted;
}

static int convert_main(int argc, char **argv);

const struct command convert_command = {
    .name = "convert",
    .usage = "IN OUT",
    .summary = "write a memory image in another format",
    .details = "The extension picks the format:\n"
               "\n"
               "  .bin   raw bytes\n"
               "  .mif   Quartus memory initialization file\n"
               "  .coe   Vivado coefficient file\n"
               "  .hex   text for $readmemh; Intel HEX is read under this name too\n"
               "  .mem   text for $readmemh\n"
               "  .ihex  Intel HEX\n"
               "\n"
               "The image is padded with zeros to a RAM size: a power of two, 8 KiB to 16 MiB.\n",
    .examples = "ej32 convert eJ32i.mif eJ32i.bin\n"
                "ej32 convert firmware.bin firmware.hex\n",
    .main = convert_main,
};

static int convert_main(int argc, char **argv)
{
    struct settings settings = {0};
    const struct option_group group = {.title = "Operands",
                                       .options = operands,
                                       .count = ARRAY_LENGTH(operands),
                                       .settings = &settings};
    struct invocation invocation = {.argc = argc, .argv = argv};
    int status = EXIT_OK;
    if (!command_parse(&invocation, &convert_command, &group, 1, &status)) {
        return status;
    }
    struct error error;
    return convert(&settings, &error) ? EXIT_OK : command_fail(&error);
}
