#include "base/array.h"
#include "cli/command.h"
#include "cli/image_options.h"
#include "image/image.h"

struct settings {
    const char *input;
    const char *output;
    struct image_layout input_layout;
    struct image_layout output_layout;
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

static bool convert(struct settings *settings, struct error *error)
{
    struct image image = {0};
    const bool converted =
        image_check_extension(settings->output, error) &&
        image_read_as(settings->input, &settings->input_layout, &image, error) &&
        image_write_as(settings->output, settings->output_layout, image.bytes, image.size, error);
    image_free(&image);
    if (converted) {
        image_options_report(&settings->input_layout, settings->input);
    }
    return converted;
}

static int convert_main(int argc, char **argv);

const struct command convert_command = {
    .name = "convert",
    .usage = "[OPTIONS] IN OUT",
    .summary = "write a memory image in another format",
    .details =
        "The extension picks the format:\n"
        "\n"
        "  .bin   raw bytes\n"
        "  .mif   Quartus memory initialization file\n"
        "  .coe   Vivado coefficient file\n"
        "  .hex   text for $readmemh; Intel HEX is read under this name too\n"
        "  .mem   text for $readmemh or $readmemb\n"
        "  .ihex  Intel HEX\n"
        "\n"
        "The image is padded with zeros to a RAM size: a power of two, 8 KiB to 16 MiB.\n"
        "Width, radix and addressing are taken from the file; if it leaves doubt, the error\n"
        "names the option to give.\n",
    .examples = "ej32 convert eJ32i.mif eJ32i.bin\n"
                "ej32 convert firmware.bin firmware.hex\n"
                "ej32 convert --radix 2 --width 8 bits.mem rom.bin\n"
                "ej32 convert --out-width 32 firmware.bin words.coe\n",
    .main = convert_main,
};

static int convert_main(int argc, char **argv)
{
    struct settings settings = {0};
    const struct option_group groups[] = {
        {"Operands", operands, ARRAY_LENGTH(operands), &settings},
        image_options_for_reading(&settings.input_layout),
        image_options_for_writing(&settings.output_layout),
    };
    struct invocation invocation = {.argc = argc, .argv = argv};
    int status = EXIT_OK;
    if (!command_parse(&invocation, &convert_command, groups, ARRAY_LENGTH(groups), &status)) {
        return status;
    }
    struct error error;
    return convert(&settings, &error) ? EXIT_OK : command_fail(&error);
}
