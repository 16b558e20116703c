/* Each stack twice: as the ring of 32 cells that it is, and as a list from the top down. */
#include <inttypes.h>
#include <math.h>

#include "debug/backtrace.h"
#include "debug/describe.h"
#include "panel/views/views.h"

enum {
    RING_HEIGHT = 112,
    LEAST_ROWS_BESIDE_RING = 7,
    ROW_HEIGHT = 17
};

struct stack {
    const char *title;
    const char *hint;
    char letter;
    const char *pointer_name;
    const char *write_field; /* in a mismatch */
    const uint32_t *cells;
    uint32_t pointer;
    uint32_t live; /* cells, from the pointer down */
    int64_t depth;
    int64_t capacity;
    struct stack_write write; /* of the clock just run */
    int *scroll;
};

static struct point on_ring(struct point centre, double radius, double slot)
{
    const double angle = 2 * M_PI * slot / STACK_DEPTH;
    return (struct point){centre.x + radius * sin(angle), centre.y - radius * cos(angle)};
}

/* Live cells are long and stale ones short, so that shape tells them apart as well as colour. */
static void draw_ring(struct panel *panel, const struct stack *stack, struct point centre,
                      double radius)
{
    struct painter *const painter = &panel->painter;
    for (uint32_t slot = 0; slot < STACK_DEPTH; slot++) {
        const bool live = ((stack->pointer - slot) & STACK_MASK) < stack->live;
        const bool written = stack->write.enable && stack->write.index == slot;
        const double outer = live ? radius : radius - 9;
        const struct point corners[] = {
            on_ring(centre, radius - 14, slot - 0.38), on_ring(centre, outer, slot - 0.38),
            on_ring(centre, outer, slot + 0.38), on_ring(centre, radius - 14, slot + 0.38)};
        paint_polygon(painter, corners, 4, written ? INK_LIT : live ? INK_FETCH : INK_WIRE);
    }
    const struct point tip = on_ring(centre, radius - 16, stack->pointer);
    paint_arrowhead(painter, tip, on_ring((struct point){0, 0}, 1, stack->pointer), 7, INK_TEXT);

    const bool differs = control_differs(&panel->control, stack->pointer_name) != NULL;
    paint_text(painter, centre.x, centre.y - 8,
               STYLE(FACE_SMALL, differs ? INK_ALARM : INK_DIM, ALIGN_CENTRE), "%s%s",
               differs ? "≠" : "", stack->pointer_name);
    paint_text(painter, centre.x, centre.y + 7,
               STYLE(FACE_LARGE, differs ? INK_ALARM : INK_TEXT, ALIGN_CENTRE), "%" PRIu32,
               stack->pointer);
}

static void draw_number(struct painter *painter, struct box row, double x, uint32_t value,
                        struct style style)
{
    const double y = box_centre(row).y;
    const double right = box_right(row) - 4;
    char hex[16];
    snprintf(hex, sizeof hex, "$%" PRIx32, value);
    const double end = paint_text(painter, x, y, style, "%" PRId32, (int32_t)value);
    if (value > 9 && end + 8 + text_width(painter, FACE_SMALL, hex) <= right) {
        paint_text(painter, right, y, STYLE(FACE_SMALL, INK_FAINT, ALIGN_RIGHT), "%s", hex);
    }
}

static void draw_value(struct panel *panel, const struct stack *stack, struct box row,
                       uint32_t value, struct style style)
{
    const double x = row.x + 46;
    if (stack->letter != 'R' || !is_return_address(panel->machine, value)) {
        draw_number(&panel->painter, row, x, value, style);
        return;
    }
    /* Named after the call, which may be the last instruction of its word. */
    const struct word *const word = names_at(panel->names, value - 1);
    const double y = box_centre(row).y;
    const double right = box_right(row) - 4;
    style.ink = style.ink == INK_TEXT ? INK_NAME : style.ink;
    style.room = right - x;
    if (word == NULL) {
        paint_text(&panel->painter, x, y, style, "$%04" PRIx32, value);
    } else if (paint_text(&panel->painter, x, y, style, "%s", word->name) + 32 < right) {
        paint_text(&panel->painter, right, y, STYLE(FACE_SMALL, INK_FAINT, ALIGN_RIGHT),
                   "+%" PRIu32, value - word->start);
    }
    add_hotspot(panel, (struct hotspot){row, ACTION_SHOW_CODE, value - 3,
                                        "A return address; click to see the call"});
}

static void draw_entry(struct panel *panel, const struct stack *stack, struct box row,
                       uint32_t distance)
{
    struct painter *const painter = &panel->painter;
    const uint32_t slot = (stack->pointer - distance) & STACK_MASK;
    const bool live = distance < stack->live;
    const bool written = stack->write.enable && stack->write.index == slot;
    const bool differs = written && control_differs(&panel->control, stack->write_field) != NULL;
    const uint32_t ink = differs ? INK_ALARM : written ? INK_LIT : live ? INK_TEXT : INK_FAINT;
    const double y = box_centre(row).y;
    if (live) {
        paint_box(painter, box_inset(row, 0, 0.5), 3, written ? INK_LIT_GROUND : INK_RAISED);
    }
    if (distance == 0) {
        paint_arrowhead(painter, (struct point){row.x + 10, y}, (struct point){1, 0}, 6, INK_TEXT);
    }
    paint_text(painter, row.x + 13, y, STYLE(FACE_SMALL, differs ? INK_ALARM : INK_FAINT),
               "%c%" PRIu32 "%s", stack->letter, slot, differs ? "≠" : "");
    draw_value(panel, stack, row, stack->cells[slot], STYLE(FACE_BODY, ink));
    paint_mark(painter, row, "%s %c%" PRIu32 "=%" PRId32, live ? "live" : "stale", stack->letter,
               slot, (int32_t)stack->cells[slot]);
}

