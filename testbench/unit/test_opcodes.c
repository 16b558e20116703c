/* What each opcode does and how long it takes. The values follow from docs/isa.md alone. */
#include <stdio.h>
#include <string.h>

#include "engine_rig.h"
#include "isa/stack_effect.h"

static const struct scenario literals[] = {
    {"nop", "stack=1", "", 1},
    {"aconst_null", "stack=9", "stack=9,0", 1},
    {"iconst_m1", "", "stack=-1", 1},
    {"iconst_0", "", "stack=0", 1},
    {"iconst_1", "", "stack=1", 1},
    {"iconst_2", "", "stack=2", 1},
    {"iconst_3", "", "stack=3", 1},
    {"iconst_4", "", "stack=4", 1},
    {"iconst_5", "stack=1,2", "stack=1,2,5", 1},
    {"bipush 7f", "", "stack=7f", 2},
    {"bipush 80", "stack=-1", "stack=-1,80", 2},
    {"sipush 12 34", "", "stack=1234", 3},
    {"sipush ff fe", "stack=-1", "stack=-1,fffe", 3},
    {"ldi 89 ab cd ef", "stack=1", "stack=1,89abcdef", 5},
};

static const struct scenario locals[] = {
    {"iload_0", "returns=d,c,b,a", "stack=a", 1},
    {"iload_1", "returns=d,c,b,a", "stack=b", 1},
    {"iload_2", "returns=d,c,b,a", "stack=c", 1},
    {"iload_3", "returns=-d,c,b,a", "stack=-d", 1},
    {"iload 04", "returns=e,d,c,b,a", "stack=e", 2},
    {"iload e1", "returns=b,a", "stack=b", 2},
    {"iload 1f", "floor=4 R5=abc", "stack=abc", 2},
    {"istore_0", "stack=-9 returns=d,c,b,a", "stack= returns=d,c,b,-9", 1},
    {"istore_1", "stack=9 returns=d,c,b,a", "stack= returns=d,c,9,a", 1},
    {"istore_2", "stack=9 returns=d,c,b,a", "stack= returns=d,9,b,a", 1},
    {"istore_3", "stack=8,9 returns=d,c,b,a", "stack=8 returns=9,c,b,a", 1},
    {"istore 04", "stack=9 returns=e,d,c,b,a", "stack= returns=9,d,c,b,a", 2},
    {"istore ff", "floor=4 stack=9", "stack= R5=9", 2},
    {"iinc 00 7f", "returns=1", "returns=80 a=0", 3},
    {"iinc 01 80", "returns=1,2", "returns=-7f,2 a=1", 3},
    {"iinc 22 01", "returns=-1,2,3", "returns=0,2,3 a=22", 3},
    {"iinc 1f ff", "floor=4 R5=80000000", "R5=7fffffff a=1f", 3},
};

static const struct scenario loads_and_stores[] = {
    {"iaload", "stack=201 @201=89,ab,cd,ef", "stack=89abcdef a=204", 6},
    {"saload", "stack=2ff @2ff=89,ab", "stack=89ab a=300", 4},
    {"baload", "stack=1,200 @200=89", "stack=1,89 a=200", 3},
    {"iastore", "stack=1,201,89abcdef", "stack=1 @201=89,ab,cd,ef a=204", 6},
    {"sastore", "stack=1,2ff,89abcdef", "stack=1 @2ff=cd,ef a=300", 4},
    {"bastore", "stack=1,200,89abcdef", "stack=1 @200=ef a=200", 3},
};

/* 04 is iconst_1, 05 is iconst_2 and 60 is iadd. */
static const struct scenario stores_into_code[] = {
    {"bastore nop", "stack=101,04", "stack=1 @101=04 a=101", 4},
    {"sastore nop nop", "stack=101,0405", "stack=1,2 @101=04,05 a=102", 6},
    {"iastore nop nop nop", "stack=100,00040560", "stack=1,2 stack=3 @100=00,04,05,60 a=103", 9},
    {"bastore bipush 11", "stack=102,22", "stack=22 @102=22 a=102", 5},
    {"bastore goto 02 00", "stack=103,34", "stack= @103=34 a=2 next=234", 6},
};

