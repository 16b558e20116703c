/* The boxes of the datapath diagram, with their values. */
#include <inttypes.h>

#include "base/array.h"
#include "debug/backtrace.h"
#include "panel/views/sheet.h"

/* A register, or another box with a value in it. */
struct node {
    const char *name; /* also that of its field in a mismatch */
    const char *role;
    struct box place;
    const char *hint;
    bool lit;
    char value[48];
    char remark[NAMES_TEXT_SIZE];
};

static struct box box_to_pane(const struct sheet *sheet, struct box place)
{
    const struct point from = to_pane(sheet, (struct point){place.x, place.y});
    const struct point to = to_pane(sheet, (struct point){box_right(place), box_bottom(place)});
    return (struct box){from.x, from.y, to.x - from.x, to.y - from.y};
}

static void draw_node(const struct sheet *sheet, const struct node *node)
{
    struct painter *const painter = sheet->painter;
    const struct box box = box_to_pane(sheet, node->place);
    const struct point centre = box_centre(box);
    const double spacing = box.height * 0.28;
    const struct mismatch_field *const differs =
        control_differs(&sheet->panel->control, node->name);
    const uint32_t ink = differs != NULL ? INK_ALARM : node->lit ? INK_LIT : INK_TEXT;
    const struct style remark = {FACE_SMALL, differs != NULL ? INK_ALARM : INK_DIM, ALIGN_CENTRE,
                                 box.width - 8};

    if (differs != NULL || node->lit) {
        paint_frame(painter, box, 6, 2, ink, differs != NULL ? INK_ALARM_GROUND : INK_LIT_GROUND);
    } else {
        paint_frame(painter, box, 6, 1, INK_WIRE, INK_RAISED);
    }
    const double end =
        paint_text(painter, box.x + 8, centre.y - spacing, STYLE(FACE_BOLD, ink), "%s", node->name);
    paint_text(painter, box_right(box) - 7, centre.y - spacing,
               STYLE(FACE_SMALL, INK_DIM, ALIGN_RIGHT, box_right(box) - end - 10), "%s",
               node->role);
    paint_text(painter, centre.x, centre.y, STYLE(FACE_LARGE, ink, ALIGN_CENTRE, box.width - 8),
               "%s", node->value);
    if (differs != NULL) {
        paint_text(painter, centre.x, centre.y + spacing, remark, "≠ %s",
                   differs->values[SIDE_SUBJECT]);
    } else {
        paint_text(painter, centre.x, centre.y + spacing, remark, "%s", node->remark);
    }
    paint_mark(painter, box, "%s=%s%s", node->name, node->value, differs != NULL ? " differs" : "");
    add_hotspot(sheet->panel, (struct hotspot){box, ACTION_NONE, 0, node->hint});
}

static void draw_cell(const struct sheet *sheet, struct node node, uint32_t value, uint32_t before)
{
    snprintf(node.value, sizeof node.value, "%08" PRIx32, value);
    if (node.remark[0] == '\0' && value != before) {
        snprintf(node.remark, sizeof node.remark, "was %" PRIx32, before);
    }
    draw_node(sheet, &node);
}

