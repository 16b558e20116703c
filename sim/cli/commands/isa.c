#include <inttypes.h>

#include "cli/command.h"
#include "isa/isa.h"

extern const struct command isa_command;

static const char *const operand_names[] = {
    [OPERAND_NONE] = "",     [OPERAND_BYTE] = " b8",       [OPERAND_WORD] = " w16",
    [OPERAND_CELL] = " x32", [OPERAND_TARGET] = " addr16", [OPERAND_LOCAL_STEP] = " n8 step8",
};

/* A bar would end the cell, even inside backquotes. */
static void print_cell_text(const char *text)
{
    putchar('`');
    for (; *text != '\0'; text++) {
        if (*text == '|') {
            putchar('\\');
        }
        putchar(*text);
    }
    putchar('`');
}

static void print_table_row(uint32_t code, const struct opcode_info *info)
{
    printf("| %02" PRIx32 " | `%s`%s | ", code, info->name, operand_names[info->operand]);
    print_cell_text(info->stack_effect);
    printf(" | %d | ", info->clocks);
    for (size_t step = 0; step < info->clocks; step++) {
        fputs(step > 0 ? "<br>" : "", stdout);
        print_cell_text(info->steps[step]);
    }
    puts(" |");
}

static void print_entry(uint32_t code, const struct opcode_info *info)
{
    printf("%02" PRIx32 "  %s%s  ( %s )\n", code, info->name, operand_names[info->operand],
           info->stack_effect);
    for (size_t step = 0; step < info->clocks; step++) {
        printf("      %zu  %s\n", step, info->steps[step]);
    }
}

static int main_of_isa(int argc, char **argv)
{
    static const struct option_spec options[] = {
        {"--markdown", NULL, "print the table of docs/isa.md", .kind = OPTION_FLAG},
    };
    bool markdown = false;
    const struct option_group group = {"Options", options, 1, &markdown};
    struct invocation invocation = {.argc = argc, .argv = argv};
    int status = EXIT_OK;
    if (!command_parse(&invocation, &isa_command, &group, 1, &status)) {
        return status;
    }

    if (markdown) {
        puts("| Hex | Instruction | Stack | Clocks | Steps |\n| --- | --- | --- | --- | --- |");
    }
    for (uint32_t code = 0; code < OPCODE_COUNT; code++) {
        const struct opcode_info *const info = isa_info((uint8_t)code);
        if (info != NULL) {
            (markdown ? print_table_row : print_entry)(code, info);
        }
    }
    return EXIT_OK;
}

const struct command isa_command = {
    .name = "isa",
    .usage = "[OPTIONS]",
    .summary = "list the instructions, with what each of their clocks does",
    .examples = "ej32 isa | less\n",
    .main = main_of_isa,
};
