#include "panel/views/views.h"

#include <inttypes.h>
#include <string.h>

#include "base/array.h"

struct pane begin_pane(struct panel *panel, struct box box, const char *title, const char *hint)
{
    struct painter *const painter = &panel->painter;
    struct pane pane = {
        .inside = {box.x + PANE_PADDING, box.y + PANE_TITLE_HEIGHT, box.width - 2 * PANE_PADDING,
                   box.height - PANE_TITLE_HEIGHT - 5},
        .title_y = box.y + 13,
    };
    paint_part(painter, title, box);
    paint_frame(painter, box, 6, 1, INK_BORDER, INK_PANE);
    pane.title_end =
        paint_text(painter, pane.inside.x, pane.title_y, STYLE(FACE_BOLD, INK_DIM), "%s", title);
    add_hotspot(panel, (struct hotspot){box, ACTION_NONE, 0, hint});
    return pane;
}

void draw_pane_note(struct panel *panel, const struct pane *pane, uint32_t ink, const char *note)
{
    const double right = box_right(pane->inside);
    paint_text(&panel->painter, right, pane->title_y,
               STYLE(FACE_SMALL, ink, ALIGN_RIGHT, right - pane->title_end - 8), "%s", note);
}

bool add_hotspot(struct panel *panel, struct hotspot hotspot)
{
    if (panel->hotspot_count < HOTSPOTS_MAX) {
        panel->hotspots[panel->hotspot_count++] = hotspot;
    }
    return !panel->shows_help && box_holds(hotspot.box, panel->pointer);
}

const struct hotspot *hotspot_under_pointer(const struct panel *panel)
{
    for (size_t i = panel->hotspot_count; i-- > 0;) {
        if (box_holds(panel->hotspots[i].box, panel->pointer)) {
            return &panel->hotspots[i];
        }
    }
    return NULL;
}

struct figure grouped(uint64_t number)
{
    char digits[24];
    const int count = snprintf(digits, sizeof digits, "%" PRIu64, number);
    struct figure figure = {""};
    for (int i = 0, length = 0; i < count; i++) {
        if (i > 0 && (count - i) % 3 == 0) {
            figure.text[length++] = ',';
        }
        figure.text[length++] = digits[i];
    }
    return figure;
}

struct figure frequency(double clocks_a_second)
{
    static const char *const units[] = {"Hz", "kHz", "MHz", "GHz"};
    size_t unit = 0;
    for (; clocks_a_second >= 999.5 && unit < ARRAY_LENGTH(units) - 1; unit++) {
        clocks_a_second /= 1000;
    }
    struct figure figure;
    snprintf(figure.text, sizeof figure.text, "%.3g %s", clocks_a_second, units[unit]);
    return figure;
}

void describe_place(const struct panel *panel, char text[NAMES_TEXT_SIZE])
{
    const uint32_t address = panel->machine->meters.instruction_address;
    const struct word *const word = names_at(panel->names, address);
    if (word != NULL) {
        snprintf(text, NAMES_TEXT_SIZE, "in %s at $%04" PRIx32, word->name, address);
    } else {
        snprintf(text, NAMES_TEXT_SIZE, "at $%04" PRIx32, address);
    }
}

uint32_t access_ink(enum access access)
{
    static const uint32_t inks[ACCESS_COUNT] = {INK_FETCH, INK_READ, INK_WRITE};
    return inks[access];
}

/* Not so after a reset, nor if a faulty RTL has run on where the model, replaying it, stopped. */
static bool leads_to(const struct clock_record *record, const struct registers *now)
{
    const bool just_reset = now->p == 0 && now->code == OP_NOP && now->phase == 0;
    return !just_reset && (now->state != STATE_RUNNING || isa_info(record->before.code) != NULL);
}

/*
 * The machine runs unobserved, and only the last clocks before each picture are recorded. They are
 * all the clocks at a low speed, and a sample at a high one.
 */
static void take_records(struct panel *panel)
{
    const struct machine *const machine = panel->machine;
    const uint64_t known = panel->recorded_cycle;
    if (machine->cycle != known) {
        panel->record_count =
            debugger_recent(panel->control.debugger, panel->records, DEBUGGER_RECENT_MAX);
        panel->recorded_cycle = machine->cycle;
        panel->heat_is_sampled = machine->cycle > known + DEBUGGER_RECENT_MAX;
        panel->code.follows = true;
        panel->data_stack_scroll = 0;
        panel->return_stack_scroll = 0;
        if (machine->cycle < known) {
            heat_clear(&panel->heat);
        }
        for (size_t i = 0; i < panel->record_count; i++) {
            if (panel->records[i].cycle >= known || machine->cycle < known) {
                heat_add(&panel->heat, &panel->records[i]);
            }
        }
    }

    panel->last_clock = NULL;
    panel->transfers = (struct transfers){0};
    if (panel->record_count > 0 &&
        leads_to(&panel->records[panel->record_count - 1], &machine->registers)) {
        panel->last_clock = &panel->records[panel->record_count - 1];
        panel->transfers = transfers_of(panel->last_clock, &machine->registers, machine->config.io);
    }
}

void draw_panel(struct panel *panel)
{
    struct painter *const painter = &panel->painter;
    const struct layout *const layout = &panel->layout;
    panel->layout = layout_arrange(painter->canvas.width / painter->scale,
                                   painter->canvas.height / painter->scale);
    panel->names = simulator_names(panel->control.run->simulator);
    panel->hotspot_count = 0;
    take_records(panel);

    paint_part(painter, "Window", layout->window);
    paint_box(painter, layout->window, 0, INK_WINDOW);
    draw_toolbar(panel, layout->toolbar);
    draw_code(panel, layout->code);
    draw_datapath(panel, layout->datapath);
    draw_data_stack(panel, layout->data_stack);
    draw_return_stack(panel, layout->return_stack);
    draw_terminal(panel, layout->terminal);
    if (layout->waveform.height > 0) {
        draw_waveform(panel, layout->waveform);
        draw_memory(panel, layout->memory);
    }
    draw_timeline(panel, layout->timeline);
    draw_pins(panel, layout->pins);
    draw_status(panel, layout->status);
    if (panel->shows_help) {
        draw_help(panel, layout->window);
    }
}
