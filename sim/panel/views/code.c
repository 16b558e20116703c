/* Disassembly that follows the instruction in progress. */
#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "debug/listing.h"
#include "panel/views/views.h"

enum {
    ROW_HEIGHT = 17,
    LINES_BEHIND = 3,
    LINES_AHEAD = 3,
    LOOK_BEHIND = 48,
    HEADER_PREFIX_SIZE = 4,
    GUTTER_WIDTH = 24,
};

/* Passes over the headers between words, for which the words' names stand. */
static bool next_line(struct listing *listing, struct listing_line *line)
{
    while (listing_next(listing, line)) {
        const bool is_prefix = line->kind == LISTED_DATA && line->size <= HEADER_PREFIX_SIZE &&
                               names_at(listing->names, line->address) == NULL;
        if (line->kind != LISTED_HEADER && !is_prefix) {
            return true;
        }
    }
    return false;
}

static struct listing listing_of_word_at(const struct panel *panel, uint32_t address)
{
    const struct word *const word = names_at(panel->names, address);
    return listing_from(panel->machine, panel->names, word != NULL ? word->start : address);
}

/* Reading from the start of the word tells whether the line is code or data. */
static struct listing listing_at(const struct panel *panel, uint32_t address)
{
    struct listing listing = listing_of_word_at(panel, address);
    struct listing_line line;
    while (listing.address < address && listing_next(&listing, &line)) {
    }
    return listing.address == address ? listing
                                      : listing_from(panel->machine, panel->names, address);
}

/* Instructions differ in length, so the way back is found by reading forward from further off. */
static uint32_t lines_back(const struct panel *panel, uint32_t address, int lines)
{
    for (; lines > 0; lines--) {
        struct listing listing =
            listing_of_word_at(panel, address > LOOK_BEHIND ? address - LOOK_BEHIND : 0);
        struct listing_line line;
        uint32_t previous = listing.address;
        while (next_line(&listing, &line) && line.address < address) {
            previous = line.address;
        }
        address = previous;
    }
    return address;
}

uint32_t code_scrolled(const struct panel *panel, int lines)
{
    uint32_t top = lines_back(panel, panel->code.top, -lines);
    struct listing listing = listing_at(panel, top);
    struct listing_line line;
    for (int i = 0; i <= lines && next_line(&listing, &line); i++) {
        top = line.address;
    }
    return top;
}

static const struct word *word_starting_at(const struct panel *panel, uint32_t address)
{
    const struct word *const word = names_at(panel->names, address);
    return word != NULL && word->start == address ? word : NULL;
}

static bool shows(const struct panel *panel, struct listing listing, int rows, uint32_t address)
{
    struct listing_line line;
    while (next_line(&listing, &line) && line.address <= address) {
        rows -= word_starting_at(panel, line.address) != NULL ? 2 : 1;
        if (line.address == address) {
            return rows >= LINES_AHEAD && line.kind == LISTED_INSTRUCTION;
        }
    }
    return false;
}

/* The lines stand still for as long as they show the instruction, so that the eye can follow. */
static struct listing choose_lines(struct panel *panel, int rows)
{
    const uint32_t address = panel->machine->meters.instruction_address;
    struct listing listing = listing_at(panel, panel->code.top);
    if (panel->code.follows && !shows(panel, listing, rows, address)) {
        listing = listing_at(panel, lines_back(panel, address, LINES_BEHIND));
        if (!shows(panel, listing, rows, address)) {
            listing = listing_from(panel->machine, panel->names, address);
        }
        panel->code.top = listing.address;
    }
    return listing;
}

static void draw_instruction(struct panel *panel, uint32_t address, double x, double y, double room,
                             bool is_current)
{
    struct painter *const painter = &panel->painter;
    const struct instruction instruction =
        instruction_decode(panel->machine->ram, panel->machine->config.ram_size, address);
    char text[NAMES_TEXT_SIZE];
    instruction_format(&instruction, text);
    const int name_length = (int)strcspn(text, " ");
    const double end =
        paint_text(painter, x, y, STYLE(is_current ? FACE_BOLD : FACE_BODY, INK_TEXT), "%.*s",
                   name_length, text) +
        8;

    const bool is_target = instruction.info != NULL && instruction.info->operand == OPERAND_TARGET;
    const struct style style = {FACE_BODY, is_target ? INK_NAME : INK_READ, .room = x + room - end};
    if (is_target) {
        names_format_address(panel->names, instruction.operand, text);
        paint_text(painter, end, y, style, "%s", text);
    } else if (text[name_length] != '\0') {
        paint_text(painter, end, y, style, "%s", text + name_length + 1);
    }
}

