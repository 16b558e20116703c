/* --rtl and --x-seed, for every command that runs the RTL. */
#ifndef EJ32_CLI_RTL_OPTIONS_H
#define EJ32_CLI_RTL_OPTIONS_H

#include "base/options.h"
#include "engine/rtl.h"

#define RTL_OPTIONS_TITLE "Your own RTL"

/* Their settings are a struct rtl_options. */
extern const struct option_spec rtl_option_specs[2];

#endif
