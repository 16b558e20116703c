/* A heat map of all RAM, and the bytes around the latest load or store. */
#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "panel/views/views.h"

enum {
    DUMP_WIDTH = 276,
    BYTE_WIDTH = 21,
    ROW_HEIGHT = 15,
    AXIS_WIDTH = 44,
    PAGES_MAX = 64,
    LEAST_PAGE_HEIGHT = 6,
};

/* The rows of the map. */
struct pages {
    uint32_t size;
    int count;
    uint32_t addresses[PAGES_MAX];
};

/* A fetch is a square, a read a disc and a write a triangle. */
static void draw_symbol(struct painter *painter, enum access access, struct box cell, uint32_t ink)
{
    const struct point centre = box_centre(cell);
    const double reach = fmin(cell.width, cell.height) / 2;
    if (access == ACCESS_FETCH) {
        paint_box(painter, cell, 0, ink);
    } else if (access == ACCESS_READ) {
        paint_disc(painter, centre, reach - 0.2, ink);
    } else {
        const struct point corners[] = {{centre.x, centre.y - reach - 0.5},
                                        {centre.x + reach + 0.5, centre.y + reach},
                                        {centre.x - reach - 0.5, centre.y + reach}};
        paint_polygon(painter, corners, 3, ink);
    }
}

static uint32_t warm_ink(enum access access, double level)
{
    const double faintest = access == ACCESS_FETCH ? 100 : 180; /* the others lie on top of it */
    return colour_mix(INK_PANE, access_ink(access),
                      (uint32_t)(faintest + (OPAQUE - faintest) * level));
}

static bool holds_anything(const uint8_t *bytes, uint32_t count)
{
    uint8_t bits = 0;
    for (uint32_t i = 0; i < count; i++) {
        bits |= bytes[i];
    }
    return bits != 0;
}

static void draw_map_cell(struct panel *panel, struct box cell, uint32_t address, uint32_t size)
{
    const bool used = holds_anything(panel->machine->ram + address, size);
    paint_box(&panel->painter, cell, 0, used ? INK_BORDER : INK_WELL);
    for (enum access access = 0; access < ACCESS_COUNT; access++) {
        const double level = heat_level(&panel->heat, access, address, size);
        if (level > 0) {
            draw_symbol(&panel->painter, access, cell, warm_ink(access, level));
            paint_mark(&panel->painter, cell, "%s %04" PRIx32, access_name(access), address);
        }
    }
}

static bool page_in_use(const struct panel *panel, uint32_t address, uint32_t size)
{
    return holds_anything(panel->machine->ram + address, size) ||
           heat_was_warm(&panel->heat, address, size);
}

/* Most of a large RAM is blank, so only pages in use get a row, and they are as small as will fit.
 */
static struct pages choose_pages(const struct panel *panel, int most)
{
    const uint32_t ram_size = panel->machine->config.ram_size;
    struct pages pages = {.size = HEAT_BLOCK_SIZE};
    for (uint32_t address = 0; address < ram_size;) {
        if (!page_in_use(panel, address, pages.size)) {
            address += pages.size;
        } else if (pages.count < most) {
            pages.addresses[pages.count++] = address;
            address += pages.size;
        } else {
            pages = (struct pages){.size = pages.size * 2};
            address = 0;
        }
    }
    return pages;
}

static void draw_page(struct panel *panel, struct box row, uint32_t address, uint32_t size)
{
    const double scale = panel->painter.scale;
    const double gap = fmax(1, floor(scale)) / scale;
    const uint32_t columns =
        row.width >= HEAT_MAP_COLUMNS * 5 ? HEAT_MAP_COLUMNS : HEAT_MAP_COLUMNS / 2;
    const double width = floor(row.width * scale / columns) / scale; /* whole pixels look even */
    for (uint32_t i = 0; i < columns; i++) {
        draw_map_cell(panel, (struct box){row.x + i * width, row.y, width - gap, row.height - gap},
                      address + i * (size / columns), size / columns);
    }
    row.width = width * columns;
    add_hotspot(panel, (struct hotspot){row, ACTION_SHOW_MEMORY, address,
                                        "The pages of RAM in use; click to see the bytes"});
}

static void draw_map(struct panel *panel, struct box box)
{
    struct painter *const painter = &panel->painter;
    const int most = (int)fmax(1, fmin(PAGES_MAX, box.height / LEAST_PAGE_HEIGHT));
    const struct pages pages = choose_pages(panel, most);
    const double height =
        floor(fmin(10, box.height / fmax(1, pages.count)) * painter->scale) / painter->scale;
    double free_y = box.y; /* for a label */
    int rows_unlabelled = 0;
    panel->page_size = pages.size;
    for (int i = 0; i < pages.count; i++) {
        const struct box row = {box.x + AXIS_WIDTH, box.y + i * height, box.width - AXIS_WIDTH,
                                height};
        const uint32_t address = pages.addresses[i];
        const bool after_gap = i == 0 || address != pages.addresses[i - 1] + pages.size;
        draw_page(panel, row, address, pages.size);
        if (after_gap) {
            paint_box(painter, (struct box){row.x - 4, row.y, 3, 1}, 0, INK_DIM);
        }
        rows_unlabelled++;
        if ((after_gap || rows_unlabelled >= 4) && row.y >= free_y &&
            row.y + 8 <= box_bottom(box)) {
            paint_text(painter, row.x - 6, row.y + 3, STYLE(FACE_SMALL, INK_FAINT, ALIGN_RIGHT),
                       "%04" PRIx32, address);
            free_y = row.y + 11.5;
            rows_unlabelled = 0;
        }
    }
}

