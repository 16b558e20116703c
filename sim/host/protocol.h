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

    HOST_ARGUMENT_COUNT = 32, /* -- the number of arguments, with the program's name */
    HOST_ARGUMENT = 33,       /* index, 0 for the program -- length, or -1 if there is none */
    HOST_INPUT_ENDED = 34,    /* -- 1 if `get` would end the run, else 0; waits for a typed line */
    HOST_MICROSECONDS = 35,   /* -- 0; the reply text is the time since 1970: low high */

    /* For a guest that runs on while it waits, so that its interrupts and tasks do. */
    HOST_PACE = 36,  /* microseconds waited -- 0; holds it back to real time, and with 0 exactly */
    HOST_READY = 37, /* enum host_awaited -- 0 while a person has yet to type it, else 1 */

    HOST_ON_DEMAND = 40,    /* fileid -- 1 for a library that is loaded on demand, else 0 */
    HOST_LIBRARY_WORD = 41, /* index -- length of a name that such a library has, or -1 */

    /* Those that give a length give 0 when the host has nothing to say. */
    HOST_NOTE_HEADER = 42,  /* name token -- 0; a definition begins in file x, or 0 if typed */
    HOST_NOTE_WORD = 43,    /* HERE -- 0; the request is source text that was just compiled */
    HOST_SOURCE_WORDS = 44, /* address -- length of a comment with the source of the code there */
    HOST_LABEL = 45,        /* address -- length of the name of the word that starts there */
    HOST_SUGGEST = 46,      /* -- length of advice on the request, an undefined word */
    HOST_EXCERPT = 47,      /* -- length of the request, a line, and carets under y bytes at x */
    HOST_HELP = 48,         /* -- length of the help for the request, a built-in word */
    HOST_LOCATE = 49,       /* name token, or 0 if built in -- length of the request's source */
};

enum host_job {
    JOB_BOOT = 0,    /* only ever passed: nothing has been done yet */
    JOB_BANNER = 1,  /* greet the user */
    JOB_PROMPT = 2,  /* show the prompt */
    JOB_CONSOLE = 3, /* ACCEPT a line and interpret it; after an error, go on */
    JOB_LINE = 4,    /* the same for a line of -e, where an error is `1 halt` */
    JOB_FILE = 5,    /* include the file whose fileid is in y; an error is `1 halt` */
};

enum host_awaited {
    AWAITED_KEY = 0,
    AWAITED_LINE = 1,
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

    /* With these the name is no file's, and what opens is the library that is loaded for it. */
    OPEN_BY_WORD = 16,
    OPEN_BY_QUERY = 32, /* of ENVIRONMENT? */
};

enum host_line {
    LINE_NONE = 0,    /* the file had ended */
    LINE_WHOLE = 1,   /* the line end, LF or CR LF, was consumed, or the file ended */
    LINE_PARTIAL = 2, /* x characters were read, and the rest, if only its line end, is to come */
};

#endif
