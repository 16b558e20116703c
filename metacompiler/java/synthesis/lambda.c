/*
 * Lambdas and method references. Each gets a class, with a field for each captured value and a
 * method that adapts its arguments and calls the target. The call site makes an object of it.
 */
#include "classes.h"
#include "input/descriptor.h"
#include "synthesis/builder.h"

enum argument {
    INTERFACE_TYPE,
    TARGET,
    INSTANTIATED_TYPE, /* the interface's, with its type parameters filled in */
    FLAGS,
};

enum lambda_flag {
    FLAG_SERIALIZABLE = 1,
    FLAG_MARKERS = 2,
    FLAG_BRIDGES = 4,
};

enum handle_kind {
    HANDLE_VIRTUAL = 5,
    HANDLE_STATIC = 6,
    HANDLE_SPECIAL = 7,
    HANDLE_CONSTRUCTOR = 8,
};

static void add_cast(struct builder *builder, const char *from, const char *to)
{
    if (!same(from, to) && !same(to, "Ljava/lang/Object;")) {
        add_with_class(builder, JVM_checkcast, class_name_of(builder->linker, to));
    }
}

static void add_widening(struct builder *builder, const char *from, const char *to)
{
    const char name[] = {type_kind(from), type_kind(to), '\0'};
    for (int opcode = JVM_i2l; opcode <= JVM_f2d; opcode++) {
        if (*bytecode_info[opcode].inputs == name[0] && *bytecode_info[opcode].outputs == name[1]) {
            add(builder, (enum jvm_opcode)opcode);
        }
    }
}

static void add_unboxing(struct builder *builder, const char *from, const char *to)
{
    static const char *const primitives[] = {"Z", "B", "C", "S", "I", "J", "F", "D"};
    struct linker *const linker = builder->linker;
    const char *primitive = to;
    const char *box = *to == 'Z' || *to == 'C' ? box_of(to) : "java/lang/Number";
    for (size_t i = 0; i < sizeof primitives / sizeof *primitives; i++) {
        if (same(class_name_of(linker, from), box_of(primitives[i]))) {
            primitive = primitives[i];
            box = box_of(primitive);
        }
    }
    add_cast(builder, from, type_of_class(linker, box));
    add_with_member(builder, JVM_invokevirtual, box,
                    format_text(linker, "%sValue", type_in_source(linker, primitive)),
                    format_text(linker, "()%s", primitive));
    add_widening(builder, primitive, to);
}

static void add_conversion(struct builder *builder, const char *from, const char *to)
{
    if (*from == 'V' || *to == 'V') {
        return; /* the return drops a result that is not wanted */
    }
    if (is_reference(from) && is_reference(to)) {
        add_cast(builder, from, to);
    } else if (is_reference(from)) {
        add_unboxing(builder, from, to);
    } else if (is_reference(to)) {
        add_with_member(builder, JVM_invokestatic, box_of(from), "valueOf",
                        format_text(builder->linker, "(%s)L%s;", from, box_of(from)));
    } else {
        add_widening(builder, from, to);
    }
}

/* What the handle takes and gives: a receiver is its first parameter. */
static struct signature handle_signature(struct linker *linker, const struct constant *handle)
{
    if (handle->bits < HANDLE_VIRTUAL) {
        fail_damaged(linker, "the target of a lambda is no method");
    }
    const char *const own_type = type_of_class(linker, handle->text);
    const bool has_receiver = handle->bits != HANDLE_STATIC && handle->bits != HANDLE_CONSTRUCTOR;
    struct signature signature = parse_signature(
        linker, format_text(linker, "(%s%s", has_receiver ? own_type : "", handle->descriptor + 1));
    signature.result = handle->bits == HANDLE_CONSTRUCTOR ? own_type : signature.result;
    return signature;
}

static enum jvm_opcode call_opcode(const struct constant *handle)
{
    switch (handle->bits) {
    case HANDLE_STATIC:
        return JVM_invokestatic;
    case HANDLE_SPECIAL:
    case HANDLE_CONSTRUCTOR:
        return JVM_invokespecial;
    default:
        return JVM_invokevirtual;
    }
}

