/*
 * The terminal on the UART. It keeps the guest's bytes with their clock numbers and plays them into
 * libvterm when a picture is needed, so it can show any clock of history and rewrap at any width.
 */
#ifndef EJ32_PANEL_TERMINAL_H
#define EJ32_PANEL_TERMINAL_H

#include <vterm.h>

#include <stdbool.h>

enum {
    TERMINAL_COLUMNS_MAX = 200,
    TERMINAL_SCROLLBACK = 2000
};

struct terminal_cell {
    uint32_t character; /* 0 for none */
    uint32_t ink;
    uint32_t ground;
    bool bold;
    bool underline;
};

struct terminal;

/* NULL when memory runs out. */
struct terminal *terminal_create(uint32_t ink, uint32_t ground);
void terminal_destroy(struct terminal *terminal);

/* A byte that had been sent when the machine's count of clocks came to `cycle`. */
void terminal_record(struct terminal *terminal, uint64_t cycle, uint8_t byte);
void terminal_forget_after(struct terminal *terminal, uint64_t cycle);

/* Brings the screen to this size and this clock, and returns whether that moved any row. */
bool terminal_show(struct terminal *terminal, int rows, int columns, uint64_t cycle);

/* Rows below 0 are the scrollback. */
struct terminal_cell terminal_cell(const struct terminal *terminal, int row, int column);
int terminal_scrollback(const struct terminal *terminal);

/* Whether the cursor is visible. */
bool terminal_cursor(const struct terminal *terminal, VTermPos *position);

/* The bytes that a key sends, such as an arrow's; returns how many. */
size_t terminal_encode_key(struct terminal *terminal, VTermKey key, char *bytes, size_t size);

#endif
