#include "record/wave_signals.h"

#include <stdio.h>
#include <string.h>

#include "guest/names.h"

_Static_assert(4 * NAMES_TEXT_SIZE + 2 <= WAVE_TEXT_SIZE, "room for every byte to be spelled out");

_Static_assert(SIGNAL_COUNT <= 8 * sizeof(struct wave_signal_set), "a bit for each");

static const struct wave_signal_info signals[SIGNAL_FIRST_PORT_FIELD] = {
    [SIGNAL_CLK] = {"clk", 1, false},
    [SIGNAL_CYCLE] = {"cycle", 64, true},
    [SIGNAL_WORD] = {"word", WAVE_TEXT, false},
    [SIGNAL_INSTRUCTION] = {"instruction", WAVE_TEXT, false},
    [SIGNAL_CODE] = {"code", 8, false},
    [SIGNAL_PHASE] = {"phase", 3, true},
    [SIGNAL_P] = {"p", 32, false},
    [SIGNAL_A] = {"a", 32, false},
    [SIGNAL_T] = {"t", 32, false},
    [SIGNAL_S] = {"s", 32, false},
    [SIGNAL_SP] = {"sp", 5, true},
    [SIGNAL_R] = {"r", 32, false},
    [SIGNAL_RP] = {"rp", 5, true},
    [SIGNAL_ADDR] = {"addr", 24, false},
    [SIGNAL_WE] = {"we", 1, false},
    [SIGNAL_DATA] = {"data", 8, false},
    [SIGNAL_RX_TAKE] = {"rx_take", 1, false},
    [SIGNAL_RX_CHAR] = {"rx_char", WAVE_TEXT, false},
    [SIGNAL_TX_SEND] = {"tx_send", 1, false},
    [SIGNAL_TX_CHAR] = {"tx_char", WAVE_TEXT, false},
    [SIGNAL_S_WRITE] = {"s_write", 1, false},
    [SIGNAL_S_INDEX] = {"s_index", 5, true},
    [SIGNAL_S_VALUE] = {"s_value", 32, false},
    [SIGNAL_R_WRITE] = {"r_write", 1, false},
    [SIGNAL_R_INDEX] = {"r_index", 5, true},
    [SIGNAL_R_VALUE] = {"r_value", 32, false},
    [SIGNAL_MNEMONIC] = {"mnemonic", WAVE_TEXT, false},
    [SIGNAL_FETCH] = {"fetch", 1, false},
    [SIGNAL_STALLED] = {"stalled", 1, false},
    [SIGNAL_HALTED] = {"halted", 1, false},
    [SIGNAL_ADDRESS_FROM_A] = {"address_from_a", 1, false},
    [SIGNAL_LESS] = {"less", 1, false},
    [SIGNAL_DIVIDE_WAIT] = {"divide_wait", 6, true},
    [SIGNAL_INPTR] = {"inptr", 32, false},
    [SIGNAL_OUTPTR] = {"outptr", 32, false},
    [SIGNAL_RX_DATA] = {"rx_data", 8, false},
    [SIGNAL_TX_DATA] = {"tx_data", 8, false},
    [SIGNAL_GPIO] = {"gpio", 16, false},
    [SIGNAL_GPIO_DRIVEN] = {"gpio_driven", 16, false},
    [SIGNAL_IRQ] = {"irq", 1, false},
    [SIGNAL_TRANSFER] = {"transfer", 3, true},
    [SIGNAL_TRANSFER_BYTE] = {"transfer_byte", 2, true},
    [SIGNAL_LOCAL_CHECKED] = {"local_checked", 1, false},
    [SIGNAL_BUS_REQUEST] = {"bus_request", 2, true},
    [SIGNAL_BUS_PORT] = {"bus_port", 16, false},
    [SIGNAL_BUS_WRITE_DATA] = {"bus_write_data", 32, false},
    [SIGNAL_BUS_READY] = {"bus_ready", 1, false},
    [SIGNAL_BUS_REPLY] = {"bus_reply", 32, false},
};

struct wave_signal_info wave_signal_info(enum wave_signal signal)
{
    if (signal < SIGNAL_FIRST_PORT_FIELD) {
        return signals[signal];
    }
    const struct machine_field *const field = &port_fields.fields[signal - SIGNAL_FIRST_PORT_FIELD];
    return (struct wave_signal_info){field->name, field->bits, field->hex_digits == 0};
}

