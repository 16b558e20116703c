/* The terminal's pane. */

#include <math.h>

#include "panel/views/views.h"

struct grid {
    struct point origin;
    double cell_width;
    int rows;
    int columns;
};

static struct box cell_box(const struct grid *grid, int row, int column)
{
    return (struct box){grid->origin.x + column * grid->cell_width,
                        grid->origin.y + row * LINE_HEIGHT, grid->cell_width, LINE_HEIGHT};
}

static void draw_cell(struct painter *painter, struct box box, struct terminal_cell cell)
{
    if (cell.ground != INK_WELL) {
        paint_box(painter, box, 0, cell.ground);
    }
    if (cell.character > ' ') {
        paint_character(painter, box.x, box_centre(box).y,
                        STYLE(cell.bold ? FACE_BOLD : FACE_BODY, cell.ink), cell.character);
    }
    if (cell.underline) {
        paint_box(painter, (struct box){box.x, box_bottom(box) - 2, box.width, 1}, 0, cell.ink);
    }
}

static void caption_row(struct panel *panel, const struct grid *grid, int row)
{
    const int line = row - panel->terminal_scroll;
    const struct selection whole = {{line, 0}, {line, grid->columns}};
    struct buffer text = {0};
    struct box box = cell_box(grid, row, 0);
    box.width *= grid->columns;
    selection_text(&whole, panel->terminal, grid->columns, &text);
    if (text.size > 0) {
        paint_mark(&panel->painter, box, "%s", buffer_text(&text));
    }
    buffer_free(&text);
}

static void draw_row(struct panel *panel, const struct grid *grid, int row)
{
    for (VTermPos at = {row - panel->terminal_scroll, 0}; at.col < grid->columns; at.col++) {
        struct terminal_cell cell = terminal_cell(panel->terminal, at.row, at.col);
        if (selection_holds(&panel->selection, at)) {
            cell.ink = INK_WELL;
            cell.ground = INK_DIM;
        }
        draw_cell(&panel->painter, cell_box(grid, row, at.col), cell);
    }
    if (panel->painter.captions != NULL) {
        caption_row(panel, grid, row);
    }
}
/* A slow or paused guest echoes late, so the keys that it has not taken yet are shown faintly. */
static int draw_waiting_keys(struct panel *panel, const struct grid *grid, VTermPos at)
{
    const struct queue *const typed = host_typed(panel->control.run->simulator->host);
    uint32_t shown[TERMINAL_COLUMNS_MAX];
    int count = 0;
    for (size_t i = 0; i < queue_length(typed) && at.col + count < grid->columns - 1; i++) {
        const uint8_t byte = queue_bytes(typed)[i];
        if (byte == '\b') {
            count -= count > 0;
        } else {
            shown[count++] = byte == '\n' ? U'¶' : byte >= ' ' && byte <= '~' ? byte : U'·';
        }
    }
    for (int i = 0; i < count; i++) {
        draw_cell(&panel->painter, cell_box(grid, at.row, at.col + i),
                  (struct terminal_cell){shown[i], INK_DIM, INK_RAISED, false, true});
    }
    return count;
}

static void draw_cursor(struct panel *panel, const struct grid *grid)
{
    VTermPos at;
    if (!terminal_cursor(panel->terminal, &at) || at.row + panel->terminal_scroll >= grid->rows) {
        return;
    }
    const int screen_row = at.row;
    at.row += panel->terminal_scroll;
    if (!control_in_past(&panel->control)) {
        at.col += draw_waiting_keys(panel, grid, at);
    }
    struct terminal_cell cell = terminal_cell(panel->terminal, screen_row, at.col);
    cell.ink = INK_WELL;
    cell.ground = control_waits_for_input(&panel->control) ? INK_FETCH : INK_FAINT;
    draw_cell(&panel->painter, box_inset(cell_box(grid, at.row, at.col), 0, 1), cell);
}

static void draw_scroll_bar(struct panel *panel, struct box well, int rows)
{
    const int above = terminal_scrollback(panel->terminal);
    if (above > 0) {
        const double height = fmax(16, (well.height - 8) * rows / (rows + above));
        const double share = (double)(above - panel->terminal_scroll) / above;
        const double y = well.y + 4 + (well.height - 8 - height) * share;
        paint_box(&panel->painter, (struct box){box_right(well) - 6, y, 3, height}, 2, INK_WIRE);
    }
}

static void draw_note(struct panel *panel, const struct pane *pane)
{
    const size_t waiting = queue_length(host_typed(panel->control.run->simulator->host));
    const bool in_past = control_in_past(&panel->control);
    char note[96] = "";
    if (panel->terminal_scroll > 0) {
        snprintf(note, sizeof note, "%d lines up", panel->terminal_scroll);
    } else if (in_past) {
        snprintf(note, sizeof note, "as it was then%s",
                 waiting > 0 ? "; your keys wait for the present" : "");
    } else if (panel->machine->config.io == IO_BUFFER) {
        snprintf(note, sizeof note, "buffer mode: input comes from RAM, not from keys");
    } else if (waiting > 0) {
        snprintf(note, sizeof note, "%s typed, not read yet", grouped(waiting).text);
    }
    draw_pane_note(panel, pane, in_past ? INK_NAME : INK_DIM, note);
}

void draw_terminal(struct panel *panel, struct box box)
{
    const struct pane pane = begin_pane(panel, box, "Terminal", NULL);
    const struct box well = box_inset(pane.inside, -5, 0);
    const double cell_width = character_width(&panel->painter, FACE_BODY);
    const int rows = (int)fmax(2, (well.height - 6) / LINE_HEIGHT);
    const struct grid grid = {
        .origin = {well.x + 6, well.y + fmin(6, (well.height - rows * LINE_HEIGHT) / 2)},
        .cell_width = cell_width,
        .rows = rows,
        .columns = (int)fmax(8, fmin(TERMINAL_COLUMNS_MAX, (well.width - 14) / cell_width)),
    };
    const struct box cells = {grid.origin.x, grid.origin.y, grid.columns * cell_width,
                              rows * LINE_HEIGHT};
    add_hotspot(panel, (struct hotspot){cells, ACTION_DRAG_SELECTION, 0, NULL});
    if (terminal_show(panel->terminal, grid.rows, grid.columns, panel->machine->cycle)) {
        panel->selection = (struct selection){0};
    }
    panel->terminal_columns = grid.columns;
    panel->terminal_rows = grid.rows;
    panel->terminal_scroll =
        (int)fmax(0, fmin(panel->terminal_scroll, terminal_scrollback(panel->terminal)));

    draw_note(panel, &pane);
    paint_box(&panel->painter, well, 4, INK_WELL);
    for (int row = 0; row < grid.rows; row++) {
        draw_row(panel, &grid, row);
    }
    draw_cursor(panel, &grid);
    draw_scroll_bar(panel, well, grid.rows);
}
