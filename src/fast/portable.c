#define LANES 2
#define KERNELS ebi_fast_portable
#define fused(a, b, c) ((a) * (b) + (c))
#define fused_negative(a, b, c) ((c) - (a) * (b))
#define lanes_any(mask) (((mask)[0] | (mask)[1]) != 0)
#define lanes_sqrt(a) ((lanes){sqrt((a)[0]), sqrt((a)[1])})

#include "fast/kernels.inc"
