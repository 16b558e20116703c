/* The inside of a host, shared by the files of this folder alone. */
#ifndef EJ32_HOST_STATE_H
#define EJ32_HOST_STATE_H

#include "host/definitions.h"
#include "host/files.h"
#include "host/host.h"

struct script_entry {
    char *path; /* NULL for a line of -e */
    struct buffer text;
    struct script_entry *next;
};

struct host {
    struct host_manner manner;
    struct host_output output;
    struct error failure;
    enum host_want want;

    struct script_entry *script; /* what the guest has not begun */
    struct script_entry **script_end;
    struct queue begun; /* the script entry or edited line that the UART is giving out */
    bool begun_is_script;
    struct queue typed;
    bool typed_ended;

    bool knows_guest;
    bool prompted;
    bool in_script;     /* the job in progress is a file or a line of -e */
    bool accepting;     /* the guest is reading a line */
    uint8_t last_taken; /* by the UART, or '\n' */

    struct buffer request;
    struct buffer reply;
    size_t reply_taken;
    uint32_t x;
    uint32_t y;
    uint64_t wake_time;  /* 0 unless the guest sleeps */
    uint64_t paced_time; /* the real time that the guest's waiting has reached */
    bool awaits_line;    /* the guest runs on until the front end has edited a line */
    struct files files;

    struct buffer arguments; /* the program's name first; each ends in a NUL */
    struct host_guest guest;
    uint32_t column; /* the bytes that the guest has sent since its last line end */
    struct definitions definitions;
};

/* input.c */
enum port_status host_receive(struct host *host, enum port_question question, uint32_t *reply);
enum port_status host_next_job(struct host *host, uint32_t previous, uint32_t *job);
enum port_status host_begin_accept(struct host *host, uint32_t *echo);
enum port_status host_await_input(struct host *host, uint32_t *has_ended);
void host_drop_script_entry(struct host *host);

/* help.c: the calls from HOST_NOTE_HEADER to HOST_LOCATE. It appends their text to `reply`. */
void host_help(struct host *host, uint32_t function, uint32_t argument, struct buffer *reply);
bool host_input_is_ready(struct host *host, uint32_t awaited);

/* pacing.c */
enum port_status host_sleep(struct host *host, uint32_t milliseconds);
enum port_status host_pace(struct host *host, uint32_t microseconds);

/* calls.c */
enum port_status host_call(struct host *host, uint32_t function, uint32_t argument,
                           uint32_t *reply);

/* A port's `answer_quickly`; the context is the host. */
bool host_call_quickly(void *context, uint32_t function, uint32_t argument, uint32_t *reply);

#endif
