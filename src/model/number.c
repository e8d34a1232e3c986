#include "model/number.h"

#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "model/input_limits.h"
#include "model/text.h"

typedef enum { SCANNED, MALFORMED, OUT_OF_RANGE, ZERO_DIVISOR, NO_MEMORY } outcome;

typedef struct {
    const char *at, *end;
} scanner;

/* The character so far ahead, in lower case; 0 past the end. */
static char peek(const scanner *s, ptrdiff_t ahead)
{
    return s->end - s->at > ahead ? ebi_text_lower(s->at[ahead]) : (char)0;
}

static bool take(scanner *s, const char *word)
{
    size_t length = strlen(word);
    if ((size_t)(s->end - s->at) < length || memcmp(s->at, word, length) != 0)
        return false;
    s->at += length;
    return true;
}

static bool is_blank(char c)
{
    return c == ' ' || c == '\t' || c == '\r' || c == '\n';
}

static bool is_letter(char c)
{
    return c >= 'a' && c <= 'z';
}

static void skip_blanks(scanner *s)
{
    while (is_blank(peek(s, 0)))
        s->at++;
}

/* A digit's value, or -1. */
static int digit_value(char c, int base)
{
    if (c >= '0' && c <= '9')
        return c - '0';
    return base == 16 && c >= 'a' && c <= 'f' ? c - 'a' + 10 : -1;
}

/* 1 or -1, or 0 where there is no sign. U+2212 is the minus of typeset tables. */
static int scan_sign(scanner *s)
{
    if (take(s, "+"))
        return 1;
    return take(s, "-") || take(s, "\xe2\x88\x92") ? -1 : 0;
}

/* Digits with at most one point. */
typedef struct {
    const char *first; /* the first digit other than 0 */
    const char *end;
    slong digits, significant, after_point;
    ulong word; /* the value of the digits, if it fits */
} mantissa;

static mantissa scan_mantissa(scanner *s, int base)
{
    mantissa m = {0};
    bool point = false;
    for (;; s->at++) {
        char c = peek(s, 0);
        int digit = digit_value(c, base);
        if (digit >= 0) {
            if (digit && !m.first)
                m.first = s->at;
            m.digits++;
            m.significant += m.first != NULL;
            m.after_point += point;
            m.word = m.word * (ulong)base + (ulong)digit;
        } else if (c == '.' && !point) {
            point = true;
        } else if (c != '_' || !m.digits || digit_value(peek(s, 1), base) < 0) {
            break;
        }
    }
    m.end = s->at;
    return m;
}

static outcome mantissa_value(fmpz_t value, const mantissa *m, int base)
{
    if (m->significant <= (base == 16 ? FLINT_BITS / 4 : FLINT_BITS * 3 / 10)) {
        fmpz_set_ui(value, m->word);
        return SCANNED;
    }
    char *digits = malloc((size_t)m->significant + 1);
    if (!digits)
        return NO_MEMORY;
    size_t size = 0;
    for (const char *c = m->first; c < m->end; c++)
        if (*c != '.' && *c != '_')
            digits[size++] = *c;
    digits[size] = '\0';
    fmpz_set_str(value, digits, base);
    free(digits);
    return SCANNED;
}

/* Reads an exponent if one follows. It saturates far beyond the limit. */
static bool scan_exponent(slong *exponent, scanner *s, int base)
{
    char mark = peek(s, 0);
    if (base == 16 ? mark != 'p' : mark != 'e' && mark != 'd')
        return false;
    scanner ahead = {s->at + 1, s->end};
    int sign = scan_sign(&ahead);
    if (digit_value(peek(&ahead, 0), 10) < 0)
        return false;
    for (; digit_value(peek(&ahead, 0), 10) >= 0; ahead.at++)
        *exponent = FLINT_MIN(*exponent * 10 + (*ahead.at - '0'), 100000000);
    if (sign < 0)
        *exponent = -*exponent;
    *s = ahead;
    return true;
}

/* A decimal or hex float without a sign. */
static outcome scan_literal(fmpq *value, scanner *s)
{
    int base = take(s, "0x") || take(s, "0X") ? 16 : 10;
    mantissa m = scan_mantissa(s, base);
    if (!m.digits)
        return MALFORMED;
    slong exponent = 0;
    /* In 0x10cm there is no telling where the unit starts. */
    if (!scan_exponent(&exponent, s, base) && base == 16 && is_letter(peek(s, 0)))
        return MALFORMED;
    fmpq_zero(value);
    if (!m.significant)
        return SCANNED;
    /* No power is formed that is far longer than the text. The exact test comes later, since the
     * two sides of a ratio may be past the limit. */
    slong weight = base == 16 ? 4 : 1;
    if (FLINT_ABS(exponent) > weight * (EBI_MAX_EXPONENT + m.digits))
        return OUT_OF_RANGE;
    exponent -= weight * m.after_point;
    outcome result = mantissa_value(fmpq_numref(value), &m, base);
    if (base == 10)
        ebi_rational_shift(value, exponent);
    else if (exponent >= 0)
        fmpq_mul_2exp(value, value, (ulong)exponent);
    else
        fmpq_div_2exp(value, value, (ulong)-exponent);
    return result;
}

