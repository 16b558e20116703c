#include "cli/stepper/prompt.h"

#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <termios.h>
#include <unistd.h>

#include "base/text.h"
#include "host/console/signals.h"

enum {
    READ_SIZE = 4096,
    LONGEST_LINE = 1 << 20
};

static const char prompt_text[] = "(ej32) ";
static const char byte_order_mark[] = "\xef\xbb\xbf";

static bool take_interrupt(void)
{
    const bool broke = signals_take_break();
    return signals_take_interrupt() || broke;
}

static bool is_signalled(void)
{
    return signals_pending() != 0 || signals_break_pending();
}

/* Any signal but Ctrl-C stays pending, and ends the conversation too. */
static bool move_is_interrupted(void)
{
    const bool interrupted = take_interrupt();
    struct termios mode;
    if (interrupted && tcgetattr(STDERR_FILENO, &mode) == 0 && (mode.c_lflag & ECHO) != 0) {
        fputc('\n', stderr); /* after the ^C that the terminal has shown */
    }
    return interrupted || signals_pending() != 0;
}

static void sleep_for(uint64_t nanoseconds)
{
    signals_wait(-1, 0, nanoseconds);
}

static int read_single_key(void)
{
    uint8_t key = 0;
    terminal_make_raw();
    const bool got =
        signals_wait(STDIN_FILENO, POLLIN, WAIT_FOREVER) && read(STDIN_FILENO, &key, 1) == 1;
    terminal_restore();
    return !take_interrupt() && got ? key : -1;
}

struct stepper_hooks prompt_hooks(void)
{
    return (struct stepper_hooks){move_is_interrupted, sleep_for,
                                  isatty(STDIN_FILENO) ? read_single_key : NULL};
}

/* A terminal is read key by key, so that what is typed after `resume` is left for the guest. */
static void read_more(struct prompt *prompt)
{
    uint8_t bytes[READ_SIZE];
    const bool at_terminal = isatty(STDIN_FILENO);
    if (!signals_wait(STDIN_FILENO, POLLIN, WAIT_FOREVER)) {
        return;
    }
    const ssize_t count = read(STDIN_FILENO, bytes, at_terminal ? 1 : sizeof bytes);
    if (count < 0 && (errno == EINTR || errno == EAGAIN)) {
        return;
    }
    if (count < 0 ? !at_terminal : !queue_add(&prompt->input, bytes, (size_t)count)) {
        prompt->failure = errno;
    }
    prompt->input_ended = count <= 0 || prompt->failure != 0;
}

static int read_byte(void *context)
{
    struct prompt *const prompt = context;
    while (queue_length(&prompt->input) == 0 && !prompt->input_ended && !is_signalled()) {
        read_more(prompt);
    }
    return queue_length(&prompt->input) > 0 && !is_signalled() ? queue_take(&prompt->input) : -1;
}

static const char *candidate(void *context, const char *line, size_t word_start, size_t index)
{
    const struct prompt *const prompt = context;
    return stepper_candidate(prompt->stepper, line, word_start, index);
}

/* A file of commands may be in any encoding that an editor saves. */
static bool read_whole_file(struct prompt *prompt, struct error *error)
{
    while (!prompt->input_ended && !is_signalled()) {
        read_more(prompt);
    }
    return text_normalize(&prompt->input.buffer, "the commands", error);
}

static bool begin(struct prompt *prompt, struct error *error)
{
    struct stat status;
    const char *const terminal = getenv("TERM");
    prompt->has_begun = true;
    if (isatty(STDIN_FILENO) && isatty(STDOUT_FILENO) && terminal != NULL && terminal[0] != '\0' &&
        strcmp(terminal, "dumb") != 0) {
        prompt->editor_api = line_editor_load();
    }
    if (prompt->editor_api != NULL) {
        terminal_make_raw();
        prompt->editor = prompt->editor_api->create(
            (struct line_editor_hooks){read_byte, candidate, prompt, NULL});
    }
    return fstat(STDIN_FILENO, &status) != 0 || !S_ISREG(status.st_mode) ||
           read_whole_file(prompt, error);
}

/* Lines end in LF, CR LF or CR. NULL at the end of input or for a signal. */
static const char *read_plain_line(struct prompt *prompt)
{
    int byte = read_byte(prompt);
    if (byte == '\n' && prompt->skips_line_feed) {
        byte = read_byte(prompt);
    }
    buffer_truncate(&prompt->line, 0);
    for (; byte >= 0 && byte != '\n' && byte != '\r'; byte = read_byte(prompt)) {
        if (byte == '\0' || prompt->line.size == LONGEST_LINE) {
            prompt->failure = byte == '\0' ? EILSEQ : E2BIG;
            return NULL;
        }
        buffer_append_byte(&prompt->line, (uint8_t)byte);
    }
    prompt->skips_line_feed = byte == '\r';
    if (byte < 0 && (prompt->line.size == 0 || is_signalled())) {
        return NULL;
    }
    const char *const line = buffer_text(&prompt->line);
    const size_t mark_length = strlen(byte_order_mark);
    return strncmp(line, byte_order_mark, mark_length) == 0 ? line + mark_length : line;
}

static const char *read_line(struct prompt *prompt)
{
    if (prompt->editor != NULL) {
        terminal_make_raw();
        return prompt->editor_api->read_line(prompt->editor, prompt_text);
    }
    if (isatty(STDIN_FILENO)) {
        fputs(prompt_text, isatty(fileno(prompt->out)) ? prompt->out : stderr);
        fflush(prompt->out);
    }
    return read_plain_line(prompt);
}

/* At a terminal, Ctrl-C only gives up the line. */
static const char *next_command(struct prompt *prompt)
{
    const char *line = read_line(prompt);
    while (line == NULL && isatty(STDIN_FILENO)) {
        fputc('\n', isatty(fileno(prompt->out)) ? prompt->out : stderr);
        if (!take_interrupt()) {
            break;
        }
        line = read_line(prompt);
    }
    return line;
}

enum stepper_outcome prompt_converse(struct prompt *prompt, struct error *error)
{
    if (!prompt->has_begun && !begin(prompt, error)) {
        return STEPPER_FAILED;
    }
    enum stepper_outcome outcome = STEPPER_GO_ON;
    signals_enable_break(isatty(STDIN_FILENO));
    while (outcome == STEPPER_GO_ON) {
        const char *const line = fflush(prompt->out) == 0 ? next_command(prompt) : NULL;
        outcome = line != NULL ? stepper_execute(prompt->stepper, line) : STEPPER_QUIT;
    }
    signals_enable_break(false);
    terminal_restore();
    if (prompt->failure != 0) {
        error_set(error, "cannot read the commands: %s",
                  prompt->failure == EILSEQ  ? "they hold a NUL byte; pipe them as UTF-8"
                  : prompt->failure == E2BIG ? "a line is longer than 1 MiB"
                                             : strerror(prompt->failure));
        return STEPPER_FAILED;
    }
    return outcome;
}

void prompt_free(struct prompt *prompt)
{
    if (prompt->editor != NULL) {
        prompt->editor_api->destroy(prompt->editor);
    }
    queue_free(&prompt->input);
    buffer_free(&prompt->line);
}
