#include "panel/terminal.h"

#include <stdlib.h>
#include <string.h>

#include "panel/terminal_filter.h"

enum {
    LOG_SIZE = 1 << 21,
    MOST_PLAYED = 1 << 16, /* a longer backlog would only scroll out of sight */
};

struct terminal {
    VTerm *vterm;
    VTermScreen *screen;
    uint32_t ink;
    uint32_t ground;
    int rows;
    int columns;
    bool cursor_visible;
    struct terminal_filter filter;

    size_t logged;
    size_t played; /* how much of the log the screen shows */
    bool stale;    /* the screen shows bytes that are no longer logged */
    uint64_t cycles[LOG_SIZE];
    uint8_t bytes[LOG_SIZE];

    size_t lines_pushed;
    struct terminal_cell scrollback[TERMINAL_SCROLLBACK][TERMINAL_COLUMNS_MAX];
};

static uint32_t to_ink(const struct terminal *terminal, VTermColor colour)
{
    /* libvterm's own sixteen are too dark to read on this ground. */
    static const uint32_t palette[] = {
        0x2a3546, 0xff6675, 0x55d9a3, 0xffc552, 0x5cb1ff, 0xc6adff, 0x5cd6e0, 0xc5cedd,
        0x66748b, 0xff939d, 0x8ae8c1, 0xffd98a, 0x92cbff, 0xdccbff, 0x95e6ed, 0xffffff,
    };
    if (VTERM_COLOR_IS_DEFAULT_FG(&colour)) {
        return terminal->ink;
    }
    if (VTERM_COLOR_IS_DEFAULT_BG(&colour)) {
        return terminal->ground;
    }
    if (VTERM_COLOR_IS_INDEXED(&colour) && colour.indexed.idx < 16) {
        return palette[colour.indexed.idx];
    }
    vterm_screen_convert_color_to_rgb(terminal->screen, &colour);
    return (uint32_t)(colour.rgb.red << 16 | colour.rgb.green << 8 | colour.rgb.blue);
}

static struct terminal_cell to_cell(const struct terminal *terminal, const VTermScreenCell *cell)
{
    const uint32_t ink = to_ink(terminal, cell->fg);
    const uint32_t ground = to_ink(terminal, cell->bg);
    const bool continues_wide_character = cell->chars[0] == UINT32_MAX;
    return (struct terminal_cell){
        .character = continues_wide_character ? 0 : cell->chars[0],
        .ink = cell->attrs.reverse ? ground : ink,
        .ground = cell->attrs.reverse ? ink : ground,
        .bold = cell->attrs.bold,
        .underline = cell->attrs.underline != 0,
    };
}

static int push_line(int columns, const VTermScreenCell *cells, void *context)
{
    struct terminal *const terminal = context;
    struct terminal_cell *const line =
        terminal->scrollback[terminal->lines_pushed++ % TERMINAL_SCROLLBACK];
    for (int column = 0; column < columns; column++) {
        line[column] = to_cell(terminal, &cells[column]);
    }
    return 1;
}

static int set_property(VTermProp property, VTermValue *value, void *context)
{
    struct terminal *const terminal = context;
    if (property == VTERM_PROP_CURSORVISIBLE) {
        terminal->cursor_visible = value->boolean;
    }
    return 1;
}

static void start_screen(struct terminal *terminal, int rows, int columns)
{
    static const VTermScreenCallbacks callbacks = {.sb_pushline = push_line,
                                                   .settermprop = set_property};
    if (terminal->vterm != NULL) {
        vterm_free(terminal->vterm);
    }
    terminal->vterm = vterm_new(rows, columns);
    vterm_set_utf8(terminal->vterm, 1);
    terminal->screen = vterm_obtain_screen(terminal->vterm);
    vterm_screen_set_callbacks(terminal->screen, &callbacks, terminal);
    vterm_screen_reset(terminal->screen, 1);
    terminal->rows = rows;
    terminal->columns = columns;
    terminal->filter = (struct terminal_filter){0};
    terminal->lines_pushed = 0;
    terminal->played = 0;
    terminal->stale = false;
}