/* Block RAM is slow to show what was just written. */
static const struct scenario use_straight_after_a_write[] = {
    {"istore_0 return", "stack=234 returns=1", "stack= returns=234 returns= next=234", 3},
    {"pushr return", "stack=234", "stack= returns=234 returns= next=234", 3},
    {"istore_1 iload_1 ineg", "stack=9 returns=1,2", "stack=-9 returns=9,2", 3},
    {"istore_1 popr popr", "stack=9 returns=1,2", "stack=2,9 returns=9,2 returns=", 3},
    {"iinc 00 01 dupr", "returns=5", "stack=6 returns=6 a=0", 4},
    {"swap pop", "stack=1,2", "stack=2,1 stack=2", 2},
};

static const struct scenario stack_shuffles[] = {
    {"pop", "stack=1,2", "stack=1", 1},
    {"pop2", "stack=1,2,3", "stack=1", 2},
    {"dup", "stack=1,2", "stack=1,2,2", 1},
    {"dup_x1", "stack=1,2,3", "stack=1,3,2,3 a=3", 2},
    {"dup_x2", "stack=1,2,3,4", "stack=1,4,2,3,4 a=4", 4},
    {"dup2", "stack=1,2,3", "stack=1,2,3,2,3 a=3", 4},
    {"swap", "stack=1,2,3", "stack=1,3,2", 1},
    {"pushr", "stack=1,2 returns=3", "stack=1 returns=3,2", 1},
    {"popr", "stack=1 returns=3,2", "stack=1,2 returns=3", 1},
    {"dupr", "stack=1 returns=3,2", "stack=1,2", 1},
};

static const struct scenario arithmetic[] = {
    {"iadd", "stack=9,2,3", "stack=9,5", 1},
    {"iadd", "stack=7fffffff,1", "stack=80000000", 1},
    {"iadd", "stack=-1,1", "stack=0", 1},
    {"isub", "stack=2,3", "stack=-1", 1},
    {"isub", "stack=80000000,1", "stack=7fffffff", 1},
    {"imul", "stack=-3,7", "stack=-15", 1},
    {"imul", "stack=10001,10001", "stack=20001", 1},
    {"imul", "stack=80000000,-1", "stack=80000000", 1},
    {"imul", "stack=3,12345678", "stack=369d0368", 1},
    {"ineg", "stack=9,5", "stack=9,-5", 1},
    {"ineg", "stack=80000000", "", 1},
    {"iand", "stack=ff00ff00,f0f0f0f0", "stack=f000f000", 1},
    {"ior", "stack=ff00ff00,f0f0f0f0", "stack=fff0fff0", 1},
    {"ixor", "stack=ff00ff00,f0f0f0f0", "stack=0ff00ff0", 1},
    {"ishl", "stack=87654321,4", "stack=76543210", 1},
    {"ishl", "stack=3,-1", "stack=80000000", 1},
    {"ishl", "stack=3,20", "stack=3", 1},
    {"ishr", "stack=87654321,4", "stack=f8765432", 1},
    {"ishr", "stack=7fffffff,1e", "stack=1", 1},
    {"ishr", "stack=80000000,21", "stack=c0000000", 1},
    {"iushr", "stack=87654321,4", "stack=08765432", 1},
    {"iushr", "stack=-1,-1", "stack=1", 1},
    {"iushr", "stack=-1,40", "stack=-1", 1},
};

static const struct {
    const char *operands;
    const char *quotient;
    const char *remainder;
} divisions[] = {
    {"stack=7,2", "stack=3", "stack=1"},
    {"stack=-7,2", "stack=-3", "stack=-1"},
    {"stack=7,-2", "stack=-3", "stack=1"},
    {"stack=-7,-2", "stack=3", "stack=-1"},
    {"stack=0,5", "stack=0", "stack=0"},
    {"stack=7,0", "stack=-1", "stack=7"},
    {"stack=-7,0", "stack=-1", "stack=-7"},
    {"stack=0,0", "stack=-1", "stack=0"},
    {"stack=80000000,-1", "stack=80000000", "stack=0"},
    {"stack=80000000,1", "stack=80000000", "stack=0"},
    {"stack=80000000,80000000", "stack=1", "stack=0"},
    {"stack=7fffffff,80000000", "stack=0", "stack=7fffffff"},
    {"stack=80000000,7fffffff", "stack=-1", "stack=-1"},
    {"stack=9,12345678,1000", "stack=9,12345", "stack=9,678"},
};

