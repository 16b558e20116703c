/* The port space of ioload and iostore: docs/isa.md has the core's, docs/devices.md the rest. */
#ifndef EJ32_ISA_PORTS_H
#define EJ32_ISA_PORTS_H

enum io_port {
    IO_STACK_CONTROL = 0,
    IO_STACK_FLUSH = 1,
    IO_DATA_POINTER = 2,
    IO_DATA_FLOOR = 3,
    IO_DATA_CEILING = 4,
    IO_RETURN_POINTER = 5,
    IO_RETURN_FLOOR = 6,
    IO_RETURN_CEILING = 7,
    IO_TRAP_VECTOR = 8,
    IO_TRAP_MASK = 9,
    IO_TRAP_SAVED_MASK = 10,
    IO_TRAP_CAUSE = 11,

    IO_IRQ_PENDING = 16,
    IO_IRQ_ENABLE = 17,
    IO_TIMER_PERIOD = 18,
    IO_GPIO_IN = 19,
    IO_GPIO_OUT = 20,
    IO_GPIO_DIR = 21,
    IO_GPIO_RISE = 22,
    IO_GPIO_FALL = 23,
    IO_GPIO_EVENTS = 24,
    IO_PWM_PERIOD = 25,
    IO_PWM_HIGH = 26,
    IO_UART_CONTROL = 27,
};

enum {
    IO_FIRST_DEVICE_PORT = 16,
    IO_FIRST_BUS_PORT = 256, /* these and all above go out on the device bus */
    IO_PORT_BITS = 0xffff,
};

/* STACK_FLUSH */
enum {
    FLUSH_DATA = 1,
    FLUSH_RETURNS = 2,
};

/* TRAP_MASK and TRAP_SAVED_MASK */
enum {
    TRAP_ON_OVERFLOW = 1,
    TRAP_ON_UNDERFLOW = 2,
    TRAP_ON_INTERRUPT = 4,
    TRAP_MASK_BITS = 7,
};

enum trap_cause {
    CAUSE_NONE,
    CAUSE_DATA_OVERFLOW,
    CAUSE_DATA_UNDERFLOW,
    CAUSE_RETURN_OVERFLOW,
    CAUSE_RETURN_UNDERFLOW,
    CAUSE_INTERRUPT,
};

enum {
    TRAP_CAUSE_BITS = 7
};

/* IRQ_PENDING and IRQ_ENABLE */
enum {
    IRQ_ATTENTION = 1,
    IRQ_TIMER = 2,
    IRQ_GPIO = 4,
    IRQ_EXTERNAL = 8,
    IRQ_BITS = 15,
};

#endif
