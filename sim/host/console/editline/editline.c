/* The line editor plugin, on libedit. */
#include <histedit.h>
#include <langinfo.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <termios.h>
#include <unistd.h>
#include <wchar.h>

#include "base/buffer.h"
#include "host/console/line_editor.h"

enum {
    CTRL_D = 4,
    HISTORY_LINES = 1000,
    MOST_LISTED = 100
};

struct line_editor {
    EditLine *editline;
    History *history;
    struct line_editor_hooks hooks;
    struct buffer prompt;
    struct buffer line;
    bool gave_up;
};

static struct line_editor *editor_of(EditLine *editline)
{
    struct line_editor *editor = NULL;
    el_get(editline, EL_CLIENTDATA, &editor);
    return editor;
}

static const char *give_prompt(EditLine *editline)
{
    return buffer_text(&editor_of(editline)->prompt);
}

static int read_character(EditLine *editline, wchar_t *character)
{
    struct line_editor *const editor = editor_of(editline);
    mbstate_t state = {0};
    for (;;) {
        fflush(stdout);
        const int key = editor->hooks.read_key(editor->hooks.context);
        if (key < 0) {
            editor->gave_up = true;
            *character = L'\0';
            return 0;
        }
        const char byte = (char)key;
        const size_t result = mbrtowc(character, &byte, 1, &state);
        if (result == (size_t)-1) {
            *character = (wchar_t)key; /* not UTF-8: read it as Latin-1 */
        }
        if (result != (size_t)-2) {
            return 1;
        }
    }
}

struct matches {
    struct buffer common; /* what all of them begin with */
    struct buffer list;
    size_t count;
};

static void add_match(struct matches *matches, const char *name)
{
    if (matches->count++ == 0) {
        buffer_append(&matches->common, name, strlen(name));
    }
    while (strncasecmp(buffer_text(&matches->common), name, matches->common.size) != 0) {
        buffer_truncate(&matches->common, matches->common.size - 1);
    }
    if (matches->count <= MOST_LISTED) {
        buffer_printf(&matches->list, "%s  ", name);
    }
}

static unsigned char apply_matches(EditLine *editline, struct matches *matches, const char *typed)
{
    if (matches->count == 0) {
        return CC_REFRESH_BEEP;
    }
    if (matches->count == 1) {
        buffer_append_byte(&matches->common, ' ');
    }
    if (matches->common.size > strlen(typed)) {
        el_insertstr(editline, buffer_text(&matches->common) + strlen(typed));
        return CC_REFRESH;
    }
    printf("\n%s%s\n", buffer_text(&matches->list), matches->count > MOST_LISTED ? "..." : "");
    return CC_REDISPLAY;
}

static unsigned char complete(EditLine *editline, int key)
{
    (void)key;
    const struct line_editor_hooks *const hooks = &editor_of(editline)->hooks;
    const LineInfo *const info = el_line(editline);
    struct buffer before_cursor = {0};
    buffer_append(&before_cursor, info->buffer, (size_t)(info->cursor - info->buffer));

    const char *const line = buffer_text(&before_cursor);
    if (hooks->tab_is_text != NULL && hooks->tab_is_text(hooks->context, line)) {
        buffer_free(&before_cursor);
        el_insertstr(editline, "\t");
        return CC_REFRESH;
    }
    const char *typed = line + strlen(line);
    while (typed > line && typed[-1] != ' ' && typed[-1] != '\t') {
        typed--;
    }

    struct matches matches = {0};
    const char *name = NULL;
    for (size_t i = 0;
         (name = hooks->candidate(hooks->context, line, (size_t)(typed - line), i)) != NULL; i++) {
        if (strncasecmp(name, typed, strlen(typed)) == 0) {
            add_match(&matches, name);
        }
    }
    const unsigned char action = apply_matches(editline, &matches, typed);
    buffer_free(&matches.common);
    buffer_free(&matches.list);
    buffer_free(&before_cursor);
    return action;
}

/* In an ASCII locale libedit would drop every other character from a line. */
static void choose_locale(void)
{
    if (setlocale(LC_CTYPE, "") == NULL || strcmp(nl_langinfo(CODESET), "UTF-8") != 0) {
        setlocale(LC_CTYPE, "C.UTF-8");
    }
}