static void build_interface_method(const struct builder *site, struct class *class,
                                   const char *descriptor)
{
    struct linker *const linker = site->linker;
    struct builder builder = begin_method(site, site->method->host, class,
                                          site->site->constant->name, descriptor, ACCESS_PUBLIC);
    const struct constant *const handle = bootstrap_argument(site, TARGET, CONSTANT_METHOD_HANDLE);
    const struct signature own = builder.method->signature;
    const struct signature target = handle_signature(linker, handle);
    const struct signature instantiated = parse_signature(
        linker, bootstrap_argument(site, INSTANTIATED_TYPE, CONSTANT_METHOD_TYPE)->text);
    const size_t capture_count = site->method->signature.parameters.count;
    if (instantiated.parameters.count != own.parameters.count ||
        target.parameters.count != capture_count + own.parameters.count) {
        fail_damaged(linker, "a lambda does not fit its interface");
    }

    if (handle->bits == HANDLE_CONSTRUCTOR) {
        add_with_class(&builder, JVM_new, handle->text);
        add(&builder, JVM_dup);
    }
    for (size_t i = 0; i < capture_count; i++) {
        const struct field *const field = class->fields.items[i];
        add_load(&builder, "L", 0);
        add_with_member(&builder, JVM_getfield, class->name, field->name, field->type);
    }
    uint32_t local = 1;
    FOR_EACH (const char, type, own.parameters) {
        const char *const exact = instantiated.parameters.items[type_index];
        const char *const wanted = target.parameters.items[capture_count + type_index];
        local = add_load(&builder, type, local);
        add_conversion(&builder, type, exact);
        if (!is_reference(exact) || !is_reference(wanted)) {
            add_conversion(&builder, exact, wanted);
        }
    }
    add_with_member(&builder, call_opcode(handle), handle->text, handle->name, handle->descriptor);
    add_conversion(&builder, target.result, own.result);
    add_return(&builder, own.result);
    list_add(linker, &class->methods, builder.method);
}

/* The count at `*next`, and then that many constants. */
static struct list take_counted(const struct builder *builder, size_t *next, enum constant_tag tag)
{
    struct list texts = {0};
    for (uint64_t count = bootstrap_argument(builder, (*next)++, CONSTANT_INTEGER)->bits; count > 0;
         count--) {
        list_add(builder->linker, &texts,
                 (void *)bootstrap_argument(builder, (*next)++, tag)->text);
    }
    return texts;
}

static void add_extras(const struct builder *builder, struct class *class)
{
    size_t next = FLAGS;
    const uint64_t flags = bootstrap_argument(builder, next++, CONSTANT_INTEGER)->bits;
    if (flags & FLAG_SERIALIZABLE) {
        list_add(builder->linker, &class->interface_names, "java/io/Serializable");
    }
    if (flags & FLAG_MARKERS) {
        const struct list markers = take_counted(builder, &next, CONSTANT_CLASS);
        FOR_EACH (char, marker, markers) {
            list_add(builder->linker, &class->interface_names, marker);
        }
    }
    if (flags & FLAG_BRIDGES) {
        const struct list bridges = take_counted(builder, &next, CONSTANT_METHOD_TYPE);
        FOR_EACH (const char, descriptor, bridges) {
            build_interface_method(builder, class, descriptor);
        }
    }
}

static struct field *add_field(struct linker *linker, struct class *class, const char *type)
{
    struct field *const field = NEW(linker, struct field);
    field->owner = class;
    field->name = format_text(linker, "captured$%zu", class->fields.count);
    field->type = type;
    list_add(linker, &class->fields, field);
    return field;
}

static struct class *create_class(const struct builder *builder)
{
    struct linker *const linker = builder->linker;
    const struct class *const host = builder->method->owner;
    struct class *const class = NEW(linker, struct class);
    class->name = format_text(linker, "%s$$Lambda$%u", host->name, linker->synthesized_count);
    class->java_name = with_dots(linker, class->name);
    class->simple_name = class->java_name + package_prefix_length(class);
    class->source_file = host->source_file;
    class->source_path = host->source_path;
    class->is_in_library = host->is_in_library;
    class->super_name = "java/lang/Object";
    if (*builder->method->signature.result != 'L') {
        fail_damaged(linker, "a lambda has no interface");
    }
    list_add(linker, &class->interface_names,
             (void *)class_name_of(linker, builder->method->signature.result));
    FOR_EACH (const char, type, builder->method->signature.parameters) {
        add_field(linker, class, type);
    }
    return class;
}

void build_lambda(struct builder *builder)
{
    struct linker *const linker = builder->linker;
    struct class *const class = create_class(builder);
    build_interface_method(builder, class,
                           bootstrap_argument(builder, INTERFACE_TYPE, CONSTANT_METHOD_TYPE)->text);
    if (builder->arguments->count > FLAGS) {
        add_extras(builder, class);
    }
    if (class->fields.count == 0) {
        struct field *const only = add_field(linker, class, type_of_class(linker, class->name));
        only->flags = ACCESS_STATIC;
        only->is_preallocated = true;
        add_with_member(builder, JVM_getstatic, class->name, only->name, only->type);
    } else {
        add_with_class(builder, JVM_new, class->name);
        uint32_t local = 0;
        FOR_EACH (const struct field, field, class->fields) {
            add(builder, JVM_dup);
            local = add_load(builder, field->type, local);
            add_with_member(builder, JVM_putfield, class->name, field->name, field->type);
        }
    }
    add(builder, JVM_areturn);
    define_class(linker, class);
}
