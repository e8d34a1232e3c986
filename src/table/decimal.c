#include "table/decimal.h"

#include <stdint.h>
#include <string.h>

#include "table/powers.h"

__extension__ typedef unsigned __int128 uint128;

/* Writes `value` so that it ends just before `end`, and returns where it begins. */
static char *write_backwards(char *end, uint64_t value)
{
    static const char pairs[] = "0001020304050607080910111213141516171819202122232425262728293031"
                                "3233343536373839404142434445464748495051525354555657585960616263"
                                "6465666768697071727374757677787980818283848586878889909192939495"
                                "96979899";
    for (; value >= 10000; value /= 10000) {
        size_t four = value % 10000;
        end -= 4;
        memcpy(end, pairs + 2 * (four / 100), 2);
        memcpy(end + 2, pairs + 2 * (four % 100), 2);
    }
    for (; value >= 10; value /= 10)
        *--end = (char)('0' + value % 10);
    *--end = (char)('0' + value);
    return end;
}

static char *put(char *text, const char *bytes, size_t count)
{
    memcpy(text, bytes, count);
    return text + count;
}

static char *put_exponent(char *text, slong exponent)
{
    char buffer[20], *end = buffer + sizeof buffer;
    *text++ = 'e';
    *text++ = exponent < 0 ? '-' : '+';
    if (FLINT_ABS(exponent) < 10)
        *text++ = '0';
    for (const char *digit = write_backwards(end, FLINT_ABS(exponent)); digit < end; digit++)
        *text++ = *digit;
    return text;
}

size_t ebi_write_decimal(char *text, bool negative, const char *digits, size_t count, slong place,
                         ebi_notation notation)
{
    char *end = text;
    slong whole = (slong)count + place; /* digits before the point */
    *end = '-';
    end += negative;
    if (notation == EBI_SCIENTIFIC || whole < -3 || whole > 16 ||
        (notation == EBI_MEASURED && place > 0)) {
        *end++ = digits[0];
        if (count > 1) {
            *end++ = '.';
            end = put(end, digits + 1, count - 1);
        }
        end = put_exponent(end, whole - 1);
    } else if (place >= 0) {
        end = put(put(end, digits, count), "0000000000000000", place);
    } else if (whole > 0) {
        end = put(end, digits, whole);
        *end++ = '.';
        end = put(end, digits + whole, -place);
    } else {
        end = put(put(end, "0.000", 2 - whole), digits, count);
    }
    *end = '\0';
    return end - text;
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

    uint64_t units = value / 4, tens = units / 10;
    bool below = low <= 40 * tens, above = 40 * (tens + 1) <= high;
    if (tens > 0 && below != above) {
        *place = k + 1;
        return tens + above;
    }
    *place = k;
    below = low <= 4 * units;
    above = 4 * (units + 1) <= high;
    if (below != above)
        return units + above;
    return units + (value + (units & 1) > 4 * units + 2);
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
        for (; digits % 10000 == 0; digits /= 10000)
            place += 4;
        for (; digits % 10 == 0; digits /= 10)
            place++;
    }
    char buffer[20], *end = buffer + sizeof buffer;
    const char *start = write_backwards(end, digits);
    return ebi_write_decimal(text, value < 0, start, end - start, place, EBI_EXACT);
}
