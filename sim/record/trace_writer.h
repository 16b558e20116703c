/* Streams clocks into a text trace. */
#ifndef EJ32_RECORD_TRACE_WRITER_H
#define EJ32_RECORD_TRACE_WRITER_H

#include "record/window.h"

struct trace_writer;

/*
 * With `names`, the first clock of each instruction gets a comment with its mnemonic and word.
 * The arguments must outlive the writer.
 */
struct trace_writer *trace_writer_open(const char *path, const struct machine *machine,
                                       struct names *names, struct error *error);

/* Its `clock` returns false once a write has failed; trace_writer_close gives the cause. */
struct window_sink trace_writer_sink(struct trace_writer *writer);

/* Frees the writer either way. */
bool trace_writer_close(struct trace_writer *writer, struct error *error);

#endif
