/* Hints for the few loops that set the simulator's speed. */
#ifndef EJ32_BASE_INLINE_H
#define EJ32_BASE_INLINE_H

#ifdef __has_feature
#if __has_feature(address_sanitizer)
#define CLANG_SANITIZES
#endif
#endif

/* Instrumenting hundreds of inlined copies would take the compiler minutes. */
#if defined(__SANITIZE_ADDRESS__) || defined(CLANG_SANITIZES) || !defined(__OPTIMIZE__)
#define ALWAYS_INLINE static inline
#else
#define ALWAYS_INLINE static inline __attribute__((always_inline))
#endif

#define UNLIKELY(condition) __builtin_expect((condition), 0)

#endif
