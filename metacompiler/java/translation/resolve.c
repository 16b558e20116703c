#include "translation/resolve.h"

#include "classes.h"
#include "input/bytecode.h"
#include "synthesis/synthesis.h"

static void check_static(struct linker *linker, const struct bytecode *bytecode, uint32_t flags,
                         bool wants_static)
{
    if (((flags & ACCESS_STATIC) != 0) != wants_static) {
        fail_link(linker, "%s.%s is %s static; compile its users again", bytecode->class->java_name,
                  bytecode->constant->name, wants_static ? "not" : "now");
    }
}

/* Enum.valueOf would need reflection, unless its class is a literal just before the name. */
static const struct class *enum_of_lookup(const struct method *method, size_t index)
{
    const struct bytecode *const call = bytecode_at(method, index);
    if (index < 2 || !same(call->constant->text, "java/lang/Enum") ||
        !same(call->constant->name, "valueOf")) {
        return NULL;
    }
    const struct bytecode *const literal = bytecode_at(method, index - 2);
    const struct bytecode *const name = bytecode_at(method, index - 1);
    return literal->opcode == JVM_ldc && (name->opcode == JVM_aload || name->opcode == JVM_ldc)
               ? literal->class
               : NULL;
}

static void resolve_call(struct linker *linker, struct method *method, size_t index)
{
    struct bytecode *const bytecode = bytecode_at(method, index);
    const struct constant *const constant = bytecode->constant;
    const struct class *const enumeration = enum_of_lookup(method, index);
    bytecode->callee =
        enumeration != NULL
            ? synthesize_enum_lookup(linker, method, bytecode, enumeration)
            : resolve_method(linker, bytecode->class, constant->name, constant->descriptor);
    check_static(linker, bytecode, bytecode->callee->flags, bytecode->opcode == JVM_invokestatic);
}

static void resolve(struct linker *linker, struct method *method, size_t index)
{
    struct bytecode *const bytecode = bytecode_at(method, index);
    const struct constant *const constant = bytecode->constant;
    switch (constant->tag) {
    case CONSTANT_CLASS:
        bytecode->class = load_class(linker, constant->text);
        break;
    case CONSTANT_FIELD:
        bytecode->class = load_class(linker, constant->text);
        bytecode->field =
            resolve_field(linker, bytecode->class, constant->name, constant->descriptor);
        check_static(linker, bytecode, bytecode->field->flags, bytecode->opcode <= JVM_putstatic);
        break;
    case CONSTANT_METHOD:
    case CONSTANT_INTERFACE_METHOD:
        bytecode->class = load_class(linker, constant->text);
        resolve_call(linker, method, index);
        break;
    case CONSTANT_INVOKE_DYNAMIC:
        bytecode->callee = synthesize_call_site(linker, method, bytecode);
        bytecode->opcode = JVM_invokestatic;
        break;
    case CONSTANT_METHOD_HANDLE:
    case CONSTANT_METHOD_TYPE:
    case CONSTANT_DYNAMIC:
        fail_link(linker, "method handles and dynamic constants: reflection is not supported");
    default:
        break;
    }
}

void resolve_references(struct linker *linker, struct method *method)
{
    FOR_EACH (const struct bytecode, bytecode, method->bytecodes) {
        if (bytecode->constant != NULL) {
            linker->place.line = bytecode->line;
            resolve(linker, method, bytecode_index);
        }
    }
}
