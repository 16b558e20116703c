/*
 * libej32: the eJ32 Forth machine, clock by clock, inside your program.
 *
 *     struct ej32 *machine = ej32_create();
 *     ej32_set_callbacks(machine, &(struct ej32_callbacks){.transmit = show_byte});
 *     ej32_load_forth(machine);
 *     ej32_type(machine, "6 7 * .\n", 8);
 *     ej32_run(machine, EJ32_FOREVER);    // show_byte gets "42 "; returns EJ32_WAITING
 *     ej32_destroy(machine);
 *
 * Build with `pkg-config --cflags --libs ej32`.
 *
 * The library has no global state, and never prints, exits or waits. Machines are independent:
 * any number may run side by side, each on one thread at a time.
 *
 * A function that returns false has left the machine as it was, and ej32_error says why.
 */
#ifndef EJ32_H
#define EJ32_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

struct ej32;

/* Creating */

/* The library's version, such as "0.1.0". */
const char *ej32_version(void);

/*
 * A machine at power-up with 8 KiB of zeros, on the fast engine, in uart mode and with the parallel
 * divider. NULL says that memory or file descriptors ran out.
 */
struct ej32 *ej32_create(void);

/* NULL is allowed. */
void ej32_destroy(struct ej32 *machine);

/* The cause of the latest failure. It lasts until the next call on this machine. */
const char *ej32_error(const struct ej32 *machine);

enum ej32_engine {
    EJ32_ENGINE_FAST,
    EJ32_ENGINE_MODEL,    /* the clock-stepped C model */
    EJ32_ENGINE_RTL,      /* the SystemVerilog core; fails if ej32 was built without Verilator */
    EJ32_ENGINE_LOCKSTEP, /* the model and the RTL, compared at every clock */
};

enum ej32_io {
    EJ32_IO_UART,
    EJ32_IO_BUFFER, /* input lies in RAM at 0x1000, and output is also stored from 0x1400 */
};

enum ej32_divider {
    EJ32_DIVIDER_PARALLEL,
    EJ32_DIVIDER_SERIAL, /* idiv and irem stall for 34 clocks */
};

/* Results never depend on the engine, and it may change between any two clocks. */
bool ej32_set_engine(struct ej32 *machine, enum ej32_engine engine);

/* These fail in the middle of an instruction whose steps they would change. */
bool ej32_set_io(struct ej32 *machine, enum ej32_io io);
bool ej32_set_divider(struct ej32 *machine, enum ej32_divider divider);

/* The least RAM for images loaded from now on: a power of two from 8 KiB to 16 MiB, or 0. */
bool ej32_set_ram_size(struct ej32 *machine, uint32_t size);

/*
 * A Forth image of release 0.1 has stacks of 32 cells. When it overwrites a live one, the run ends
 * with EJ32_FAILED, unless this has allowed it as `--no-rescue` does.
 */
void ej32_allow_wraps(struct ej32 *machine, bool allowed);

/*
 * Loading
 *
 * Each of these three powers the machine up afresh, with the smallest RAM that holds the image.
 * The engine, I/O mode, divider and callbacks stay. Input, open files, grants and the map go.
 */

/* The Forth that `ej32 run` boots, with its map. */
bool ej32_load_forth(struct ej32 *machine);

/* A .bin, .mif, .coe, .hex, .mem or .ihex file, with the .map beside it if there is one. */
bool ej32_load_image(struct ej32 *machine, const char *path);

/* At most 16 MiB, placed at address 0. */
bool ej32_load_bytes(struct ej32 *machine, const void *bytes, size_t size);

/* A map from ej32-meta, which names the words that the dictionary does not. */
bool ej32_load_map(struct ej32 *machine, const char *path);

/* Writes the RAM in the format that the extension names. */
bool ej32_save_image(struct ej32 *machine, const char *path);

/*
 * Snapshots
 *
 * These are the files of `ej32 --save` and `--load`. One can be taken between any two clocks. It
 * sets the I/O mode and divider, and otherwise loads as an image does. Input that the guest has not
 * begun to read is not in it; see ej32_input_left. One taken after `bye` restarts the Forth, with
 * its dictionary.
 */

bool ej32_save_snapshot(struct ej32 *machine, const char *path);
bool ej32_load_snapshot(struct ej32 *machine, const char *path);