static void draw_t(struct panel *panel, const struct stack *stack, struct box row)
{
    const bool live = stack->depth > 0;
    const bool written = panel->transfers.t != FROM_NOWHERE;
    const uint32_t ink = !live ? INK_FAINT : written ? INK_LIT : INK_TEXT;
    if (live) {
        paint_box(&panel->painter, box_inset(row, 0, 0.5), 3,
                  written ? INK_LIT_GROUND : INK_RAISED);
    }
    paint_text(&panel->painter, row.x + 13, box_centre(row).y, STYLE(FACE_BOLD, ink), "t");
    draw_value(panel, stack, row, panel->machine->registers.t, STYLE(FACE_BOLD, ink));
    paint_mark(&panel->painter, row, "%s t=%" PRId32, live ? "live" : "stale",
               (int32_t)panel->machine->registers.t);
}

static void draw_stale_rule(struct painter *painter, struct box row)
{
    const double y = box_centre(row).y;
    const double end = paint_text(painter, row.x + 13, y, STYLE(FACE_SMALL, INK_DIM), "stale");
    paint_line(painter, (struct point){row.x, y}, (struct point){row.x + 7, y}, 1, INK_WIRE);
    paint_line(painter, (struct point){end + 6, y}, (struct point){box_right(row), y}, 1, INK_WIRE);
}

static void draw_list(struct panel *panel, const struct stack *stack, struct box box)
{
    const int64_t above = stack->letter == 'S' ? 1 : 0; /* rows before the pointer's */
    const int64_t live_rows = stack->depth > 0 ? stack->live + above : 0;
    struct box row = {box.x, box.y, box.width, ROW_HEIGHT};
    const int rows = (int)(box.height / ROW_HEIGHT);
    *stack->scroll = (int)fmax(0, fmin(*stack->scroll, (double)(STACK_DEPTH + above + 1 - rows)));
    for (int64_t i = *stack->scroll; i < STACK_DEPTH + above && box_bottom(row) <= box_bottom(box);
         i++) {
        if (i == live_rows) {
            draw_stale_rule(&panel->painter, row);
            row.y += ROW_HEIGHT;
        }
        if (box_bottom(row) > box_bottom(box)) {
            break;
        }
        if (i < above) {
            draw_t(panel, stack, row);
        } else {
            draw_entry(panel, stack, row, (uint32_t)(i - above));
        }
        row.y += ROW_HEIGHT;
    }
}

static void draw_stack(struct panel *panel, const struct stack *stack, struct box box)
{
    const struct pane pane = begin_pane(panel, box, stack->title, stack->hint);
    const bool wrapped = stack->depth < 0 || stack->depth > stack->capacity;
    char note[32] = "wrapped";
    if (!wrapped) {
        snprintf(note, sizeof note, "%" PRId64 " deep", stack->depth);
    }
    draw_pane_note(panel, &pane, wrapped ? INK_ALARM : INK_DIM, note);

    struct box list = box_inset(pane.inside, -5, 0);
    if (list.height >= RING_HEIGHT + LEAST_ROWS_BESIDE_RING * ROW_HEIGHT) {
        const double height = fmin(RING_HEIGHT + 24, fmax(RING_HEIGHT, list.height * 0.34));
        draw_ring(panel, stack, (struct point){box_centre(list).x, list.y + height / 2 - 1},
                  height / 2 - 5);
        list.y += height;
        list.height -= height;
    }
    draw_list(panel, stack, list);
}

void draw_data_stack(struct panel *panel, struct box box)
{
    const struct machine *const machine = panel->machine;
    const uint32_t items = data_stack_live_count(machine);
    const struct stack stack = {
        .title = "Data stack",
        .hint = "32 cells in a ring, under t; nothing is erased",
        .letter = 'S',
        .scroll = &panel->data_stack_scroll,
        .pointer_name = "sp",
        .write_field = "data stack write",
        .cells = machine->data_stack,
        .pointer = machine->registers.sp,
        .live = items > 0 ? items - 1 : 0,
        .depth = machine->meters.data.depth,
        .capacity = DATA_STACK_CAPACITY,
        .write =
            panel->last_clock != NULL ? panel->last_clock->data_write : (struct stack_write){0},
    };
    draw_stack(panel, &stack, box);
}

void draw_return_stack(struct panel *panel, struct box box)
{
    const struct machine *const machine = panel->machine;
    const struct stack stack = {
        .title = "Return stack",
        .hint = "Return addresses and loop counts, in a ring of 32",
        .letter = 'R',
        .scroll = &panel->return_stack_scroll,
        .pointer_name = "rp",
        .write_field = "return stack write",
        .cells = machine->return_stack,
        .pointer = machine->registers.rp,
        .live = return_stack_live_count(machine),
        .depth = machine->meters.returns.depth,
        .capacity = RETURN_STACK_CAPACITY,
        .write =
            panel->last_clock != NULL ? panel->last_clock->return_write : (struct stack_write){0},
    };
    draw_stack(panel, &stack, box);
}
