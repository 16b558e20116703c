/* A Java program among the FILEs, linked by ej32-java and loaded in place of the Forth. */
#ifndef EJ32_CLI_RUN_JAVA_H
#define EJ32_CLI_RUN_JAVA_H

#include "cli/run.h"

bool run_has_java(const struct run *run);

/*
 * Takes the Java and Forth files out of the script; the first then counts as the image. Returns an
 * exit status. The simulator's error is empty if ej32-java has printed the cause.
 */
int run_load_java(struct run *run);

#endif
