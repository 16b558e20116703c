#include "panel/selection.h"

#include <fontconfig/fontconfig.h>

static struct selection in_order(const struct selection *selection)
{
    const bool backward = vterm_pos_cmp(selection->anchor, selection->end) > 0;
    return backward ? (struct selection){selection->end, selection->anchor} : *selection;
}

bool selection_holds(const struct selection *selection, VTermPos cell)
{
    const struct selection span = in_order(selection);
    return vterm_pos_cmp(span.anchor, cell) <= 0 && vterm_pos_cmp(cell, span.end) < 0;
}

void selection_text(const struct selection *selection, const struct terminal *terminal, int columns,
                    struct buffer *text)
{
    const struct selection span = in_order(selection);
    for (int row = span.anchor.row; row <= span.end.row; row++) {
        size_t size_without_blanks = text->size;
        for (int column = 0; column < columns; column++) {
            if (selection_holds(selection, (VTermPos){row, column})) {
                const uint32_t character = terminal_cell(terminal, row, column).character;
                FcChar8 bytes[FC_UTF8_MAX_LEN];
                const int size = FcUcs4ToUtf8(character > ' ' ? character : ' ', bytes);
                buffer_append(text, bytes, (size_t)size);
                size_without_blanks = character > ' ' ? text->size : size_without_blanks;
            }
        }
        buffer_truncate(text, size_without_blanks);
        if (row < span.end.row) {
            buffer_append_byte(text, '\n');
        }
    }
}
