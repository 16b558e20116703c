#include "c_machine.h"

#include "base/array.h"
#include "model_entry.h"

#define FIELD(type, name, member, bits)                                                            \
    {name, offsetof(type, member), sizeof((type *)NULL)->member, ((bits) + 3) / 4, bits}
#define PIN(member, bits)          FIELD(struct pins, #member, member, bits)
#define OUTPUT(name, member, bits) FIELD(struct clock_outputs, name, member, bits)

static const struct machine_field pins[] = {
    PIN(rx_valid, 1),    PIN(rx_data, 8),  PIN(tx_ready, 1),
    PIN(host_reply, 32), PIN(bus_wait, 1), PIN(bus_reply, 32),
};

/* The record's `cycle` and `before` are copies of the machine's. */
static const struct machine_field outputs[] = {
    OUTPUT("s", record.s, 32),
    OUTPUT("r", record.r, 32),
    OUTPUT("addr", record.addr, 24),
    OUTPUT("we", record.we, 1),
    OUTPUT("data", record.data, 8),
    OUTPUT("fetch", record.fetch, 1),
    OUTPUT("stalled", record.stalled, 1),
    OUTPUT("rx_take", record.rx_take, 1),
    OUTPUT("rx_data", record.rx_data, 8),
    OUTPUT("tx_send", record.tx_send, 1),
    OUTPUT("tx_data", record.tx_data, 8),
    OUTPUT("data_write", record.data_write.enable, 1),
    OUTPUT("data_write_index", record.data_write.index, 5),
    OUTPUT("data_write_value", record.data_write.value, 32),
    OUTPUT("return_write", record.return_write.enable, 1),
    OUTPUT("return_write_index", record.return_write.index, 5),
    OUTPUT("return_write_value", record.return_write.value, 32),
    OUTPUT("bus_request", record.bus.request, 2),
    OUTPUT("bus_port", record.bus.port, 16),
    OUTPUT("bus_write_data", record.bus.write_data, 32),
    OUTPUT("bus_ready", record.bus.ready, 1),
    OUTPUT("bus_reply", record.bus.reply, 32),
    OUTPUT("driven_pins", driven_pins, 16),
    OUTPUT("output_pins", output_pins, 16),
};

_Static_assert(sizeof(struct clock_record) == 88 && sizeof(struct pins) == 16,
               "a new member needs a line here and in relation.sv");

const struct machine_fields pin_fields = {pins, ARRAY_LENGTH(pins)};
const struct machine_fields output_fields = {outputs, ARRAY_LENGTH(outputs)};

struct object *c_machine_create(term ram_size,
                                const struct memory *const arrays[MACHINE_ARRAY_COUNT])
{
    const term depth = constant(STACK_DEPTH, 32);
    struct object *const machine = object_create(offsetof(struct machine, data_stack));
    machine->arrays[DATA_STACK] =
        (struct array){offsetof(struct machine, data_stack), depth, arrays[DATA_STACK]};
    machine->arrays[RETURN_STACK] =
        (struct array){offsetof(struct machine, return_stack), depth, arrays[RETURN_STACK]};
    machine->arrays[RAM] = (struct array){offsetof(struct machine, ram), ram_size, arrays[RAM]};
    machine->array_count = MACHINE_ARRAY_COUNT;
    SET_MEMBER(machine, config.ram_size, ram_size);
    return machine;
}
