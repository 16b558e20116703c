#include "reach.h"

#include "classes.h"
#include "code.h"
#include "dispatch.h"
#include "forth.h"
#include "input/descriptor.h"
#include "translation/lower.h"

struct routine *reach_method(struct linker *linker, struct method *method)
{
    if (method->routine != NULL) {
        return method->routine;
    }
    if (method->flags & ACCESS_ABSTRACT) {
        fail_link(linker, "the method %s.%s is abstract", method->owner->java_name, method->name);
    }
    if (is_runtime(method->owner) && same(method->name, "canStore")) {
        method->routine = dispatch_store_test(linker);
    } else if (method->flags & ACCESS_NATIVE) {
        method->routine = forth_native_method(linker, method);
    } else {
        method->routine = routine_create(linker, member_name(linker, method->owner, method->name));
        method->routine->method = method;
        const struct method *const caller = linker->place.method;
        method->first_caller =
            caller != NULL && caller->owner->is_in_library ? caller->first_caller : linker->place;
        list_add(linker, &linker->untranslated, method);
    }
    return method->routine;
}

struct routine *reach_runtime(struct linker *linker, const char *name)
{
    const char *const dot = strchr(name, '.');
    const struct class *const class =
        load_class(linker, format_text(linker, "ej32/runtime/%.*s", (int)(dot - name), name));
    struct method *const method = find_method(class, dot + 1, NULL);
    if (method == NULL) {
        fail_link(linker, "the class library has no %s; run make again", name);
    }
    return reach_method(linker, method);
}

static void reach_target(struct linker *linker, const struct selector *selector,
                         struct class *class)
{
    if (is_subtype(class, selector->class)) {
        reach_method(linker, select_method(linker, class, selector->method));
    }
}

struct routine *reach_virtual(struct linker *linker, struct class *class, struct method *method,
                              bool checks_null)
{
    FOR_EACH (const struct selector, selector, linker->selectors) {
        if (selector->class == class && selector->method == method &&
            selector->checks_null == checks_null) {
            return selector->routine;
        }
    }
    struct selector *const selector = NEW(linker, struct selector);
    const char *const name =
        format_text(linker, "(virtual:%s)", member_name(linker, class, method->name));
    *selector = (struct selector){class, method, checks_null, routine_create(linker, name)};
    list_add(linker, &linker->selectors, selector);
    if (checks_null) {
        reach_runtime(linker, "Faults.nullPointer");
    }
    FOR_EACH (struct class, instantiated, linker->instantiated) {
        reach_target(linker, selector, instantiated);
    }
    return selector->routine;
}

static void give_number(struct class *class)
{
    if (class != NULL && !class->is_numbered) {
        class->is_numbered = true;
        give_number(class->super);
        give_number(class->element);
    }
}

struct symbol *reach_instance(struct linker *linker, struct class *class)
{
    if (!class->is_instantiated) {
        if (class->flags & (ACCESS_ABSTRACT | ACCESS_INTERFACE)) {
            fail_link(linker, "%s is abstract, and can have no objects", class->java_name);
        }
        class->is_instantiated = true;
        give_number(class);
        list_add(linker, &linker->instantiated, class);
        FOR_EACH (const struct selector, selector, linker->selectors) {
            reach_target(linker, selector, class);
        }
    }
    return &class->number;
}

struct symbol *reach_class_object(struct linker *linker, struct class *class)
{
    reach_layout(linker, "classes");
    give_number(class);
    return &class->object;
}

static struct symbol *add_literal(struct linker *linker, struct list *list, const char *text,
                                  struct class *class)
{
    struct literal *const literal = NEW(linker, struct literal);
    literal->text = text;
    literal->class = class;
    list_add(linker, list, literal);
    if (class != NULL) {
        reach_instance(linker, class);
    }
    return &literal->symbol;
}

struct symbol *reach_variable(struct linker *linker, const char *type)
{
    struct static_variable *const variable = NEW(linker, struct static_variable);
    variable->type = type;
    list_add(linker, &linker->statics, variable);
    return &variable->address;
}

struct symbol *reach_static(struct linker *linker, struct field *field)
{
    if (field->address == NULL && field->is_preallocated) {
        struct class *const class = load_class(linker, class_name_of(linker, field->type));
        field->address = add_literal(linker, &linker->objects, NULL, class);
    } else if (field->address == NULL) {
        field->address = reach_variable(linker, field->type);
    }
    return field->address;
}

struct symbol *reach_string(struct linker *linker, const char *text)
{
    struct symbol *symbol = table_find(&linker->strings_by_text, text);
    if (symbol == NULL) {
        reach_instance(linker, load_class(linker, "[C"));
        symbol =
            add_literal(linker, &linker->strings, text, load_class(linker, "java/lang/String"));
        table_add(linker, &linker->strings_by_text, text, symbol);
    }
    return symbol;
}

struct symbol *reach_text(struct linker *linker, const char *text)
{
    struct symbol *symbol = table_find(&linker->texts_by_text, text);
    if (symbol == NULL) {
        symbol = add_literal(linker, &linker->texts, text, NULL);
        table_add(linker, &linker->texts_by_text, text, symbol);
    }
    return symbol;
}

struct symbol *layout_symbol(struct linker *linker, const char *name)
{
    struct symbol *symbol = table_find(&linker->layout_symbols, name);
    if (symbol == NULL) {
        symbol = NEW(linker, struct symbol);
        table_add(linker, &linker->layout_symbols, name, symbol);
    }
    return symbol;
}

struct symbol *reach_layout(struct linker *linker, const char *name)
{
    if (same(name, "classes")) {
        reach_instance(linker, load_class(linker, "java/lang/Class"));
    }
    struct symbol *const symbol = layout_symbol(linker, name);
    symbol->is_used = true;
    return symbol;
}

void translate_reached(struct linker *linker)
{
    FOR_EACH (struct method, method, linker->untranslated) {
        linker->place = (struct place){method, 0};
        lower_method(linker, method);
    }
    linker->untranslated.count = 0;
    linker->place = (struct place){0};
}
