/* Hints for the few loops that set the simulator's speed. */
#ifndef EJ32_BASE_INLINE_H
#define EJ32_BASE_INLINE_H

#define ALWAYS_INLINE       static inline __attribute__((always_inline))
#define UNLIKELY(condition) __builtin_expect((condition), 0)

#endif
