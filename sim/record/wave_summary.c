#include "record/wave_summary.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/file.h"

enum {
    SAMPLE_SIZE = 1024,
    FST_HEADER_BLOCK = 0,
    FST_HEADER_SIZE = 330,
    FST_PACKED_BLOCK = 254,
};

static const char lead[] = "ej32 waveform of ";

void wave_summary_format(const struct wave_summary *summary, char text[WAVE_SUMMARY_SIZE])
{
    const char *const subject = summary->is_soc ? "the SoC" : "a run";
    const int length = snprintf(text, WAVE_SUMMARY_SIZE, "%s%s from=%" PRIu64 " clocks=%" PRIu64,
                                lead, summary->is_lockstep ? "lockstep" : subject,
                                summary->first_cycle, summary->clocks);
    if (summary->has_mismatch) {
        snprintf(text + length, WAVE_SUMMARY_SIZE - (size_t)length,
                 " mismatch=%" PRIu64 " in=%" PRIu64 " and=%" PRIu64, summary->mismatch_cycle,
                 summary->mismatch_signals.words[0], summary->mismatch_signals.words[1]);
    }
}

static bool find_number(const char *text, const char *key, uint64_t *number)
{
    const char *const found = strstr(text, key);
    if (found != NULL) {
        *number = strtoull(found + strlen(key), NULL, 10);
    }
    return found != NULL;
}

static void search_sample(const char *sample, size_t size, struct wave_summary *summary)
{
    const char *const found = memmem(sample, size, lead, strlen(lead));
    if (found != NULL) {
        char text[WAVE_SUMMARY_SIZE];
        snprintf(text, sizeof text, "%.*s", (int)(sample + size - found), found);
        summary->is_ours = find_number(text, " from=", &summary->first_cycle) &&
                           find_number(text, " clocks=", &summary->clocks);
        summary->is_lockstep = strstr(text, " lockstep ") != NULL;
        summary->is_soc = strstr(text, " SoC ") != NULL;
        summary->has_mismatch = find_number(text, " mismatch=", &summary->mismatch_cycle);
        find_number(text, " in=", &summary->mismatch_signals.words[0]);
        find_number(text, " and=", &summary->mismatch_signals.words[1]);
    }
}

static bool starts_like_a_waveform(const char *path, const char *sample, size_t size)
{
    if (file_has_extension(path, ".vcd")) {
        return memmem(sample, size, "$end", strlen("$end")) != NULL;
    }
    return (size > 0 && (uint8_t)sample[0] == FST_PACKED_BLOCK) ||
           (size >= FST_HEADER_SIZE && sample[0] == FST_HEADER_BLOCK);
}

bool wave_summary_read(const char *path, struct wave_summary *summary, struct error *error)
{
    *summary = (struct wave_summary){0};
    struct stat status;
    if (stat(path, &status) == 0 && S_ISFIFO(status.st_mode)) {
        return error_set(error, "%s is a pipe, and a waveform is read more than once", path);
    }
    FILE *const file = fopen(path, "rbe");
    if (file == NULL) {
        return error_set_errno(error, "cannot read %s", path);
    }
    char sample[SAMPLE_SIZE];
    const size_t size = fread(sample, 1, sizeof sample, file);
    bool sound = !ferror(file) || error_set_errno(error, "cannot read %s", path);
    if (sound && !starts_like_a_waveform(path, sample, size)) {
        sound = error_set(error, "%s is not a waveform in the format that its name says", path);
    }
    search_sample(sample, size, summary);
    if (!summary->is_ours && fseek(file, -SAMPLE_SIZE, SEEK_END) == 0) {
        search_sample(sample, fread(sample, 1, sizeof sample, file), summary);
    }
    fclose(file);
    return sound;
}
