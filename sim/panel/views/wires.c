/* The wires of the datapath diagram, and which of them a clock lights. */
#include "panel/views/sheet.h"

enum {
    LIT_WIDTH = 3,
    CORNERS_MAX = 6
};

enum wire {
    WIRE_P_ADDRESS,
    WIRE_A_ADDRESS,
    WIRE_D_CODE,
    WIRE_D_P,
    WIRE_D_A,
    WIRE_D_T,
    WIRE_T_RAM,
    WIRE_A_P,
    WIRE_A_T,
    WIRE_T_A,
    WIRE_S_A,
    WIRE_T_S,
    WIRE_S_T,
    WIRE_T_ALU,
    WIRE_S_ALU,
    WIRE_ALU_T,
    WIRE_P_R,
    WIRE_R_P,
    WIRE_T_R,
    WIRE_R_T,
    WIRE_T_PORT,
    WIRE_PORT_T,
    WIRE_CONTROL_T,
    WIRE_P_T,
    WIRE_D_R,
    WIRE_COUNT
};

enum use {
    USUAL,
    RARE /* drawn only when it is lit */
};

struct route {
    const char *name;
    struct point corners[CORNERS_MAX]; /* up to the first that is 0, 0 */
    enum use use;
};

static const struct route routes[WIRE_COUNT] = {
    [WIRE_P_ADDRESS] = {"p→address", {{138, 146}, {138, 168}, {76, 168}}, USUAL},
    [WIRE_A_ADDRESS] = {"a→address", {{266, 146}, {266, 168}, {76, 168}}, USUAL},
    [WIRE_D_CODE] = {"d→code", {{76, 72}, {200, 72}, {200, 52}}, USUAL},
    [WIRE_D_P] = {"d→p", {{76, 72}, {170, 72}, {170, 92}}, USUAL},
    [WIRE_D_A] = {"d→a", {{76, 72}, {302, 72}, {302, 92}}, USUAL},
    [WIRE_D_T] = {"d→t", {{76, 72}, {398, 72}, {398, 92}}, USUAL},
    [WIRE_T_RAM] = {"t→RAM", {{414, 92}, {414, 72}, {76, 72}}, USUAL},
    [WIRE_A_P] = {"a→p", {{250, 119}, {222, 119}}, USUAL},
    [WIRE_A_T] = {"a→t", {{354, 110}, {382, 110}}, USUAL},
    [WIRE_T_A] = {"t→a", {{382, 128}, {354, 128}}, USUAL},
    [WIRE_S_A] = {"s→a", {{382, 232}, {340, 232}, {340, 146}}, USUAL},
    [WIRE_T_S] = {"t→s", {{448, 146}, {448, 191}}, USUAL},
    [WIRE_S_T] = {"s→t", {{470, 191}, {470, 146}}, USUAL},
    [WIRE_T_ALU] = {"t→ALU", {{490, 119}, {518, 119}}, USUAL},
    [WIRE_S_ALU] = {"s→ALU", {{490, 218}, {518, 218}}, USUAL},
    [WIRE_ALU_T] = {"ALU→t", {{576, 168}, {589, 168}, {589, 72}, {478, 72}, {478, 92}}, USUAL},
    [WIRE_P_R] = {"p→r", {{180, 146}, {180, 191}}, USUAL},
    [WIRE_R_P] = {"r→p", {{202, 191}, {202, 146}}, USUAL},
    [WIRE_T_R] = {"t→r", {{396, 146}, {396, 162}, {312, 162}, {312, 206}, {286, 206}}, USUAL},
    [WIRE_R_T] = {"r→t", {{286, 222}, {326, 222}, {326, 176}, {414, 176}, {414, 146}}, USUAL},
    [WIRE_T_PORT] = {"t→port", {{446, 92}, {446, 52}}, USUAL},
    [WIRE_PORT_T] = {"port→t", {{462, 52}, {462, 92}}, USUAL},
    [WIRE_CONTROL_T] = {"control→t", {{270, 52}, {270, 61}, {430, 61}, {430, 92}}, RARE},
    [WIRE_P_T] = {"p→t", {{214, 146}, {214, 183}, {430, 183}, {430, 146}}, RARE},
    [WIRE_D_R] = {"d→r", {{76, 72}, {236, 72}, {236, 191}}, RARE},
};