static void follow_bus(struct panel *panel, uint32_t shown)
{
    struct viewport *const view = &panel->memory;
    for (size_t i = panel->record_count; view->follows && i-- > 0;) {
        const struct clock_record *const record = &panel->records[i];
        if (access_of(record) != ACCESS_FETCH) {
            if (record->addr - view->top >= shown) {
                view->top =
                    record->addr > 2 * MEMORY_ROW_SIZE ? record->addr - 2 * MEMORY_ROW_SIZE : 0;
            }
            break;
        }
    }
    const uint32_t last_top = panel->machine->config.ram_size - shown;
    view->top = (view->top < last_top ? view->top : last_top) / MEMORY_ROW_SIZE * MEMORY_ROW_SIZE;
}

static void draw_byte(struct panel *panel, uint32_t address, struct box cell)
{
    const uint8_t byte = panel->machine->ram[address];
    uint32_t ink = byte != 0 ? INK_DIM : INK_FAINT;
    for (enum access access = 0; access < ACCESS_COUNT; access++) {
        ink = heat_level(&panel->heat, access, address, 1) > 0 ? access_ink(access) : ink;
    }
    if (panel->last_clock != NULL && panel->last_clock->addr == address) {
        paint_box(&panel->painter, cell, 3, access_ink(access_of(panel->last_clock)));
        ink = INK_WELL;
    }
    paint_text(&panel->painter, box_centre(cell).x, box_centre(cell).y,
               STYLE(FACE_SMALL, ink, ALIGN_CENTRE), "%02x", byte);
}

static void draw_dump(struct panel *panel, struct box box)
{
    struct painter *const painter = &panel->painter;
    const uint32_t rows = (uint32_t)fmax(1, fmin(64, box.height / ROW_HEIGHT));
    follow_bus(panel, rows * MEMORY_ROW_SIZE);
    if (!panel->memory.follows) {
        add_hotspot(panel, (struct hotspot){box, ACTION_FOLLOW_MEMORY, 0,
                                            "Click to follow loads and stores again"});
    }
    for (uint32_t row = 0; row < rows; row++) {
        const uint32_t address = panel->memory.top + row * MEMORY_ROW_SIZE;
        const double y = box.y + row * ROW_HEIGHT;
        char text[MEMORY_ROW_SIZE + 1] = "";
        paint_text(painter, box.x + 38, y + ROW_HEIGHT / 2.0,
                   STYLE(FACE_SMALL, INK_FAINT, ALIGN_RIGHT), "%04" PRIx32, address);
        for (uint32_t i = 0; i < MEMORY_ROW_SIZE; i++) {
            const uint8_t byte = panel->machine->ram[address + i];
            text[i] = (char)(byte >= ' ' && byte <= '~' ? byte : '.');
            draw_byte(panel, address + i,
                      (struct box){box.x + 44 + i * BYTE_WIDTH, y, BYTE_WIDTH - 1, ROW_HEIGHT});
        }
        paint_text(painter, box_right(box), y + ROW_HEIGHT / 2.0,
                   STYLE(FACE_SMALL, INK_DIM, ALIGN_RIGHT), "%s", text);
    }
}

static void draw_legend(struct panel *panel, struct pane *pane)
{
    for (enum access access = 0; access < ACCESS_COUNT; access++) {
        const double x = pane->title_end + 16;
        draw_symbol(&panel->painter, access, (struct box){x, pane->title_y - 4, 8, 8},
                    access_ink(access));
        pane->title_end = paint_text(&panel->painter, x + 13, pane->title_y,
                                     STYLE(FACE_SMALL, INK_DIM), "%s", access_name(access));
    }
    if (panel->heat_is_sampled) {
        pane->title_end = paint_text(&panel->painter, pane->title_end + 16, pane->title_y,
                                     STYLE(FACE_SMALL, INK_FAINT), "(sampled)");
    }
    draw_pane_note(panel, pane, INK_FAINT, panel->memory.follows ? "last access" : "held here");
}

void draw_memory(struct panel *panel, struct box box)
{
    struct pane pane = begin_pane(panel, box, "Memory", NULL);
    const struct box inside = pane.inside;
    draw_legend(panel, &pane);
    draw_map(panel,
             (struct box){inside.x - 6, inside.y, inside.width - DUMP_WIDTH + 6, inside.height});
    draw_dump(panel,
              (struct box){box_right(inside) - DUMP_WIDTH, inside.y, DUMP_WIDTH, inside.height});
}
