#include <immintrin.h>

#define LANES 4
#define KERNELS ebi_fast_avx2
#define fused(a, b, c) _mm256_fmadd_pd(a, b, c)
#define fused_negative(a, b, c) _mm256_fnmadd_pd(a, b, c)
#define lanes_any(mask) (_mm256_movemask_pd((__m256d)(mask)) != 0)
#define lanes_sqrt(a) _mm256_sqrt_pd(a)

#include "fast/kernels.inc"
