/*
 * The fast engine against the model, on random recursions that spill, fill and are interrupted.
 * Unlike most of the programs of `ej32 stress`, these get hot. SPILL_PROGRAMS=N runs more of them.
 */
#include <stdlib.h>

#include "engine_rig.h"

#include "engine/fast/fast.h"
#include "engine/fast/x86_compiler.h"
#include "engine/model/model.h"
#include "isa/stack_effect.h"
#include "verify/machine_diff.h"
#include "verify/random_source.h"

enum {
    PROGRAMS = 60,
    CLOCKS = 200 * 1000,
    HANDLER = 0x80,
    WORD = 0x100,
    DATA_FLOOR = 0x1000,
    RETURN_FLOOR = 0x8000,
    AREA_BYTES = 0x4000,
};

struct writer {
    struct random_source random;
    uint8_t *ram;
    uint32_t next;
    int32_t data; /* the cells that the word in progress has put on each stack */
    int32_t returns;
};

static void emit(struct writer *writer, uint8_t code, uint32_t operand)
{
    const struct stack_effect effect = isa_stack_effect(code);
    writer->data += effect.data.out - effect.data.in;
    writer->returns += code == OP_PUSHR ? 1 : code == OP_POPR ? -1 : 0;
    writer->ram[writer->next++] = code;
    for (uint32_t left = isa_operand_size(isa_info(code)->operand); left > 0; left--) {
        writer->ram[writer->next++] = (uint8_t)(operand >> 8 * (left - 1));
    }
}

static void emit_port_write(struct writer *writer, enum io_port port, uint32_t value)
{
    emit(writer, OP_LDI, value);
    emit(writer, OP_BIPUSH, port);
    emit(writer, OP_IOSTORE, 0);
}

/* It reads and writes the cells around a stack's POINTER. */
static void emit_access_to_area(struct writer *writer)
{
    const bool is_data = random_one_in(&writer->random, 2);
    emit(writer, OP_BIPUSH, is_data ? IO_DATA_POINTER : IO_RETURN_POINTER);
    emit(writer, OP_IOLOAD, 0);
    emit(writer, OP_LDI, random_below(&writer->random, 16) - 8);
    emit(writer, OP_IADD, 0);
    if (is_data && random_one_in(&writer->random, 2)) {
        emit(writer, OP_GETSP, 0);
        emit(writer, OP_IASTORE, 0);
    } else {
        emit(writer, OP_IALOAD, 0);
    }
}

static void emit_phrase(struct writer *writer)
{
    static const uint8_t plain[] = {OP_DUP,   OP_DUP2,  OP_DUP_X1, OP_DUP_X2, OP_SWAP,   OP_IADD,
                                    OP_IXOR,  OP_IMUL,  OP_IREM,   OP_POP,    OP_POP2,   OP_GETSP,
                                    OP_GETRP, OP_PUSHR, OP_DUPR,   OP_LDI,    OP_ILOAD_3};
    const uint32_t choice = random_below(&writer->random, 16);
    const uint8_t code = plain[random_below(&writer->random, ARRAY_LENGTH(plain))];
    if (choice == 0) {
        emit_access_to_area(writer);
    } else if (choice == 1) {
        emit(writer, OP_ILOAD, random_below(&writer->random, MAX_RESIDENT));
    } else if (choice == 2) {
        emit(writer, OP_DUP, 0);
        emit(writer, OP_IFLT, writer->next + 4);
        emit(writer, OP_INEG, 0);
    } else if (choice == 3) {
        emit(writer, OP_DUP, 0);
        emit(writer, OP_GETSP, 0);
        emit(writer, OP_SETSP, 0);
        writer->data--;
    } else if (isa_stack_effect(code).data.in <= writer->data + 2) {
        emit(writer, code, (uint32_t)random_next(&writer->random));
    }
}

static void emit_phrases(struct writer *writer)
{
    for (uint32_t left = random_below(&writer->random, 10); left > 0; left--) {
        emit_phrase(writer);
    }
}

/* ( count -- ) It calls itself once or twice, with a smaller count. */
static void emit_word(struct writer *writer)
{
    writer->next = WORD;
    writer->data = 1;
    emit(writer, OP_PUSHR, 0);
    for (uint32_t calls = 1 + random_one_in(&writer->random, 3); calls > 0; calls--) {
        emit_phrases(writer);
        const uint32_t count = (uint32_t)writer->returns - 1;
        emit(writer, OP_IINC, count << 8 | 0xff);
        emit(writer, OP_ILOAD, count);
        emit(writer, OP_IFLE, writer->next + 8);
        emit(writer, OP_ILOAD, count);
        emit(writer, OP_INVOKEVIRTUAL, WORD);
        writer->data--;
    }
    emit_phrases(writer);
    while (writer->returns > 0) {
        emit(writer, OP_POPR, 0);
    }
    while (writer->data != 0) {
        emit(writer, writer->data > 0 ? OP_IXOR : OP_DUP, 0);
    }
    emit(writer, OP_RETURN, 0);
}

