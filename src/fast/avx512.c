#include <immintrin.h>

#define LANES 8
#define KERNELS ebi_fast_avx512
#define fused(a, b, c) _mm512_fmadd_pd(a, b, c)
#define fused_negative(a, b, c) _mm512_fnmadd_pd(a, b, c)
#define lanes_any(mask) (_mm512_movepi64_mask((__m512i)(mask)) != 0)
#define lanes_sqrt(a) _mm512_sqrt_pd(a)

#include "fast/kernels.inc"
