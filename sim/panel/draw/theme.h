/* The panel's colours. Whatever a colour says, a shape or a word says too. */
#ifndef EJ32_PANEL_DRAW_THEME_H
#define EJ32_PANEL_DRAW_THEME_H

enum ink {
    INK_WINDOW = 0x0c1016,
    INK_PANE = 0x151b25,
    INK_WELL = 0x0f141c,
    INK_RAISED = 0x202937,
    INK_HOVER = 0x2d394c,
    INK_BORDER = 0x2a3546,
    INK_WIRE = 0x46546b,

    INK_TEXT = 0xdfe6f1,
    INK_DIM = 0x94a1b6,
    INK_FAINT = 0x707e96,
    INK_NAME = 0xc6adff,

    INK_LIT = 0xffc552,
    INK_LIT_GROUND = 0x332d1f,
    INK_FETCH = 0x5cb1ff,
    INK_READ = 0x55d9a3,
    INK_WRITE = 0xff8f5e,
    INK_ALARM = 0xff6675,
    INK_ALARM_GROUND = 0x3a1d26,
};

#endif
