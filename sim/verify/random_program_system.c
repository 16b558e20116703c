#include "verify/random_program_system.h"

enum {
    AREA_SIZE = STACK_SPACE / 2,
    LIMIT_STEP = 128, /* floors and ceilings are multiples of this */
    PORTS_IN_USE = IO_UART_CONTROL + 1,
};

/* Now and then with high bits, which the core ignores. */
static void emit_port(struct program_writer *writer, uint32_t port)
{
    const uint32_t high_bits = random_one_in(writer->random, 16) ? random_cell(writer->random) : 0;
    emit_literal(writer, port | (high_bits & ~(uint32_t)IO_PORT_BITS));
}

static void emit_write(struct program_writer *writer, uint32_t port, uint32_t value)
{
    emit_literal(writer, value);
    emit_port(writer, port);
    EMIT(writer, OP_IOSTORE);
}

/* ( -- x ), what the port holds plus `change` */
static void emit_changed_value(struct program_writer *writer, uint32_t port, uint32_t change)
{
    emit_port(writer, port);
    EMIT(writer, OP_IOLOAD);
    emit_literal(writer, change);
    EMIT(writer, OP_IADD);
}

static void emit_change(struct program_writer *writer, uint32_t port, uint32_t change)
{
    emit_changed_value(writer, port, change);
    emit_port(writer, port);
    EMIT(writer, OP_IOSTORE);
}

/* One with nothing behind it, or one on the bus. Both often have a built-in port's low bits. */
static uint32_t random_outer_port(struct random_source *random)
{
    const uint32_t low_bits = random_below(random, 32);
    if (random_one_in(random, 8)) {
        return random_one_in(random, 2) ? IO_FIRST_BUS_PORT - 1 : IO_PORT_BITS;
    }
    return low_bits | 32U << random_below(random, 11);
}

/* Periods are mostly long enough to leave the program some time. */
static uint32_t random_device_value(struct random_source *random, uint32_t port)
{
    if (random_one_in(random, 8)) {
        return random_cell(random);
    }
    switch (port) {
    case IO_IRQ_ENABLE:
    case IO_TRAP_MASK:
        return random_one_in(random, 2) ? IRQ_BITS : random_below(random, IRQ_BITS);
    case IO_TIMER_PERIOD:
    case IO_PWM_PERIOD:
    case IO_PWM_HIGH:
        return random_one_in(random, 3) ? random_magnitude(random, 6) : random_below(random, 1500);
    default:
        return (uint32_t)random_next(random);
    }
}

void emit_port_to_read(struct program_writer *writer)
{
    struct random_source *const random = writer->random;
    emit_port(writer, random_one_in(random, 4) ? random_outer_port(random)
                                               : random_below(random, PORTS_IN_USE));
}

static void emit_harmful_write(struct program_writer *writer)
{
    struct random_source *const random = writer->random;
    const uint32_t port = random_below(random, IO_FIRST_DEVICE_PORT);
    const bool is_pointer = port == IO_DATA_POINTER || port == IO_RETURN_POINTER;
    if (port == IO_TRAP_VECTOR && !random_one_in(random, 8)) {
        emit_changed_value(writer, port, CODE_SPACE_SIZE);
    } else if (port >= IO_DATA_POINTER && port <= IO_RETURN_CEILING && !random_one_in(random, 8)) {
        const uint32_t reach = is_pointer ? LIMIT_STEP / 2 : LIMIT_STEP;
        emit_changed_value(writer, port, random_below(random, 3 * reach) - reach);
    } else {
        emit_literal(writer, random_cell(random));
    }
    emit_port(writer, port);
}

void emit_port_to_write(struct program_writer *writer, bool harmless)
{
    static const uint8_t harmless_ports[] = {IO_STACK_FLUSH, IO_STACK_FLUSH, IO_TRAP_MASK,
                                             IO_TRAP_SAVED_MASK, IO_TRAP_CAUSE};
    struct random_source *const random = writer->random;
    if (!harmless && writer->spills && random_one_in(random, 3)) {
        emit_harmful_write(writer);
        return;
    }
    uint32_t port = random_outer_port(random);
    if (writer->has_devices && !random_one_in(random, 3)) {
        port = IO_FIRST_DEVICE_PORT + random_below(random, PORTS_IN_USE - IO_FIRST_DEVICE_PORT);
    } else if (random_one_in(random, 2)) {
        port = RANDOM_ELEMENT(random, harmless_ports);
    }
    emit_literal(writer, random_device_value(random, port));
    emit_port(writer, port);
}

