/* Text picked out of the terminal with the mouse. */
#ifndef EJ32_PANEL_SELECTION_H
#define EJ32_PANEL_SELECTION_H

#include "base/buffer.h"
#include "panel/terminal.h"

/*
 * The cells between two gaps, in either order; rows are as terminal_cell has them. A zeroed struct
 * holds none.
 */
struct selection {
    VTermPos anchor;
    VTermPos end;
};

bool selection_holds(const struct selection *selection, VTermPos cell);

/* Appends the selected rows as UTF-8, without their trailing blanks. */
void selection_text(const struct selection *selection, const struct terminal *terminal, int columns,
                    struct buffer *text);

#endif
