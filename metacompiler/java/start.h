#ifndef EJ32_JAVA_START_H
#define EJ32_JAVA_START_H

#include "program.h"

/* Finds `main`, translates all that it reaches, and lists the routines of the image. */
void build_program(struct linker *linker);

#endif
