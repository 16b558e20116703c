/*
 * The program being linked, as all parts of the linker see it.
 *
 * Names are the class file's: java/lang/String for a class, and a descriptor such as [I for a type.
 * Texts are in its modified UTF-8, which has no zero byte. A long or a double is two cells, the low
 * one first, so the JVM's stack and locals map to the machine's cell for cell.
 */
#ifndef EJ32_JAVA_PROGRAM_H
#define EJ32_JAVA_PROGRAM_H

#include <setjmp.h>
#include <string.h>

#include "base/text.h"
#include "linker.h"
#include "memory.h"

enum {
    CELL_SIZE = 4,
    HEADER_SIZE = 2,        /* the class number, just below an object's address */
    OBJECT_ALIGNMENT = 8,   /* in the heap */
    ELEMENTS_OFFSET = 4,    /* an array begins with its length */
    START_JUMP_ADDRESS = 4, /* see output/layout.h */
    FIRST_FREE_ADDRESS = 256,
};

/* --- Machine code --- */

/* An address or a number that is known only when all is laid out. */
struct symbol {
    uint32_t value;
    struct routine *routine; /* the one that starts here, if any */
    struct symbol *alias;    /* this symbol stands for that one */
    bool is_used;
};

enum operation_kind {
    OPERATION_INSTRUCTION, /* a branch or call goes to `symbol` */
    OPERATION_PUSH_SYMBOL,
    OPERATION_LABEL,
};

struct operation {
    enum operation_kind kind;
    uint8_t opcode;
    uint32_t operand;
    struct symbol *symbol;
    uint32_t address;
    uint32_t size;

    /* For the unwinder and the tools. */
    const struct bytecode *source; /* NULL in a method's entry, and in its out-of-line code */
    uint32_t line;
    const char *file;       /* of a Forth word */
    struct symbol *landing; /* where an exception from this call goes; NULL: to the caller */
    uint32_t frame_size;    /* cells above the return address, before the operation */
};

/* A method, a Forth word or a piece that the linker makes. */
struct routine {
    const char *name;
    struct symbol entry;
    struct method *method;
    struct list operations;
    bool is_fixed;       /* a word of the user's Forth, which stays where it was compiled */
    uint32_t stack_need; /* cells, with its callees; see start.c */
    uint32_t end;
};

/* --- Class files --- */

enum constant_tag {
    CONSTANT_UTF8 = 1,
    CONSTANT_INTEGER = 3,
    CONSTANT_FLOAT = 4,
    CONSTANT_LONG = 5,
    CONSTANT_DOUBLE = 6,
    CONSTANT_CLASS = 7,
    CONSTANT_STRING = 8,
    CONSTANT_FIELD = 9,
    CONSTANT_METHOD = 10,
    CONSTANT_INTERFACE_METHOD = 11,
    CONSTANT_NAME_AND_TYPE = 12,
    CONSTANT_METHOD_HANDLE = 15,
    CONSTANT_METHOD_TYPE = 16,
    CONSTANT_DYNAMIC = 17,
    CONSTANT_INVOKE_DYNAMIC = 18,
    CONSTANT_MODULE = 19,
    CONSTANT_PACKAGE = 20,
};

/* An entry of the constant pool, with its references to other entries followed. */
struct constant {
    enum constant_tag tag;
    uint64_t bits;    /* a number, a method handle's kind, or a bootstrap method's index */
    const char *text; /* a string, a class, a method type, or the class of a member or handle */
    const char *name;
    const char *descriptor;
};

struct bootstrap {
    const struct constant *handle;
    struct list arguments; /* of struct constant */
};

enum access_flag {
    ACCESS_PUBLIC = 0x0001,
    ACCESS_PRIVATE = 0x0002,
    ACCESS_PROTECTED = 0x0004,
    ACCESS_STATIC = 0x0008,
    ACCESS_FINAL = 0x0010,
    ACCESS_NATIVE = 0x0100,
    ACCESS_INTERFACE = 0x0200,
    ACCESS_ABSTRACT = 0x0400,
    ACCESS_ENUM = 0x4000,
};

struct field {
    struct class *owner;
    const char *name;
    const char *type;
    uint32_t flags;
    const struct constant *constant; /* a static field's first value */
    bool is_preallocated;            /* see Preallocated.java */
    uint32_t offset;                 /* in an object */
    struct symbol *address;          /* of a static field in use, or of its preallocated object */
};

struct switch_case {
    int32_t key;
    uint32_t target;
};

