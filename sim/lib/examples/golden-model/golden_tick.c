/* The testbench imports most of libej32 as it is. This one call passes structs, so it is wrapped.
 */
#include <ej32.h>

int golden_tick(void *golden, int rx_valid, int rx_data, int tx_ready, int host_reply, int *addr,
                int *we, int *data, int *tx_send);

int golden_tick(void *golden, int rx_valid, int rx_data, int tx_ready, int host_reply, int *addr,
                int *we, int *data, int *tx_send)
{
    const struct ej32_pins pins = {
        .rx_valid = rx_valid != 0,
        .rx_data = (uint8_t)rx_data,
        .tx_ready = tx_ready != 0,
        .host_reply = (uint32_t)host_reply,
    };
    struct ej32_clock clock = {0};
    const enum ej32_stop stop = ej32_tick_pins(golden, &pins, &clock);
    *addr = (int)clock.addr;
    *we = clock.we;
    *data = clock.data;
    *tx_send = clock.tx_send;
    return stop == EJ32_DONE;
}
