/*
 * The whole machine as plain data, with no pointers: a copy of it is a snapshot. Every engine
 * runs on one of these and leaves it up to date whenever it returns.
 */
#ifndef EJ32_ENGINE_MACHINE_H
#define EJ32_ENGINE_MACHINE_H

#include "engine/control.h"
#include "engine/devices/devices.h"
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

enum transfer {
    TRANSFER_NONE,
    TRANSFER_SPILL_DATA,
    TRANSFER_FILL_DATA,
    TRANSFER_SPILL_RETURN,
    TRANSFER_FILL_RETURN,
};

enum bus_request {
    BUS_IDLE,
    BUS_READ,
    BUS_WRITE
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
    bool address_from_a;   /* this clock's access is at a, not p */
    bool less;             /* the comparison latch */
    uint8_t divide_wait;   /* clocks that the serial divider has stalled so far; else 0 */
    uint8_t state;         /* enum run_state */
    uint8_t transfer;      /* enum transfer: the cell that is on its way between a ring and RAM */
    uint8_t transfer_byte; /* 0 is the most significant; 0 with no transfer */
    bool local_checked;    /* the local that the operand names has been found resident */
    bool irq;              /* the interrupt input, which the devices drive */
};

/* Its size depends on its RAM: make one with machine_create, and copy it with machine_copy. */
struct machine {
    struct machine_config config;
    struct registers registers;
    uint64_t cycle; /* clocks since power-up, and so the number of the next one */
    struct control control;
    struct devices devices;
    struct inputs inputs; /* the caller may change these between any two calls of an engine */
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
    bool bus_wait; /* the device on the bus is not ready */
    uint32_t bus_reply;
};

/* For the clocks that use no port. */
static const struct pins idle_pins = {false, 0, false, 0, false, 0};

/* All zero when there is no write. */
struct stack_write {
    uint32_t value;
    uint16_t index;
    uint16_t enable;
};

/* The core's pins on the device bus. All zero when there is no request. */
struct bus_activity {
    uint32_t write_data; /* 0 unless it writes */
    uint32_t reply;      /* 0 unless it reads and the device is ready */
    uint16_t port;
    uint8_t request; /* enum bus_request */
    bool ready;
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
    bool stalled; /* for the UART, a device, the serial divider, a spill, a fill or a trap */
    bool rx_take; /* `get` took rx_data, in either I/O mode */
    uint8_t rx_data;
    bool tx_send; /* `put` sent tx_data, in either I/O mode */
    uint8_t tx_data;
    struct bus_activity bus;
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

/* A large RAM is mostly untouched, so it is copied and saved by pages. */
enum {
    RAM_PAGE_BYTES = 4096
};

/* Writes only if the two differ, so that a page of zeros goes on taking none of the host's memory.
 */
void ram_page_copy(uint8_t *to, const uint8_t *from);

/* `to` must have room for the RAM of `from`. */
void machine_copy(struct machine *to, const struct machine *from);

/*
 * Restores the registers, ports and devices. It takes no clock, and leaves stack contents, RAM, the
 * inputs and `cycle` alone.
 */
void machine_reset(struct machine *machine);

/* The low byte of t after `halt`; 0 after `ext`. */
uint8_t machine_exit_status(const struct machine *machine);

/* A port below IO_FIRST_BUS_PORT. Reading has no effect. */
static inline uint32_t machine_read_port(const struct machine *machine, uint32_t port)
{
    return port < IO_FIRST_DEVICE_PORT ? control_read(&machine->control, port)
                                       : devices_read(&machine->devices, port);
}

/* The depth that a stack has when its pointer is put at `sp`, or `rp`. */
static inline int64_t machine_data_depth(const struct machine *machine, uint8_t sp)
{
    return machine->control.spilling ? cells_in_all(&machine->control.data, sp) : sp;
}

static inline int64_t machine_return_depth(const struct machine *machine, uint8_t rp)
{
    return machine->control.spilling ? cells_in_all(&machine->control.returns, rp) : rp;
}

static inline void machine_set_depths(struct machine *machine, int64_t data, int64_t returns)
{
    struct meters *const meters = &machine->meters;
    stack_meter_set(&meters->data, data, DATA_STACK_CAPACITY, meters->instruction_address);
    stack_meter_set(&meters->returns, returns, RETURN_STACK_CAPACITY, meters->instruction_address);
}

/* Call after a write to a port, which may have moved a stack's area or turned spilling on. */
static inline void machine_measure_areas(struct machine *machine)
{
    if (machine->control.spilling) {
        machine_set_depths(machine, machine_data_depth(machine, machine->registers.sp),
                           machine_return_depth(machine, machine->registers.rp));
    }
}

static inline void machine_meter_stacks(struct machine *machine, const struct clock_record *record)
{
    const struct meters *const meters = &machine->meters;
    const uint8_t code = record->before.code;
    const uint8_t sp = machine->registers.sp;
    const uint8_t rp = machine->registers.rp;
    machine_set_depths(machine,
                       code == OP_SETSP && record->fetch ? machine_data_depth(machine, sp)
                                                         : stack_meter_follow(&meters->data, sp),
                       code == OP_SETRP && record->fetch
                           ? machine_return_depth(machine, rp)
                           : stack_meter_follow(&meters->returns, rp));
    if (code == OP_IOSTORE && record->fetch) {
        machine_measure_areas(machine);
    }
}

/* Repeats a clock's writes in a machine whose registers and ports are those after it. */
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
    machine_meter_stacks(machine, record);
    if (record->fetch) {
        meters_note_fetch(&machine->meters, record->cycle, record->addr, record->data);
    }
}

