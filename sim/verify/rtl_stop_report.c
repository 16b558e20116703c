#include "verify/rtl_stop_report.h"

#include <inttypes.h>

void rtl_stop_print(const struct engine *engine, const struct names *names, FILE *stream)
{
    const struct rtl_stop *const stop = engine_rtl_stop(engine);
    if (stop == NULL) {
        return;
    }
    if (stop->stop == STOP_END) {
        fprintf(stream, "the RTL ends the run at cycle %" PRIu64 ": %s\n", stop->cycle,
                stop->message);
        return;
    }
    fprintf(stream, "a check in the RTL fails at cycle %" PRIu64 "\n  %s\n", stop->cycle,
            stop->message);

    char word[NAMES_TEXT_SIZE] = "(no name)";
    if (names != NULL && names_at(names, stop->instruction_address) != NULL) {
        names_format_address(names, stop->instruction_address, word);
    }
    fprintf(stream, "  word         %s\n  instruction  %s at $%04" PRIx32 "\n", word,
            isa_name(stop->instruction_code), stop->instruction_address);
}
