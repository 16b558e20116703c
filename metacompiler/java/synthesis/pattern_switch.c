/*
 * A switch over patterns: ( selector first -- index ). The result is the first label from `first`
 * on that fits, the number of labels if none does, and -1 for null.
 */
#include "input/descriptor.h"
#include "synthesis/builder.h"

static void add_enum_constant(struct builder *builder, const char *class, const char *name)
{
    add_with_member(builder, JVM_getstatic, class, name, type_of_class(builder->linker, class));
}

/* A builder whose arguments are those of a dynamic constant. */
static struct builder inside(const struct builder *builder, const struct constant *constant)
{
    const struct list *const bootstraps = &builder->method->owner->bootstraps;
    if (constant->bits >= bootstraps->count) {
        fail_damaged(builder->linker, "a dynamic constant has no bootstrap method");
    }
    struct builder inner = *builder;
    inner.arguments = &((const struct bootstrap *)bootstraps->items[constant->bits])->arguments;
    return inner;
}

/* The label is EnumDesc.of(ClassDesc.of(class), name). */
static void add_described_enum(struct builder *builder, const struct constant *label)
{
    const struct builder of_enum = inside(builder, label);
    const struct builder of_class =
        inside(builder, bootstrap_argument(&of_enum, 1, CONSTANT_DYNAMIC));
    char *const class =
        format_text(builder->linker, "%s", bootstrap_argument(&of_class, 1, CONSTANT_STRING)->text);
    for (char *dot = strchr(class, '.'); dot != NULL; dot = strchr(dot, '.')) {
        *dot = '/';
    }
    if (!is_class_name(class)) {
        fail_damaged(builder->linker, "'%s' is no class name", class);
    }
    add_enum_constant(builder, class, bootstrap_argument(&of_enum, 2, CONSTANT_STRING)->text);
}

/* Returns the branch that is taken if the label does not fit. */
static struct bytecode *add_test(struct builder *builder, const struct constant *label)
{
    const char *const selector = builder->method->signature.parameters.items[0];
    add_load(builder, "L", 0);
    if (label->tag == CONSTANT_CLASS) {
        add_with_class(builder, JVM_instanceof, label->text);
    } else if (label->tag == CONSTANT_INTEGER) {
        add_int(builder, (int32_t)label->bits);
        add_with_member(builder, JVM_invokestatic, "java/lang/Number", "fitsLabel",
                        "(Ljava/lang/Object;I)Z");
    } else if (label->tag == CONSTANT_DYNAMIC) {
        add_described_enum(builder, label);
        return add(builder, JVM_if_acmpne);
    } else if (label->tag != CONSTANT_STRING || !is_reference(selector)) {
        fail_link(builder->linker, "a switch over primitive patterns is not supported");
    } else if (same(builder->site->constant->name, "enumSwitch")) {
        add_enum_constant(builder, class_name_of(builder->linker, selector), label->text);
        return add(builder, JVM_if_acmpne);
    } else {
        add_string(builder, label->text);
        add(builder, JVM_swap);
        add_with_member(builder, JVM_invokevirtual, "java/lang/String", "equals",
                        "(Ljava/lang/Object;)Z");
    }
    return add(builder, JVM_ifeq);
}

static void add_result(struct builder *builder, int32_t result)
{
    add_int(builder, result);
    add(builder, JVM_ireturn);
}

void build_pattern_switch(struct builder *builder)
{
    require_parameters(builder, 2);
    add_load(builder, "L", 0);
    struct bytecode *const when_not_null = add(builder, JVM_ifnonnull);
    add_result(builder, -1);
    aim_here(builder, when_not_null);
    FOR_EACH (const struct constant, label, *builder->arguments) {
        add_load(builder, "I", 1);
        add_int(builder, (int32_t)label_index);
        struct bytecode *const when_too_early = add(builder, JVM_if_icmpgt);
        struct bytecode *const when_unfit = add_test(builder, label);
        add_result(builder, (int32_t)label_index);
        aim_here(builder, when_too_early);
        aim_here(builder, when_unfit);
    }
    add_result(builder, (int32_t)builder->arguments->count);
}
