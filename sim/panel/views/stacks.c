/* Each stack twice: as the ring of 32 cells that it is, and as a list from the top down. */
#include <inttypes.h>
#include <math.h>

#include "debug/backtrace.h"
#include "debug/stacks.h"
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
    enum stack_kind kind;
    uint32_t pointer;
    struct stack_extent extent;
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
    const uint32_t resident = stack->extent.live - stack->extent.spilled;
    const uint32_t in_ring = resident - (stack->kind == DATA_STACK && resident > 0);
    for (uint32_t slot = 0; slot < STACK_DEPTH; slot++) {
        const bool live = ((stack->pointer - slot) & STACK_MASK) < in_ring;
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
    if (stack->kind != RETURN_STACK || !is_return_address(panel->machine, value)) {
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
                       struct stack_item item, bool live)
{
    struct painter *const painter = &panel->painter;
    const uint32_t slot = item.where;
    const bool written = stack->write.enable && stack->write.index == slot;
    const bool differs = written && control_differs(&panel->control, stack->write_field) != NULL;
    const uint32_t ink = differs ? INK_ALARM : written ? INK_LIT : live ? INK_TEXT : INK_FAINT;
    const double y = box_centre(row).y;
    if (live) {
        paint_box(painter, box_inset(row, 0, 0.5), 3, written ? INK_LIT_GROUND : INK_RAISED);
    }
    if (slot == stack->pointer) {
        paint_arrowhead(painter, (struct point){row.x + 10, y}, (struct point){1, 0}, 6, INK_TEXT);
    }
    paint_text(painter, row.x + 13, y, STYLE(FACE_SMALL, differs ? INK_ALARM : INK_FAINT),
               "%c%" PRIu32 "%s", stack->letter, slot, differs ? "≠" : "");
    draw_value(panel, stack, row, item.value, STYLE(FACE_BODY, ink));
    paint_mark(painter, row, "%s %c%" PRIu32 "=%" PRId32, live ? "live" : "stale", stack->letter,
               slot, (int32_t)item.value);
}

static void draw_t(struct panel *panel, const struct stack *stack, struct box row)
{
    const bool live = stack->extent.live > 0;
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

static void draw_spilled(struct panel *panel, const struct stack *stack, struct box row,
                         struct stack_item item, int64_t number)
{
    struct painter *const painter = &panel->painter;
    add_hotspot(panel, (struct hotspot){row, ACTION_SHOW_ADDRESS, item.where,
                                        "A spilled cell; click to see it in memory"});
    paint_frame(painter, box_inset(row, 0, 0.5), 3, 1, INK_BORDER, INK_PANE);
    paint_text(painter, row.x + 41, box_centre(row).y, STYLE(FACE_SMALL, INK_FAINT, ALIGN_RIGHT),
               "%" PRId64, number);
    draw_value(panel, stack, row, item.value, STYLE(FACE_BODY, INK_TEXT));
    paint_mark(painter, row, "spilled %c%" PRId64 "=%" PRId32, stack->letter, number,
               (int32_t)item.value);
}

static void draw_rule(struct painter *painter, struct box row, const char *label)
{
    const double y = box_centre(row).y;
    const double end = paint_text(painter, row.x + 13, y, STYLE(FACE_SMALL, INK_DIM), "%s", label);
    paint_line(painter, (struct point){row.x, y}, (struct point){row.x + 7, y}, 1, INK_WIRE);
    paint_line(painter, (struct point){end + 6, y}, (struct point){box_right(row), y}, 1, INK_WIRE);
}

static void draw_item(struct panel *panel, const struct stack *stack, struct box row,
                      uint32_t index)
{
    const struct stack_item item = stack_item(panel->machine, stack->kind, index);
    if (item.place == ITEM_IN_T) {
        draw_t(panel, stack, row);
    } else if (item.place == ITEM_IN_RAM) {
        draw_spilled(panel, stack, row, item, stack->extent.depth - index);
    } else {
        draw_entry(panel, stack, row, item, index < stack->extent.live);
    }
}

static void draw_list(struct panel *panel, const struct stack *stack, struct box box)
{
    const struct stack_extent *const extent = &stack->extent;
    const int rows = (int)(box.height / ROW_HEIGHT);
    const int rules = extent->spilled > 0 ? 2 : 1;
    struct box row = {box.x, box.y, box.width, ROW_HEIGHT};
    *stack->scroll = (int)fmax(0, fmin(*stack->scroll, (double)extent->all + rules - rows));
    for (uint32_t i = (uint32_t)*stack->scroll;
         i < extent->all && box_bottom(row) <= box_bottom(box); i++) {
        if (i == extent->live || i == extent->live - extent->spilled) {
            draw_rule(&panel->painter, row, i == extent->live ? "stale" : "spilled to RAM");
            row.y += ROW_HEIGHT;
        }
        if (box_bottom(row) <= box_bottom(box)) {
            draw_item(panel, stack, row, i);
        }
        row.y += ROW_HEIGHT;
    }
}

static void draw_stack(struct panel *panel, const struct stack *stack, struct box box)
{
    const struct pane pane = begin_pane(panel, box, stack->title, stack->hint);
    const struct stack_extent *const extent = &stack->extent;
    const bool wrapped = extent->depth != extent->live;
    char note[32] = "wrapped";
    if (!wrapped) {
        snprintf(note, sizeof note, extent->depth < 100 ? "%" PRId64 " deep" : "%" PRId64,
                 extent->depth);
    }
    draw_pane_note(panel, &pane, wrapped ? INK_ALARM : INK_DIM, note);

    struct box list = box_inset(pane.inside, -5, 0);
    if (list.height >= RING_HEIGHT + LEAST_ROWS_BESIDE_RING * ROW_HEIGHT) {
        const double height = fmin(RING_HEIGHT + 24, fmax(RING_HEIGHT, list.height * 0.34));
        draw_ring(panel, stack, (struct point){box_centre(list).x, list.y + height / 2 - 1},
                  height / 2 - 5);
        if (extent->spilled > 0) {
            paint_text(&panel->painter, box_centre(list).x, list.y + height + 3,
                       STYLE(FACE_SMALL, INK_LIT, ALIGN_CENTRE), "+ %" PRIu32 " in RAM",
                       extent->spilled);
            list.y += LINE_HEIGHT;
            list.height -= LINE_HEIGHT;
        }
        list.y += height;
        list.height -= height;
    }
    draw_list(panel, stack, list);
}

void draw_data_stack(struct panel *panel, struct box box)
{
    const struct machine *const machine = panel->machine;
    const struct stack stack = {
        .title = "Data stack",
        .hint = "Under t, a ring of 32 cells; older ones spill to RAM",
        .letter = 'S',
        .scroll = &panel->data_stack_scroll,
        .pointer_name = "sp",
        .write_field = "data stack write",
        .kind = DATA_STACK,
        .pointer = machine->registers.sp,
        .extent = stack_extent(machine, DATA_STACK),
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
        .kind = RETURN_STACK,
        .pointer = machine->registers.rp,
        .extent = stack_extent(machine, RETURN_STACK),
        .write =
            panel->last_clock != NULL ? panel->last_clock->return_write : (struct stack_write){0},
    };
    draw_stack(panel, &stack, box);
}
