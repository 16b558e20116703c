#include "cli/rtl_options.h"

static bool set_x_seed(void *settings, const char *value, struct error *error)
{
    struct rtl_options *const options = settings;
    options->has_x_seed = true;
    return options_parse_number(value, &options->x_seed) ||
           error_set(error, "'%s' is not a whole number", value);
}

const struct option_spec rtl_option_specs[] = {
    {"--rtl", "DIR", "build and run the RTL in DIR; files that it lacks are ej32's own",
     OPTION_TEXT, .offset = offsetof(struct rtl_options, folder)},
    {"--x-seed", "N", "power up with random values wherever the RTL has no reset", OPTION_CUSTOM,
     .apply = set_x_seed},
};
