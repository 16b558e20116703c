/*
 * The routines that choose by class. There are no method tables: subclasses are numbered right
 * after their superclass, and each choice is a binary search over the numbers that can occur.
 * They are asked for during translation, and filled in when all classes are known.
 */
#ifndef EJ32_JAVA_DISPATCH_H
#define EJ32_JAVA_DISPATCH_H

#include "program.h"

struct routine *dispatch_instance_test(struct linker *linker, struct class *class); /* x -- flag */
struct routine *dispatch_cast(struct linker *linker, struct class *class);          /* x -- x */
struct routine *dispatch_store_test(struct linker *linker); /* array x -- flag; neither is null */

/* May be called again after more has been reached. */
void dispatch_build(struct linker *linker);

#endif