static void configure(struct line_editor *editor)
{
    EditLine *const editline = editor->editline;
    HistEvent event;
    history(editor->history, &event, H_SETSIZE, HISTORY_LINES);
    history(editor->history, &event, H_SETUNIQUE, 1);

    el_set(editline, EL_CLIENTDATA, editor);
    el_set(editline, EL_EDITOR, "emacs");
    el_set(editline, EL_PROMPT, give_prompt);
    el_set(editline, EL_HIST, history, editor->history);
    el_set(editline, EL_GETCFN, read_character);
    /* The narrow form would leak copies of both strings. */
    el_wset(editline, EL_ADDFN, L"complete", L"complete a name", complete);
    el_set(editline, EL_BIND, "^I", editor->hooks.candidate != NULL ? "complete" : "ed-insert",
           NULL);
    el_set(editline, EL_BIND, "^R", "em-inc-search-prev", NULL);
    el_set(editline, EL_BIND, "^W", "ed-delete-prev-word", NULL);
    el_set(editline, EL_BIND, "\\e[3~", "ed-delete-next-char", NULL);

    /* Between lines the terminal stays raw; else it would echo a paste, and cut its long lines. */
    el_set(editline, EL_SETTY, "-x", "-icanon", "-echo", "-iexten", NULL);
    el_set(editline, EL_SETTY, "-d", "+intr", "+quit", "+susp", "-inlcr", NULL);
}

static void destroy(struct line_editor *editor)
{
    /* el_end sets a terminal mode of its own, but the mode belongs to the caller. */
    struct termios mode;
    const bool has_mode = tcgetattr(STDIN_FILENO, &mode) == 0;
    if (editor->editline != NULL) {
        el_end(editor->editline);
    }
    if (has_mode) {
        tcsetattr(STDIN_FILENO, TCSANOW, &mode);
    }
    if (editor->history != NULL) {
        history_end(editor->history);
    }
    buffer_free(&editor->prompt);
    buffer_free(&editor->line);
    free(editor);
}

static struct line_editor *create(struct line_editor_hooks hooks)
{
    struct line_editor *const editor = calloc(1, sizeof *editor);
    if (editor == NULL) {
        return NULL;
    }
    choose_locale();
    editor->hooks = hooks;
    editor->history = history_init();
    editor->editline = el_init("ej32", stdin, stdout, stderr);
    if (editor->history == NULL || editor->editline == NULL) {
        destroy(editor);
        return NULL;
    }
    configure(editor);
    return editor;
}

static const char *keep_line(struct line_editor *editor, const char *line)
{
    fflush(stdout);
    if (line == NULL || editor->gave_up) {
        return NULL;
    }
    buffer_truncate(&editor->line, 0);
    buffer_append(&editor->line, line, strcspn(line, "\r\n"));
    if (editor->line.size > 0) {
        HistEvent event;
        history(editor->history, &event, H_ENTER, buffer_text(&editor->line));
    }
    return buffer_text(&editor->line);
}

static void prepare(struct line_editor *editor, const char *prompt)
{
    buffer_truncate(&editor->prompt, 0);
    buffer_append(&editor->prompt, prompt, strlen(prompt));
    editor->gave_up = false;
    el_resize(editor->editline);
}

static const char *read_line(struct line_editor *editor, const char *prompt)
{
    prepare(editor, prompt);
    int count = 0;
    return keep_line(editor, el_gets(editor->editline, &count));
}

static void begin_line(struct line_editor *editor, const char *prompt)
{
    prepare(editor, prompt);
    el_set(editor->editline, EL_UNBUFFERED, 1);
}

static void drop_line(struct line_editor *editor)
{
    el_set(editor->editline, EL_UNBUFFERED, 0);
    fflush(stdout);
}

/* In this mode libedit gives the line so far after each key, with a Ctrl-D in it for the end. */
static bool take_key(struct line_editor *editor, const char **line)
{
    int count = 0;
    const char *const text = el_gets(editor->editline, &count);
    fflush(stdout);
    const bool has_text = text != NULL && count > 0;
    const bool has_ended = editor->gave_up || (has_text && text[0] == CTRL_D);
    if (!has_ended && !(has_text && text[count - 1] == '\n')) {
        return false;
    }
    *line = keep_line(editor, has_ended ? NULL : text);
    drop_line(editor);
    return true;
}

static void show_line(struct line_editor *editor)
{
    el_set(editor->editline, EL_REFRESH);
    fflush(stdout);
}

const struct line_editor_api ej32_plugin_editline = {
    create, destroy, read_line, begin_line, take_key, show_line, drop_line,
};