static const struct scenario jumps_and_calls[] = {
    {"goto 12 34", "stack=1", "a=12 next=1234", 3},
    {"goto fe 80", "", "a=fe next=fe80", 3},
    {"invokevirtual 12 34", "returns=1", "returns=1,103 a=0 next=1234", 3},
    {"return", "returns=1,234", "returns=1 next=234", 2},
    {"return", "returns=89abcdef", "returns= next=89abcdef", 2},
    {"jsr 12 34", "stack=1", "stack=1,103 a=12 next=1234", 3},
    {"ret 00", "returns=456,234", "next=234", 2},
    {"ret 21", "returns=89abcdef,234", "next=89abcdef", 2},
    {"donext 12 34", "returns=9,1", "returns=9,0 a=12 next=1234", 3},
    {"donext 12 34", "returns=9,80000000", "returns=9,7fffffff a=12 next=1234", 3},
    {"donext 12 34", "returns=9,0", "returns=9 a=12", 3},
    {"donext 01 00", "returns=9,4", "returns=9,0 returns=9 a=1", 15},
};

static const struct scenario machine_control[] = {
    {"getsp", "floor=1d stack=1,2", "stack=1,2,1f", 1},
    {"getrp", "floor=1d returns=1", "stack=1e", 1},
    {"setsp", "floor=0 stack=7", "sp=7", 1},
    {"setsp", "floor=0 stack=-1", "sp=1f", 1},
    {"setrp", "floor=0 stack=1,7", "stack=1 rp=7", 1},
    {"setrp", "floor=0 stack=32", "stack= rp=12", 1},
    {"clocks", "cycle=123456789abcdef", "stack=89abcdef,1234567 a=1234567", 2},
    {"clocks", "cycle=ffffffff", "stack=ffffffff,0 a=0", 2},
    {"nop clocks", "cycle=ffffffff", "stack=0,1 a=1", 3},
    {"host", "stack=1,2,3 reply=89abcdef", "stack=1,89abcdef", 1},
    {"host", "buffer stack=2,3 reply=-1", "stack=-1", 1},
    {"ext", "stack=1,2", "halted next=100", 1},
    {"halt", "stack=1,2", "halted next=100", 1},
};

/* test_machine.c has the stalls. */
static const struct scenario input_and_output[] = {
    {"get", "stack=-1 rx_data=80", "stack=-1,81", 3},
    {"put", "stack=1,41", "stack=1", 3},
    {"poll", "stack=1 rx_valid=1 tx_ready=0", "stack=1,-1", 1},
    {"poll", "stack=1 rx_valid=-2", "stack=1,0", 1},
    {"get", "buffer stack=-1 @1000=80", "stack=-1,80 a=1000 inptr=1001", 3},
    {"put", "buffer stack=1,1241", "stack=1 @1400=41 a=1400 outptr=1401", 3},
    {"poll", "buffer rx_valid=0", "stack=-1", 1},
};

/* Whether each branch is taken when its left side is less than, equal to and above its right. */
static const struct {
    const char *against_zero;
    const char *against_top;
    bool taken[3];
} conditions[] = {
    {"ifeq 12 34", "if_icmpeq 12 34", {false, true, false}},
    {"ifne 12 34", "if_icmpne 12 34", {true, false, true}},
    {"iflt 12 34", "if_icmplt 12 34", {true, false, false}},
    {"ifge 12 34", "if_icmpge 12 34", {false, true, true}},
    {"ifgt 12 34", "if_icmpgt 12 34", {false, false, true}},
    {"ifle 12 34", "if_icmple 12 34", {true, true, false}},
};

