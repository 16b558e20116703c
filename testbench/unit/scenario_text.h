/*
 * The notation of the machine's tests. Numbers are hex, and may have a minus sign.
 *
 * Code is mnemonics and bytes: "sipush 12 34 iadd". It lies at SCENARIO_ORIGIN with its first
 * opcode already fetched. All other RAM holds `ext`, and every stack slot a value of its own.
 *
 * A state is a list of changes to that, or to the state before it. They apply in order, so
 * "stack=1,2 stack=1" leaves a dead slot behind.
 *
 *     stack=1,2  returns=3    the entries above each stack's floor; the last is on top
 *     @200=11,22              bytes of RAM
 *     S3=7  R1f=8             one slot
 *     a= t= sp= rp= less= inptr= outptr= cycle=
 *     floor=                  where both stacks start; it comes first, or several are tried
 *     next=                   the address of the next instruction, if it does not follow the code
 *     halted  illegal         the machine has stopped, at `next`
 *     buffer  serial  ram=    the config; otherwise uart mode, the parallel divider and 8 KiB
 *     rx_valid= tx_ready=     the pins, with bit n for clock n; otherwise always high
 *     rx_data=                the byte on the pins in clock 0; it goes up by one with each clock
 *     reply=                  the host's reply
 *     bus_wait= bus_reply=    the device bus: bit n makes clock n wait; and what it replies
 *     irq= trap_mask= ...     any register of the ports and devices, or input, in engine/fields.c
 */
#ifndef EJ32_TESTBENCH_SCENARIO_TEXT_H
#define EJ32_TESTBENCH_SCENARIO_TEXT_H

#include "engine/machine.h"

enum {
    SCENARIO_ORIGIN = 0x100
};

struct stack_floors {
    uint8_t data;
    uint8_t returns;
};

struct scenario_state {
    struct machine *machine; /* made by the first scenario_state_init, and kept */
    struct stack_floors floors;
    uint32_t next;
    uint64_t rx_valid;
    uint64_t tx_ready;
    uint8_t rx_data;
    uint32_t reply;
    uint64_t bus_wait;
    uint32_t bus_reply;
};

/* Both fail the running test if the text is malformed. */
void scenario_state_init(struct scenario_state *state, struct stack_floors floors, const char *code,
                         const char *changes);
void scenario_state_change(struct scenario_state *state, const char *changes);

#endif
