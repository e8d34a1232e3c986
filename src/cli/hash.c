#include <string.h>

#include "cli/frame.h"

#define LANES 4

/* One-to-one in each argument, so that no change of a single word goes unnoticed. */
static uint64_t mix(uint64_t state, uint64_t word)
{
    state = (state ^ word) * UINT64_C(0x9e3779b97f4a7c15);
    return state << 29 | state >> 35;
}

static uint64_t word_at(const unsigned char *bytes, size_t index)
{
    uint64_t word;
    memcpy(&word, bytes + index * sizeof word, sizeof word);
    return word;
}

uint64_t cli_hash(uint64_t seed, const void *data, size_t length)
{
    /* Independent lanes keep the multiplier busy: all output passes through here. */
    uint64_t a = 1, b = 2, c = 3, d = 4, hash = mix(seed, length);
    const unsigned char *bytes = data;
    for (; length >= LANES * sizeof a; length -= LANES * sizeof a, bytes += LANES * sizeof a) {
        a = mix(a, word_at(bytes, 0));
        b = mix(b, word_at(bytes, 1));
        c = mix(c, word_at(bytes, 2));
        d = mix(d, word_at(bytes, 3));
    }
    hash = mix(mix(mix(mix(hash, a), b), c), d);
    for (size_t i = 0; i < length; i++)
        hash = mix(hash, bytes[i]);
    return hash;
}

uint64_t cli_hash_text(uint64_t seed, const char *text)
{
    return cli_hash(seed, text, strlen(text));
}
