/*
 * The image, from address 0:
 *
 *     0       four nops, which are also the length of a null array, and a jump to the start
 *     $100    the user's Forth
 *             static variables, references first
 *             the linker's routines and the system's Forth words
 *             methods: the library's, then the program's; code must end by $10000
 *             strings, stateless objects, and the tables of Layout.java
 */
#ifndef EJ32_JAVA_OUTPUT_LAYOUT_H
#define EJ32_JAVA_OUTPUT_LAYOUT_H

#include "program.h"

void lay_out_image(struct linker *linker);

#endif
