/* Line editing, history and completion on stdin and stdout: the interface of the libedit plugin. */
#ifndef EJ32_HOST_CONSOLE_LINE_EDITOR_H
#define EJ32_HOST_CONSOLE_LINE_EDITOR_H

#include <stdbool.h>
#include <stddef.h>

struct line_editor;

struct line_editor_hooks {
    /* The next key's byte, or -1 to give up the line. */
    int (*read_key)(void *context);

    /*
     * Candidate number `index` for the word at `word_start` in `line`, or NULL past the last. The
     * editor keeps those that begin with what was typed, in any case. If NULL, Tab types a tab.
     */
    const char *(*candidate)(void *context, const char *line, size_t word_start, size_t index);

    void *context;

    /* If it is given, and true with this line before the cursor, Tab types a tab. */
    bool (*tab_is_text)(void *context, const char *line);
};

struct line_editor_api {
    /* Call between terminal_make_raw and terminal_restore. NULL on failure. */
    struct line_editor *(*create)(struct line_editor_hooks hooks);
    void (*destroy)(struct line_editor *editor);

    /* The line without its end, until the next call; NULL for Ctrl-D or when read_key gave up. */
    const char *(*read_line)(struct line_editor *editor, const char *prompt);

    /*
     * The same in steps, for a caller with other work. `take_key` obeys one key, and gives true
     * with what read_line would once the line is over. `show_line` writes the line again after
     * output.
     */
    void (*begin_line)(struct line_editor *editor, const char *prompt);
    bool (*take_key)(struct line_editor *editor, const char **line);
    void (*show_line)(struct line_editor *editor);
    void (*drop_line)(struct line_editor *editor);
};

/* NULL if the plugin was not built. */
const struct line_editor_api *line_editor_load(void);

#endif