static void draw_cells(const struct sheet *sheet)
{
    const struct machine *const machine = sheet->panel->machine;
    const struct transfers *const moved = &sheet->panel->transfers;
    const struct registers *const now = &machine->registers;
    const uint32_t s = machine->data_stack[now->sp];
    const uint32_t r = machine->return_stack[now->rp];
    const struct clock_record still = {.before = *now, .s = s, .r = r};
    const struct clock_record *const was = sheet->clock != NULL ? sheet->clock : &still;

    struct node p = {"p",
                     "program",
                     {118, 92, 104, 54},
                     .hint = "p is the address of the next program byte",
                     .lit = moved->p != FROM_NOWHERE && moved->p != FROM_COUNTING};
    if (moved->p == FROM_COUNTING) {
        snprintf(p.remark, sizeof p.remark, "%+" PRId32, (int32_t)(now->p - was->before.p));
    }
    draw_cell(sheet, p, now->p, was->before.p);
    draw_cell(sheet,
              (struct node){"a",
                            "address",
                            {250, 92, 104, 54},
                            .hint = "a holds a data address, or a value for a moment",
                            .lit = moved->a != FROM_NOWHERE},
              now->a, was->before.a);
    draw_cell(sheet,
              (struct node){"t",
                            "top",
                            {382, 92, 108, 54},
                            .hint = "t is the top of the data stack",
                            .lit = moved->t != FROM_NOWHERE},
              now->t, was->before.t);
    draw_cell(sheet,
              (struct node){"s",
                            "second",
                            {382, 191, 108, 54},
                            .hint = "s is S[sp], the entry under t",
                            .lit = moved->data_stack != FROM_NOWHERE},
              s, was->s);
    struct node top = {"r",
                       "return stack top",
                       {118, 191, 168, 54},
                       .hint = "r is R[rp], mostly the address to return to",
                       .lit = moved->return_stack != FROM_NOWHERE};
    const struct word *const caller = names_at(sheet->panel->names, r - 1);
    if (caller != NULL && moved->p != FROM_R && is_return_address(machine, r)) {
        snprintf(top.remark, sizeof top.remark, "back into %s", caller->name);
    }
    draw_cell(sheet, top, r, was->r);
}

static void draw_sequencer(const struct sheet *sheet)
{
    const struct registers *const now = &sheet->panel->machine->registers;
    const struct opcode_info *const info = isa_info(now->code);
    struct node code = {"code",
                        "",
                        {118, 0, 180, 52},
                        .hint = "code is the opcode that the next clock works on",
                        .lit = sheet->clock != NULL && sheet->clock->fetch};
    char role[16];
    snprintf(role, sizeof role, "opcode %02x", now->code);
    code.role = role;
    snprintf(code.value, sizeof code.value, "%s", isa_name(now->code));
    if (info != NULL && text_width(sheet->painter, FACE_SMALL, info->stack_effect) < 140) {
        snprintf(code.remark, sizeof code.remark, "( %s )", info->stack_effect);
    }
    draw_node(sheet, &code);

    struct node phase = {"phase",
                         "",
                         {310, 0, 84, 52},
                         .hint = "phase counts the clocks of one instruction, from 0"};
    snprintf(phase.value, sizeof phase.value, "%d", now->phase);
    if (info != NULL && now->code != OP_NOP) {
        snprintf(phase.remark, sizeof phase.remark, "%d clock%s", info->clocks,
                 info->clocks > 1 ? "s" : "");
    }
    draw_node(sheet, &phase);
}

static void draw_port(const struct sheet *sheet)
{
    const struct clock_record *const clock = sheet->clock;
    const struct transfers *const moved = &sheet->panel->transfers;
    struct node port = {"UART",
                        "and host",
                        {420, 0, 172, 52},
                        .hint = "The serial line to the terminal, and calls to the simulator",
                        .lit = moved->sends || moved->t == FROM_PORT,
                        .value = "idle"};
    if (clock != NULL && (clock->tx_send || clock->rx_take)) {
        const uint8_t byte = clock->tx_send ? clock->tx_data : clock->rx_data;
        snprintf(port.value, sizeof port.value, "%s %02x", clock->tx_send ? "sent" : "got", byte);
        if (byte >= ' ' && byte <= '~') {
            snprintf(port.remark, sizeof port.remark, "'%c'", byte);
        }
    } else if (port.lit) {
        snprintf(port.value, sizeof port.value, "%s", moved->sends ? "host call" : "polled");
    } else if (control_waits_for_input(&sheet->panel->control)) {
        snprintf(port.value, sizeof port.value, "waiting");
    }
    draw_node(sheet, &port);
}

