/* Finds the eForth source in the scanned text of Ting's JavaForthMachine manual. */
#ifndef EJ32_METACOMPILER_TING_MANUAL_H
#define EJ32_METACOMPILER_TING_MANUAL_H

#include <stdio.h>

#include "base/buffer.h"

/*
 * If the normalized `text` is the manual, leaves only the source, mended and on the same lines. Any
 * other text stays as it is. Either way a known scanning slip is reported to `warnings`.
 */
void ting_manual_extract(struct buffer *text, const char *path, FILE *warnings);

#endif