/* Whether the next clock is the first of the instruction at meters.instruction_address. */
static inline bool machine_at_instruction_start(const struct machine *machine)
{
    return machine->cycle == machine->meters.instruction_cycle;
}

/* Whether the instruction in `code` has yet to change anything, though it may have stalled. */
static inline bool registers_before_first_step(const struct registers *registers)
{
    return registers->phase == 0 && !registers->address_from_a && registers->divide_wait == 0;
}

static inline bool transfer_is_data(uint8_t transfer)
{
    return transfer == TRANSFER_SPILL_DATA || transfer == TRANSFER_FILL_DATA;
}

static inline bool transfer_is_spill(uint8_t transfer)
{
    return transfer == TRANSFER_SPILL_DATA || transfer == TRANSFER_SPILL_RETURN;
}

/* Where the next clock reads or writes RAM, before the address is masked. */
static inline uint32_t machine_bus_address(const struct machine *machine)
{
    const struct registers *const registers = &machine->registers;
    if (registers->transfer == TRANSFER_NONE) {
        return registers->address_from_a ? registers->a : registers->p;
    }
    const struct control *const control = &machine->control;
    const bool is_data = transfer_is_data(registers->transfer);
    return (is_data ? control->data.pointer : control->returns.pointer) + registers->transfer_byte;
}

/* Whether clocks with this `code` may look at the UART's or the host's pins, or send a byte. */
static inline bool code_uses_port(uint8_t code)
{
    return code == OP_GET || code == OP_PUT || code == OP_POLL || code == OP_HOST;
}

static inline bool machine_uses_device_bus(const struct machine *machine)
{
    const struct registers *const registers = &machine->registers;
    return (registers->code == OP_IOLOAD || registers->code == OP_IOSTORE) &&
           registers->phase == 1 && (registers->a & IO_PORT_BITS) >= IO_FIRST_BUS_PORT;
}

/* Whether the next clock may need its pins. It does not, if a spill or a trap comes first. */
static inline bool machine_uses_port(const struct machine *machine)
{
    return code_uses_port(machine->registers.code) || machine_uses_device_bus(machine);
}

#endif
