#include "classes.h"

#include "base/array.h"
#include "input/class_path.h"
#include "input/descriptor.h"

enum {
    OBJECT_SIZE_LIMIT = 0xffff - 16,
    LOADING_DEPTH_LIMIT = 512,
};

/* What is left out on purpose, by the start of its name. */
static const struct {
    const char *prefix;
    const char *feature;
} omissions[] = {
    {"java.lang.Thread", "threads are"},
    {"java.util.concurrent.", "threads are"},
    {"java.util.Timer", "threads are"},
    {"java.lang.Object.wait", "threads are"},
    {"java.lang.Object.notify", "threads are"},
    {"java.lang.ClassLoader", "class loading is"},
    {"java.net.URLClassLoader", "class loading is"},
    {"java.util.ServiceLoader", "class loading is"},
    {"java.lang.Class.forName", "class loading is"},
    {"java.lang.Class.getClassLoader", "class loading is"},
    {"java.lang.Class.", "reflection is"},
    {"java.lang.reflect.", "reflection is"},
    {"java.lang.invoke.", "reflection is"},
};

static _Noreturn void fail_missing(struct linker *linker, const char *kind, const char *name)
{
    for (size_t i = 0; i < ARRAY_LENGTH(omissions); i++) {
        if (starts_with(name, omissions[i].prefix)) {
            fail_link(linker, "%s: %s not supported", name, omissions[i].feature);
        }
    }
    const bool is_standard = starts_with(name, "java.") || starts_with(name, "javax.");
    fail_link(linker, "the %s %s is %s", kind, name,
              is_standard ? "not in the eJ32's class library" : "missing");
}

static struct class *array_class(struct linker *linker, const char *name)
{
    struct class *const class = NEW(linker, struct class);
    class->name = name;
    class->simple_name = class->java_name = with_dots(linker, name);
    class->flags = ACCESS_PUBLIC | ACCESS_FINAL;
    class->super_name = "java/lang/Object";
    list_add(linker, &class->interface_names, "java/lang/Cloneable");
    list_add(linker, &class->interface_names, "java/io/Serializable");
    if (is_reference(name + 1)) {
        class->element = load_class(linker, class_name_of(linker, name + 1));
    }
    return class;
}

static void place_fields(struct class *class, bool references)
{
    FOR_EACH (struct field, field, class->fields) {
        if ((field->flags & ACCESS_STATIC) == 0 && is_reference(field->type) == references) {
            field->offset = class->size;
            class->size += type_size(field->type);
            class->reference_count += references;
        }
    }
}

static void add_interface(struct linker *linker, struct class *class, struct class *interface)
{
    if (!list_has(&class->interfaces, interface)) {
        list_add(linker, &class->interfaces, interface);
    }
}

static void inherit_interfaces(struct linker *linker, struct class *class, struct class *supertype)
{
    FOR_EACH (struct class, interface, supertype->interfaces) {
        add_interface(linker, class, interface);
    }
}

static void load_supertypes(struct linker *linker, struct class *class)
{
    if (class->super_name != NULL) {
        class->super = load_class(linker, class->super_name);
        if (class->super->flags & (ACCESS_INTERFACE | ACCESS_FINAL)) {
            fail_link(linker, "%s cannot extend %s", class->java_name, class->super->java_name);
        }
        class->size = class->super->size;
        inherit_interfaces(linker, class, class->super);
    }
    FOR_EACH (const char, name, class->interface_names) {
        struct class *const interface = load_class(linker, name);
        if (!is_interface(interface)) {
            fail_link(linker, "%s cannot implement the class %s", class->java_name,
                      interface->java_name);
        }
        inherit_interfaces(linker, class, interface);
        add_interface(linker, class, interface);
    }
}

void define_class(struct linker *linker, struct class *class)
{
    if (++linker->loading_depth > LOADING_DEPTH_LIMIT) {
        fail_link(linker, "%s has too long a line of supertypes", class->java_name);
    }
    table_add(linker, &linker->classes_by_name, class->name, class);
    load_supertypes(linker, class);
    class->first_reference = class->size;
    place_fields(class, true);
    place_fields(class, false);
    if (class->size > OBJECT_SIZE_LIMIT) {
        fail_link(linker, "the fields of %s take more than 64 KiB", class->java_name);
    }
    class->is_loaded = true;
    list_add(linker, &linker->classes, class);
    linker->loading_depth--;
}

struct class *load_class(struct linker *linker, const char *name)
{
    struct class *class = table_find(&linker->classes_by_name, name);
    if (class == NULL) {
        class = *name == '[' ? array_class(linker, name) : class_path_find(linker, name);
        if (class == NULL) {
            fail_missing(linker, "class", with_dots(linker, name));
        }
        define_class(linker, class);
    }
    if (!class->is_loaded) {
        fail_link(linker, "%s is its own supertype", class->java_name);
    }
    return class;
}

bool is_subtype(const struct class *class, const struct class *supertype)
{
    if (class->element != NULL && supertype->element != NULL) {
        return is_subtype(class->element, supertype->element);
    }
    if (is_interface(supertype) && class != supertype) {
        return list_has(&class->interfaces, supertype);
    }
    while (class != NULL && class != supertype) {
        class = class->super;
    }
    return class != NULL;
}