/* The instruction that the datapath shows, if it has just ended; else the one in progress. */
static uint32_t address_just_run(const struct panel *panel)
{
    for (size_t i = panel->record_count; panel->last_clock != NULL && i-- > 1;) {
        if (panel->records[i - 1].fetch && panel->last_clock->fetch) {
            return panel->records[i - 1].addr;
        }
    }
    return panel->machine->meters.instruction_address;
}

static void draw_markers(struct panel *panel, uint32_t address, struct box row)
{
    struct painter *const painter = &panel->painter;
    const struct point gutter = {row.x + 9, box_centre(row).y};
    const bool hovered = add_hotspot(panel, (struct hotspot){row, ACTION_BREAK_AT, address,
                                                             "Click to set or clear a breakpoint"});
    if (address == panel->machine->meters.instruction_address) {
        paint_box(painter, row, 3, colour_mix(INK_PANE, INK_FETCH, 56));
        paint_arrowhead(painter, (struct point){row.x + GUTTER_WIDTH, gutter.y},
                        (struct point){1, 0}, 7, INK_FETCH);
        paint_mark(painter, row, "current %04" PRIx32, address);
    } else if (address == address_just_run(panel)) {
        paint_box(painter, row, 3, INK_LIT_GROUND);
        paint_box(painter, (struct box){row.x + GUTTER_WIDTH - 6, row.y + 3, 2, row.height - 6}, 0,
                  INK_LIT);
    } else if (hovered) {
        paint_box(painter, row, 3, INK_RAISED);
    }
    if (breakpoints_at(debugger_breakpoints(panel->control.debugger), address) != NULL) {
        paint_disc(painter, gutter, 5, INK_ALARM);
        paint_mark(painter, (struct box){gutter.x - 5, gutter.y - 5, 10, 10},
                   "breakpoint %04" PRIx32, address);
    } else if (hovered) {
        paint_disc(painter, gutter, 3, INK_FAINT);
    }
}

static void draw_name(struct painter *painter, const struct word *word, struct box row)
{
    const double y = box_centre(row).y;
    const double end =
        paint_text(painter, row.x + 6, y, STYLE(FACE_BOLD, INK_NAME, .room = row.width - 24), "%s",
                   word->name);
    paint_line(painter, (struct point){end + 8, y}, (struct point){box_right(row) - 6, y}, 1,
               INK_BORDER);
}

static void draw_line(struct panel *panel, const struct listing_line *line, struct box row)
{
    struct painter *const painter = &panel->painter;
    const double y = box_centre(row).y;
    const bool is_current = line->address == panel->machine->meters.instruction_address;
    const bool is_code = is_current || line->kind == LISTED_INSTRUCTION;
    if (is_code) {
        draw_markers(panel, line->address, row);
    }
    const double x = paint_text(painter, row.x + GUTTER_WIDTH + 4, y, STYLE(FACE_SMALL, INK_FAINT),
                                "%04" PRIx32, line->address) +
                     8;
    const double room = box_right(row) - x;
    if (is_code) {
        draw_instruction(panel, line->address, x, y, room, is_current);
    } else {
        paint_text(painter, x, y, STYLE(FACE_BODY, INK_FAINT, .room = room), "%s", line->text);
    }
}

void draw_code(struct panel *panel, struct box box)
{
    const struct pane pane = begin_pane(panel, box, "Code", NULL);
    char place[NAMES_TEXT_SIZE];
    describe_place(panel, place);
    draw_pane_note(panel, &pane, INK_NAME, place);

    int rows = (int)(pane.inside.height / ROW_HEIGHT);
    struct listing listing = choose_lines(panel, rows);
    struct listing_line line;
    struct box row = {box.x + 4, pane.inside.y, box.width - 8, ROW_HEIGHT};
    while (rows > 0 && next_line(&listing, &line)) {
        const struct word *const word = word_starting_at(panel, line.address);
        if (word != NULL && rows == 1) {
            break;
        }
        if (word != NULL) {
            draw_name(&panel->painter, word, row);
            row.y += ROW_HEIGHT;
            rows--;
        }
        draw_line(panel, &line, row);
        row.y += ROW_HEIGHT;
        rows--;
    }
}