static const char *const ascending[] = {"80000000", "-1", "0", "1", "10000", "7fffffff"};
enum {
    POSITION_OF_ZERO = 2
};

#define SCENARIO_TEST(scenarios)                                                                   \
    static void test_##scenarios(void **state)                                                     \
    {                                                                                              \
        CHECK_SCENARIOS(*state, scenarios);                                                        \
    }

SCENARIO_TEST(literals)
SCENARIO_TEST(locals)
SCENARIO_TEST(loads_and_stores)
SCENARIO_TEST(stores_into_code)
SCENARIO_TEST(use_straight_after_a_write)
SCENARIO_TEST(stack_shuffles)
SCENARIO_TEST(arithmetic)
SCENARIO_TEST(jumps_and_calls)
SCENARIO_TEST(machine_control)
SCENARIO_TEST(input_and_output)

static void check_divisions(struct engine_rig *rig, const char *divider, uint32_t clocks)
{
    for (size_t i = 0; i < ARRAY_LENGTH(divisions); i++) {
        char before[64];
        snprintf(before, sizeof before, "%s %s", divider, divisions[i].operands);
        const struct scenario both[] = {
            {"idiv", before, divisions[i].quotient, clocks},
            {"irem", before, divisions[i].remainder, clocks},
        };
        CHECK_SCENARIOS(rig, both);
    }
}

static void test_parallel_division(void **state)
{
    check_divisions(*state, "", 1);
}

static void test_serial_division(void **state)
{
    check_divisions(*state, "serial", 35);
}

static const char *branch_result(size_t condition, size_t left, size_t right)
{
    const size_t order = 1 + (left > right) - (left < right);
    return conditions[condition].taken[order] ? "a=0 next=1234" : "a=12";
}

static void test_branches_against_zero(void **state)
{
    for (size_t i = 0; i < ARRAY_LENGTH(conditions); i++) {
        for (size_t left = 0; left < ARRAY_LENGTH(ascending); left++) {
            /* The latch says the opposite, and must be neither heeded nor changed. */
            char before[64];
            char after[64];
            snprintf(before, sizeof before, "stack=9,%s less=%d", ascending[left],
                     left >= POSITION_OF_ZERO);
            snprintf(after, sizeof after, "stack=9 %s", branch_result(i, left, POSITION_OF_ZERO));
            check_scenarios(*state,
                            &(struct scenario){conditions[i].against_zero, before, after, 3}, 1);
        }
    }
}

static void check_comparison(struct engine_rig *rig, size_t condition, size_t left, size_t right)
{
    char before[64];
    char after[64];
    snprintf(before, sizeof before, "stack=9,%s,%s less=%d", ascending[left], ascending[right],
             left >= right);
    snprintf(after, sizeof after, "stack=9 less=%d %s", left < right,
             branch_result(condition, left, right));
    check_scenarios(rig, &(struct scenario){conditions[condition].against_top, before, after, 3},
                    1);
}

static void test_branches_that_compare(void **state)
{
    for (size_t i = 0; i < ARRAY_LENGTH(conditions); i++) {
        for (size_t left = 0; left < ARRAY_LENGTH(ascending); left++) {
            for (size_t right = 0; right < ARRAY_LENGTH(ascending); right++) {
                check_comparison(*state, i, left, right);
            }
        }
    }
}

static void test_every_other_opcode_is_illegal(void **state)
{
    uint32_t illegal_count = 0;
    for (uint32_t code = 0; code < OPCODE_COUNT; code++) {
        if (isa_info(code) == NULL) {
            char text[8];
            snprintf(text, sizeof text, "%02x", code);
            check_scenarios(*state, &(struct scenario){text, "stack=1,2", "illegal next=100", 1},
                            1);
            illegal_count++;
        }
    }
    assert_in_range(illegal_count, 100, OPCODE_COUNT - 84);
}

