/* The overlay: a first tour, and every key. */
#include "base/array.h"
#include "panel/views/views.h"

enum {
    CARD_WIDTH = 860,
    CARD_HEIGHT = 530,
    MARGIN = 28,
    ROW_HEIGHT = 23,
    KEYS_PER_COLUMN = ACTION_RESET + 1,
};

static const char *const tour[] = {
    "Type ‘2 3 + .’ and press Shift+Enter. The machine stops where Forth starts your word ‘+’.",
    "The data stack holds 2 and 3. Press F6: the paths that this clock used light up.",
    "F4 takes a clock back. F10 skips to your next word, ‘.’, and F5 lets it print the sum.",
    "Slow the clock with F2 and try again, to watch the machine work by itself.",
};

static const char *const mouse[] = {
    "Click an instruction to set a breakpoint, a return address to see its code, the heat map to",
    "see those bytes, the waveform to go to that clock, or a square pin to press it. Drag the "
    "history.",
};

static void draw_key(struct painter *painter, double x, double y, double key_room,
                     const struct action_info *info)
{
    const struct box cap = {x, y - 9, text_width(painter, FACE_SMALL, info->key_name) + 14, 19};
    paint_frame(painter, cap, 4, 1, INK_WIRE, INK_RAISED);
    paint_text(painter, x + 7, y, STYLE(FACE_SMALL, INK_LIT), "%s", info->key_name);
    paint_text(painter, x + key_room, y, STYLE(FACE_BODY, INK_TEXT), "%s", info->help);
}

static double draw_heading(struct painter *painter, double x, double y, const char *heading)
{
    paint_text(painter, x, y, STYLE(FACE_LARGE, INK_TEXT), "%s", heading);
    return y + 27;
}

void draw_help(struct panel *panel, struct box box)
{
    struct painter *const painter = &panel->painter;
    const struct box card =
        box_inset(box, (box.width - CARD_WIDTH) / 2, (box.height - CARD_HEIGHT) / 2);
    const double x = card.x + MARGIN;
    paint_part(painter, "Help", box);
    paint_veil(painter, box, 0x05070a, 190);
    paint_frame(painter, card, 10, 1, INK_WIRE, INK_PANE);
    add_hotspot(panel, (struct hotspot){box, ACTION_HELP, 0, NULL});
    paint_text(painter, box_right(card) - MARGIN, card.y + 30,
               STYLE(FACE_SMALL, INK_DIM, ALIGN_RIGHT), "Any key closes this");

    double y = draw_heading(painter, x, card.y + 30, "Watch it think");
    for (size_t i = 0; i < ARRAY_LENGTH(tour); i++) {
        paint_text(painter, x, y, STYLE(FACE_BOLD, INK_LIT), "%zu", i + 1);
        paint_text(painter, x + 20, y, STYLE(FACE_BODY, INK_TEXT), "%s", tour[i]);
        y += 20;
    }

    paint_text(painter, box_right(card) - MARGIN, y + 16, STYLE(FACE_SMALL, INK_DIM, ALIGN_RIGHT),
               "All other keys go to the terminal");
    y = draw_heading(painter, x, y + 16, "Keys");
    for (int action = 0; action < KEYED_ACTION_COUNT; action++) {
        const bool first_column = action < KEYS_PER_COLUMN;
        draw_key(painter, first_column ? x : x + 400, y + action % KEYS_PER_COLUMN * ROW_HEIGHT,
                 first_column ? 48 : 112, action_info((enum action)action));
    }

    y = draw_heading(painter, x, y + KEYS_PER_COLUMN * ROW_HEIGHT + 14, "Mouse");
    for (size_t i = 0; i < ARRAY_LENGTH(mouse); i++) {
        paint_text(painter, x, y + (double)i * 20, STYLE(FACE_BODY, INK_TEXT), "%s", mouse[i]);
    }
}
