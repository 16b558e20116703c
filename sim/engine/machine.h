/*
 * The whole machine as plain data, with no pointers: a copy of it is a snapshot. Every engine
 * runs on one of these and leaves it up to date whenever it returns.
 */
#ifndef EJ32_ENGINE_MACHINE_H
#define EJ32_ENGINE_MACHINE_H

#include "engine/meters.h"
#include "isa/isa.h"

enum io_mode {
    IO_UART,
    IO_BUFFER
};
enum divider {
    DIVIDER_PARALLEL,
    DIVIDER_SERIAL
};
enum run_state {
    STATE_RUNNING,
    STATE_HALTED,
    STATE_ILLEGAL
};

enum {
    INPTR_AT_RESET = 0x1000,
    OUTPTR_AT_RESET = 0x1400
};

struct machine_config {
    uint32_t ram_size;
    enum io_mode io;
    enum divider divider;
};

/* Free of padding, so that memcmp compares two of them. */
struct registers {
    uint32_t p;
    uint32_t a;
    uint32_t t;
    uint32_t inptr;
    uint32_t outptr;
    uint8_t code;
    uint8_t phase;
    uint8_t sp;
    uint8_t rp;
    bool address_from_a; /* this clock's access is at a, not p */
    bool less;           /* the comparison latch */
    uint8_t divide_wait; /* clocks that the serial divider has stalled so far; else 0 */
    uint8_t state;       /* enum run_state */
};

/* Its size depends on its RAM: make one with machine_create, and copy it with machine_copy. */
struct machine {
    struct machine_config config;
    struct registers registers;
    uint64_t cycle; /* clocks since power-up, and so the number of the next one */
    struct meters meters;
    uint32_t data_stack[STACK_DEPTH];
    uint32_t return_stack[STACK_DEPTH];
    uint8_t ram[];
};

/* What the world drives into the core during one clock. */
struct pins {
    bool rx_valid;
    uint8_t rx_data;
    bool tx_ready;
    uint32_t host_reply;
};

/* For the clocks that use no port. */
static const struct pins idle_pins = {false, 0, false, 0};

/* All zero when there is no write. */
struct stack_write {
    uint32_t value;
    uint16_t index;
    uint16_t enable;
};

/* What one clock did. Free of padding, and whatever does not apply is zero. */
struct clock_record {
    uint64_t cycle;
    struct registers before;
    uint32_t s; /* at the start of the clock, like r */
    uint32_t r;
    uint32_t addr; /* masked to the RAM size */
    struct stack_write data_write;
    struct stack_write return_write;
    uint8_t data; /* the byte read or written */
    bool we;
    bool fetch;   /* `data` is the opcode of the next instruction */
    bool stalled; /* waiting for the UART or the serial divider */
    bool rx_take; /* `get` took rx_data, in either I/O mode */
    uint8_t rx_data;
    bool tx_send; /* `put` sent tx_data, in either I/O mode */
    uint8_t tx_data;
};

/*
 * The RAM that a machine has room for, and the size of tables that go by its addresses. A machine
 * may change between sizes up to RAM_SIZE_DEFAULT; a larger one keeps its size for life.
 */
static inline uint32_t machine_ram_room(const struct machine_config *config)
{
    const uint32_t least = RAM_SIZE_DEFAULT;
    return config->ram_size > least ? config->ram_size : least;
}

/* The bytes in use. */
static inline size_t machine_size(const struct machine *machine)
{
    return offsetof(struct machine, ram) + machine->config.ram_size;
}

/* A machine at power-up with zeroed RAM, or NULL when memory runs out. Release it with free. */
struct machine *machine_create(const struct machine_config *config);

/* The same, in the state of another. */
struct machine *machine_clone(const struct machine *machine);

/* `to` must have room for the RAM of `from`. */
void machine_copy(struct machine *to, const struct machine *from);

/* Restores the registers. It takes no clock, and leaves stack contents, RAM and `cycle` alone. */
void machine_reset(struct machine *machine);

/* The low byte of t after `halt`; 0 after `ext`. */
uint8_t machine_exit_status(const struct machine *machine);

/* Repeats a clock's writes in a machine whose registers are those after it, and meters it. */
static inline void machine_mirror(struct machine *machine, const struct clock_record *record)
{
    if (record->we) {
        machine->ram[record->addr] = record->data;
    }
    if (record->data_write.enable) {
        machine->data_stack[record->data_write.index] = record->data_write.value;
    }
    if (record->return_write.enable) {
        machine->return_stack[record->return_write.index] = record->return_write.value;
    }
    meters_note_stacks(&machine->meters, record->before.code, machine->registers.sp,
                       machine->registers.rp);
    if (record->fetch) {
        meters_note_fetch(&machine->meters, record->cycle, record->addr, record->data);
    }
}

/* Whether the next clock is the first of the instruction at meters.instruction_address. */
static inline bool machine_at_instruction_start(const struct machine *machine)
{
    return machine->cycle == machine->meters.instruction_cycle;
}

/* Whether clocks with this `code` may look at the pins or send a byte. */
static inline bool code_uses_port(uint8_t code)
{
    return code == OP_GET || code == OP_PUT || code == OP_POLL || code == OP_HOST;
}

#endif
