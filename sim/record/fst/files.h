/*
 * The files behind fstapi. Left to itself it deletes NAME and NAME.hier, ignores failed writes, and
 * dies of SIGBUS when a scratch file comes out short. So wave.mk has the linker send its calls of
 * fopen, tmpfile, fclose, unlink and mmap to files.c, which writes only to a descriptor that we
 * opened, keeps the scratch files in memory, and notes the first failure.
 */
#ifndef EJ32_RECORD_FST_FILES_H
#define EJ32_RECORD_FST_FILES_H

/* What to call the file when talking to fstapi. */
#define FST_OUTPUT_NAME "output"

struct fst_files {
    int fd;
    int failure; /* an errno value, or 0 */
};

/* Call before each function of fstapi that may open, map or close a file. */
void fst_files_select(struct fst_files *files);

void fst_files_fail(struct fst_files *files, int cause);

#endif
