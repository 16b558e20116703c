#include "c_memory.h"

struct object *object_create(size_t size)
{
    struct object *const object = problem_allocate(sizeof *object);
    object->bytes = problem_allocate(size * sizeof(struct byte));
    object->size = size;
    return object;
}

static struct byte *bytes_at(const struct object *object, size_t offset, size_t size)
{
    if (offset >= object->size || size > object->size - offset) {
        give_up("the model reaches byte %zu of an object of %zu", offset, object->size);
    }
    return &object->bytes[offset];
}

term object_get(struct object *object, size_t offset, size_t size)
{
    struct byte *const bytes = bytes_at(object, offset, size);
    if (bytes->number == NULL) {
        bytes->number = variable("byte", 8);
    }
    uint32_t count = 1;
    while (count < size && bytes[count].number == bytes->number &&
           bytes[count].place == bytes->place + count) {
        count++;
    }
    const term low = slice(bytes->number, 8 * bytes->place, 8 * count);
    return count == size
               ? low
               : apply(CONCATENATE, object_get(object, offset + count, size - count), low);
}

static void set_if(term guard, struct object *object, size_t offset, term value)
{
    const uint32_t size = width_of(value) / 8;
    const term number = choose(guard, value, object_get(object, offset, size));
    for (uint32_t place = 0; place < size; place++) {
        object->bytes[offset + place] = (struct byte){number, place};
    }
}

void object_set(struct object *object, size_t offset, size_t size, term value)
{
    set_if(constant(1, 1), object, offset, resize(value, 8 * (uint32_t)size));
}

struct pointer pointer_to(struct object *object)
{
    return (struct pointer){{{.guard = constant(1, 1), .object = object}}, 1};
}

void pointer_merge(struct pointer *pointer, term guard, const struct pointer *other)
{
    for (size_t i = 0; i < other->count && !is_false(guard); i++) {
        struct target target = other->targets[i];
        target.guard = apply(AND, guard, target.guard);
        struct target *same = pointer->targets;
        while (same < &pointer->targets[pointer->count] &&
               (same->object != target.object || same->offset != target.offset ||
                same->index != target.index || same->stride != target.stride)) {
            same++;
        }
        if (same < &pointer->targets[pointer->count]) {
            same->guard = apply(OR, same->guard, target.guard);
        } else if (pointer->count < MAX_TARGETS) {
            pointer->targets[pointer->count++] = target;
        } else {
            give_up("a pointer in the model may lead to too many places");
        }
    }
}

struct pointer pointer_step(const struct pointer *pointer, term index, size_t stride)
{
    uint64_t known = 0;
    term parts[3];
    if (is_choice(index, parts) && is_constant(parts[1], &known)) {
        struct pointer either = {0};
        const struct pointer if_true = pointer_step(pointer, parts[1], stride);
        const struct pointer if_false = pointer_step(pointer, parts[2], stride);
        pointer_merge(&either, parts[0], &if_true);
        pointer_merge(&either, invert(parts[0]), &if_false);
        return either;
    }
    struct pointer moved = *pointer;
    for (struct target *target = moved.targets; target < &moved.targets[moved.count]; target++) {
        if (is_constant(index, &known)) {
            target->offset += known * stride;
        } else if (target->index == NULL) {
            target->index = index;
            target->stride = stride;
        } else {
            give_up("a pointer in the model has two variable indexes");
        }
    }
    return moved;
}

static void check_bound(term index, term length, term guard, term *fault)
{
    *fault = apply(OR, *fault, apply(AND, guard, invert(apply(BELOW, index, resize(length, 64)))));
}

/* The array that the target lies in, with the cell's index; or NULL for the plain bytes. */
static struct array *find_cell(const struct target *target, size_t size, term guard, term *fault,
                               term *index)
{
    struct object *const object = target->object;
    for (size_t i = object->array_count; i-- > 0;) {
        struct array *const array = &object->arrays[i];
        if (target->offset < array->offset) {
            continue;
        }
        if (8 * size != array->cells->cell_width || (target->offset - array->offset) % size != 0 ||
            (target->index != NULL && target->stride != size)) {
            give_up("the model reaches a stack or RAM other than by whole cells");
        }
        *index = constant((target->offset - array->offset) / size, 64);
        *index = target->index != NULL ? apply(ADD, target->index, *index) : *index;
        check_bound(*index, array->length, guard, fault);
        *index = resize(*index, array->cells->index_width);
        return array;
    }
    return NULL;
}

static term load(const struct target *target, size_t size, term guard, term *fault)
{
    term index = NULL;
    const struct array *const array = find_cell(target, size, guard, fault, &index);
    if (array != NULL) {
        return memory_read(array->cells, index);
    }
    const term first = object_get(target->object, target->offset, size);
    if (target->index == NULL) {
        return first;
    }
    const size_t rows = (target->object->size - size - target->offset) / target->stride + 1;
    check_bound(target->index, constant(rows, 64), guard, fault);
    term value = first;
    for (size_t row = 1; row < rows; row++) {
        const term entry = object_get(target->object, target->offset + row * target->stride, size);
        value = entry != first ? choose(equals(target->index, row), entry, value) : value;
    }
    return value;
}

term pointer_load(const struct pointer *pointer, size_t size, term guard, term *fault)
{
    term value = NULL;
    for (size_t i = 0; i < pointer->count; i++) {
        const struct target *const target = &pointer->targets[i];
        const term loaded = load(target, size, apply(AND, guard, target->guard), fault);
        value = value != NULL ? choose(target->guard, loaded, value) : loaded;
    }
    return value;
}

void pointer_store(const struct pointer *pointer, term value, term guard, term *fault)
{
    for (size_t i = 0; i < pointer->count; i++) {
        const struct target *const target = &pointer->targets[i];
        const term happens = apply(AND, guard, target->guard);
        term index = NULL;
        struct array *const array = find_cell(target, width_of(value) / 8, happens, fault, &index);
        if (array != NULL) {
            array->cells = memory_write(array->cells, happens, index, value);
        } else if (target->index == NULL) {
            set_if(happens, target->object, target->offset, value);
        } else {
            give_up(
                "the model stores by a variable index into something other than a stack or RAM");
        }
    }
}
