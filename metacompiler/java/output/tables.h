/* The data after the code. Layout.java describes each table, from the side that reads it. */
#ifndef EJ32_JAVA_OUTPUT_TABLES_H
#define EJ32_JAVA_OUTPUT_TABLES_H

#include "program.h"

void tables_reach_names(struct linker *linker);

/* Gives each symbol its value, and returns the end. Bytes are written only if there is an image. */
uint32_t tables_lay(struct linker *linker, uint32_t address, uint8_t *image);

#endif
