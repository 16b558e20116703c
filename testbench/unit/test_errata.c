/* Each fault of the 2022 design, with a case whose result that fault would change. */
#include "engine_rig.h"

#define ERRATUM(name, ...)                                                                         \
    static void name(void **state)                                                                 \
    {                                                                                              \
        static const struct scenario scenarios[] = {__VA_ARGS__};                                  \
        CHECK_SCENARIOS(*state, scenarios);                                                        \
    }

/* The operands and data below are 02 to 08, which push a constant if they are run as opcodes. */

/* clang-format off */
ERRATUM(sastore_stores_the_high_byte_first,
    {"sastore", "stack=200,1234", "stack= @200=12,34 a=201", 4})

ERRATUM(sastore_fetches_from_p,
    {"sastore iconst_5", "stack=200,0303 @202=03", "stack=5 @200=03,03 a=201", 5})

ERRATUM(ineg_keeps_the_second_item,
    {"ineg", "stack=1,2,3", "stack=1,2,-3", 1})

ERRATUM(ishr_keeps_the_sign,
    {"ishr", "stack=80000000,1f", "stack=-1", 1})

ERRATUM(iushr_shifts_zeros_in,
    {"iushr", "stack=80000000,1f", "stack=1", 1})

ERRATUM(dup_x1_puts_the_top_under_the_second,
    {"dup_x1", "stack=1,2", "stack=2,1,2 a=2", 2})

ERRATUM(dup_x2_puts_the_top_under_the_third_in_four_clocks,
    {"dup_x2", "stack=1,2,3", "stack=3,1,2,3 a=3", 4})

ERRATUM(iload_skips_its_operand,
    {"iload 02 nop", "returns=c,b,a", "stack=c", 3})

ERRATUM(if_icmplt_is_right_when_the_difference_overflows,
    {"if_icmplt 02 00", "stack=80000000,1", "stack= less=1 a=0 next=200", 3},
    {"if_icmplt 02 00", "stack=7fffffff,-1", "stack= a=2", 3})

ERRATUM(if_icmpgt_is_right_when_the_difference_overflows,
    {"if_icmpgt 02 00", "stack=7fffffff,-1", "stack= a=0 next=200", 3},
    {"if_icmpgt 02 00", "stack=80000000,1", "stack= less=1 a=2", 3})

ERRATUM(iinc_keeps_its_opcode,
    {"iinc 02 05", "returns=10,b,a", "returns=15,b,a a=2", 3})

ERRATUM(jsr_keeps_its_opcode,
    {"jsr 02 05", "", "stack=103 a=2 next=205", 3})

ERRATUM(ret_goes_to_the_local_that_it_names,
    {"ret 02", "returns=200,300,400", "next=200", 2})

ERRATUM(istore_is_no_nop,
    {"istore 02", "stack=9 returns=c,b,a", "stack= returns=9,b,a", 2})

ERRATUM(istore_1_to_3_are_no_nops,
    {"istore_1 istore_2 istore_3", "stack=3,2,1 returns=d,c,b,a", "stack= returns=3,2,1,a", 3})

ERRATUM(if_icmpge_is_no_nop,
    {"if_icmpge 02 00", "stack=5,5", "stack= a=0 next=200", 3},
    {"if_icmpge 02 00", "stack=4,5", "stack= less=1 a=2", 3})

ERRATUM(if_icmple_is_no_nop,
    {"if_icmple 02 00", "stack=5,5", "stack= a=0 next=200", 3},
    {"if_icmple 02 00", "stack=6,5", "stack= a=2", 3})

ERRATUM(ext_is_no_nop,
    {"ext iconst_1", "", "halted next=100", 1})

ERRATUM(an_unknown_opcode_is_no_nop,
    {"fe iconst_1", "", "illegal next=100", 1})
/* clang-format on */

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sastore_stores_the_high_byte_first),
        cmocka_unit_test(sastore_fetches_from_p),
        cmocka_unit_test(ineg_keeps_the_second_item),
        cmocka_unit_test(ishr_keeps_the_sign),
        cmocka_unit_test(iushr_shifts_zeros_in),
        cmocka_unit_test(dup_x1_puts_the_top_under_the_second),
        cmocka_unit_test(dup_x2_puts_the_top_under_the_third_in_four_clocks),
        cmocka_unit_test(iload_skips_its_operand),
        cmocka_unit_test(if_icmplt_is_right_when_the_difference_overflows),
        cmocka_unit_test(if_icmpgt_is_right_when_the_difference_overflows),
        cmocka_unit_test(iinc_keeps_its_opcode),
        cmocka_unit_test(jsr_keeps_its_opcode),
        cmocka_unit_test(ret_goes_to_the_local_that_it_names),
        cmocka_unit_test(istore_is_no_nop),
        cmocka_unit_test(istore_1_to_3_are_no_nops),
        cmocka_unit_test(if_icmpge_is_no_nop),
        cmocka_unit_test(if_icmple_is_no_nop),
        cmocka_unit_test(ext_is_no_nop),
        cmocka_unit_test(an_unknown_opcode_is_no_nop),
    };
    return test_every_engine(tests, ARRAY_LENGTH(tests));
}
