/* Seeded random numbers (SplitMix64), the same on every platform: `test_random r = {SEED};` */
#ifndef EB_TESTS_SUPPORT_RANDOM_H
#define EB_TESTS_SUPPORT_RANDOM_H

#include <math.h>
#include <stdint.h>

typedef struct {
    uint64_t state;
} test_random;

static inline uint64_t random_bits(test_random *random)
{
    random->state += 0x9e3779b97f4a7c15U;
    uint64_t z = random->state;
    z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9U;
    z = (z ^ (z >> 27)) * 0x94d049bb133111ebU;
    return z ^ (z >> 31);
}

/* One of 0 ... count - 1. */
static inline long random_below(test_random *random, long count)
{
    return (long)(random_bits(random) % (uint64_t)count);
}

static inline double random_uniform(test_random *random, double low, double high)
{
    return low + (high - low) * ldexp((double)(random_bits(random) >> 11), -53);
}

static inline double random_log_uniform(test_random *random, double low, double high)
{
    return exp(random_uniform(random, log(low), log(high)));
}

#endif