struct terminal *terminal_create(uint32_t ink, uint32_t ground)
{
    struct terminal *const terminal = calloc(1, sizeof *terminal);
    if (terminal != NULL) {
        terminal->ink = ink;
        terminal->ground = ground;
        start_screen(terminal, 24, 80);
    }
    return terminal;
}

void terminal_destroy(struct terminal *terminal)
{
    if (terminal != NULL) {
        vterm_free(terminal->vterm);
        free(terminal);
    }
}

void terminal_record(struct terminal *terminal, uint64_t cycle, uint8_t byte)
{
    if (terminal->logged == LOG_SIZE) {
        const size_t kept = LOG_SIZE / 2;
        memmove(terminal->bytes, terminal->bytes + kept, kept);
        memmove(terminal->cycles, terminal->cycles + kept, kept * sizeof *terminal->cycles);
        terminal->logged = kept;
        terminal->stale = true;
    }
    terminal->cycles[terminal->logged] = cycle;
    terminal->bytes[terminal->logged++] = byte;
}

static size_t bytes_sent_by(const struct terminal *terminal, uint64_t cycle)
{
    size_t low = 0;
    size_t high = terminal->logged;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (terminal->cycles[middle] <= cycle) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

void terminal_forget_after(struct terminal *terminal, uint64_t cycle)
{
    terminal->logged = bytes_sent_by(terminal, cycle);
    terminal->stale |= terminal->played > terminal->logged;
}

static void play(struct terminal *terminal, size_t end)
{
    char chunk[4096];
    while (terminal->played < end) {
        size_t size = 0;
        while (terminal->played < end && size < sizeof chunk - FILTER_OUTPUT_MAX) {
            const uint8_t byte = terminal->bytes[terminal->played++];
            size += terminal_filter_pass(&terminal->filter, byte, chunk + size);
        }
        vterm_input_write(terminal->vterm, chunk, size);

        /* Answers to the guest's queries would come at clocks that depend on the drawing. */
        vterm_output_read(terminal->vterm, chunk, sizeof chunk);
    }
}

bool terminal_show(struct terminal *terminal, int rows, int columns, uint64_t cycle)
{
    const size_t end = bytes_sent_by(terminal, cycle);
    const size_t lines_before = terminal->lines_pushed;
    const bool starts_again = terminal->stale || rows != terminal->rows ||
                              columns != terminal->columns || end < terminal->played ||
                              end - terminal->played > MOST_PLAYED;
    if (starts_again) {
        start_screen(terminal, rows, columns);
        if (end > MOST_PLAYED) {
            const uint8_t *const start = terminal->bytes + end - MOST_PLAYED;
            const uint8_t *const line_end = memchr(start, '\n', MOST_PLAYED / 2);
            terminal->played =
                (size_t)((line_end != NULL ? line_end + 1 : start) - terminal->bytes);
        }
    }
    play(terminal, end);
    return starts_again || terminal->lines_pushed != lines_before;
}

struct terminal_cell terminal_cell(const struct terminal *terminal, int row, int column)
{
    if (row < 0) {
        const size_t line = terminal->lines_pushed - (size_t)-row;
        return terminal->scrollback[line % TERMINAL_SCROLLBACK][column];
    }
    VTermScreenCell cell = {0};
    vterm_screen_get_cell(terminal->screen, (VTermPos){row, column}, &cell);
    return to_cell(terminal, &cell);
}

int terminal_scrollback(const struct terminal *terminal)
{
    return terminal->lines_pushed < TERMINAL_SCROLLBACK ? (int)terminal->lines_pushed
                                                        : TERMINAL_SCROLLBACK;
}

bool terminal_cursor(const struct terminal *terminal, VTermPos *position)
{
    vterm_state_get_cursorpos(vterm_obtain_state(terminal->vterm), position);
    return terminal->cursor_visible;
}

size_t terminal_encode_key(struct terminal *terminal, VTermKey key, char *bytes, size_t size)
{
    vterm_keyboard_key(terminal->vterm, key, VTERM_MOD_NONE);
    return vterm_output_read(terminal->vterm, bytes, size);
}
