/* Vectors that any processor has, for arithmetic.inc. */
#ifndef EB_FAST_PORTABLE_H
#define EB_FAST_PORTABLE_H

#define LANES 2
#define fused(a, b, c) ((a) * (b) + (c))
#define fused_negative(a, b, c) ((c) - (a) * (b))
#define lanes_any(mask) (((mask)[0] | (mask)[1]) != 0)
#define lanes_sqrt(a) ((lanes){sqrt((a)[0]), sqrt((a)[1])})

#endif