/* The same in memory. Release `*bytes` with free. */
bool ej32_take_snapshot(struct ej32 *machine, void **bytes, size_t *size);
bool ej32_restore_snapshot(struct ej32 *machine, const void *bytes, size_t size);

/* Running */

/* What one clock did. The members from `cycle` to `data` are the columns of a trace. */
struct ej32_clock {
    uint64_t cycle;
    uint32_t p; /* the registers, at the start of the clock */
    uint32_t a;
    uint32_t t;
    uint8_t code;
    uint8_t phase;
    uint8_t sp;
    uint8_t rp;
    uint32_t addr; /* the bus access, masked to the RAM size */
    bool we;
    uint8_t data; /* the byte read or written */
    bool fetch;   /* `data` is the opcode of the next instruction */
    bool stalled; /* for the UART, a device, the serial divider, a spill, a fill or a trap */
    bool rx_take; /* `get` took rx_data */
    uint8_t rx_data;
    bool tx_send; /* `put` sent tx_data */
    uint8_t tx_data;
    uint32_t s; /* the second item of the data stack, at the start of the clock */
    uint32_t r; /* the top of the return stack, likewise */
};

/* Why a run returned. After all but EJ32_HALTED and EJ32_ILLEGAL, it can go on. */
enum ej32_stop {
    EJ32_DONE,        /* the clocks asked for have run */
    EJ32_HALTED,      /* by `ext` or `halt`; see EJ32_EXIT_STATUS */
    EJ32_ILLEGAL,     /* the opcode in EJ32_CODE is none */
    EJ32_WAITING,     /* the guest wants input that has not come; waiting takes no clocks */
    EJ32_INPUT_ENDED, /* the guest wants input after its end */
    EJ32_SLEEPING,    /* the guest has asked for a pause; see EJ32_SLEEP_LEFT */
    EJ32_STOPPED,     /* a callback returned false */
    EJ32_MISMATCH, /* the model and the RTL differ, or a check in the RTL failed; see ej32_error */
    EJ32_FAILED,   /* see ej32_error */
};

#define EJ32_FOREVER UINT64_MAX

/* Runs at most `clocks` clocks, and stops inside an instruction if need be. */
enum ej32_stop ej32_run(struct ej32 *machine, uint64_t clocks);

/* Runs at most one clock, and describes it in `clock`, which may be NULL, if EJ32_CYCLE moved. */
enum ej32_stop ej32_tick(struct ej32 *machine, struct ej32_clock *clock);

/* The core's inputs during one clock. */
struct ej32_pins {
    bool rx_valid;
    uint8_t rx_data;
    bool tx_ready;
    uint32_t host_reply;
};

/*
 * For a golden model: one clock of the bare core, with the inputs that the design under test saw.
 * It uses no queued input and no callback but the device's for its ports, and returns EJ32_DONE,
 * EJ32_HALTED or EJ32_ILLEGAL.
 */
enum ej32_stop ej32_tick_pins(struct ej32 *machine, const struct ej32_pins *pins,
                              struct ej32_clock *clock);

/* Pulses the reset line. The stacks' contents, the RAM and the clock count stay. */
void ej32_reset(struct ej32 *machine);

/* Input and output */

enum {
    EJ32_NO_INPUT = -1,
    EJ32_END_OF_INPUT = -2
};

/* Any may be NULL. A callback may inspect its machine and queue input, but not run or load it. */
struct ej32_callbacks {
    void *context; /* passed to each */

    /* The guest wants input and none is queued: a byte, EJ32_NO_INPUT or EJ32_END_OF_INPUT. */
    int (*receive)(void *context);

    /* The guest sent a byte, in either I/O mode. False stops the run after this clock. */
    bool (*transmit)(void *context, uint8_t byte);

    /* A line of an error message from the Forth, without its end. If NULL, `transmit` gets it. */
    void (*report)(void *context, const char *line);

    /*
     * Answers the `host` opcode in place of the built-in calls, which give the Forth its files and
     * scripts. With UINT32_MAX for every reply, the Forth greets, echoes and prompts as on a board.
     */
    uint32_t (*host)(void *context, uint32_t function, uint32_t argument);

    /* Sees every clock, which costs the fast engine its speed. False stops the run. */
    bool (*clock)(void *context, const struct ej32_clock *clock);
};

/* Copies them. NULL removes all. */
void ej32_set_callbacks(struct ej32 *machine, const struct ej32_callbacks *callbacks);