/* One JVM instruction. Targets are indexes into the method's list of these. */
struct bytecode {
    uint8_t opcode;  /* with its variants folded into one: see input/bytecode.h */
    uint8_t written; /* as in the class file */
    bool is_wide;
    uint32_t offset;
    uint32_t line;
    int32_t operand; /* a local, an int, or a number of dimensions */
    int32_t step;    /* of iinc */
    uint32_t target; /* of a branch, or a switch's default */
    struct switch_case *cases;
    uint32_t case_count;
    const struct constant *constant;
    bool gives_no_null; /* a call that is known to return an object */

    /* What the constant means. */
    struct class *class;
    struct field *field;
    struct method *callee;
};

struct handler {
    uint32_t start;
    uint32_t end;
    uint32_t target;
    const char *class_name; /* NULL catches all */
};

struct variable {
    uint32_t start; /* offsets in the bytecode */
    uint32_t end;
    uint32_t local;
    const char *name;
    const char *type;
};

struct signature {
    struct list parameters; /* of descriptors */
    const char *result;
    uint32_t cell_count; /* of the parameters */
};

struct place {
    const struct method *method;
    uint32_t line;
};

struct method {
    struct class *owner;
    const char *name;
    const char *descriptor;
    struct signature signature;
    uint32_t flags;
    struct method *host; /* for a synthesized method, the one whose invokedynamic it serves */

    const uint8_t *code_attribute; /* decoded only if the method is linked */
    uint32_t code_attribute_size;
    uint32_t stack_size;
    uint32_t local_count;
    struct list bytecodes;
    struct list handlers;
    struct list variables;

    struct routine *routine;   /* NULL until it is reached */
    struct place first_caller; /* for messages about library methods */
    struct frame *frame;
};

struct class
{
    const char *name;
    const char *java_name;   /* java.lang.String */
    const char *simple_name; /* the end of java_name */
    const char *path;        /* of the class file */
    const char *source_file;
    const char *source_path; /* where that was found, or else the same */
    uint32_t flags;
    const char *super_name;
    struct list interface_names;
    struct list fields;
    struct list methods;
    struct constant *constants;
    uint32_t constant_count;
    struct list bootstraps;

    bool is_loaded;
    bool is_in_library;
    struct class *super;
    struct list interfaces;   /* all that it implements, each after those that it extends */
    struct class *element;    /* of an array of references */
    uint32_t size;            /* of its fields, inherited ones too */
    uint32_t first_reference; /* its own reference fields lie together */
    uint32_t reference_count;

    bool is_instantiated;
    bool is_numbered;
    struct symbol number;
    struct symbol object; /* its java.lang.Class */
    struct routine *initializer;
    struct routine *instance_test;
    struct routine *cast;
};

/* --- The whole --- */

/* A virtual call, by all that decides where it can go. */
struct selector {
    struct class *class;
    struct method *method;
    bool checks_null;
    struct routine *routine;
};

/* A static field, or another variable that is zero at the start. */
struct static_variable {
    struct symbol address;
    const char *type;
};

/* A string, a name or an object with no state, which the linker lays in the image. */
struct literal {
    struct symbol symbol;
    const char *text;
    struct class *class;
};

struct linker {
    struct linker_settings settings;
    struct error *error;
    enum linker_failure failure;
    jmp_buf on_failure;
    struct place place;       /* for messages */
    const char *file_in_hand; /* while one is being read */
    struct allocation *allocations;
    size_t allocated_size;

    struct buffer scratch;
    struct zip *open_jar;
    struct table jar_entries;
    struct list class_folders;
    struct list source_folders;
    struct list input_classes;
    const char *manifest_main_class;
    struct list forth_paths;
    struct list files_read;

    struct table classes_by_name;
    struct list classes;
    struct class *main_class;
    uint32_t loading_depth;
    uint32_t synthesized_count;

    struct list routines;     /* in the image; known at the end */
    struct list untranslated; /* methods */
    struct list instantiated;
    struct list selectors;
    struct list numbered;
    struct routine *start;
    struct routine *store_test;
    struct forth *system_forth;
    struct forth *user_forth;
    bool is_guarded; /* against stack overflow */

    struct list statics;
    struct table strings_by_text;
    struct list strings;
    struct table texts_by_text;
    struct list texts;
    struct list objects;
    struct table layout_symbols;

    struct linked_image result;
};

static inline bool same(const char *first, const char *second)
{
    return strcmp(first, second) == 0;
}

#endif