/* With these operands and stacks a jump goes to the next instruction, so one rule fits all. */
static void check_table_row(struct engine_rig *rig, const struct opcode_info *info)
{
    const uint32_t size = 1 + isa_operand_size(info->operand);
    char code[64];
    char before[64];
    snprintf(code, sizeof code, "%s 01 03 00 00", info->name);
    snprintf(before, sizeof before, "stack=200,200 returns=%x,%x", SCENARIO_ORIGIN + size,
             SCENARIO_ORIGIN + size);
    snprintf(strchr(before, '\0'), 20, " trap_vector=%x", SCENARIO_ORIGIN + size);
    const struct machine *const machine = rig_load(rig, code, before);

    struct clock_record record = {0};
    enum stop stop = STOP_LIMIT;
    while (stop == STOP_LIMIT && !record.fetch && machine->cycle <= MAX_PHASES) {
        stop = rig_tick(rig, &record);
    }
    if (machine->cycle != info->clocks || record.addr != SCENARIO_ORIGIN + size) {
        fail_msg("%s took %d clocks and %d bytes", info->name, (int)machine->cycle,
                 (int)record.addr - SCENARIO_ORIGIN);
    }
    assert_int_equal(stop == STOP_HALT, info->flow == FLOW_HALT);
    for (uint32_t phase = 0; phase < MAX_PHASES; phase++) {
        assert_int_equal(info->steps[phase] != NULL, phase < info->clocks);
    }
}

static uint32_t count_names(const char *from, const char *to)
{
    uint32_t count = 0;
    for (const char *each = from; each < to; each++) {
        count += *each != ' ' && *each != '.' && (each == from || each[-1] == ' ');
    }
    return count;
}

/* The spill rules go by the numbers, and readers by the comment. */
static void check_stack_effect(struct engine_rig *rig, uint8_t code)
{
    const struct opcode_info *const info = isa_info(code);
    const struct stack_effect effect = isa_stack_effect(code);
    const char *const comment = info->stack_effect;
    const char *const returns = strstr(comment, "R:");
    const char *const end = returns != NULL ? returns : strchr(comment, '\0');
    const char *const dashes = end > comment ? strstr(comment, "--") : end;
    if (count_names(comment, dashes) != effect.data.in ||
        count_names(dashes + 2, end) != effect.data.out) {
        fail_msg("the numbers of %s in opcodes.def do not fit ( %s )", info->name, comment);
    }

    char text[64];
    snprintf(text, sizeof text, "%s 01 03", info->name);
    const struct machine *const machine = rig_load(rig, text, "stack=1,1,1,3 returns=1,1,1,1");
    rig_run(rig, info->clocks);
    if (code != OP_SETSP && code != OP_SETRP &&
        (machine->registers.sp != 4 - effect.data.in + effect.data.out ||
         machine->registers.rp != 4 - effect.returns.in + effect.returns.out)) {
        fail_msg("%s does not move the stacks as opcodes.def says", info->name);
    }
}

static void test_the_opcode_table_has_the_right_clocks_sizes_and_effects(void **state)
{
    for (uint32_t code = 0; code < OPCODE_COUNT; code++) {
        if (isa_info(code) != NULL) {
            check_table_row(*state, isa_info(code));
            check_stack_effect(*state, code);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_literals),
        cmocka_unit_test(test_locals),
        cmocka_unit_test(test_loads_and_stores),
        cmocka_unit_test(test_stores_into_code),
        cmocka_unit_test(test_use_straight_after_a_write),
        cmocka_unit_test(test_stack_shuffles),
        cmocka_unit_test(test_arithmetic),
        cmocka_unit_test(test_parallel_division),
        cmocka_unit_test(test_serial_division),
        cmocka_unit_test(test_branches_against_zero),
        cmocka_unit_test(test_branches_that_compare),
        cmocka_unit_test(test_jumps_and_calls),
        cmocka_unit_test(test_machine_control),
        cmocka_unit_test(test_input_and_output),
        cmocka_unit_test(test_every_other_opcode_is_illegal),
        cmocka_unit_test(test_the_opcode_table_has_the_right_clocks_sizes_and_effects),
    };
    return test_every_engine(tests, ARRAY_LENGTH(tests));
}