/* Divides by a literal if "/LITERAL" follows. */
static outcome scan_divisor(fmpq *value, scanner *s)
{
    scanner ahead = *s;
    skip_blanks(&ahead);
    if (!take(&ahead, "/"))
        return SCANNED;
    skip_blanks(&ahead);
    *s = ahead;
    fmpq_t divisor;
    fmpq_init(divisor);
    outcome result = scan_literal(divisor, s);
    if (result == SCANNED && fmpq_is_zero(divisor))
        result = ZERO_DIVISOR;
    if (result == SCANNED)
        fmpq_div(value, value, divisor);
    fmpq_clear(divisor);
    return result;
}

/* The i of "2i", "2 j" or "2*i", but not that of "2in". */
static bool scan_imaginary_unit(scanner *s)
{
    scanner ahead = *s;
    skip_blanks(&ahead);
    if (take(&ahead, "*"))
        skip_blanks(&ahead);
    if ((peek(&ahead, 0) != 'i' && peek(&ahead, 0) != 'j') || is_letter(peek(&ahead, 1)))
        return false;
    s->at = ahead.at + 1;
    return true;
}

/* A real or imaginary number with an optional sign. */
static outcome scan_term(fmpq *value, bool *imaginary, scanner *s)
{
    int sign = scan_sign(s);
    outcome result = SCANNED;
    *imaginary = is_letter(peek(s, 0)) && scan_imaginary_unit(s);
    if (*imaginary) {
        fmpq_one(value);
    } else {
        result = scan_literal(value, s);
        if (result == SCANNED)
            result = scan_divisor(value, s);
        *imaginary = result == SCANNED && scan_imaginary_unit(s);
    }
    if (sign < 0)
        fmpq_neg(value, value);
    return result;
}

static outcome scan_complex(ebi_exact *value, scanner *s)
{
    bool bracket = take(s, "(");
    bool imaginary = false;
    skip_blanks(s);
    fmpq_zero(value->im);
    outcome result = scan_term(value->re, &imaginary, s);
    if (result != SCANNED)
        return result;
    skip_blanks(s);
    int sign = imaginary ? 0 : scan_sign(s);
    if (imaginary) {
        fmpq_swap(value->re, value->im);
    } else if (sign) {
        skip_blanks(s);
        result = scan_term(value->im, &imaginary, s);
        if (result != SCANNED)
            return result;
        if (!imaginary)
            return MALFORMED;
        if (sign < 0)
            fmpq_neg(value->im, value->im);
        skip_blanks(s);
    }
    if (bracket && !take(s, ")"))
        return MALFORMED;
    skip_blanks(s);
    return SCANNED;
}

static eb_status report(outcome result, const char *text, size_t length, eb_error *error)
{
    ebi_excerpt shown = ebi_text_excerpt(text, length);
    switch (result) {
    case NO_MEMORY:
        return ebi_out_of_memory(error);
    case ZERO_DIVISOR:
        return ebi_fail(error, EB_ERROR_INPUT, "'%s' divides by zero", shown.text);
    case OUT_OF_RANGE:
        return ebi_fail(error, EB_ERROR_INPUT,
                        "'%s' is past the limit: a number other than 0 lies between 1e-%d and 1e%d",
                        shown.text, EBI_MAX_EXPONENT, EBI_MAX_EXPONENT);
    default:
        return ebi_fail(error, EB_ERROR_INPUT, "'%s' is not a number%s", shown.text,
                        memchr(text, ',', length) ? " (write a decimal point, and no commas)" : "");
    }
}

eb_status ebi_parse_complex(ebi_exact *value, const char *text, size_t length,
                            ebi_dimension dimension, eb_error *error)
{
    while (length && is_blank(text[length - 1]))
        length--;
    if (!length)
        return ebi_fail(error, EB_ERROR_INPUT, "a number is missing");
    if (length > EBI_MAX_NUMBER_LENGTH)
        return ebi_fail(error, EB_ERROR_INPUT, "a number of %zu characters is past the limit of %d",
                        length, EBI_MAX_NUMBER_LENGTH);
    scanner s = {text, text + length};
    skip_blanks(&s);
    outcome result = scan_complex(value, &s);
    if (result == SCANNED && s.at < s.end) {
        if (!is_letter(peek(&s, 0)) && (unsigned char)*s.at < 0x80)
            return report(MALFORMED, text, length, error);
        fmpq_t scale;
        fmpq_init(scale);
        eb_status status = ebi_parse_unit(scale, s.at, (size_t)(s.end - s.at), dimension, error);
        ebi_exact_mul_real(value, value, scale);
        fmpq_clear(scale);
        if (status)
            return ebi_prefix(error, status, "in '%s'", ebi_text_excerpt(text, length).text);
    }
    if (result == SCANNED && !(ebi_rational_within(value->re, EBI_MAX_EXPONENT) &&
                               ebi_rational_within(value->im, EBI_MAX_EXPONENT)))
        result = OUT_OF_RANGE;
    return result == SCANNED ? EB_OK : report(result, text, length, error);
}

eb_status ebi_parse_real(fmpq *value, const char *text, size_t length, ebi_dimension dimension,
                         eb_error *error)
{
    ebi_exact z;
    ebi_exact_init(&z);
    eb_status status = ebi_parse_complex(&z, text, length, dimension, error);
    if (!status && !fmpq_is_zero(z.im))
        status = ebi_fail(error, EB_ERROR_INPUT, "'%s' is complex, where a real number is needed",
                          ebi_text_excerpt(text, length).text);
    if (!status)
        fmpq_swap(value, z.re);
    ebi_exact_clear(&z);
    return status;
}
