/* EBI_INLINE forces inlining in optimised builds. Elsewhere variables stay in memory, and the huge
 * functions that it makes would take minutes to compile. */
#ifndef EB_BASE_INLINE_H
#define EB_BASE_INLINE_H

#ifdef __has_feature
#define EBI_IS_SANITIZED __has_feature(address_sanitizer)
#else
#define EBI_IS_SANITIZED 0
#endif

#if defined __OPTIMIZE__ && !defined __SANITIZE_ADDRESS__ && !EBI_IS_SANITIZED
#define EBI_INLINE static inline __attribute__((always_inline, unused))
#else
#define EBI_INLINE static __attribute__((unused))
#endif

#endif
