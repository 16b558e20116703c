/* What the parts of the metacompiler share. */
#ifndef EJ32_METACOMPILER_STATE_H
#define EJ32_METACOMPILER_STATE_H

#include "compiler.h"
#include "isa/isa.h"

struct source_file {
    char *path;
    struct buffer text;
};

struct position {
    const struct source_file *file;
    uint32_t line;
    uint32_t line_start; /* offsets into the text */
    uint32_t offset;
};

struct token {
    const char *text; /* not terminated */
    int length;
    struct position at;
};

enum symbol_kind {
    SYMBOL_WORD,     /* target code, which starts at `address` */
    SYMBOL_DEFERRED, /* a goto at `address`, which `is` aims */
    SYMBOL_VALUE,    /* a constant, label or data address: it stands for `value` */
    SYMBOL_MACRO,
};

/* The flags in a header's count byte. */
enum name_flag {
    FLAG_INLINE = 0x20,
    FLAG_COMPILE_ONLY = 0x40,
    FLAG_IMMEDIATE = 0x80,
};

struct symbol {
    struct token name;
    enum symbol_kind kind;
    uint32_t value;
    uint32_t name_address; /* of the count byte; 0 with no header */
    uint32_t address;
    uint32_t end; /* equal to `address` when it has no code */
    uint8_t flags;
    uint8_t reach;       /* see return_flow.h */
    bool calls_reaching; /* it calls a word that is not plain */
    struct buffer steps; /* a macro's struct steps */
    struct symbol *next; /* in order of definition */
};

struct step;

enum argument {
    ARGUMENT_NONE,
    ARGUMENT_NAME,
    ARGUMENT_STRING,
};

enum {
    BUILTIN_CODE_SIZE = 8
};

/* A word of the metacompiler itself. Tables of them end in a NULL name. */
struct builtin {
    const char *name;
    void (*run)(struct compiler *compiler, const struct step *step);
    int parameter;                   /* lets one function serve several words */
    enum argument argument;          /* text after the word, which a macro keeps with it */
    uint8_t code[BUILTIN_CODE_SIZE]; /* a primitive's opcodes, up to the first nop */
};

/* All that a name can mean. The mode decides which meaning applies. */
struct meaning {
    const struct symbol *symbol;
    const struct builtin *directive; /* outside a colon definition */
    const struct builtin *compiling; /* inside one */
    bool is_mnemonic;
    uint8_t opcode;
    bool is_number;
    bool is_too_large; /* to be a number */
    uint32_t number;
};

/* One word of source, bound to what it meant when it was read. */
struct step {
    struct token token;
    struct meaning meaning;
    const struct builtin *builtin; /* the one being run */
    struct token argument;
    const struct symbol *argument_symbol;
};

enum byte_use {
    BYTE_FREE,
    BYTE_OPCODE,
    BYTE_OPERAND,
    BYTE_DATA,
    BYTE_HEADER,
};

struct byte_origin {
    struct position at;
    enum byte_use use;
};

enum control_kind {
    CONTROL_FORWARD,  /* `address` is a branch's operand */
    CONTROL_BACKWARD, /* `address` is a branch's target */
    CONTROL_FOR,
    CONTROL_DO,
    CONTROL_CASE,
};

/* What one path through a definition has done to the return stack. */
struct return_flow {
    bool is_live; /* false where nothing can run, as just after an exit */
    int depth;
};

struct control {
    enum control_kind kind;
    uint32_t address;
    uint32_t exits; /* the newest branch to the end of a do or case; each holds the one before */
    struct return_flow flow;       /* at `address` */
    struct return_flow exits_flow; /* of all the `exits` together */
    struct token opener;
};

enum mode {
    MODE_DIRECTIVE,
    MODE_COLON,
    MODE_CODE,
};

/* The newest code, while it may still be rewritten. */
struct peephole {
    uint32_t start;
    uint32_t end;
    const struct symbol *callee; /* it is a call */
    uint8_t branch_if_false;     /* it is a comparison, and this opcode does its work for `if` */
};

struct call {
    uint32_t address;
    const struct symbol *callee;
};

struct compiler {
    struct compiler_settings settings;
    bool failed;
    struct buffer message;

    struct source_file files[META_FILE_LIMIT];
    size_t file_count;
    size_t source_size;
    struct position inputs[META_INCLUDE_DEPTH];
    size_t input_count;
    struct token token; /* the source word being obeyed, where errors point */
    uint32_t base;
    size_t step_count;
    size_t macro_depth;

    void *names; /* a tsearch tree */
    struct symbol *first_symbol;
    struct symbol *newest_symbol;
    struct symbol *newest_word; /* the newest symbol with code */
    struct symbol *definition;  /* open between : and ; or code and end-code */
    bool next_is_private;
    enum mode mode;

    uint32_t stack[META_STACK_DEPTH];
    size_t depth;
    struct control controls[META_NESTING_DEPTH];
    size_t control_count;
    struct peephole peephole;
    uint32_t label;   /* the newest branch target */
    bool is_dead_end; /* no instruction runs on into `here` */
    struct return_flow flow;
    bool is_uneven;               /* two paths of the definition have met with different depths */
    size_t unsure_controls;       /* how many open structures began before the flow became unsure */
    struct buffer tail_calls;     /* struct calls that may yet prove to end the definition */
    struct buffer deferred_calls; /* struct calls to words whose action `is` has yet to give */

    struct image image;
    struct byte_origin *origins;
    uint32_t room; /* of those two, which is at least size_limit */
    uint32_t size_limit;
    uint32_t here;
    uint32_t newest_name;
    uint32_t hash_table;
    uint32_t hash_buckets; /* 0: plain headers */
    uint8_t word_list;
    const struct symbol *entry;
};

#endif
