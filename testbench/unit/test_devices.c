/* The timer, GPIO, PWM and interrupt sources. The values follow from docs/devices.md alone. */
#include "engine_rig.h"

/* Port numbers are in hex here: 10 is IRQ_PENDING. `iostore` writes in its second clock. */

static const struct scenario timer[] = {
    {"iostore nop nop", "stack=3,12", "stack= a=12 timer_period=3 timer_due=4", 4},
    {"iostore nop nop nop", "stack=3,12", "stack= a=12 timer_period=3 timer_due=7 timer_pending=1",
     5},
    {"nop nop nop", "timer_period=1", "timer_due=3 timer_pending=1", 3},
    {"nop", "cycle=fffffffe timer_period=-1 timer_due=fffffffe",
     "timer_period=ffffffff timer_due=1fffffffd timer_pending=1", 1},
    {"iostore", "stack=0,12 timer_period=9 timer_due=2", "stack= a=12 timer_period=0 timer_due=0",
     2},
    {"iostore", "stack=0,12 timer_period=9 timer_due=1",
     "stack= a=12 timer_period=0 timer_due=0 timer_pending=1", 2},
    {"get", "rx_valid=8 timer_period=2 timer_due=1", "stack=4 timer_due=7 timer_pending=1", 6},
    {"ext", "timer_period=9 gpio_in=1", "halted next=100 timer_due=1", 1},
};

static const struct scenario sources[] = {
    {"nop", "attention=1", "attention_last=1 attention_pending=1", 1},
    {"nop", "attention=1 attention_last=1", "", 1},
    {"nop", "attention_last=1 attention_pending=1", "attention_last=0", 1},
    {"nop", "external_irq=1 irq_enable=8", "external_last=1", 1},
    {"nop nop", "external_irq=1 irq_enable=8", "external_last=1 irq=1", 2},
    {"nop nop", "external_last=1 irq=1 irq_enable=8", "external_last=0 irq=0", 2},
    {"nop", "gpio_events=100 irq_enable=4", "irq=1", 1},
    {"nop", "gpio_events=100 timer_pending=1 irq_enable=9", "", 1},
    {"ioload", "stack=10 attention_pending=1 gpio_events=1", "stack=5 a=10", 2},
    {"ioload", "stack=10 timer_pending=1 external_irq=1", "stack=a a=10 external_last=1", 2},
    {"iostore", "stack=1,10 attention_pending=1 timer_pending=1", "stack= a=10 attention_pending=0",
     2},
    {"iostore", "stack=2,10 timer_pending=1 irq_enable=2 irq=1", "stack= a=10 timer_pending=0", 2},
    {"iostore nop", "stack=2,10 timer_pending=1 irq_enable=2 irq=1",
     "stack= a=10 timer_pending=0 irq=0", 3},
    {"iostore", "stack=2,10 timer_pending=1 timer_period=9 timer_due=1", "stack= a=10 timer_due=a",
     2},
};

#define PINS_AT_5 "gpio_sync1=5 gpio_sync2=5 gpio_last=5 "

static const struct scenario gpio[] = {
    {"nop", "gpio_in=8005", "gpio_sync1=8005", 1},
    {"ioload", "stack=13 gpio_in=5", "stack=0 a=13 gpio_sync1=5 gpio_sync2=5", 2},
    {"nop ioload", "stack=13 gpio_in=5", "stack=5 a=13 " PINS_AT_5, 3},
    {"nop", "gpio_out=f5 gpio_dir=f gpio_in=a0a", "gpio_sync1=a05", 1},
    {"nop nop", "gpio_in=5 gpio_rise=6", "gpio_sync1=5 gpio_sync2=5", 2},
    {"nop nop nop", "gpio_in=5 gpio_rise=6 gpio_fall=1", PINS_AT_5 "gpio_events=4", 3},
    {"nop nop nop", "gpio_in=5 gpio_sync1=f gpio_sync2=f gpio_last=f gpio_fall=3 gpio_rise=8",
     PINS_AT_5 "gpio_events=2", 3},
    {"iostore", "stack=3,18 gpio_events=6", "stack= a=18 gpio_events=4", 2},
    {"iostore", "stack=5,18 gpio_events=5 gpio_in=5 gpio_sync1=5 gpio_rise=1",
     "stack= a=18 gpio_events=1 " PINS_AT_5, 2},
};

static const struct scenario pwm[] = {
    {"nop", "pwm_period=3 pwm_high=1 gpio_dir=1", "pwm=1", 1},
    {"nop nop", "pwm_period=3 pwm_high=1 gpio_dir=1", "gpio_sync1=1", 2},
    {"nop nop nop", "pwm_period=3 pwm_high=1 gpio_dir=1", "pwm_start=3 gpio_sync2=1", 3},
    {"nop nop nop", "pwm_period=2 pwm_high=2", "pwm_start=2 pwm=1", 3},
    {"nop", "pwm_period=3 gpio_out=3 gpio_dir=3", "gpio_sync1=2", 1},
    {"nop nop", "pwm_high=1 gpio_dir=1", "pwm=1", 2},
    {"iostore", "stack=7,19 pwm_period=9", "stack= a=19 pwm_period=7 pwm_start=2", 2},
};

static void test_timer(void **state)
{
    CHECK_SCENARIOS(*state, timer);
}

static void test_interrupt_sources(void **state)
{
    CHECK_SCENARIOS(*state, sources);
}

static void test_gpio(void **state)
{
    CHECK_SCENARIOS(*state, gpio);
}

static void test_pwm(void **state)
{
    CHECK_SCENARIOS(*state, pwm);
}

/* The handler at 400 is `iconst_1 iadd iconst_2 bipush 10 iostore reti`. */
static void test_a_long_run_takes_every_tick_of_the_timer(void **state)
{
    const struct machine *const machine =
        rig_load(*state, "goto 01 00",
                 "stack=0 trap_vector=400 trap_mask=4 irq_enable=2 timer_period=3e8 timer_due=3e7 "
                 "@400=04,60,05,10,10,db,dd");
    rig_run(*state, 50500);
    assert_int_equal(machine->registers.t, 50);
}

static void test_inputs_change_between_calls_with_no_reload(void **state)
{
    struct machine *const machine = rig_load(*state, "goto 01 00", "gpio_rise=-1");
    rig_run(*state, 5000);
    machine->inputs.gpio = 0x8001;
    rig_run(*state, 2);
    assert_int_equal(machine->devices.gpio_events, 0);
    rig_run(*state, 1);
    assert_int_equal(machine->devices.gpio_events, 0x8001);
    machine->inputs = (struct inputs){.gpio = 2, .attention = true};
    rig_run(*state, 5000);
    assert_int_equal(machine->devices.gpio_events, 0x8003);
    assert_true(machine->devices.attention_pending);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_timer),
        cmocka_unit_test(test_interrupt_sources),
        cmocka_unit_test(test_gpio),
        cmocka_unit_test(test_pwm),
        cmocka_unit_test(test_a_long_run_takes_every_tick_of_the_timer),
        cmocka_unit_test(test_inputs_change_between_calls_with_no_reload),
    };
    return test_every_engine(tests, ARRAY_LENGTH(tests));
}
