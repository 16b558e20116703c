#include "initialization.h"

#include "classes.h"
#include "code.h"
#include "reach.h"

enum {
    STATE_BEGUN = 1 /* as in Initializer.java */
};

static struct method *own_initializer(const struct class *class)
{
    struct method *const method = find_method(class, "<clinit>", "()V");
    return method != NULL && is_static(method) ? method : NULL;
}

/* A class also initializes each interface that has a default method. */
static bool is_initialized_with(const struct class *interface, const struct class *class)
{
    if (is_interface(class) || own_initializer(interface) == NULL) {
        return false;
    }
    FOR_EACH (const struct method, method, interface->methods) {
        if ((method->flags & (ACCESS_ABSTRACT | ACCESS_STATIC)) == 0) {
            return true;
        }
    }
    return false;
}

static bool has_work(const struct class *class)
{
    if (class == NULL) {
        return false;
    }
    FOR_EACH (const struct class, interface, class->interfaces) {
        if (is_initialized_with(interface, class)) {
            return true;
        }
    }
    return own_initializer(class) != NULL || has_work(class->super);
}

static bool is_begun_before(const struct class *class, const struct class *running)
{
    return class == running || (!is_interface(class) && is_subtype(running, class));
}

bool may_need_initializing(struct linker *linker, const struct class *class,
                           const struct method *user)
{
    if (user != NULL && (is_begun_before(class, linker->main_class) ||
                         is_begun_before(class, (user->host != NULL ? user->host : user)->owner))) {
        return false;
    }
    return has_work(class);
}

static struct routine *reach_work(struct linker *linker, struct class *class)
{
    struct routine *const routine =
        routine_create(linker, format_text(linker, "(initialize:%s)", class->simple_name));
    struct emitter emitter = emitter_for(linker, routine);
    if (has_work(class->super)) {
        emit_call(&emitter, reach_initializer(linker, class->super));
    }
    FOR_EACH (struct class, interface, class->interfaces) {
        if (is_initialized_with(interface, class)) {
            emit_call(&emitter, reach_initializer(linker, interface));
        }
    }
    if (own_initializer(class) != NULL) {
        emit_jump(&emitter, reach_method(linker, own_initializer(class)));
    } else {
        emit(&emitter, OP_RETURN);
    }
    return routine;
}

struct routine *reach_initializer(struct linker *linker, struct class *class)
{
    if (class->initializer != NULL) {
        return class->initializer;
    }
    class->initializer =
        routine_create(linker, format_text(linker, "(use:%s)", class->simple_name));
    struct emitter emitter = emitter_for(linker, class->initializer);
    struct symbol *const state = reach_variable(linker, "B");
    struct symbol *const not_begun = NEW(linker, struct symbol);
    emit_symbol(&emitter, state);
    emit(&emitter, OP_BALOAD);
    emit_number(&emitter, STATE_BEGUN);
    emit_branch(&emitter, OP_IF_ICMPNE, not_begun);
    emit(&emitter, OP_RETURN);

    emit_label(&emitter, not_begun);
    emit_symbol(&emitter, state);
    emit_symbol(&emitter, &reach_work(linker, class)->entry);
    emit_symbol(&emitter, reach_text(linker, class->java_name));
    emit_jump(&emitter, reach_runtime(linker, "Initializer.initialize"));
    return class->initializer;
}
