/* Writing a method's bytecode, in the folded form of input/bytecode.h. */
#ifndef EJ32_JAVA_SYNTHESIS_BUILDER_H
#define EJ32_JAVA_SYNTHESIS_BUILDER_H

#include "input/bytecode.h"

struct builder {
    struct linker *linker;
    struct method *method;
    const struct bytecode *site;
    const struct list *arguments; /* the bootstrap method's constants */
};

/* A builder like `like`, for a new method. */
struct builder begin_method(const struct builder *like, struct method *host, struct class *owner,
                            const char *name, const char *descriptor, uint32_t flags);

const struct constant *bootstrap_argument(const struct builder *builder, size_t index,
                                          enum constant_tag tag);

/* Fails as damage unless the call site has so many parameters. */
void require_parameters(const struct builder *builder, size_t count);

struct bytecode *add(struct builder *builder, enum jvm_opcode opcode);
void add_int(struct builder *builder, int32_t number);
void add_string(struct builder *builder, const char *text);
void add_with_class(struct builder *builder, enum jvm_opcode opcode, const char *class);
void add_with_member(struct builder *builder, enum jvm_opcode opcode, const char *class,
                     const char *name, const char *descriptor);
void add_return(struct builder *builder, const char *type);

/* Returns the local after it. */
uint32_t add_load(struct builder *builder, const char *type, uint32_t local);

/* Aims a branch at the bytecode that comes next. */
void aim_here(const struct builder *builder, struct bytecode *branch);

/* "java/lang/Integer" for I, and so on. */
const char *box_of(const char *primitive);

/* A StringBuilder stays on the stack from the first of these to the last. */
void add_text_start(struct builder *builder);
void add_text_value(struct builder *builder, const char *type);
void add_text_literal(struct builder *builder, const char *text);
void add_text_return(struct builder *builder);

/* The bootstrap methods; each writes the body of the call site's method. */
void build_lambda(struct builder *builder);
void build_concatenation(struct builder *builder);
void build_record_method(struct builder *builder);
void build_pattern_switch(struct builder *builder);

#endif