static void draw_alu(const struct sheet *sheet)
{
    static const struct point outline[] = {{518, 96}, {576, 130}, {576, 207}, {518, 241}};
    const bool lit = sheet->panel->transfers.t == FROM_ALU;
    struct point corners[ARRAY_LENGTH(outline)];
    for (size_t i = 0; i < ARRAY_LENGTH(outline); i++) {
        corners[i] = to_pane(sheet, outline[i]);
    }
    paint_polygon(sheet->painter, corners, ARRAY_LENGTH(corners),
                  lit ? INK_LIT_GROUND : INK_RAISED);
    for (size_t i = 0; i < ARRAY_LENGTH(corners); i++) {
        paint_line(sheet->painter, corners[i], corners[(i + 1) % ARRAY_LENGTH(corners)],
                   lit ? 2 : 1.2, lit ? INK_LIT : INK_WIRE);
    }
    const struct box box = box_to_pane(sheet, (struct box){518, 96, 58, 145});
    const struct point centre = box_centre(box);
    paint_text(sheet->painter, centre.x, centre.y - (lit ? 10 : 0),
               STYLE(FACE_BOLD, lit ? INK_LIT : INK_TEXT, ALIGN_CENTRE), "ALU");
    if (lit) {
        paint_text(sheet->painter, centre.x, centre.y + 10,
                   STYLE(FACE_LARGE, INK_LIT, ALIGN_CENTRE), "%s",
                   alu_symbol(sheet->clock->before.code));
    }
    add_hotspot(sheet->panel,
                (struct hotspot){box, ACTION_NONE, 0, "The ALU does arithmetic on s and t"});
}

/* A bus's name and value, where it meets the RAM. */
static void draw_ram_pin(const struct sheet *sheet, double y, const char *label, const char *field,
                         int digits, uint32_t value)
{
    const struct point at = to_pane(sheet, (struct point){38, y});
    const struct mismatch_field *const differs = control_differs(&sheet->panel->control, field);
    paint_text(sheet->painter, at.x, at.y - 17, STYLE(FACE_SMALL, INK_DIM, ALIGN_CENTRE), "%s",
               label);
    if (sheet->clock != NULL) {
        const uint32_t ink = differs != NULL ? INK_ALARM : access_ink(access_of(sheet->clock));
        paint_text(sheet->painter, at.x, at.y, STYLE(FACE_LARGE, ink, ALIGN_CENTRE), "%0*" PRIx32,
                   digits, value);
    }
    if (differs != NULL) {
        paint_text(sheet->painter, at.x, at.y + 16, STYLE(FACE_SMALL, INK_ALARM, ALIGN_CENTRE),
                   "≠ %s", differs->values[SIDE_SUBJECT]);
    }
}

static void draw_ram(const struct sheet *sheet)
{
    struct painter *const painter = sheet->painter;
    const struct clock_record *const clock = sheet->clock;
    const struct box box = box_to_pane(sheet, (struct box){0, 0, 76, SHEET_HEIGHT});
    const double x = box_centre(box).x;
    paint_frame(painter, box, 6, 1, INK_WIRE, INK_RAISED);
    paint_text(painter, x, box.y + 14, STYLE(FACE_BOLD, INK_TEXT, ALIGN_CENTRE), "RAM");
    paint_text(painter, x, box_bottom(box) - 14, STYLE(FACE_SMALL, INK_DIM, ALIGN_CENTRE),
               "%" PRIu32 " KiB", sheet->panel->machine->config.ram_size / 1024);
    draw_ram_pin(sheet, 72, "data d", "data", 2, clock != NULL ? clock->data : 0);
    draw_ram_pin(sheet, 168, "address", "addr", 4, clock != NULL ? clock->addr : 0);
    if (clock != NULL) {
        const bool differs = control_differs(&sheet->panel->control, "we") != NULL;
        const uint32_t ink = differs ? INK_ALARM : access_ink(access_of(clock));
        const double y = to_pane(sheet, (struct point){0, 115}).y;
        paint_box(painter, (struct box){x - 30, y - 10, 60, 20}, 10,
                  colour_mix(INK_RAISED, ink, 48));
        paint_text(painter, x, y, STYLE(FACE_BOLD, ink, ALIGN_CENTRE), "%s%s", differs ? "≠" : "",
                   access_name(access_of(clock)));
    }
    add_hotspot(sheet->panel, (struct hotspot){box, ACTION_NONE, 0,
                                               "Each clock reads or writes one byte of RAM"});
}

void draw_diagram(struct panel *panel, struct box box)
{
    const struct sheet sheet = {panel, &panel->painter, box, panel->last_clock};
    draw_wires(&sheet);
    draw_ram(&sheet);
    draw_sequencer(&sheet);
    draw_port(&sheet);
    draw_cells(&sheet);
    draw_alu(&sheet);
}