static void read_ports(const struct wave_ports *ports, const struct inputs *inputs,
                       uint64_t values[SIGNAL_COUNT])
{
    struct machine head; /* only these three members are read */
    head.control = ports->control;
    head.devices = ports->devices;
    head.inputs = *inputs;
    for (size_t i = 0; i < PORT_FIELD_COUNT; i++) {
        values[SIGNAL_FIRST_PORT_FIELD + i] = machine_field_value(&head, &port_fields.fields[i]);
    }
    values[SIGNAL_GPIO] = devices_pin_levels(&ports->devices, inputs);
    values[SIGNAL_GPIO_DRIVEN] = devices_driven_pins(&ports->devices);
}

void wave_signals_read(const struct clock_record *record, const struct wave_ports *ports,
                       const struct inputs *inputs, uint64_t values[SIGNAL_COUNT])
{
    const struct registers *const registers = &record->before;
    values[SIGNAL_CLK] = 1;
    values[SIGNAL_CYCLE] = record->cycle;
    values[SIGNAL_CODE] = registers->code;
    values[SIGNAL_PHASE] = registers->phase;
    values[SIGNAL_P] = registers->p;
    values[SIGNAL_A] = registers->a;
    values[SIGNAL_T] = registers->t;
    values[SIGNAL_S] = record->s;
    values[SIGNAL_SP] = registers->sp;
    values[SIGNAL_R] = record->r;
    values[SIGNAL_RP] = registers->rp;
    values[SIGNAL_ADDR] = record->addr;
    values[SIGNAL_WE] = record->we;
    values[SIGNAL_DATA] = record->data;
    values[SIGNAL_RX_TAKE] = record->rx_take;
    values[SIGNAL_TX_SEND] = record->tx_send;
    values[SIGNAL_S_WRITE] = record->data_write.enable;
    values[SIGNAL_S_INDEX] = record->data_write.index;
    values[SIGNAL_S_VALUE] = record->data_write.value;
    values[SIGNAL_R_WRITE] = record->return_write.enable;
    values[SIGNAL_R_INDEX] = record->return_write.index;
    values[SIGNAL_R_VALUE] = record->return_write.value;
    values[SIGNAL_FETCH] = record->fetch;
    values[SIGNAL_STALLED] = record->stalled;
    values[SIGNAL_HALTED] = registers->state != STATE_RUNNING;
    values[SIGNAL_ADDRESS_FROM_A] = registers->address_from_a;
    values[SIGNAL_LESS] = registers->less;
    values[SIGNAL_DIVIDE_WAIT] = registers->divide_wait;
    values[SIGNAL_INPTR] = registers->inptr;
    values[SIGNAL_OUTPTR] = registers->outptr;
    values[SIGNAL_RX_DATA] = record->rx_data;
    values[SIGNAL_TX_DATA] = record->tx_data;
    values[SIGNAL_IRQ] = registers->irq;
    values[SIGNAL_TRANSFER] = registers->transfer;
    values[SIGNAL_TRANSFER_BYTE] = registers->transfer_byte;
    values[SIGNAL_LOCAL_CHECKED] = registers->local_checked;
    values[SIGNAL_BUS_REQUEST] = record->bus.request;
    values[SIGNAL_BUS_PORT] = record->bus.port;
    values[SIGNAL_BUS_WRITE_DATA] = record->bus.write_data;
    values[SIGNAL_BUS_READY] = record->bus.ready;
    values[SIGNAL_BUS_REPLY] = record->bus.reply;
    read_ports(ports, inputs, values);
}

void wave_describe_character(uint8_t character, char text[WAVE_TEXT_SIZE])
{
    static const char *const names[' ' + 1] = {
        ['\b'] = "<BS>", ['\t'] = "<tab>",   ['\n'] = "<LF>",
        ['\r'] = "<CR>", ['\033'] = "<ESC>", [' '] = "<space>",
    };
    if (character <= ' ' && names[character] != NULL) {
        snprintf(text, WAVE_TEXT_SIZE, "%s", names[character]);
    } else {
        snprintf(text, WAVE_TEXT_SIZE, character > ' ' && character <= '~' ? "%c" : "<%02x>",
                 character);
    }
}

/* GTKWave takes "?red?text" for a colour, and two words for the states x and z. */
static bool means_something_to_gtkwave(const char *text)
{
    return (text[0] == '?' && strchr(text + 1, '?') != NULL) || strcmp(text, "UNDEF") == 0 ||
           strcmp(text, "HIGHZ") == 0;
}

void wave_make_plain(const char *raw, char text[WAVE_TEXT_SIZE])
{
    if (raw[0] == '\0' || means_something_to_gtkwave(raw)) {
        *text++ = ' ';
    }
    for (; *raw != '\0'; raw++) {
        const uint8_t byte = (uint8_t)*raw;
        if (byte >= ' ' && byte <= '~') {
            *text++ = *raw;
        } else {
            text += sprintf(text, "<%02x>", byte);
        }
    }
    *text = '\0';
}
