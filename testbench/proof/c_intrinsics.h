/* LLVM's built-in functions of numbers: what clang makes of likely new ALU instructions. */
#ifndef EJ32_PROOF_C_INTRINSICS_H
#define EJ32_PROOF_C_INTRINSICS_H

#include "terms.h"

enum {
    INTRINSIC_OPERANDS = 3 /* at most */
};

/* `name` is whole, such as "llvm.ctpop.i32". NULL if that function is not known. */
term intrinsic_result(const char *name, const term operands[INTRINSIC_OPERANDS]);

#endif
