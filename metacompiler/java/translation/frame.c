#include "translation/frame.h"

#include <stdlib.h>

#include "classes.h"
#include "forth.h"
#include "input/bytecode.h"

enum {
    SHORT_FORM_COUNT = 4,
    NEAR_COUNT = 29,
    FIRST_FAR_PLACE = STACK_DEPTH - 1,
    ARGUMENT_WEIGHT = 3, /* the clocks that it costs to move one out of its order */
    LOOP_WEIGHT_BITS = 3,
    LOOP_DEPTH_LIMIT = 6,
};

struct usage {
    uint32_t local;
    uint64_t weight;
};

static int compare_locals(const void *first, const void *second)
{
    return (int)((const struct usage *)first)->local - (int)((const struct usage *)second)->local;
}

static int compare_weights(const void *first, const void *second)
{
    const uint64_t one = ((const struct usage *)first)->weight;
    const uint64_t other = ((const struct usage *)second)->weight;
    return one != other ? (one < other) - (one > other) : compare_locals(first, second);
}

static struct usage *weigh_locals(struct linker *linker, const struct method *method,
                                  const uint32_t *loop_depths)
{
    struct usage *const usages = allocate(linker, method->local_count + 1, sizeof *usages);
    for (uint32_t i = 0; i <= method->local_count; i++) {
        usages[i] = (struct usage){i, i < argument_cells(method) ? ARGUMENT_WEIGHT : 0};
    }
    usages[method->local_count].weight = method->handlers.count > 0;
    FOR_EACH (const struct bytecode, bytecode, method->bytecodes) {
        uint32_t depth = loop_depths[bytecode_index];
        depth = depth < LOOP_DEPTH_LIMIT ? depth : LOOP_DEPTH_LIMIT;

        /* iinc takes three clocks wherever its local is. */
        const uint64_t weight =
            bytecode->opcode == JVM_iinc ? 1 : UINT64_C(1) << (LOOP_WEIGHT_BITS * depth);
        for (uint32_t i = 0; i < locals_touched(bytecode); i++) {
            usages[(uint32_t)bytecode->operand + i].weight += weight;
        }
    }
    return usages;
}

struct frame *frame_plan(struct linker *linker, const struct method *method,
                         const uint32_t *loop_depths)
{
    struct frame *const frame = NEW(linker, struct frame);
    frame->places = allocate(linker, method->local_count + 1, sizeof *frame->places);
    struct usage *const usages = weigh_locals(linker, method, loop_depths);
    uint32_t used_count = 0;
    for (uint32_t i = 0; i <= method->local_count; i++) {
        frame->places[i] = NO_PLACE;
        used_count += usages[i].weight > 0;
    }
    qsort(usages, method->local_count + 1, sizeof *usages, compare_weights);

    /* Places that cost the same go in order of number, which is how arguments arrive. */
    const uint32_t group_ends[] = {SHORT_FORM_COUNT, NEAR_COUNT, used_count};
    for (uint32_t group = 0, start = 0; start < used_count; start = group_ends[group++]) {
        const uint32_t end = group_ends[group] < used_count ? group_ends[group] : used_count;
        qsort(usages + start, end - start, sizeof *usages, compare_locals);
    }
    for (uint32_t i = 0; i < used_count; i++) {
        const uint32_t place = i < NEAR_COUNT ? i : i - NEAR_COUNT + FIRST_FAR_PLACE;
        frame->places[usages[i].local] = place;
        frame->size = place + 1;
    }
    return frame;
}

bool frame_is_near(const struct frame *frame, uint32_t local)
{
    return frame->places[local] < NEAR_COUNT;
}

static const struct frame *frame_of(const struct emitter *emitter)
{
    return emitter->routine->method->frame;
}

static uint32_t distance_to(const struct emitter *emitter, uint32_t local)
{
    const struct frame *const frame = frame_of(emitter);
    return frame->places[local] + emitter->context.frame_size - frame->size;
}

static void emit_by_distance(struct emitter *emitter, uint8_t opcode, uint8_t short_opcode,
                             uint32_t distance)
{
    if (distance < SHORT_FORM_COUNT) {
        emit(emitter, (uint8_t)(short_opcode + distance));
    } else {
        emit_with(emitter, opcode, distance);
    }
}

static void emit_far_access(struct emitter *emitter, uint32_t local, const char *word)
{
    emit_number(emitter, (int32_t)distance_to(emitter, local));
    emit_word(emitter, word);
}

void emit_return_cell(struct emitter *emitter, uint32_t distance)
{
    emit_by_distance(emitter, OP_ILOAD, OP_ILOAD_0, distance);
}

void emit_load(struct emitter *emitter, uint32_t local)
{
    if (frame_is_near(frame_of(emitter), local)) {
        emit_return_cell(emitter, distance_to(emitter, local));
    } else {
        emit_far_access(emitter, local, "(far-local@)");
    }
}

void emit_store(struct emitter *emitter, uint32_t local)
{
    if (frame_is_near(frame_of(emitter), local)) {
        emit_by_distance(emitter, OP_ISTORE, OP_ISTORE_0, distance_to(emitter, local));
    } else {
        emit_far_access(emitter, local, "(far-local!)");
    }
}

void emit_increment(struct emitter *emitter, uint32_t local, int32_t step)
{
    if (frame_is_near(frame_of(emitter), local) && step >= INT8_MIN && step <= INT8_MAX) {
        emit_with(emitter, OP_IINC, distance_to(emitter, local) << 8 | (uint8_t)step);
    } else {
        emit_load(emitter, local);
        emit_add(emitter, step);
        emit_store(emitter, local);
    }
}

void emit_subroutine_return(struct emitter *emitter, uint32_t local)
{
    if (frame_is_near(frame_of(emitter), local)) {
        emit_with(emitter, OP_RET, distance_to(emitter, local));
    } else {
        emit_load(emitter, local);
        emit(emitter, OP_PUSHR);
        emit(emitter, OP_RETURN);
    }
}

void emit_frame_entry(struct emitter *emitter)
{
    const struct method *const method = emitter->routine->method;
    const struct frame *const frame = method->frame;
    uint32_t waiting = argument_cells(method);
    for (uint32_t place = frame->size; place-- > 0;) {
        if (waiting > 0 && frame->places[waiting - 1] == place) {
            waiting--;
        } else {
            emit_number(emitter, 0);
        }
        emit(emitter, OP_PUSHR);
    }
    while (waiting > 0) {
        emit_store(emitter, --waiting);
    }
    if (method->handlers.count > 0) {
        emit_word(emitter, "(data-top)");
        emit_store(emitter, method->local_count);
    }
}

void emit_frame_exit(struct emitter *emitter)
{
    while (emitter->context.frame_size >= 2) {
        emit(emitter, OP_POPR);
        emit(emitter, OP_POPR);
        emit(emitter, OP_POP2);
    }
    if (emitter->context.frame_size == 1) {
        emit(emitter, OP_POPR);
        emit(emitter, OP_POP);
    }
    emit(emitter, OP_RETURN);
}
