/* The routine that runs at power-up, and through it the whole program. */
#include "start.h"

#include "classes.h"
#include "code.h"
#include "dispatch.h"
#include "forth.h"
#include "initialization.h"
#include "input/bytecode.h"
#include "input/descriptor.h"
#include "reach.h"
#include "translation/frame.h"

enum {
    SMALL_STACK = 192,   /* cells that the stacks have in any RAM; see Stacks.java */
    FORTH_WORD_NEED = 8, /* no word of runtime.fs puts more on either stack */
    UNBOUNDED = 1 << 24,
};

static struct method *main_method_of(const struct class *class)
{
    struct method *const method = find_method(class, "main", "([Ljava/lang/String;)V");
    return method != NULL && is_static(method) ? method : NULL;
}

static const char *main_class_name(struct linker *linker)
{
    const char *const named = linker->settings.main_class != NULL ? linker->settings.main_class
                                                                  : linker->manifest_main_class;
    if (named != NULL) {
        char *const name = format_text(linker, "%s", named);
        for (char *dot = strchr(name, '.'); dot != NULL; dot = strchr(dot, '.')) {
            *dot = '/';
        }
        if (*name == '[' || !is_class_name(name)) {
            fail_link(linker, "'%s' is no name for the main class", named);
        }
        return name;
    }
    FOR_EACH (const struct class, class, linker->input_classes) {
        if (main_method_of(class) != NULL) {
            return class->name;
        }
    }
    if (linker->input_classes.count == 0) {
        fail_link(linker,
                  "there is no class to start: no source defines one, and no manifest names "
                  "a Main-Class; for a jar or a folder, give it to ej32-java with --main");
    }
    return ((const struct class *)linker->input_classes.items[0])->name;
}

static struct method *find_main(struct linker *linker)
{
    linker->main_class = load_class(linker, main_class_name(linker));
    const struct class *class = linker->main_class;
    while (main_method_of(class) == NULL && class->super != NULL) {
        class = class->super;
    }
    if (main_method_of(class) != NULL) {
        return main_method_of(class);
    }
    fail_link(linker, "%s has no method 'static void main(String[])'",
              linker->main_class->java_name);
}

static bool reads_arguments(const struct method *main)
{
    FOR_EACH (const struct bytecode, bytecode, main->bytecodes) {
        if (bytecode->opcode == JVM_aload && bytecode->operand == 0) {
            return true;
        }
    }
    return main->bytecodes.count == 0;
}

static void build_start(struct linker *linker, struct method *main)
{
    struct emitter emitter = emitter_for(linker, linker->start);
    emit_call(&emitter, reach_runtime(linker, "Start.prepare"));
    if (linker->is_guarded) {
        emit_symbol(&emitter, &forth_word(linker, "on-trap")->entry);
        emit_call(&emitter, reach_runtime(linker, "Stacks.guard"));
    }
    if (may_need_initializing(linker, linker->main_class, NULL)) {
        emit_call(&emitter, reach_initializer(linker, linker->main_class));
    }
    if (reads_arguments(main)) {
        emit_call(&emitter, reach_runtime(linker, "Start.arguments"));
    } else {
        emit_number(&emitter, 0);
    }
    emit_call(&emitter, main->routine);
    emit_number(&emitter, 0);
    emit_jump(&emitter, reach_runtime(linker, "Start.exit"));
}

static uint32_t own_need(const struct routine *routine)
{
    const struct method *const method = routine->method;
    if (routine->is_fixed) {
        return UNBOUNDED;
    }
    return method != NULL ? method->frame->size + method->stack_size + 1 : FORTH_WORD_NEED;
}

/* Lists the routine and all that it refers to. Returns how deep the stacks can get inside it. */
static uint32_t visit(struct linker *linker, struct routine *routine)
{
    if (routine->stack_need != 0) {
        return routine->stack_need;
    }
    routine->stack_need = UNBOUNDED; /* which is what a recursive call will find */
    list_add(linker, &linker->routines, routine);
    uint32_t deepest = 0;
    FOR_EACH (const struct operation, operation, routine->operations) {
        if (operation->symbol != NULL && final_symbol(operation->symbol)->routine != NULL) {
            const uint32_t need = visit(linker, final_symbol(operation->symbol)->routine);
            deepest = need > deepest ? need : deepest;
        }
    }
    routine->stack_need = deepest < UNBOUNDED ? deepest + own_need(routine) : UNBOUNDED;
    return routine->stack_need;
}

static uint32_t build(struct linker *linker, struct method *main)
{
    build_start(linker, main);
    translate_reached(linker);
    dispatch_build(linker);
    FOR_EACH (struct routine, routine, linker->routines) {
        routine->stack_need = 0;
    }
    linker->routines.count = 0;
    return visit(linker, linker->start);
}

void build_program(struct linker *linker)
{
    struct method *const main = find_main(linker);
    linker->start = routine_create(linker, "(start)");
    reach_method(linker, main);
    translate_reached(linker);

    /* Whatever can throw or allocate is recursive somewhere, so this takes in those too. */
    if (build(linker, main) > SMALL_STACK) {
        linker->is_guarded = true;
        build(linker, main);
    }
}
