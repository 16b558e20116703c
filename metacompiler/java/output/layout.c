#include "output/layout.h"

#include "code.h"
#include "forth.h"
#include "image/image.h"
#include "input/descriptor.h"
#include "output/tables.h"
#include "reach.h"
#include "translation/frame.h"

enum {
    HANDLER_CELLS = 192,          /* what it takes to throw StackOverflowError */
    SMALLEST_FREE_RAM = 2 * 1024, /* beside the stacks' slack */
    USUAL_FREE_RAM = 32 * 1024,
};

static int rank_of(const struct routine *routine)
{
    return routine->method == NULL ? 0 : routine->method->owner->is_in_library ? 1 : 2;
}

static void order_routines(struct linker *linker)
{
    struct list ordered = {0};
    for (int rank = 0; rank <= 2; rank++) {
        FOR_EACH (struct routine, routine, linker->routines) {
            if (!routine->is_fixed && rank_of(routine) == rank) {
                list_add(linker, &ordered, routine);
            }
        }
    }
    linker->routines = ordered;
}

static uint32_t lay_statics(struct linker *linker, uint32_t address, bool references)
{
    FOR_EACH (struct static_variable, variable, linker->statics) {
        if (is_reference(variable->type) == references) {
            variable->address.value = address;
            address += type_size(variable->type);
        }
    }
    return address;
}

static uint32_t push_size(uint32_t value)
{
    return value <= 5 ? 1 : value <= UINT8_MAX ? 2 : value <= UINT16_MAX ? 3 : 5;
}

/* A push only ever grows, so that repeating this comes to an end. Returns whether one did. */
static bool grow_pushes(const struct linker *linker)
{
    bool has_grown = false;
    FOR_EACH (const struct routine, routine, linker->routines) {
        FOR_EACH (struct operation, operation, routine->operations) {
            if (operation->kind == OPERATION_PUSH_SYMBOL &&
                push_size(operation->symbol->value) > operation->size) {
                operation->size = push_size(operation->symbol->value);
                has_grown = true;
            }
        }
    }
    return has_grown;
}

static uint32_t assign_addresses(const struct linker *linker, uint32_t address)
{
    FOR_EACH (struct routine, routine, linker->routines) {
        routine->entry.value = address;
        FOR_EACH (struct operation, operation, routine->operations) {
            operation->address = address;
            address += operation->size;
            if (operation->kind == OPERATION_LABEL) {
                operation->symbol->value = address;
            }
        }
        routine->end = address;
    }
    return address;
}

/* The return address of a last call must fit in 16 bits too. */
static void check_code_fits(struct linker *linker, uint32_t end)
{
    FOR_EACH (const struct routine, routine, linker->routines) {
        FOR_EACH (const struct operation, operation, routine->operations) {
            if (operation->address + operation->size < CODE_SPACE_SIZE) {
                continue;
            }
            const struct method *const method = routine->method;
            if (method != NULL) {
                linker->place = method->owner->is_in_library
                                    ? method->first_caller
                                    : (struct place){method, operation->line};
            }
            fail_link(linker,
                      "the code passes 64 KiB here, the most that the core's branches reach; it "
                      "takes %u bytes",
                      end);
        }
    }
}

static void encode(uint8_t *bytes, uint8_t opcode, uint32_t operand, uint32_t size)
{
    bytes[0] = opcode;
    for (uint32_t i = 1; i < size; i++) {
        bytes[i] = (uint8_t)(operand >> 8 * (size - 1 - i));
    }
}

static void encode_operation(uint8_t *image, const struct operation *operation)
{
    static const uint8_t pushes[] = {[2] = OP_BIPUSH, [3] = OP_SIPUSH, [5] = OP_LDI};
    const uint32_t operand =
        operation->symbol != NULL ? final_symbol(operation->symbol)->value : operation->operand;
    uint8_t opcode = operation->opcode;
    if (operation->kind == OPERATION_PUSH_SYMBOL) {
        opcode = operation->size == 1 ? (uint8_t)(OP_ICONST_0 + operand) : pushes[operation->size];
    }
    if (operation->kind != OPERATION_LABEL) {
        encode(image + operation->address, opcode, operand, operation->size);
    }
}

/* After an overflow, the method in progress runs on as far as its next call. */
static uint32_t stack_slack(const struct linker *linker)
{
    uint32_t largest = 0;
    FOR_EACH (const struct routine, routine, linker->routines) {
        const struct method *const method = routine->method;
        const uint32_t cells = method != NULL ? method->frame->size + method->stack_size : 0;
        largest = cells > largest ? cells : largest;
    }
    return (largest + HANDLER_CELLS) * CELL_SIZE;
}

static uint32_t choose_ram_size(struct linker *linker, uint32_t used_size)
{
    const uint32_t least = used_size + 2 * stack_slack(linker) + SMALLEST_FREE_RAM;
    uint32_t size = linker->settings.ram_size;
    if (size == 0 && linker->is_guarded) {
        size = image_ram_size(least + USUAL_FREE_RAM);
        size = size > RAM_SIZE_DEFAULT ? size : RAM_SIZE_DEFAULT;
    } else if (size == 0) {
        size = image_ram_size(least);
    }
    if (least > size) {
        fail_link(linker, "the program needs %u bytes of RAM to start, and has %u; see --ram",
                  least, size);
    }
    return size;
}

static void set(struct linker *linker, const char *name, uint32_t value)
{
    layout_symbol(linker, name)->value = value;
}

static uint8_t *write_image(struct linker *linker)
{
    uint8_t *const image = allocate(linker, linker->result.ram_size, 1);
    forth_copy_user_code(linker, image);
    encode(image + START_JUMP_ADDRESS, OP_GOTO, linker->start->entry.value, 3);
    FOR_EACH (const struct routine, routine, linker->routines) {
        FOR_EACH (const struct operation, operation, routine->operations) {
            encode_operation(image, operation);
        }
    }
    tables_lay(linker, linker->result.code_size, image);
    return image;
}

void lay_out_image(struct linker *linker)
{
    order_routines(linker);
    tables_reach_names(linker);
    const uint32_t statics = forth_user_end(linker);
    const uint32_t references_end = lay_statics(linker, statics, true);
    const uint32_t code = lay_statics(linker, references_end, false);
    set(linker, "statics", statics);
    set(linker, "referencesEnd", references_end);
    set(linker, "staticsEnd", code);
    set(linker, "stackSlack", stack_slack(linker));
    set(linker, "collectsAlways", linker->settings.collects_always);

    struct linked_image *const result = &linker->result;
    do {
        result->code_size = assign_addresses(linker, code);
        result->used_size = tables_lay(linker, result->code_size, NULL);
        set(linker, "imageEnd", result->used_size);
    } while (grow_pushes(linker));
    check_code_fits(linker, result->code_size);
    result->ram_size = choose_ram_size(linker, result->used_size);
    result->bytes = write_image(linker);
}
