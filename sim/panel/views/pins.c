/* The GPIO pins: an LED for each output, and a push-on, push-off button for each input. */
#include "panel/views/views.h"

enum {
    PIN_COUNT = 16,
    PIN_PITCH = 23,
    PIN_SIZE = 20
};

static void draw_led(struct panel *panel, struct box box, bool is_high)
{
    struct painter *const painter = &panel->painter;
    paint_disc(painter, box_centre(box), PIN_SIZE / 2.0,
               colour_mix(INK_WINDOW, INK_READ, is_high ? 140 : 90));
    paint_disc(painter, box_centre(box), PIN_SIZE / 2.0 - 1.5, is_high ? INK_READ : INK_WELL);
    add_hotspot(panel, (struct hotspot){box, ACTION_NONE, 0, "An output: the LED is lit at 1"});
}

static void draw_button(struct panel *panel, struct box box, uint32_t pin, bool is_high)
{
    const bool hovered =
        add_hotspot(panel, (struct hotspot){box, ACTION_TOGGLE_PIN, pin,
                                            "An input: click to press or release"});
    const uint32_t ground = hovered ? INK_HOVER : INK_RAISED;
    paint_frame(&panel->painter, box, 3, 1, is_high ? INK_LIT : INK_WIRE,
                is_high ? INK_LIT : ground);
}

void draw_pins(struct panel *panel, struct box box)
{
    struct painter *const painter = &panel->painter;
    const struct machine *const machine = panel->machine;
    const uint32_t levels = devices_pin_levels(&machine->devices, &machine->inputs);
    const double y = box_centre(box).y;
    paint_part(painter, "Pins", box);
    paint_text(painter, box.x, y, STYLE(FACE_BOLD, INK_DIM), "Pins");

    /* Pin 0 is on the right, as in a number. */
    for (uint32_t pin = 0; pin < PIN_COUNT; pin++) {
        const struct box place = {box_right(box) - 6 - (pin + 1) * PIN_PITCH, y - PIN_SIZE / 2.0,
                                  PIN_SIZE, PIN_SIZE};
        const bool is_high = (levels >> pin & 1) != 0;
        const bool is_output = (machine->devices.gpio_dir >> pin & 1) != 0;
        if (is_output) {
            draw_led(panel, place, is_high);
        } else {
            draw_button(panel, place, pin, is_high);
        }
        paint_text(painter, box_centre(place).x, y,
                   STYLE(FACE_SMALL, is_high ? INK_WINDOW : INK_DIM, ALIGN_CENTRE), "%u", pin);
        paint_mark(painter, place, "%s %u=%d", is_output ? "LED" : "button", pin, is_high);
    }
}
