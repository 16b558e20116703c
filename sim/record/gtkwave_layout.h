/* GTKWave's save file for one of our waveforms: groups, radixes, zoom and marker. */
#ifndef EJ32_RECORD_GTKWAVE_LAYOUT_H
#define EJ32_RECORD_GTKWAVE_LAYOUT_H

#include "base/buffer.h"
#include "record/wave_summary.h"

/* "run.fst" gives "run.gtkw". */
bool gtkwave_layout_path(const char *wave_path, struct buffer *path, struct error *error);

/* Whether a file is there that we did not write, such as one that the user saved from GTKWave. */
bool gtkwave_layout_is_users(const char *path);

/* No text from the user or the guest goes into it. */
bool gtkwave_layout_write(const char *path, const struct wave_summary *summary,
                          struct error *error);

#endif
