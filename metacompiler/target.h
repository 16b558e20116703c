/* Laying bytes and headers into the image. */
#ifndef EJ32_METACOMPILER_TARGET_H
#define EJ32_METACOMPILER_TARGET_H

#include "state.h"

/* Lets the image grow to `size` bytes. False when memory runs out. */
bool target_make_room(struct compiler *compiler, uint32_t size);

enum {
    CELL_SIZE = 4,
    LINK_SIZE = 2,
    FORTH_WORD_LIST = 1,
};

/* Appends the low `size` bytes of `value`, the high one first. */
void target_lay(struct compiler *compiler, uint32_t value, uint32_t size, enum byte_use use);

/* The same for data, which is refused unless it fits, signed or unsigned. */
void target_lay_data(struct compiler *compiler, uint32_t value, uint32_t size);
void target_lay_counted(struct compiler *compiler, const struct token *text, enum byte_use use);
void target_align(struct compiler *compiler);

/* Takes back everything from `address` on. */
void target_retract(struct compiler *compiler, uint32_t address);
void target_move_to(struct compiler *compiler, uint32_t address);

uint32_t target_fetch(struct compiler *compiler, uint32_t address, uint32_t size);
void target_store(struct compiler *compiler, uint32_t address, uint32_t value, uint32_t size);
bool target_is_free(const struct compiler *compiler, uint32_t address, uint32_t size);

/* Starts a word's code at `here`, after a header unless `private` came first. NULL on error. */
struct symbol *target_begin_word(struct compiler *compiler, const struct token *name,
                                 enum symbol_kind kind);

/* Ends the newest word's code at `here`, if it is still open. */
void target_end_word(struct compiler *compiler);

/* Gives the newest word more enum name_flag bits. */
void target_flag_word(struct compiler *compiler, uint8_t flags);

/* Takes the source's word for it that the newest word leaves its callers' return stack alone. */
void target_declare_plain(struct compiler *compiler);

#endif
