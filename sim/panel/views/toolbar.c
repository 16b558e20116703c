/* The buttons, each with its key, and the speed. */
#include <math.h>

#include "base/array.h"
#include "panel/views/views.h"

enum {
    BUTTON_GAP = 4,
    GROUP_GAP = 14,
    ICON_WIDTH = 18,
    ROOMY_WIDTH = 1110
};

static void draw_triangle(struct painter *painter, double tip, double y, double heading,
                          uint32_t ink)
{
    paint_arrowhead(painter, (struct point){tip, y}, (struct point){heading, 0}, 10, ink);
}

static void draw_arrow(struct painter *painter, const struct point *points, size_t count,
                       struct point origin, uint32_t ink)
{
    struct point from = {origin.x + points[0].x, origin.y + points[0].y};
    struct point heading = {0, 0};
    for (size_t i = 1; i < count; i++) {
        const struct point to = {origin.x + points[i].x, origin.y + points[i].y};
        const double length = hypot(to.x - from.x, to.y - from.y);
        heading = (struct point){(to.x - from.x) / length, (to.y - from.y) / length};
        paint_line(painter, from, to, 2, ink);
        from = to;
    }
    paint_arrowhead(painter, (struct point){from.x + heading.x * 5, from.y + heading.y * 5},
                    heading, 6, ink);
}

#define ARROW(...)                                                                                 \
    draw_arrow(painter, (const struct point[]){__VA_ARGS__},                                       \
               ARRAY_LENGTH(((const struct point[]){__VA_ARGS__})), at, ink)

static void draw_icon(struct painter *painter, enum action action, bool moving, struct point at,
                      uint32_t ink)
{
    switch (action) {
    case ACTION_RUN_OR_PAUSE:
        if (moving) {
            paint_box(painter, (struct box){at.x - 5, at.y - 6, 4, 12}, 1, ink);
            paint_box(painter, (struct box){at.x + 1, at.y - 6, 4, 12}, 1, ink);
        } else {
            draw_triangle(painter, at.x + 6, at.y, 1, ink);
        }
        break;
    case ACTION_BACK:
    case ACTION_CLOCK: {
        const double heading = action == ACTION_BACK ? -1 : 1;
        draw_triangle(painter, at.x + 4 * heading, at.y, heading, ink);
        paint_box(painter, (struct box){at.x + 5 * heading - 1, at.y - 6, 2, 12}, 0, ink);
        break;
    }
    case ACTION_INSTRUCTION:
        ARROW({0, -7}, {0, -1});
        paint_box(painter, (struct box){at.x - 5, at.y + 5, 10, 2}, 0, ink);
        break;
    case ACTION_OVER:
        ARROW({-6, 5}, {-6, -5}, {4, -5}, {4, 1});
        break;
    case ACTION_OUT:
        ARROW({0, 2}, {0, -3});
        paint_box(painter, (struct box){at.x - 5, at.y + 5, 10, 2}, 0, ink);
        break;
    case ACTION_MY_WORD:
        paint_arrowhead(painter, (struct point){at.x + 1, at.y}, (struct point){1, 0}, 8, ink);
        paint_arrowhead(painter, (struct point){at.x + 8, at.y}, (struct point){1, 0}, 8, ink);
        break;
    default:
        ARROW({-5, 2}, {-5, 6}, {6, 6}, {6, -4}, {-1, -4});
        break;
    }
}

static double button_width(const struct painter *painter, enum action action, bool has_icon)
{
    const char *const label = action == ACTION_RUN_OR_PAUSE ? "Pause" : action_info(action)->label;
    return fmax(30, text_width(painter, FACE_BODY, label) + 18 + (has_icon ? ICON_WIDTH + 2 : 0));
}

