/*
 * The calls behind the `host` opcode ( argument function -- reply ).
 *
 * A call passes two cells and returns one, and never touches RAM. It is therefore the same on every
 * engine, shows in traces, and replays from a log of replies. With no host, as on an FPGA, every
 * reply is HOST_ABSENT; so is the reply to an unknown function.
 *
 * Longer data goes through two texts. The guest builds the request with HOST_SEND_*, and the next
 * call that takes it empties it. A call that gives a reply text returns its length, and the guest
 * fetches it with HOST_TAKE_*. Further arguments, x and y, are set beforehand. A file call that
 * fails returns a negative ior: HOST_IOR_BASE - errno.
 */
#ifndef EJ32_HOST_PROTOCOL_H
#define EJ32_HOST_PROTOCOL_H

enum {
    HOST_ABSENT = -1,
    HOST_IOR_BASE = -512,
    HOST_TEXT_LIMIT = 128 * 1024
};

enum host_function {
    HOST_SEND_BYTE = 0, /* byte -- 0 */
    HOST_SEND_CELL = 1, /* four bytes, the high one first -- 0 */
    HOST_TAKE_BYTE = 2, /* -- byte; 0 past the end */
    HOST_TAKE_CELL = 3, /* -- four bytes, the high one first */
    HOST_SET_X = 4,     /* x -- 0 */
    HOST_SET_Y = 5,     /* y -- 0 */
    HOST_GET_Y = 6,     /* -- y, where a call leaves its second result */

    HOST_NEXT_JOB = 8,  /* the job just done -- enum host_job; waits until there is one */
    HOST_STYLE = 9,     /* -- enum host_style bits; ask at boot and after each HOST_NEXT_JOB */
    HOST_ACCEPT = 10,   /* -- 1 to echo, else 0; says that a line is about to be read by `get` */
    HOST_REPORT = 11,   /* -- 0; the request becomes a line on stderr */
    HOST_SLEEP = 12,    /* milliseconds -- 0 */
    HOST_TIME = 13,     /* -- 0; the reply text is six cells: second minute hour day month year */
    HOST_IOR_TEXT = 14, /* ior -- length of its description */

    HOST_OPEN = 16,       /* enum host_open bits -- fileid above 0; the request is the name */
    HOST_CLOSE = 17,      /* fileid -- 0 */
    HOST_READ = 18,       /* fileid -- length, at most x */
    HOST_READ_LINE = 19,  /* fileid -- length, at most x; y is an enum host_line */
    HOST_WRITE = 20,      /* fileid -- 0; writes the request */
    HOST_POSITION = 21,   /* fileid -- 0; the reply text is two cells: low high */
    HOST_REPOSITION = 22, /* fileid -- 0; x is the low cell and y the high */
    HOST_SIZE = 23,       /* as HOST_POSITION */
    HOST_RESIZE = 24,     /* as HOST_REPOSITION */
    HOST_FLUSH = 25,      /* fileid -- 0 */
    HOST_DELETE = 26,     /* -- 0; the request is the name */
    HOST_RENAME = 27,     /* length of the old name -- 0; the request is old, then new name */
    HOST_STATUS = 28,     /* -- permission bits; the request is the name */
    HOST_PATH = 29,       /* fileid -- length of its path, for messages */
    HOST_IDENTITY = 30,   /* fileid -- a number above 0, the same for every path to one file */
};

enum host_job {
    JOB_BOOT = 0,    /* only ever passed: nothing has been done yet */
    JOB_BANNER = 1,  /* greet the user */
    JOB_PROMPT = 2,  /* show the prompt */
    JOB_CONSOLE = 3, /* ACCEPT a line and interpret it; after an error, go on */
    JOB_LINE = 4,    /* the same for a line of -e, where an error is `1 halt` */
    JOB_FILE = 5,    /* include the file whose fileid is in y; an error is `1 halt` */
};

enum host_style {
    STYLE_CRLF = 1,   /* end lines in CR LF, as a serial terminal needs */
    STYLE_REPORT = 2, /* send error messages to HOST_REPORT, not to the UART */
};

enum host_open {
    OPEN_READ = 1,
    OPEN_WRITE = 2,
    OPEN_CREATE = 4, /* create it, or empty it */
    OPEN_SOURCE = 8, /* read it as normalized text; look first beside the file whose id is x */
};

enum host_line {
    LINE_NONE = 0,    /* the file had ended */
    LINE_WHOLE = 1,   /* the line end, LF or CR LF, was consumed, or the file ended */
    LINE_PARTIAL = 2, /* x characters were read, and the rest, if only its line end, is to come */
};

#endif
