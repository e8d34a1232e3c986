#include "table/decimal.h"

#include <stdint.h>
#include <string.h>

#include "table/powers.h"

__extension__ typedef unsigned __int128 uint128;

#define DOUBLE_DIGITS 17
#define ZEROS UINT64_C(0x3030303030303030)

/* Copying a fixed number of bytes is several times as quick, where both ends have the room. */
static inline char *put(char *text, const char *bytes, size_t count, bool padded)
{
    memcpy(text, bytes, padded ? DOUBLE_DIGITS : count);
    return text + count;
}

static inline char *put_exponent(char *text, slong exponent)
{
    ulong rest = FLINT_ABS(exponent);
    int count = 2;
    for (ulong high = rest / 100; high > 0; high /= 10)
        count++;
    *text++ = 'e';
    *text++ = exponent < 0 ? '-' : '+';
    for (int i = count - 1; i >= 0; i--, rest /= 10)
        text[i] = (char)('0' + rest % 10);
    return text + count;
}

__attribute__((always_inline)) static inline size_t
write_decimal(char *text, bool negative, const char *digits, size_t count, slong place,
              ebi_notation notation, bool padded)
{
    char *end = text;
    slong whole = (slong)count + place; /* digits before the point */
    *end = '-';
    end += negative;
    if (notation == EBI_SCIENTIFIC || whole < -3 || whole > 16 ||
        (notation == EBI_MEASURED && place > 0)) {
        end[0] = digits[0];
        end[1] = '.';
        end = put(end + 1 + (count > 1), digits + 1, count - 1, padded);
        end = put_exponent(end, whole - 1);
    } else if (place >= 0) {
        end = put(put(end, digits, count, padded), "0000000000000000", place, padded);
    } else if (whole > 0) {
        end = put(end, digits, whole, padded);
        *end++ = '.';
        end = put(end, digits + whole, -place, padded);
    } else {
        end = put(put(end, "0.00000000000000", 2 - whole, padded), digits, count, padded);
    }
    *end = '\0';
    return end - text;
}

size_t ebi_write_decimal(char *text, bool negative, const char *digits, size_t count, slong place,
                         ebi_notation notation)
{
    return write_decimal(text, negative, digits, count, place, notation, false);
}

/* Writes the eight digits of value < 10^8, splitting all lanes of a word at once. Returns how many
 * of them come before trailing zeros. */
static inline int write_eight(char *text, uint64_t value)
{
    uint64_t fours = value / 10000 | (value % 10000) << 32;
    uint64_t hundreds = (fours * 10486 >> 20) & UINT64_C(0x0000007f0000007f);
    uint64_t twos = hundreds | (fours - 100 * hundreds) << 16;
    uint64_t tens = (twos * 103 >> 10) & UINT64_C(0x000f000f000f000f);
    uint64_t ones = tens | (twos - 10 * tens) << 8;
    uint64_t letters = ones + ZEROS;
    if (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__)
        letters = __builtin_bswap64(letters);
    memcpy(text, &letters, sizeof letters);
    return ones ? 8 - __builtin_clzll(ones) / 8 : 0;
}

/* The top 64 of the product's 192 bits, made odd if they are not all of it. */
static uint64_t scale_to_odd(const uint64_t power[2], uint64_t factor)
{
    uint128 top = (uint128)power[0] * factor + (((uint128)power[1] * factor) >> 64);
    return (uint64_t)(top >> 64) | ((uint64_t)top > 1);
}

/* The shortest decimal that rounds to the double c 2^q, by R. Giulietti's Schubfach method. With
 * 10^place just below the width of the interval that rounds to the double, that interval holds at
 * most one multiple of 10^(place+1), and at least one of 10^place. */
static uint64_t shortest(int *place, uint64_t c, int q, bool narrow_below)
{
    int k = (q * 1262611 - (narrow_below ? 524031 : 0)) >> 22; /* floor(log10(width)) */
    int shift = q + ((-k * 1741647) >> 19) + 1;                /* q + floor(log2(10^-k)) + 1 */
    const uint64_t *power = ebi_powers_of_ten[-k - EBI_LEAST_POWER];
    /* In quarters of 10^k. The interval's ends belong to it if c is even. */
    uint64_t low = scale_to_odd(power, (4 * c - 2 + narrow_below) << shift) + (c & 1);
    uint64_t value = scale_to_odd(power, 4 * c << shift);
    uint64_t high = scale_to_odd(power, (4 * c + 2) << shift) - (c & 1);

    uint64_t units = value / 4, tens = 10 * (units / 10);
    bool ten_below = low <= 4 * tens, ten_above = 4 * (tens + 10) <= high;
    bool below = low <= 4 * units, above = 4 * (units + 1) <= high;
    bool nearer_above = value + (units & 1) > 4 * units + 2;
    uint64_t nearest = units + (above & (nearer_above | !below));
    *place = k;
    return ((tens > 0) & (ten_below != ten_above)) ? tens + 10 * (uint64_t)ten_above : nearest;
}

size_t eb_double_text(char text[EB_DOUBLE_TEXT_SIZE], double value)
{
    if (value == 0 || !isfinite(value)) {
        const char *word = value == 0 ? "0" : isnan(value) ? "nan" : value > 0 ? "inf" : "-inf";
        size_t length = strlen(word);
        memcpy(text, word, length + 1);
        return length;
    }
    uint64_t digits, bits;
    int place = 0;
    if (fabs(value) < 0x1p53 && value == (double)(int64_t)value) {
        digits = (int64_t)fabs(value);
    } else {
        memcpy(&bits, &value, sizeof bits);
        uint64_t hidden = UINT64_C(1) << 52, fraction = bits & (hidden - 1);
        int biased = (int)(bits >> 52 & 0x7ff);
        digits = biased
                     ? shortest(&place, hidden | fraction, biased - 1075, !fraction && biased > 1)
                     : shortest(&place, fraction, -1074, false);
    }
    /* The digits, right-aligned in 24 places, with room for fixed-size copies after them. */
    char buffer[24 + DOUBLE_DIGITS] = {0};
    uint64_t high = digits / 100000000;
    buffer[7] = (char)('0' + high / 100000000);
    int middle = write_eight(buffer + 8, high % 100000000);
    int last = write_eight(buffer + 16, digits % 100000000);
    int start = 7 + (buffer[7] == '0'), end = last ? 16 + last : 8 + middle;
    while (buffer[start] == '0')
        start++;
    return write_decimal(text, value < 0, buffer + start, end - start, place + 24 - end, EBI_EXACT,
                         true);
}