struct method *find_method(const struct class *class, const char *name, const char *descriptor)
{
    FOR_EACH (struct method, method, class->methods) {
        if (same(method->name, name) &&
            (descriptor == NULL || same(method->descriptor, descriptor))) {
            return method;
        }
    }
    return NULL;
}

static struct field *look_up_field(struct linker *linker, struct class *class, const char *name,
                                   const char *type)
{
    FOR_EACH (struct field, field, class->fields) {
        if (same(field->name, name) && same(field->type, type)) {
            return field;
        }
    }
    FOR_EACH (const char, interface, class->interface_names) {
        struct field *const field =
            look_up_field(linker, load_class(linker, interface), name, type);
        if (field != NULL) {
            return field;
        }
    }
    return class->super != NULL ? look_up_field(linker, class->super, name, type) : NULL;
}

struct field *resolve_field(struct linker *linker, struct class *class, const char *name,
                            const char *type)
{
    struct field *const field = look_up_field(linker, class, name, type);
    if (field == NULL) {
        fail_missing(linker, "field", format_text(linker, "%s.%s", class->java_name, name));
    }
    return field;
}

static struct method *inheritable_method(const struct class *interface, const char *name,
                                         const char *descriptor)
{
    struct method *const method = find_method(interface, name, descriptor);
    return method != NULL && (method->flags & (ACCESS_PRIVATE | ACCESS_STATIC)) == 0 ? method
                                                                                     : NULL;
}

static bool is_most_specific(const struct class *class, const struct method *method)
{
    FOR_EACH (const struct class, other, class->interfaces) {
        if (list_has(&other->interfaces, method->owner) &&
            inheritable_method(other, method->name, method->descriptor) != NULL) {
            return false;
        }
    }
    return true;
}

/* The one most specific default method; failing that, an abstract one or NULL. */
static struct method *method_of_interfaces(struct linker *linker, const struct class *class,
                                           const char *name, const char *descriptor)
{
    struct method *found = NULL;
    FOR_EACH (const struct class, interface, class->interfaces) {
        struct method *const method = inheritable_method(interface, name, descriptor);
        if (method == NULL || !is_most_specific(class, method)) {
            continue;
        }
        if (found == NULL || (found->flags & ACCESS_ABSTRACT)) {
            found = method;
        } else if ((method->flags & ACCESS_ABSTRACT) == 0) {
            fail_link(linker, "%s inherits %s from both %s and %s", class->java_name, name,
                      found->owner->java_name, interface->java_name);
        }
    }
    return found;
}

static _Noreturn void fail_missing_method(struct linker *linker, const struct class *class,
                                          const char *name, const char *descriptor)
{
    fail_missing(linker, "method",
                 format_text(linker, "%s.%s%s", class->java_name, name,
                             parameters_in_source(linker, descriptor)));
}

struct method *resolve_method(struct linker *linker, struct class *class, const char *name,
                              const char *descriptor)
{
    struct method *method = find_method(class, name, descriptor);
    if (*name != '<') {
        for (const struct class *super = class->super; super != NULL && method == NULL;
             super = super->super) {
            method = find_method(super, name, descriptor);
        }
        method = method != NULL ? method : method_of_interfaces(linker, class, name, descriptor);
    }
    if (method == NULL) {
        fail_missing_method(linker, class, name, descriptor);
    }
    return method;
}

size_t package_prefix_length(const struct class *class)
{
    const char *const slash = strrchr(class->name, '/');
    return slash != NULL ? (size_t)(slash + 1 - class->name) : 0;
}

static bool is_visible_in(const struct method *method, const struct class *class)
{
    const size_t length = package_prefix_length(class);
    return (method->flags & (ACCESS_PUBLIC | ACCESS_PROTECTED)) != 0 ||
           (length == package_prefix_length(method->owner) &&
            strncmp(class->name, method->owner->name, length) == 0);
}

/* A method overrides one that it can see, and through that, whatever that one overrides. */
static bool overrides(const struct method *method, const struct method *resolved)
{
    if (is_visible_in(resolved, method->owner)) {
        return true;
    }
    for (const struct class *super = method->owner->super;
         super != NULL && super != resolved->owner; super = super->super) {
        const struct method *const between =
            inheritable_method(super, method->name, method->descriptor);
        if (between != NULL && is_visible_in(between, method->owner)) {
            return overrides(between, resolved);
        }
    }
    return false;
}

struct method *select_method(struct linker *linker, struct class *class, struct method *resolved)
{
    if (resolved->flags & ACCESS_PRIVATE) {
        return resolved;
    }
    struct method *method = NULL;
    const struct class *next = class;
    do {
        method = inheritable_method(next, resolved->name, resolved->descriptor);
        method = method != NULL && overrides(method, resolved) ? method : NULL;
        next = next->super;
    } while (next != NULL && method == NULL);
    if (method == NULL) {
        method = method_of_interfaces(linker, class, resolved->name, resolved->descriptor);
    }
    if (method == NULL || (method->flags & ACCESS_ABSTRACT)) {
        fail_missing_method(linker, class, resolved->name, resolved->descriptor);
    }
    return method;
}

const char *member_name(struct linker *linker, const struct class *class, const char *name)
{
    return format_text(linker, "%s.%s", class->java_name + package_prefix_length(class), name);
}
