/* The memory of a C program, with terms for its contents and for where its pointers lead. */
#ifndef EJ32_PROOF_C_MEMORY_H
#define EJ32_PROOF_C_MEMORY_H

#include "unknowns.h"

enum {
    MAX_ARRAYS = 3,
    MAX_TARGETS = 8
};

/* A member that is reached by variable indexes, a whole cell at a time. */
struct array {
    size_t offset;
    term length;
    const struct memory *cells;
};

/* One byte of a number. Keeping the number whole lets the solver see it as a word. */
struct byte {
    term number; /* NULL if nothing has been put there, and it may hold anything */
    uint32_t place;
};

/* A struct or a table: plain bytes, and after them any arrays. */
struct object {
    struct byte *bytes;
    size_t size;
    struct array arrays[MAX_ARRAYS];
    size_t array_count;
};

struct object *object_create(size_t size);

/* Numbers are little-endian, and sizes in bytes. */
term object_get(struct object *object, size_t offset, size_t size);
void object_set(struct object *object, size_t offset, size_t size, term value);

/* Where a pointer leads if `guard` holds: `offset`, and `index` times `stride` if there is one. */
struct target {
    term guard;
    struct object *object;
    size_t offset;
    term index;
    size_t stride;
};

struct pointer {
    struct target targets[MAX_TARGETS];
    size_t count;
};

struct pointer pointer_to(struct object *object);

/* Adds the targets of `other`, for when `guard` holds. */
void pointer_merge(struct pointer *pointer, term guard, const struct pointer *other);

/* `index` has 64 bits. */
struct pointer pointer_step(const struct pointer *pointer, term index, size_t stride);

/* Each is done only if `guard` holds, and adds to `fault` that it is out of bounds. */
term pointer_load(const struct pointer *pointer, size_t size, term guard, term *fault);
void pointer_store(const struct pointer *pointer, term value, term guard, term *fault);

#endif