static void emit_program(struct writer *writer)
{
    struct random_source *const random = &writer->random;
    const uint32_t room = random_one_in(random, 6) ? 0x100 : AREA_BYTES;
    emit_port_write(writer, IO_DATA_POINTER, DATA_FLOOR);
    emit_port_write(writer, IO_DATA_FLOOR, DATA_FLOOR);
    emit_port_write(writer, IO_DATA_CEILING, DATA_FLOOR + room);
    emit_port_write(writer, IO_RETURN_POINTER, RETURN_FLOOR);
    emit_port_write(writer, IO_RETURN_FLOOR, RETURN_FLOOR);
    emit_port_write(writer, IO_RETURN_CEILING, RETURN_FLOOR + room);
    emit_port_write(writer, IO_STACK_CONTROL, 1);
    emit_port_write(writer, IO_TRAP_VECTOR, HANDLER);
    emit_port_write(writer, IO_TRAP_MASK, TRAP_ON_INTERRUPT);
    emit_port_write(writer, IO_IRQ_ENABLE, IRQ_TIMER);
    emit_port_write(writer, IO_TIMER_PERIOD,
                    random_one_in(random, 2) * (99 + random_below(random, 5000)));
    for (int i = 0; i < 8; i++) {
        emit(writer, OP_ICONST_5, 0);
    }
    const uint32_t loop = writer->next;
    emit(writer, OP_SIPUSH, 2 + random_magnitude(random, 8));
    emit(writer, OP_INVOKEVIRTUAL, WORD);
    emit(writer, OP_GOTO, loop);

    writer->next = HANDLER;
    emit_port_write(writer, IO_IRQ_PENDING, IRQ_TIMER);
    emit(writer, OP_NOP, 0);
    emit(writer, OP_RETI, 0);
    emit_word(writer);
}

struct totals {
    uint64_t clocks;
    uint64_t translated;
    uint64_t native;
    uint32_t deep_programs;
};

static void check_program(engine_factory *create, uint64_t index, struct totals *totals)
{
    const struct machine_config config = {index % 8 == 0 ? RAM_SIZE_DEFAULT * 8 : RAM_SIZE_DEFAULT,
                                          IO_UART,
                                          index % 5 == 0 ? DIVIDER_SERIAL : DIVIDER_PARALLEL};
    struct machine *const machine = machine_create(&config);
    struct writer writer = {.random = {index << 32}, .ram = machine->ram};
    emit_program(&writer);
    struct machine *const reference = machine_clone(machine);
    struct error error;
    struct engine *const engine = create(machine, &error);

    for (enum stop stop = STOP_LIMIT; stop == STOP_LIMIT && machine->cycle < CLOCKS;) {
        const uint64_t until = machine->cycle + 1 + random_below(&writer.random, 8000);
        stop = engine->ops->run(engine, until);
        assert_int_equal(model_run(reference, until), stop);
        if (!machines_equal(machine, reference)) {
            struct buffer text = {0};
            machines_describe_differences(machine, "fast", reference, "model", &text);
            fail_msg("program %d\n%s", (int)index, buffer_text(&text));
        }
    }
    totals->clocks += machine->cycle;
    totals->translated += fast_engine_translated_clocks(engine);
    totals->native += fast_engine_native_clocks(engine);
    totals->deep_programs += machine->meters.returns.high > RETURN_STACK_CAPACITY;
    engine->ops->destroy(engine);
    free(machine);
    free(reference);
}

static struct totals check_programs(engine_factory *create)
{
    const char *const wanted = getenv("SPILL_PROGRAMS");
    const uint64_t programs = wanted != NULL ? strtoull(wanted, NULL, 10) : PROGRAMS;
    struct totals totals = {0};
    for (uint64_t index = 0; index < programs; index++) {
        check_program(create, index, &totals);
    }
    assert_true(totals.deep_programs > programs / 4);
    assert_true(totals.translated > totals.clocks / 3);
    return totals;
}

static void with_the_usual_thresholds(void **state)
{
    check_programs(fast_engine_create_warm);
}

static void in_the_interpreter(void **state)
{
    assert_int_equal(check_programs(fast_engine_create_eager).native, 0);
}

static void in_native_code(void **state)
{
    const struct totals totals = check_programs(fast_engine_create_eager_native);
    assert_true(!X86_HOST || totals.native > totals.translated / 2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(with_the_usual_thresholds),
        cmocka_unit_test(in_the_interpreter),
        cmocka_unit_test(in_native_code),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
