/* String concatenation. In its recipe, \1 stands for the next operand and \2 for the next constant.
 */
#include "synthesis/builder.h"

static const char *recipe_of(const struct builder *builder)
{
    if (builder->arguments->count > 0) {
        return bootstrap_argument(builder, 0, CONSTANT_STRING)->text;
    }
    const size_t count = builder->method->signature.parameters.count;
    return memset(allocate(builder->linker, count + 1, 1), '\1', count);
}

void build_concatenation(struct builder *builder)
{
    const struct list *const operands = &builder->method->signature.parameters;
    size_t operand_count = 0;
    size_t constant_count = 0;
    uint32_t local = 0;
    add_text_start(builder);
    for (const char *next = recipe_of(builder); *next != '\0';) {
        const size_t length = strcspn(next, "\1\2");
        if (length > 0) {
            add_text_literal(builder, copy_text(builder->linker, next, length));
            next += length;
        } else if (*next++ == '\2') {
            add_text_literal(builder,
                             bootstrap_argument(builder, ++constant_count, CONSTANT_STRING)->text);
        } else if (operand_count++ < operands->count) {
            const char *const type = operands->items[operand_count - 1];
            local = add_load(builder, type, local);
            add_text_value(builder, type);
        }
    }
    require_parameters(builder, operand_count);
    add_text_return(builder);
}
