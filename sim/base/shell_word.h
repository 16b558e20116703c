/* For commands that are printed for a person to paste; nothing here runs a shell. */
#ifndef EJ32_BASE_SHELL_WORD_H
#define EJ32_BASE_SHELL_WORD_H

#include <stdio.h>

/* Prints `word` so that a POSIX shell reads it back as that one word. */
void shell_word_print(const char *word, FILE *stream);

#endif