/* The three ports from `pointer_port` on. The rare places lie over code, or where pointers wrap. */
static void emit_area(struct program_writer *writer, uint32_t pointer_port, uint32_t space)
{
    struct random_source *const random = writer->random;
    uint32_t floor = random_alias(writer, (space + 2 * LIMIT_STEP) & STACK_LIMIT_BITS);
    if (random_one_in(random, 24)) {
        floor =
            random_one_in(random, 2) ? random_cell(random) & STACK_LIMIT_BITS : STACK_LIMIT_BITS;
    }
    const uint32_t spilled = random_one_in(random, 2) ? 0 : random_magnitude(random, 6);
    emit_write(writer, pointer_port, floor + CELL_BYTES * spilled);
    emit_write(writer, pointer_port + 1, floor);
    emit_write(writer, pointer_port + 2, floor + LIMIT_STEP * random_below(random, 4));
}

static void emit_start_up(struct program_writer *writer, uint32_t stack_space, uint32_t handler)
{
    struct random_source *const random = writer->random;
    emit_write(writer, IO_TRAP_VECTOR, handler);
    if (writer->spills) {
        emit_write(writer, IO_STACK_CONTROL, 0);
        EMIT(writer, OP_ICONST_0, OP_SETSP, OP_ICONST_0, OP_SETRP);
        emit_area(writer, IO_DATA_POINTER, stack_space);
        emit_area(writer, IO_RETURN_POINTER, stack_space + AREA_SIZE);
        emit_write(writer, IO_STACK_CONTROL, 1);
    }
    for (uint32_t port = IO_IRQ_ENABLE; writer->has_devices && port < PORTS_IN_USE; port++) {
        if (port == IO_IRQ_ENABLE || !random_one_in(random, 4)) {
            emit_write(writer, port, random_device_value(random, port));
        }
    }
    emit_write(writer, IO_TRAP_MASK,
               random_one_in(random, 4) ? random_below(random, 8) : TRAP_MASK_BITS);
}

/*
 * An interrupt is acknowledged. After a fault the limits are widened, and the instruction is tried
 * again. That may never help, so by the clock's low bits some faults start the program anew: the
 * result is that jump, for emit_landing.
 */
static uint32_t emit_handler(struct program_writer *writer)
{
    emit_port(writer, IO_TRAP_CAUSE);
    EMIT(writer, OP_IOLOAD, OP_ICONST_1, OP_ISUB, OP_ICONST_2, OP_IUSHR);
    const uint32_t fault = emit_forward(writer, OP_IFEQ);
    emit_write(writer, IO_IRQ_PENDING, IRQ_BITS);
    emit_write(writer, IO_GPIO_EVENTS, UINT32_MAX);
    EMIT(writer, OP_RETI);

    emit_landing(writer, fault);
    emit_write(writer, IO_TRAP_CAUSE, CAUSE_NONE);
    EMIT(writer, OP_CLOCKS, OP_POP, OP_ICONST_5, OP_IREM);
    const uint32_t restart = emit_forward(writer, OP_IFEQ);
    if (random_one_in(writer->random, 2)) {
        emit_write(writer, IO_TRAP_SAVED_MASK, TRAP_ON_INTERRUPT);
    } else {
        emit_change(writer, IO_DATA_CEILING, LIMIT_STEP);
        emit_change(writer, IO_RETURN_CEILING, LIMIT_STEP);
        emit_change(writer, IO_DATA_FLOOR, -(uint32_t)LIMIT_STEP);
        emit_change(writer, IO_RETURN_FLOOR, -(uint32_t)LIMIT_STEP);
    }
    EMIT(writer, OP_RETI);
    return restart;
}

uint32_t write_system(struct program_writer *writer, uint32_t stack_space, uint32_t start)
{
    const uint32_t handler = writer->here;
    emit_landing(writer, emit_handler(writer));
    const uint32_t start_up = writer->here;
    emit_start_up(writer, stack_space, handler);
    emit_with(writer, OP_GOTO, start);
    return start_up;
}
