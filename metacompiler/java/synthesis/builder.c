#include "synthesis/builder.h"

#include "classes.h"
#include "input/descriptor.h"

enum {
    SPARE_STACK = 6 /* beyond the captured values and the arguments, each perhaps widened */
};

static const char string_builder[] = "java/lang/StringBuilder";

struct builder begin_method(const struct builder *like, struct method *host, struct class *owner,
                            const char *name, const char *descriptor, uint32_t flags)
{
    struct builder builder = *like;
    struct method *const method = builder.method = NEW(like->linker, struct method);
    method->owner = owner;
    method->name = name;
    method->descriptor = descriptor;
    method->signature = parse_signature(like->linker, descriptor);
    method->flags = flags;
    method->host = host;
    const uint32_t site_cells =
        parse_signature(like->linker, like->site->constant->descriptor).cell_count;
    method->stack_size = site_cells + 2 * method->signature.cell_count + SPARE_STACK;
    method->local_count = argument_cells(method);
    return builder;
}

const struct constant *bootstrap_argument(const struct builder *builder, size_t index,
                                          enum constant_tag tag)
{
    const struct constant *const constant =
        index < builder->arguments->count ? builder->arguments->items[index] : NULL;
    if (constant == NULL || constant->tag != tag) {
        fail_damaged(builder->linker,
                     "an argument of invokedynamic is missing or of the wrong kind");
    }
    return constant;
}

void require_parameters(const struct builder *builder, size_t count)
{
    if (builder->method->signature.parameters.count != count) {
        fail_damaged(builder->linker, "invokedynamic has the wrong number of parameters");
    }
}

struct bytecode *add(struct builder *builder, enum jvm_opcode opcode)
{
    struct bytecode *const bytecode = NEW(builder->linker, struct bytecode);
    bytecode->opcode = bytecode->written = (uint8_t)opcode;
    bytecode->offset = (uint32_t)builder->method->bytecodes.count;
    bytecode->line = builder->site->line;
    list_add(builder->linker, &builder->method->bytecodes, bytecode);
    return bytecode;
}

static void add_with(struct builder *builder, enum jvm_opcode opcode, struct constant constant)
{
    struct constant *const copy = NEW(builder->linker, struct constant);
    *copy = constant;
    add(builder, opcode)->constant = copy;
}

void add_int(struct builder *builder, int32_t number)
{
    add(builder, JVM_sipush)->operand = number;
}

void add_string(struct builder *builder, const char *text)
{
    add_with(builder, JVM_ldc, (struct constant){.tag = CONSTANT_STRING, .text = text});
}

void add_with_class(struct builder *builder, enum jvm_opcode opcode, const char *class)
{
    add_with(builder, opcode, (struct constant){.tag = CONSTANT_CLASS, .text = class});
}

void add_with_member(struct builder *builder, enum jvm_opcode opcode, const char *class,
                     const char *name, const char *descriptor)
{
    const enum constant_tag tag = opcode <= JVM_putfield ? CONSTANT_FIELD : CONSTANT_METHOD;
    add_with(builder, opcode, (struct constant){tag, 0, class, name, descriptor});
}

/* Typed opcodes come in this order. */
static enum jvm_opcode typed(enum jvm_opcode first, const char *type)
{
    static const char kinds[] = "IJFDAV";
    return (enum jvm_opcode)(first + (strchr(kinds, type_kind(type)) - kinds));
}

void add_return(struct builder *builder, const char *type)
{
    add(builder, typed(JVM_ireturn, type));
}

uint32_t add_load(struct builder *builder, const char *type, uint32_t local)
{
    if (local + type_cells(type) > builder->method->local_count) {
        fail_damaged(builder->linker, "invokedynamic has too few parameters");
    }
    add(builder, typed(JVM_iload, type))->operand = (int32_t)local;
    return local + type_cells(type);
}

void aim_here(const struct builder *builder, struct bytecode *branch)
{
    branch->target = (uint32_t)builder->method->bytecodes.count;
}

const char *box_of(const char *primitive)
{
    static const char letters[] = "ZBCSIJFD";
    static const char *const boxes[] = {
        "java/lang/Boolean", "java/lang/Byte", "java/lang/Character", "java/lang/Short",
        "java/lang/Integer", "java/lang/Long", "java/lang/Float",     "java/lang/Double"};
    return boxes[strchr(letters, *primitive) - letters];
}

void add_text_start(struct builder *builder)
{
    add_with_class(builder, JVM_new, string_builder);
    add(builder, JVM_dup);
    add_with_member(builder, JVM_invokespecial, string_builder, "<init>", "()V");
}

void add_text_value(struct builder *builder, const char *type)
{
    if (*type == 'B' || *type == 'S') {
        type = "I";
    } else if (is_reference(type) && !same(type, "Ljava/lang/String;")) {
        type = "Ljava/lang/Object;";
    }
    add_with_member(builder, JVM_invokevirtual, string_builder, "append",
                    format_text(builder->linker, "(%s)L%s;", type, string_builder));
    bytecode_at(builder->method, builder->method->bytecodes.count - 1)->gives_no_null = true;
}

void add_text_literal(struct builder *builder, const char *text)
{
    if (strlen(text) == 1) {
        add_int(builder, *text);
        add_text_value(builder, "C");
    } else if (*text != '\0') {
        add_string(builder, text);
        add_text_value(builder, "Ljava/lang/String;");
    }
}

void add_text_return(struct builder *builder)
{
    add_with_member(builder, JVM_invokevirtual, string_builder, "toString", "()Ljava/lang/String;");
    add(builder, JVM_areturn);
}
