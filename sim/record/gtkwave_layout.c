#include "record/gtkwave_layout.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "base/array.h"
#include "base/file.h"
#include "record/wave_signals.h"

/* GTKWave's flags for a row. */
enum {
    ROW_HEX = 0x22,
    ROW_DECIMAL = 0x24,
    ROW_BINARY = 0x28,
    ROW_TEXT = 0x20,
    ROW_LABEL = 0x200,
    ROW_CLOSED = 0x400000,
    ROW_GROUP_BEGIN = 0x800000,
    ROW_GROUP_END = 0x1000000,
};

enum colour {
    COLOUR_NORMAL,
    COLOUR_RED,
    COLOUR_ORANGE,
    COLOUR_YELLOW,
};

enum {
    CLOCKS_BEFORE_MARKER = 7,
    WINDOW_WIDTH = 1400,
    WINDOW_HEIGHT = 900,
};

static const char stamp[] =
    "[*] Written by ej32, which leaves it alone once GTKWave has saved it.\n";
static const char zoom[] = "-11.4"; /* a clock is as wide as eight digits */

/* A group runs from its first signal to the next group's. */
static const struct group {
    const char *title;
    enum wave_signal first;
    bool is_closed;
} groups[] = {
    {"Instruction", SIGNAL_INSTRUCTION, false},
    {"Registers", SIGNAL_P, false},
    {"Bus", SIGNAL_ADDR, false},
    {"UART", SIGNAL_RX_TAKE, false},
    {"Stack writes", SIGNAL_S_WRITE, true},
    {"Other state", SIGNAL_MNEMONIC, true},
    {"Pins", SIGNAL_GPIO, false},
    {"Spills", SIGNAL_TRANSFER, true},
    {"Device bus", SIGNAL_BUS_REQUEST, true},
    {"Ports and devices", SIGNAL_FIRST_PORT_FIELD, true},
};

/* `scope` is NULL outside lockstep. A row that has a twin is labelled with its scope. */
static void add_row(struct buffer *text, enum wave_signal signal, const char *scope, bool has_twin)
{
    const struct wave_signal_info info = wave_signal_info(signal);
    unsigned flags = info.is_decimal ? ROW_DECIMAL : ROW_HEX;
    if (info.width <= 1 || signal == SIGNAL_GPIO || signal == SIGNAL_GPIO_DRIVEN) {
        flags = info.width == WAVE_TEXT ? ROW_TEXT : ROW_BINARY;
    }
    buffer_printf(text, "@%x\n", flags);
    if (has_twin) {
        const bool is_subject = strcmp(scope, WAVE_SUBJECT_SCOPE) == 0;
        buffer_printf(text, "[color] %d\n+{%s %s} ", is_subject ? COLOUR_YELLOW : COLOUR_NORMAL,
                      scope, info.name);
    }
    buffer_printf(text, WAVE_TOP_SCOPE ".%s%s%s", scope != NULL ? scope : "",
                  scope != NULL ? "." : "", info.name);
    if (info.width > 1) {
        buffer_printf(text, "[%" PRIu32 ":0]", info.width - 1);
    }
    buffer_append_byte(text, '\n');
}

static void add_group(struct buffer *text, const struct group *group,
                      const struct wave_signal_set *signals, bool is_lockstep)
{
    const unsigned closed = group->is_closed ? ROW_CLOSED : 0;
    buffer_printf(text, "@%x\n-%s\n", ROW_GROUP_BEGIN | ROW_LABEL | closed, group->title);
    for (enum wave_signal signal = 0; signal < SIGNAL_COUNT; signal++) {
        if (!wave_signal_set_has(signals, signal)) {
            continue;
        }
        if (is_lockstep) {
            add_row(text, signal, WAVE_REFERENCE_SCOPE, true);
            add_row(text, signal, WAVE_SUBJECT_SCOPE, true);
        } else {
            add_row(text, signal, NULL, false);
        }
    }
    buffer_printf(text, "@%x\n-%s\n", ROW_GROUP_END | ROW_LABEL | closed, group->title);
}

