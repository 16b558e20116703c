/* A Java program among the FILEs, linked by ej32-java and loaded in place of the Forth. */
#ifndef EJ32_CLI_RUN_JAVA_H
#define EJ32_CLI_RUN_JAVA_H

#include "cli/run.h"

bool run_has_java(const struct run *run);

/*
 * Takes the Java and Forth files out of the script; the first then counts as the image. If
 * ej32-java fails, it has printed the cause and gives the run its status, and the simulator's error
 * is empty.
 */
bool run_load_java(struct run *run);

#endif
