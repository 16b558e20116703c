#include "stack_comment.h"

#include <string.h>

#include "source.h"

enum {
    MAX_COMMENT_WORDS = 16
};

/* d, ud and xd, with or without a digit, are doubles. i*x may be nothing, and so may a -sys. */
static int cells_of(struct token item)
{
    const size_t length = (size_t)item.length;
    if (memchr(item.text, '*', length) != NULL || memmem(item.text, length, "-sys", 4) != NULL) {
        return 0;
    }
    const char last = item.text[item.length - 1];
    item.length -= last >= '0' && last <= '9';
    return token_is(&item, "d") || token_is(&item, "ud") || token_is(&item, "xd") ? 2 : 1;
}

uint8_t stack_comment_inputs(struct compiler *compiler)
{
    struct token words[MAX_COMMENT_WORDS];
    const size_t count = source_look_ahead(compiler, words, MAX_COMMENT_WORDS);
    if (count == 0 || !token_is(&words[0], "(")) {
        return 0;
    }
    int cells = 0;
    for (size_t i = 1; i < count && !token_is(&words[i], ")") && !token_is(&words[i], "|"); i++) {
        if (token_is(&words[i], "--") || words[i].text[0] == '"') {
            return (uint8_t)cells;
        }
        if (token_is(&words[i], "...")) {
            cells = 0; /* a row such as xn ... x1 may be empty */
            i++;
        } else {
            cells += cells_of(words[i]);
        }
    }
    return 0;
}
