/* toString, hashCode and equals of a record. */
#include "classes.h"
#include "input/descriptor.h"
#include "synthesis/builder.h"

enum {
    FIRST_COMPONENT = 2, /* the class and the names come before */
    HANDLE_GET_FIELD = 1,
};

/* Pushes a component of the record in `local`, and returns its field. */
static const struct constant *add_component(struct builder *builder, size_t index, uint32_t local)
{
    const struct constant *const field = bootstrap_argument(builder, index, CONSTANT_METHOD_HANDLE);
    if (field->bits != HANDLE_GET_FIELD) {
        fail_damaged(builder->linker, "a component of a record is no field");
    }
    add_load(builder, "L", local);
    add_with_member(builder, JVM_getfield, field->text, field->name, field->descriptor);
    return field;
}

static void build_to_string(struct builder *builder, const struct class *record)
{
    const char *before = format_text(builder->linker, "%s[", record->simple_name);
    add_text_start(builder);
    for (size_t i = FIRST_COMPONENT; i < builder->arguments->count; i++) {
        const char *const name = bootstrap_argument(builder, i, CONSTANT_METHOD_HANDLE)->name;
        add_text_literal(builder, format_text(builder->linker, "%s%s=", before, name));
        add_text_value(builder, add_component(builder, i, 0)->descriptor);
        before = ", ";
    }
    if (builder->arguments->count <= FIRST_COMPONENT) {
        add_text_literal(builder, before);
    }
    add_text_literal(builder, "]");
    add_text_return(builder);
}

static void build_hash_code(struct builder *builder)
{
    add_int(builder, 0);
    for (size_t i = FIRST_COMPONENT; i < builder->arguments->count; i++) {
        add_int(builder, 31);
        add(builder, JVM_imul);
        const char *const type = add_component(builder, i, 0)->descriptor;
        if (is_reference(type)) {
            add_with_member(builder, JVM_invokestatic, "java/util/Objects", "hashCode",
                            "(Ljava/lang/Object;)I");
        } else if (strchr("BCSI", *type) == NULL) {
            add_with_member(builder, JVM_invokestatic, box_of(type), "hashCode",
                            format_text(builder->linker, "(%s)I", type));
        }
        add(builder, JVM_iadd);
    }
    add(builder, JVM_ireturn);
}

/* ( x y -- ) Returns the branch that is taken if they differ. */
static struct bytecode *add_comparison(struct builder *builder, const char *type)
{
    if (is_reference(type)) {
        add_with_member(builder, JVM_invokestatic, "java/util/Objects", "equals",
                        "(Ljava/lang/Object;Ljava/lang/Object;)Z");
        return add(builder, JVM_ifeq);
    }
    if (type_kind(type) == 'I') {
        return add(builder, JVM_if_icmpne);
    }
    add_with_member(builder, JVM_invokestatic, box_of(type), "compare",
                    format_text(builder->linker, "(%s%s)I", type, type));
    return add(builder, JVM_ifne);
}

static void build_equals(struct builder *builder, const struct class *record)
{
    struct list when_different = {0};
    add_load(builder, "L", 1);
    add_with_class(builder, JVM_instanceof, record->name);
    list_add(builder->linker, &when_different, add(builder, JVM_ifeq));
    for (size_t i = FIRST_COMPONENT; i < builder->arguments->count; i++) {
        add_component(builder, i, 0);
        const char *const type = add_component(builder, i, 1)->descriptor;
        list_add(builder->linker, &when_different, add_comparison(builder, type));
    }
    add_int(builder, 1);
    add(builder, JVM_ireturn);
    FOR_EACH (struct bytecode, branch, when_different) {
        aim_here(builder, branch);
    }
    add_int(builder, 0);
    add(builder, JVM_ireturn);
}

void build_record_method(struct builder *builder)
{
    const struct class *const record =
        load_class(builder->linker, bootstrap_argument(builder, 0, CONSTANT_CLASS)->text);
    const char *const name = builder->site->constant->name;
    if (same(name, "toString")) {
        build_to_string(builder, record);
    } else if (same(name, "hashCode")) {
        build_hash_code(builder);
    } else if (same(name, "equals")) {
        build_equals(builder, record);
    } else {
        fail_damaged(builder->linker, "a record has no implicit method %s", name);
    }
}
