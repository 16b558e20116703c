/* The datapath's pane: the diagram, and under it what the clock just run did. */
#include <string.h>

#include "panel/views/views.h"

enum {
    CAPTION_HEIGHT = 66,
    RAGGED_EDGE = 56,
    TALL_PANE = 400
};

/* The closing nop of some instructions is their last step, not an instruction of its own. */
static const struct clock_record *step_shown(const struct panel *panel, uint8_t *step)
{
    const struct clock_record *const last = panel->last_clock;
    *step = last->before.phase;
    if (last->before.code == OP_NOP && panel->record_count > 1 && !last[-1].fetch &&
        last->before.p != 0 && isa_info(last[-1].before.code) != NULL) {
        *step = (uint8_t)(last[-1].before.phase + 1);
        return last - 1;
    }
    return last;
}

static void draw_step(struct panel *panel, struct box box)
{
    struct painter *const painter = &panel->painter;
    uint8_t step = 0;
    const uint8_t code = step_shown(panel, &step)->before.code;
    const struct opcode_info *const info = isa_info(code);
    double x = paint_text(painter, box.x, box.y, STYLE(FACE_BOLD, INK_LIT), "%s", isa_name(code));
    if (info != NULL && step < info->clocks) {
        x = paint_text(painter, x + 10, box.y, STYLE(FACE_SMALL, INK_DIM), "step %d of %d",
                       step + 1, info->clocks) +
            12;
        paint_text(painter, x, box.y, STYLE(FACE_BODY, INK_LIT, .room = box_right(box) - x), "%s",
                   info->steps[step]);
    }
}

static void describe_mismatch(const struct mismatch *mismatch, char text[NARRATION_SIZE])
{
    text[0] = '\0';
    for (size_t i = 0; i < mismatch->field_count; i++) {
        const struct mismatch_field *const field = &mismatch->fields[i];
        const size_t length = strlen(text);
        snprintf(text + length, NARRATION_SIZE - length, "%s%s: %s %s ≠ %s %s", i > 0 ? ";  " : "",
                 field->name, mismatch->side_names[SIDE_REFERENCE], field->values[SIDE_REFERENCE],
                 mismatch->side_names[SIDE_SUBJECT], field->values[SIDE_SUBJECT]);
    }
}

static void draw_caption(struct panel *panel, struct box box)
{
    struct painter *const painter = &panel->painter;
    const struct mismatch *const mismatch = control_mismatch(&panel->control);
    const struct box text = {box.x + 10, box.y + 14, box.width - 20, 0};
    const int lines = (int)((box.height - 28) / LINE_HEIGHT);
    paint_box(painter, box, 5, mismatch != NULL ? INK_ALARM_GROUND : INK_WELL);

    char story[NARRATION_SIZE] =
        "Each clock lights the paths that it uses, and a sentence here says what it did.";
    if (panel->last_clock == NULL) {
        paint_text(painter, text.x, text.y, STYLE(FACE_BOLD, INK_DIM),
                   panel->machine->registers.p == 0 ? "Just out of reset" : "No clock has run yet");
    } else {
        draw_step(panel, text);
        narrate(panel->last_clock, panel->machine, panel->names, story);
    }
    if (mismatch != NULL) {
        describe_mismatch(mismatch, story);
    }
    const bool fits = text_width(painter, FACE_BODY, story) < (text.width - RAGGED_EDGE) * lines;
    paint_paragraph(painter, text.x, text.y + 20,
                    STYLE(fits ? FACE_BODY : FACE_SMALL, mismatch != NULL ? INK_ALARM : INK_TEXT,
                          .room = text.width),
                    lines, story);
}

void draw_datapath(struct panel *panel, struct box box)
{
    const struct pane pane = begin_pane(panel, box, "Datapath", NULL);
    if (panel->last_clock != NULL) {
        char note[80];
        snprintf(note, sizeof note, "thick paths carried data in clock %s",
                 grouped(panel->last_clock->cycle).text);
        draw_pane_note(panel, &pane, INK_FAINT, note);
    }
    const struct box inside = pane.inside;
    const double height = CAPTION_HEIGHT + (box.height >= TALL_PANE ? 6 : 0) - 2;
    draw_diagram(panel,
                 (struct box){inside.x, inside.y + 3, inside.width, inside.height - height - 14});
    draw_caption(panel,
                 (struct box){inside.x, box_bottom(inside) - height - 3, inside.width, height});
}
