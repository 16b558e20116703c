#include "steps.h"

#include <stdlib.h>

#include "engine/model/model.h"
#include "terms.h"

static void note_step(struct steps *list, const struct machine *machine, uint8_t instruction)
{
    const struct registers *const registers = &machine->registers;
    struct step *step = list->steps;
    while (step < &list->steps[list->count] &&
           (step->code != registers->code || step->phase != registers->phase)) {
        step++;
    }
    if (step == &list->steps[list->count]) {
        list->count++;
        *step = (struct step){
            instruction, (uint8_t)machine->cycle, registers->code, registers->phase, {false}};
    }
    step->address_from_a[machine->config.io] = registers->address_from_a;
}

static void note_instruction(struct steps *list, uint8_t code, enum io_mode io)
{
    const struct pins ready = {.rx_valid = true, .tx_ready = true};
    struct machine *const machine =
        machine_create(&(struct machine_config){RAM_SIZE_MIN, io, DIVIDER_PARALLEL});
    if (machine == NULL) {
        give_up("out of memory");
    }
    machine->registers.code = code;
    struct clock_record record;
    do {
        note_step(list, machine, code);
    } while (model_tick(machine, &ready, &record) == STOP_LIMIT && !record.fetch &&
             machine->cycle < MAX_PHASES);
    free(machine);
}

const struct steps *all_steps(void)
{
    static struct steps list;
    if (list.count > 0) {
        return &list;
    }
    for (uint32_t code = 0; code < OPCODE_COUNT; code++) {
        if (isa_info((uint8_t)code) != NULL) {
            note_instruction(&list, (uint8_t)code, IO_UART);
            note_instruction(&list, (uint8_t)code, IO_BUFFER);
        }
    }
    return &list;
}
