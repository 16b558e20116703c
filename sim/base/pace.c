#include "base/pace.h"

#include <strings.h>

#include "base/clock.h"
#include "base/options.h"

enum {
    FIRST_SLICE = 1 << 14,
    SLICES_PER_SECOND = 100
};

bool pace_parse_rate(const char *value, uint64_t *rate, struct error *error)
{
    char number[32];
    const size_t length = (size_t)snprintf(number, sizeof number, "%s", value);
    if (length > 2 && length < sizeof number && strcasecmp(number + length - 2, "Hz") == 0) {
        number[length - 2] = '\0';
    }
    if (!options_parse_number(number, rate) || *rate == 0) {
        return error_set(error, "--clock-rate needs a rate such as 12MHz, 500k or 10, not '%s'",
                         value);
    }
    return true;
}

static void limit_slice(struct pace *pace)
{
    if (pace->rate != 0 && pace->slice > pace->rate / SLICES_PER_SECOND) {
        pace->slice = pace->rate / SLICES_PER_SECOND;
    }
    if (pace->slice == 0) {
        pace->slice = 1;
    }
}

void pace_init(struct pace *pace, uint64_t rate, uint64_t cycle)
{
    *pace = (struct pace){.rate = rate, .slice = FIRST_SLICE};
    limit_slice(pace);
    pace_restart(pace, cycle);
}

void pace_restart(struct pace *pace, uint64_t cycle)
{
    pace->start_time = monotonic_nanoseconds();
    pace->slice_time = pace->start_time;
    pace->start_cycle = cycle;
}

void pace_adapt(struct pace *pace)
{
    const uint64_t wanted = NANOSECONDS_PER_SECOND / SLICES_PER_SECOND;
    const uint64_t now = monotonic_nanoseconds();
    const uint64_t taken = now - pace->slice_time;
    pace->slice_time = now;
    if (taken < wanted / 2) {
        pace->slice *= 2;
    } else if (taken > wanted * 2) {
        pace->slice /= 2;
    }
    limit_slice(pace);
}

uint64_t pace_delay(const struct pace *pace, uint64_t cycle)
{
    if (pace->rate == 0) {
        return 0;
    }
    const double seconds = (double)(cycle - pace->start_cycle) / (double)pace->rate;
    const uint64_t due = pace->start_time + (uint64_t)(seconds * NANOSECONDS_PER_SECOND);
    const uint64_t now = monotonic_nanoseconds();
    return due > now ? due - now : 0;
}