static void find_lit_wires(const struct sheet *sheet, bool lit[WIRE_COUNT])
{
    const struct clock_record *const clock = sheet->clock;
    const struct transfers *const moved = &sheet->panel->transfers;
    lit[WIRE_P_ADDRESS] = !clock->before.address_from_a;
    lit[WIRE_A_ADDRESS] = clock->before.address_from_a;
    lit[WIRE_D_CODE] = clock->fetch;
    lit[WIRE_T_RAM] = clock->we;
    lit[WIRE_D_P] = lit[WIRE_A_P] = moved->p == FROM_SHIFTED_D;
    lit[WIRE_R_P] = moved->p == FROM_R;
    lit[WIRE_D_A] = moved->a == FROM_D;
    lit[WIRE_T_A] = moved->a == FROM_T;
    lit[WIRE_S_A] = moved->a == FROM_S;
    lit[WIRE_D_T] = moved->t == FROM_D || moved->t == FROM_SHIFTED_D;
    lit[WIRE_A_T] = moved->t == FROM_A;
    lit[WIRE_S_T] = moved->t == FROM_S;
    lit[WIRE_R_T] = moved->t == FROM_R;
    lit[WIRE_P_T] = moved->t == FROM_P;
    lit[WIRE_PORT_T] = moved->t == FROM_PORT;
    lit[WIRE_CONTROL_T] = moved->t == FROM_CONTROL;
    lit[WIRE_T_ALU] = lit[WIRE_ALU_T] = moved->t == FROM_ALU;
    lit[WIRE_S_ALU] = moved->t == FROM_ALU && clock->before.code != OP_INEG;
    lit[WIRE_T_S] = moved->data_stack == FROM_T;
    lit[WIRE_P_R] = moved->return_stack == FROM_P;
    lit[WIRE_T_R] = moved->return_stack == FROM_T;
    lit[WIRE_D_R] = moved->return_stack == FROM_D;
    lit[WIRE_T_PORT] = moved->sends;
}

static uint32_t wire_ink(const struct sheet *sheet, enum wire wire)
{
    const bool is_bus = wire <= WIRE_T_RAM || wire == WIRE_D_R;
    return is_bus ? access_ink(access_of(sheet->clock)) : INK_LIT;
}

/* Returns where the head begins. */
static struct point draw_head(const struct sheet *sheet, struct point from, struct point tip,
                              bool lit, uint32_t ink)
{
    const double size = lit ? 9 : 6;
    const double length = hypot(tip.x - from.x, tip.y - from.y);
    const struct point heading = {(tip.x - from.x) / length, (tip.y - from.y) / length};
    paint_arrowhead(sheet->painter, line_middle(sheet->painter, tip, lit ? LIT_WIDTH : 1), heading,
                    size, ink);
    return (struct point){tip.x - heading.x * size, tip.y - heading.y * size};
}

static void draw_wire(const struct sheet *sheet, enum wire wire, bool lit)
{
    const struct route *const route = &routes[wire];
    const uint32_t ink = lit ? wire_ink(sheet, wire) : INK_WIRE;
    const bool has_head = lit || wire != WIRE_T_RAM; /* it would show beside a read */
    struct point from = to_pane(sheet, route->corners[0]);
    for (size_t i = 1; route->corners[i].x != 0; i++) {
        struct point to = to_pane(sheet, route->corners[i]);
        if (route->corners[i + 1].x == 0 && has_head) {
            to = draw_head(sheet, from, to, lit, ink);
        }
        paint_line(sheet->painter, from, to, lit ? LIT_WIDTH : 1, ink);
        from = to;
    }
    paint_mark(sheet->painter, (struct box){from.x, from.y, 0, 0}, "%s %s", lit ? "lit" : "dark",
               route->name);
}

void draw_wires(const struct sheet *sheet)
{
    bool lit[WIRE_COUNT] = {false};
    if (sheet->clock != NULL) {
        find_lit_wires(sheet, lit);
    }
    for (enum wire wire = 0; wire < WIRE_COUNT; wire++) {
        if (!lit[wire] && routes[wire].use == USUAL) {
            draw_wire(sheet, wire, false);
        }
    }
    for (enum wire wire = 0; wire < WIRE_COUNT; wire++) {
        if (lit[wire]) {
            draw_wire(sheet, wire, true);
        }
    }
}
