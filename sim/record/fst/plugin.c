/* GTKWave's compressed format, through the writer that Verilator ships. */
#include <errno.h>
#include <fcntl.h>
#include <fstapi.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "record/fst/files.h"
#include "record/wave_file.h"

enum {
    PICOSECONDS = -12,
    NAME_SIZE = 256,
    CHANGE_OVERHEAD = 6, /* bytes that fstapi holds for a change, beside its value */

    /* Held before it is written. fstapi alone would hold 128 MiB, and packs faster from cache. */
    BLOCK_SIZE = 512 * 1024,
};

struct fst {
    struct wave_file file;
    const char *path;
    struct fst_files files;
    void *writer;
    size_t held;
    uint64_t time;
    bool has_time;
};

extern const struct wave_format ej32_plugin_fst;

static struct fst *fst_of(struct wave_file *file)
{
    return (struct fst *)file;
}

static bool release(struct fst *fst, struct error *error)
{
    if (fst->files.fd >= 0 && close(fst->files.fd) != 0) {
        fst_files_fail(&fst->files, errno);
    }
    const int failure = fst->files.failure;
    if (failure == ESPIPE) {
        error_set(error, "cannot write %s: FST needs a real file; VCD can go down a pipe",
                  fst->path);
    } else if (failure != 0) {
        errno = failure;
        error_set_errno(error, "cannot write %s", fst->path);
    }
    free(fst);
    return failure == 0;
}

static struct wave_file *open_fst(const char *path, struct error *error)
{
    struct fst *const fst = calloc(1, sizeof *fst);
    if (fst == NULL) {
        error_set(error, "out of memory");
        return NULL;
    }
    fst->file.format = &ej32_plugin_fst;
    fst->path = path;
    fst->files.fd = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
    if (fst->files.fd >= 0 && lseek(fst->files.fd, 0, SEEK_SET) == 0) {
        fst_files_select(&fst->files);
        fst->writer = fstWriterCreate(FST_OUTPUT_NAME, true);
    }
    if (fst->writer == NULL) {
        fst_files_fail(&fst->files, errno);
        release(fst, error);
        return NULL;
    }
    /* Also the one packing for which fstapi writes nothing behind the stream's back. */
    fstWriterSetPackType(fst->writer, FST_WR_PT_LZ4);
    fstWriterSetTimescale(fst->writer, PICOSECONDS);
    return &fst->file;
}

static void enter_scope(struct wave_file *file, const char *name)
{
    fstWriterSetScope(fst_of(file)->writer, FST_ST_VCD_MODULE, name, NULL);
}

static void leave_scope(struct wave_file *file)
{
    fstWriterSetUpscope(fst_of(file)->writer);
}

static void declare(struct wave_file *file, const char *name, uint32_t width)
{
    char ranged[NAME_SIZE];
    snprintf(ranged, sizeof ranged, "%s [%" PRIu32 ":0]", name, width - 1);
    fstWriterCreateVar(fst_of(file)->writer,
                       width == WAVE_TEXT ? FST_VT_GEN_STRING : FST_VT_VCD_WIRE, FST_VD_IMPLICIT,
                       width, width > 1 ? ranged : name, 0);
}

/* fstapi hears of a time only with its first change, so that no block ends up empty. */
static void *writer_for_change(struct fst *fst, size_t size)
{
    if (fst->has_time) {
        if (fst->held >= BLOCK_SIZE) {
            fstWriterFlushContext(fst->writer);
            fst->held = 0;
        }
        fst_files_select(&fst->files);
        fstWriterEmitTimeChange(fst->writer, fst->time);
        fst->has_time = false;
    }
    fst->held += size + CHANGE_OVERHEAD;
    return fst->files.failure == 0 ? fst->writer : NULL; /* fstapi ignores a call with NULL */
}

static bool set_time(struct wave_file *file, uint64_t time)
{
    struct fst *const fst = fst_of(file);
    fst->time = time;
    fst->has_time = fst->files.failure == 0;
    return fst->has_time;
}

static void put_bits(struct wave_file *file, uint32_t signal, uint32_t width, uint64_t value)
{
    fstWriterEmitValueChange64(writer_for_change(fst_of(file), width), signal + 1, width, value);
}

static void put_text(struct wave_file *file, uint32_t signal, const char *text)
{
    const size_t length = strlen(text);
    fstWriterEmitVariableLengthValueChange(writer_for_change(fst_of(file), length), signal + 1,
                                           text, (uint32_t)length);
}

static bool close_fst(struct wave_file *file, const char *summary, struct error *error)
{
    struct fst *const fst = fst_of(file);
    fst->held = 0;
    writer_for_change(fst, 0);
    fstWriterSetVersion(fst->writer, summary);
    fst_files_select(&fst->files);
    fstWriterClose(fst->writer);
    return release(fst, error);
}

__attribute__((visibility("default"))) const struct wave_format ej32_plugin_fst = {
    .open = open_fst,
    .enter_scope = enter_scope,
    .leave_scope = leave_scope,
    .declare = declare,
    .set_time = set_time,
    .put_bits = put_bits,
    .put_text = put_text,
    .close = close_fst,
};
