#include "engine/forecast.h"

#include <string.h>

void forecast_undo_writes(const struct forecast *forecast, size_t count)
{
    for (size_t i = forecast->count; i > count; i--) {
        const struct clock_record *const clock = &forecast->clocks[i - 1];
        if (clock->we) {
            forecast->maker->ram[clock->addr] = forecast->overwritten[i - 1];
        }
    }
}

/* The stacks and meters cannot be worked backwards, so they come forward from the start. */
void forecast_cut(struct forecast *forecast, size_t count)
{
    forecast_undo_writes(forecast, count);
    memcpy(forecast->maker, forecast->start, sizeof forecast->start);
    forecast_mirror(forecast, count, forecast->maker);
    forecast->maker->cycle += count;
    forecast->count = count;
    memset(forecast->writers, 0, sizeof forecast->writers);
    for (size_t i = 0; i < count; i++) {
        forecast_note_writer(forecast, i, &forecast->clocks[i]);
    }
}
