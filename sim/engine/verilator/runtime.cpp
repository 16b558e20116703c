/*
 * Verilator's runtime, with the hooks that it leaves to its user. Its own would print on stdout,
 * and exit or abort with the trace and the waveform half written.
 */
#define VL_USER_FINISH
#define VL_USER_STOP
#define VL_USER_FATAL
#define VL_PRINTF print_for_model

[[gnu::format(printf, 1, 2)]] int print_for_model(const char *format, ...);

#include <cstdarg>
#include <cstdio>
#include <cstring>

#include <verilated.cpp>         // NOLINT(bugprone-suspicious-include)
#include <verilated_threads.cpp> // NOLINT(bugprone-suspicious-include)
#if VM_COVERAGE
#include <verilated_cov.cpp> // NOLINT(bugprone-suspicious-include)
#endif

#include "engine/verilator/context.h"

namespace
{

Context &current_context()
{
    return *static_cast<Context *>(Verilated::threadContextp());
}

/* Without the folder, as in Verilator's own messages for assertions. */
std::string place_of(const char *file, int line)
{
    const char *const slash = std::strrchr(file, '/');
    return std::string(slash != nullptr ? slash + 1 : file) + ":" + std::to_string(line);
}

} // namespace

int print_for_model(const char *format, ...)
{
    char *text = nullptr;
    va_list arguments;
    va_start(arguments, format);
    const int length = vasprintf(&text, format, arguments);
    va_end(arguments);
    if (length >= 0) {
        current_context().print(text);
        std::free(text);
    }
    return length;
}

void vl_finish(const char *file, int line, const char *)
{
    current_context().request_stop(STOP_END, place_of(file, line) + ": $finish");
}

/* $stop, $error, $fatal and failed assertions all come here, after printing their message. */
void vl_stop(const char *file, int line, const char *)
{
    current_context().fail_check(place_of(file, line));
}

/* The model itself cannot go on, as in a combinational loop, so this may not return. */
void vl_fatal(const char *file, int line, const char *, const char *message)
{
    const bool has_place = file != nullptr && file[0] != '\0';
    current_context().request_stop(STOP_MISMATCH,
                                   (has_place ? place_of(file, line) + ": " : "") + message);
    throw Context::Abandoned();
}

void seed_power_up(const char *name)
{
    current_context().seed_variable(name);
}