/* Returns its right edge. */
static double draw_button(struct panel *panel, enum action action, double x, bool has_icon)
{
    struct painter *const painter = &panel->painter;
    const struct action_info *const info = action_info(action);
    const struct box box = {x, 6, button_width(painter, action, has_icon), 38};
    const bool is_main = action == ACTION_RUN_OR_PAUSE;
    const bool moving = control_is_under_way(&panel->control);
    const bool hovered = add_hotspot(panel, (struct hotspot){box, action, 0, info->help});

    const uint32_t ground = hovered ? INK_HOVER : INK_RAISED;
    paint_frame(painter, box, 6, 1, is_main ? INK_FETCH : INK_BORDER,
                is_main ? colour_mix(ground, INK_FETCH, 40) : ground);
    if (has_icon) {
        draw_icon(painter, action, moving, (struct point){x + 16, box_centre(box).y},
                  is_main ? INK_TEXT : INK_FETCH);
    }
    const double middle = box_centre(box).x + (has_icon ? ICON_WIDTH / 2.0 + 1 : 0);
    paint_text(painter, middle, box.y + 13, STYLE(FACE_BODY, INK_TEXT, ALIGN_CENTRE), "%s",
               is_main && moving ? "Pause" : info->label);
    paint_text(painter, middle, box.y + 28, STYLE(FACE_SMALL, INK_DIM, ALIGN_CENTRE), "%s",
               info->key_name);
    return box_right(box);
}

static void draw_slider(struct panel *panel, double left, double right)
{
    struct painter *const painter = &panel->painter;
    const uint64_t speed = panel->control.speed;
    const struct box track = {left + SLIDER_MARGIN, 32, right - left - 2 * SLIDER_MARGIN, 4};
    const struct point knob = {track.x + track.width * speed_share(speed), 34};
    const struct style style = {FACE_BODY, INK_TEXT, ALIGN_CENTRE, 0};
    add_hotspot(panel, (struct hotspot){{left, 6, right - left, 38},
                                        ACTION_DRAG_SPEED,
                                        0,
                                        "Drag to set how many clocks run in a second"});
    if (speed == SPEED_UNLIMITED) {
        paint_text(painter, box_centre(track).x, 16, style, "Full speed");
    } else if (speed < 1000) {
        paint_text(painter, box_centre(track).x, 16, style, "%d clock%s/s", (int)speed,
                   speed == 1 ? "" : "s");
    } else {
        paint_text(painter, box_centre(track).x, 16, style, "%s", frequency((double)speed).text);
    }
    paint_box(painter, track, 2, INK_WIRE);
    paint_box(painter, (struct box){track.x, track.y, knob.x - track.x, track.height}, 2,
              INK_FETCH);
    paint_disc(painter, knob, 6, INK_TEXT);
    paint_mark(painter, track, "slider");
}

static double draw_logo(struct panel *panel, double x)
{
    static const char *const engines[] = {
        [ENGINE_MODEL] = "clock model",
        [ENGINE_RTL] = "RTL",
        [ENGINE_FAST] = "fast engine",
        [ENGINE_LOCKSTEP] = "lockstep",
    };
    const double end = paint_text(&panel->painter, x, 17, STYLE(FACE_LARGE, INK_TEXT), "eJ");
    paint_text(&panel->painter, end, 17, STYLE(FACE_LARGE, INK_LIT), "32");
    paint_text(&panel->painter, x, 34, STYLE(FACE_SMALL, INK_DIM), "%s",
               engines[panel->control.run->engine_kind]);
    return x + 92;
}

void draw_toolbar(struct panel *panel, struct box box)
{
    static const enum action buttons[] = {
        ACTION_BACK, ACTION_RUN_OR_PAUSE, ACTION_CLOCK,   ACTION_INSTRUCTION,
        ACTION_OVER, ACTION_OUT,          ACTION_MY_WORD, ACTION_RESET,
    };
    struct painter *const painter = &panel->painter;
    const bool roomy = box.width >= ROOMY_WIDTH;
    paint_part(painter, "Toolbar", box);

    double x = draw_logo(panel, 16);
    for (size_t i = 0; i < ARRAY_LENGTH(buttons); i++) {
        const enum action action = buttons[i];
        x += roomy && (action == ACTION_MY_WORD || action == ACTION_RESET) ? GROUP_GAP - 4 : 0;
        x = draw_button(panel, action, x, roomy || action == ACTION_RUN_OR_PAUSE) + BUTTON_GAP;
    }

    const double help = box_right(box) - 6 - button_width(painter, ACTION_HELP, false);
    const double faster = help - (roomy ? GROUP_GAP : BUTTON_GAP) - 30;
    const double slower = fmax(x + 6, faster - 300);
    draw_slider(panel, draw_button(panel, ACTION_SLOWER, slower, false), faster);
    draw_button(panel, ACTION_FASTER, faster, false);
    draw_button(panel, ACTION_HELP, help, false);
}
