#include "dispatch.h"

#include "classes.h"
#include "code.h"
#include "reach.h"

struct routine *dispatch_instance_test(struct linker *linker, struct class *class)
{
    if (class->instance_test == NULL) {
        class->instance_test =
            routine_create(linker, format_text(linker, "(instanceof:%s)", class->simple_name));
    }
    return class->instance_test;
}

struct routine *dispatch_cast(struct linker *linker, struct class *class)
{
    if (class->cast == NULL) {
        class->cast =
            routine_create(linker, format_text(linker, "(checkcast:%s)", class->simple_name));
        reach_runtime(linker, "Faults.badCast");
    }
    return class->cast;
}

struct routine *dispatch_store_test(struct linker *linker)
{
    linker->store_test = routine_create(linker, "(can-store)");
    return linker->store_test;
}

static void number_subclasses(struct linker *linker, const struct class *super)
{
    FOR_EACH (struct class, class, linker->classes) {
        if (class->is_numbered && class->super == super) {
            class->number.value = (uint32_t)linker->numbered.count;
            list_add(linker, &linker->numbered, class);
            number_subclasses(linker, class);
        }
    }
}

static void add_class(struct linker *linker, struct list *ranges, const struct class *class,
                      struct symbol *target)
{
    add_key_range(linker, ranges, (int32_t)class->number.value, target);
}

/* ( object -- ) */
static void emit_search_by_class(struct emitter *emitter, const struct list *ranges)
{
    if (ranges->count == 0) {
        /* No such object can exist, so this never runs. */
        emit_number(emitter, -1);
        emit(emitter, OP_HALT);
        return;
    }
    if (ranges->count > 1) {
        emit_number(emitter, HEADER_SIZE);
        emit(emitter, OP_ISUB);
        emit(emitter, OP_SALOAD);
    }
    emit_search(emitter, ranges);
}

static void build_virtual_call(struct linker *linker, const struct selector *selector)
{
    struct list ranges = {0};
    FOR_EACH (struct class, class, linker->numbered) {
        if (class->is_instantiated && is_subtype(class, selector->class)) {
            add_class(linker, &ranges, class,
                      &select_method(linker, class, selector->method)->routine->entry);
        }
    }
    struct emitter emitter = emitter_for(linker, selector->routine);
    const struct key_range *const only = ranges.count == 1 ? ranges.items[0] : NULL;
    if (only != NULL && !selector->checks_null) {
        selector->routine->entry.alias = only->target;
        return;
    }
    emit_pick(&emitter, selector->method->signature.cell_count);
    if (only != NULL) {
        emit_branch(&emitter, OP_IFNE, only->target);
        emit_jump(&emitter, reach_runtime(linker, "Faults.nullPointer"));
        return;
    }
    if (selector->checks_null) {
        emit(&emitter, OP_DUP);
        emit_branch(&emitter, OP_IFEQ, &reach_runtime(linker, "Faults.nullPointer")->entry);
    }
    emit_search_by_class(&emitter, &ranges);
}

/* ( object -- ) */
static void emit_subtype_choice(struct emitter *emitter, const struct class *supertype,
                                struct symbol *yes, struct symbol *no)
{
    struct list ranges = {0};
    FOR_EACH (const struct class, class, emitter->linker->numbered) {
        if (class->is_instantiated) {
            add_class(emitter->linker, &ranges, class, is_subtype(class, supertype) ? yes : no);
        }
    }
    emit_search_by_class(emitter, &ranges);
}

static void emit_result(struct emitter *emitter, struct symbol *label, int32_t result)
{
    emit_label(emitter, label);
    emit_number(emitter, result);
    emit(emitter, OP_RETURN);
}

static void build_instance_test(struct linker *linker, const struct class *class)
{
    struct emitter emitter = emitter_for(linker, class->instance_test);
    struct symbol *const yes = NEW(linker, struct symbol);
    struct symbol *const no = NEW(linker, struct symbol);
    struct symbol *const is_null = NEW(linker, struct symbol);
    emit(&emitter, OP_DUP);
    emit_branch(&emitter, OP_IFEQ, is_null);
    emit_subtype_choice(&emitter, class, yes, no);
    emit_result(&emitter, no, 0);
    emit_label(&emitter, yes);
    emit_number(&emitter, 1);
    emit_label(&emitter, is_null);
    emit(&emitter, OP_RETURN);
}

static void build_cast(struct linker *linker, const struct class *class)
{
    struct emitter emitter = emitter_for(linker, class->cast);
    struct symbol *const yes = NEW(linker, struct symbol);
    struct symbol *const no = NEW(linker, struct symbol);
    emit(&emitter, OP_DUP);
    emit_branch(&emitter, OP_IFEQ, yes);
    emit(&emitter, OP_DUP);
    emit_subtype_choice(&emitter, class, yes, no);
    emit_label(&emitter, no);
    emit_symbol(&emitter, reach_text(linker, class->java_name));
    emit_jump(&emitter, reach_runtime(linker, "Faults.badCast"));
    emit_label(&emitter, yes);
    emit(&emitter, OP_RETURN);
}

static void build_store_test(struct linker *linker)
{
    struct emitter emitter = emitter_for(linker, linker->store_test);
    struct symbol *const takes_all = NEW(linker, struct symbol);
    struct list ranges = {0};
    FOR_EACH (const struct class, class, linker->numbered) {
        if (class->is_instantiated && class->element != NULL) {
            add_class(linker, &ranges, class,
                      class->element->super == NULL
                          ? takes_all
                          : &dispatch_instance_test(linker, class->element)->entry);
        }
    }
    emit(&emitter, OP_SWAP);
    emit_search_by_class(&emitter, &ranges);
    emit_label(&emitter, takes_all);
    emit(&emitter, OP_POP);
    emit_number(&emitter, 1);
    emit(&emitter, OP_RETURN);
}

void dispatch_build(struct linker *linker)
{
    linker->numbered.count = 0;
    number_subclasses(linker, NULL);
    FOR_EACH (const struct selector, selector, linker->selectors) {
        build_virtual_call(linker, selector);
    }
    if (linker->store_test != NULL) {
        build_store_test(linker);
    }
    FOR_EACH (const struct class, class, linker->classes) {
        if (class->instance_test != NULL) {
            build_instance_test(linker, class);
        }
        if (class->cast != NULL) {
            build_cast(linker, class);
        }
    }
}