static void add_groups(struct buffer *text, const struct wave_summary *summary)
{
    const struct wave_signal_set *const differing = &summary->mismatch_signals;
    if (summary->is_lockstep && (differing->words[0] | differing->words[1]) != 0) {
        add_group(text, &(struct group){.title = "First difference"}, differing, true);
    }
    for (size_t i = 0; i < ARRAY_LENGTH(groups); i++) {
        const enum wave_signal end =
            i + 1 < ARRAY_LENGTH(groups) ? groups[i + 1].first : SIGNAL_COUNT;
        struct wave_signal_set members = {0};
        for (enum wave_signal signal = groups[i].first; signal < end; signal++) {
            wave_signal_set_add(&members, signal);
        }
        add_group(text, &groups[i], &members, summary->is_lockstep);
    }
}

static void add_serial_pins(struct buffer *text)
{
    static const char *const pins[] = {"uart_rx_i", "uart_tx_o", "uart_rts_no"};
    buffer_printf(text, "@%x\n-Serial pins\n@%x\n", ROW_GROUP_BEGIN | ROW_LABEL, ROW_BINARY);
    for (size_t i = 0; i < ARRAY_LENGTH(pins); i++) {
        buffer_printf(text, WAVE_TOP_SCOPE ".soc.%s\n", pins[i]);
    }
    buffer_printf(text, "@%x\n-Serial pins\n", ROW_GROUP_END | ROW_LABEL);
}

static void add_view(struct buffer *text, const struct wave_summary *summary)
{
    const uint64_t marked = summary->has_mismatch ? summary->mismatch_cycle : summary->first_cycle;
    const uint64_t leftmost = marked - summary->first_cycle > CLOCKS_BEFORE_MARKER
                                  ? marked - CLOCKS_BEFORE_MARKER
                                  : summary->first_cycle;
    buffer_printf(text, "[timestart] %" PRIu64 "\n[size] %d %d\n", leftmost * WAVE_TIME_PER_CLOCK,
                  WINDOW_WIDTH, WINDOW_HEIGHT);

    /* The first marker moves with every click, so named marker A keeps the mismatch. */
    buffer_printf(text, "*%s %" PRIu64, zoom, marked * WAVE_TIME_PER_CLOCK);
    if (summary->has_mismatch) {
        buffer_printf(text, " %" PRIu64 "\n[markername] A" WAVE_MISMATCH_NAME,
                      marked * WAVE_TIME_PER_CLOCK);
    }
    buffer_printf(text, "\n[treeopen] " WAVE_TOP_SCOPE ".\n[sst_width] 180\n[signals_width] 260\n"
                        "[sst_expanded] 1\n");
}

bool gtkwave_layout_write(const char *path, const struct wave_summary *summary, struct error *error)
{
    struct buffer text = {0};
    buffer_printf(&text, "%s", stamp);
    add_view(&text, summary);
    if (summary->is_lockstep) {
        buffer_printf(&text, "@%x\n[color] %d\n" WAVE_TOP_SCOPE "." WAVE_MISMATCH_NAME "\n",
                      ROW_BINARY, COLOUR_RED);
    }
    for (enum wave_signal signal = 0; signal < groups[0].first; signal++) {
        add_row(&text, signal, summary->is_lockstep ? WAVE_REFERENCE_SCOPE : NULL, false);
    }
    if (summary->is_soc) {
        add_serial_pins(&text);
    }
    add_groups(&text, summary);
    const bool written = text.failed ? error_set(error, "out of memory")
                                     : file_replace(path, text.bytes, text.size, error);
    buffer_free(&text);
    return written;
}

bool gtkwave_layout_path(const char *wave_path, struct buffer *path, struct error *error)
{
    const int stem_length = (int)(strrchr(wave_path, '.') - wave_path);
    return buffer_printf(path, "%.*s.gtkw", stem_length, wave_path) ||
           error_set(error, "out of memory");
}

bool gtkwave_layout_is_users(const char *path)
{
    FILE *const file = fopen(path, "re");
    if (file == NULL) {
        return errno != ENOENT;
    }
    char line[sizeof stamp];
    const bool is_ours = fgets(line, sizeof line, file) != NULL && strcmp(line, stamp) == 0;
    fclose(file);
    return !is_ours;
}
