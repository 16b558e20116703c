/* Reads value change dumps (IEEE 1364), with the nine values of VHDL's std_logic. */
#ifndef EJ32_RECORD_READERS_VCD_READER_H
#define EJ32_RECORD_READERS_VCD_READER_H

#include "record/readers/text_stream.h"
#include "record/readers/wave_reader.h"

/* Reads the declarations. The stream must outlive the reader. */
struct wave_reader *vcd_reader_open(struct text_stream *text, const struct wave_listener *listener,
                                    struct error *error);

#endif