/* Queues bytes for the UART. */
bool ej32_type(struct ej32 *machine, const void *bytes, size_t count);
void ej32_end_input(struct ej32 *machine);

/* How many of the bytes from ej32_type and `receive` the guest has yet to take. */
size_t ej32_input_left(struct ej32 *machine);

/* Queue a script, as -e and FILE do for `ej32 run`: an error in one halts with status 1. */
bool ej32_add_line(struct ej32 *machine, const char *text);
bool ej32_add_file(struct ej32 *machine, const char *path);

/* What `FILE -- ARG...` gives a Forth script or Java's main. `program` may be NULL. */
bool ej32_set_arguments(struct ej32 *machine, const char *program, int count,
                        char *const *arguments);

/* The Forth's file words reach the working directory, the folder of each script, and these. */
bool ej32_grant(struct ej32 *machine, const char *folder);

/* Pins and devices */

/* Hardware of your own. Any may be NULL. A callback may inspect its machine and set its inputs. */
struct ej32_device {
    void *context; /* passed to each */

    /* ioload or iostore wants a port from 256 up. False is a wait state of one clock. */
    bool (*ready)(void *context, uint32_t port);
    uint32_t (*read)(void *context, uint32_t port);
    void (*write)(void *context, uint32_t port, uint32_t value);

    /* The driven pins differ from clock `cycle` on. Like `clock`, it costs speed. */
    void (*gpio)(void *context, uint64_t cycle, uint32_t levels);
};

/* Copies it. With NULL, those ports are always ready and read 0. */
void ej32_set_device(struct ej32 *machine, const struct ej32_device *device);

/* Levels that hold from the next clock on, until a load. Bit n is pin n. */
void ej32_set_gpio(struct ej32 *machine, uint32_t levels);
void ej32_set_device_irq(struct ej32 *machine, bool level);

/* Ctrl-C: the Forth's running word gets -28, and unread input is dropped. Not for callbacks. */
bool ej32_interrupt(struct ej32 *machine);

/* What ioload would give for a built-in port, below 256. It has no effect. */
uint32_t ej32_read_port(const struct ej32 *machine, uint32_t port);

/* Inspecting */

enum ej32_value {
    EJ32_P,
    EJ32_A,
    EJ32_T,
    EJ32_CODE,
    EJ32_PHASE,
    EJ32_SP,
    EJ32_RP,
    EJ32_INPTR,
    EJ32_OUTPTR,
    EJ32_CYCLE,               /* clocks since power-up */
    EJ32_INSTRUCTIONS,        /* opcodes fetched since power-up */
    EJ32_INSTRUCTION_ADDRESS, /* of the instruction in progress */
    EJ32_RAM_SIZE,
    EJ32_EXIT_STATUS, /* the low byte of t after `halt`, and otherwise 0 */
    EJ32_SLEEP_LEFT,  /* after EJ32_SLEEPING, the nanoseconds to wait before running on */
    EJ32_GPIO,        /* the levels of the output pins, with 0 for each input */
    EJ32_DATA_DEPTH,  /* these two count spilled cells too */
    EJ32_RETURN_DEPTH,
};

uint64_t ej32_get(const struct ej32 *machine, enum ej32_value value);

/* The item `index` places below the top: 0 is t, or r. It may be spilled; past the depth, the ring
 * wraps. */
uint32_t ej32_data_item(const struct ej32 *machine, uint32_t index);
uint32_t ej32_return_item(const struct ej32 *machine, uint32_t index);

/* Addresses wrap at the RAM size. Writing takes no clock, and is not for callbacks. */
void ej32_read_ram(const struct ej32 *machine, uint32_t address, void *bytes, size_t count);
void ej32_write_ram(struct ej32 *machine, uint32_t address, const void *bytes, size_t count);

/* Where the code of the newest word of that name starts, by the map and the live dictionary. */
bool ej32_find_word(struct ej32 *machine, const char *name, uint32_t *address);

enum {
    EJ32_TEXT_SIZE = 128
};

/* "square", "square+3" or "$01a0". */
void ej32_name_address(struct ej32 *machine, uint32_t address, char text[EJ32_TEXT_SIZE]);

/* For example "goto $01a0 <square+3>". Returns the instruction's size in bytes. */
uint32_t ej32_disassemble(struct ej32 *machine, uint32_t address, char text[EJ32_TEXT_SIZE]);

#ifdef __cplusplus
}
#endif

#endif
