/* The instruction that a machine has in progress, in words, for traces and waveforms. */
#ifndef EJ32_RECORD_PLACE_H
#define EJ32_RECORD_PLACE_H

#include "engine/machine.h"
#include "guest/names.h"

struct place {
    struct instruction instruction;
    char text[NAMES_TEXT_SIZE]; /* "goto $01a0 <square+3>" */
    char word[WORD_NAME_SIZE];  /* the word that holds it; empty if none does */
    uint32_t offset;            /* within that word */
};

/* Call between clocks; after one that fetched, this is the next instruction. */
void place_locate(struct place *place, const struct machine *machine, struct names *names);

#endif
