#include "io/cell.h"

#include <float.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "model/number.h"
#include "model/text.h"

static bool is_sign(char c)
{
    return c == '+' || c == '-';
}

static bool is_imaginary_unit(char c)
{
    return c == 'i' || c == 'j' || c == 'I' || c == 'J';
}

static size_t count_digits(const char *text)
{
    size_t count = 0;
    while (ebi_is_digit(text[count]))
        count++;
    return count;
}

static const char *skip_spaces(const char *text)
{
    while (*text == ' ')
        text++;
    return text;
}

bool ebi_starts_as_number(ebi_span text)
{
    size_t at = 0;
    while (at < text.length && (is_sign(text.text[at]) || strchr("(.", text.text[at])))
        at++;
    return at < text.length && ebi_is_digit(text.text[at]);
}

size_t ebi_spreadsheet_error(ebi_span text)
{
    static const char *const errors[] = {"#N/A",   "#DIV/0!", "#NUM!",   "#VALUE!",  "#REF!",
                                         "#NAME?", "#NULL!",  "#SPILL!", "#ERROR!",  "#NV",
                                         "#ZAHL!", "#WERT!",  "#BEZUG!", "#NOMBRE!", "#VALEUR!"};
    for (size_t i = 0; i < sizeof errors / sizeof *errors; i++) {
        size_t length = strlen(errors[i]);
        if (length <= text.length && memcmp(text.text, errors[i], length) == 0)
            return length;
    }
    return 0;
}

/* The size of a separator of thousands here: `mark`, or any kind of space if `mark` is a space. */
static size_t separator_size(const char *text, char mark)
{
    if (*text == mark)
        return 1;
    if (mark == ' ' && strncmp(text, "\xc2\xa0", 2) == 0)
        return 2;
    return mark == ' ' && strncmp(text, "\xe2\x80\xaf", 3) == 0 ? 3 : 0;
}

/* How many groups of three follow the first digits of a plain number such as 12,345,678.9; 0 if
 * the text has another form. `fraction` tells whether it has a decimal mark. */
static int count_groups(bool *fraction, const char *text, char separator)
{
    text += is_sign(*text);
    size_t lead = count_digits(text);
    if (lead < 1 || lead > 3 || *text == '0')
        return 0;
    text += lead;
    int groups = 0;
    for (size_t size; (size = separator_size(text, separator)) && count_digits(text + size) == 3;) {
        text += size + 3;
        groups++;
    }
    *fraction = *text != separator && (*text == '.' || *text == ',');
    if (*fraction)
        text += 1 + count_digits(text + 1);
    return *text ? 0 : groups;
}

/* Removes separators of thousands where they can be nothing else. */
static void ungroup(ebi_cell *cell, char *text, char mark)
{
    for (const char *separator = ",."; *separator; separator++) {
        bool fraction = false;
        int groups = count_groups(&fraction, text, *separator);
        if (!groups || mark == *separator)
            continue;
        if (!fraction && !mark) {
            cell->doubtful_comma = *separator == ',';
            return;
        }
        char *to = text;
        for (const char *from = text; *from; from++)
            if (*from != *separator)
                *to++ = *from;
        *to = '\0';
        return;
    }
}

/* Copies the text with the typographic minus as a hyphen, and without no-break spaces between
 * thousands. */
static void respell(char *plain, ebi_span text)
{
    char *to = plain;
    bool ascii = true;
    for (size_t at = 0; at < text.length; at++) {
        char c = text.text[at];
        ascii = ascii && !(c & 0x80);
        if (!ascii && text.length - at >= 3 && memcmp(text.text + at, "\xe2\x88\x92", 3) == 0) {
            c = '-';
            at += 2;
        }
        *to++ = c;
    }
    *to = '\0';
    bool fraction = false;
    if (ascii || !count_groups(&fraction, plain, ' '))
        return;
    to = plain;
    for (const char *from = plain; *from; from++)
        if (!(*from & 0x80) && *from != ' ')
            *to++ = *from;
    *to = '\0';
}

/* NaN and the infinities, as C libraries, Fortran and spreadsheets write them. */
static const char *scan_not_finite(const char *text)
{
    static const char *const words[] = {"infinity", "inf",     "nan(ind)", "nan(snan)", "nan",
                                        "1.#inf",   "1.#qnan", "1.#ind",   "n/a",       "na"};
    if (*text == '*')
        return text + strspn(text, "*");
    if (ebi_is_digit(*text) && !(text[1] == '.' && text[2] == '#'))
        return NULL;
    for (size_t i = 0; i < sizeof words / sizeof *words; i++) {
        size_t length = strlen(words[i]);
        if (strnlen(text, length) == length && ebi_text_same(text, length, words[i]))
            return text + length + strspn(text + length, "0");
    }
    return NULL;
}

/* Fortran drops the letter before an exponent of three digits: 0.1000-119. */
static const char *scan_exponent(long *exponent, const char *text, bool has_fraction)
{
    char letter = ebi_text_lower(*text);
    const char *sign = text;
    if (letter == 'e' || letter == 'd' || letter == 'q')
        sign++;
    else if (!has_fraction || !is_sign(*text) || count_digits(text + 1) != 3 || text[1] == '0' ||
             (text[4] && !strchr(",;)", text[4])))
        return text;
    const char *digits = sign + is_sign(*sign);
    size_t count = count_digits(digits);
    if (!count)
        return text;
    for (size_t i = 0; i < count && *exponent < 100000000; i++)
        *exponent = 10 * *exponent + (digits[i] - '0');
    if (*sign == '-')
        *exponent = -*exponent;
    return digits + count;
}

static char *write_exponent(char *to, long exponent)
{
    *to++ = 'e';
    if (exponent < 0)
        *to++ = '-';
    long power = 1;
    while (10 * power <= labs(exponent))
        power *= 10;
    for (; power; power /= 10)
        *to++ = (char)('0' + labs(exponent) / power % 10);
    *to = '\0';
    return to;
}

/* `digits` is of the form 12345e-4, which strtod reads in every locale. Up to 19 digits need only
 * one operation on exact long doubles, unless that lands halfway between two doubles. */
static double nearest_double(const char *digits, int count, long exponent)
{
    static const long double powers[] = {1e0L,  1e1L,  1e2L,  1e3L,  1e4L,  1e5L,  1e6L,
                                         1e7L,  1e8L,  1e9L,  1e10L, 1e11L, 1e12L, 1e13L,
                                         1e14L, 1e15L, 1e16L, 1e17L, 1e18L, 1e19L, 1e20L,
                                         1e21L, 1e22L, 1e23L, 1e24L, 1e25L, 1e26L, 1e27L};
    if (LDBL_MANT_DIG < 64 || count > 19 || labs(exponent) > 27)
        return strtod(digits, NULL);
    uint64_t whole = 0;
    for (int i = 0; i < count; i++)
        whole = 10 * whole + (uint64_t)(digits[i] - '0');
    long double near = exponent < 0 ? whole / powers[-exponent] : whole * powers[exponent];
    double value = (double)near;
    long double mirrored = near + (near - value);
    return mirrored != value && mirrored == (double)mirrored ? strtod(digits, NULL) : value;
}

typedef struct {
    ebi_cell *cell;
    bool points, commas; /* which may be the decimal mark */
} scanner;

/* Reads one real number, and returns where it ends; NULL if there is none. */
static const char *scan_real(ebi_real *real, char *exact, const char *text, const scanner *scan)
{
    bool negative = *text == '-';
    text += is_sign(*text);
    const char *end = scan_not_finite(text);
    if (end) {
        real->value = NAN;
        return end;
    }

    size_t whole = count_digits(text);
    size_t fraction = 0;
    end = text + whole;
    bool point = *end == '.' && scan->points;
    bool comma = *end == ',' && scan->commas && ebi_is_digit(end[1]);
    if (point || comma) {
        fraction = count_digits(end + 1);
        end += 1 + fraction;
    }
    if (whole + fraction == 0)
        return NULL;
    scan->cell->point |= point;
    scan->cell->comma |= comma;

    *exact = '-';
    char *digits = exact + negative;
    int count = 0;
    for (const char *at = text; at < end; at++)
        if (ebi_is_digit(*at) && (count || *at != '0'))
            digits[count++] = *at;
    long exponent = 0;
    end = scan_exponent(&exponent, end, fraction > 0);
    exponent -= (long)fraction;
    *real = (ebi_real){.digits = count, .place = (int)exponent, .whole = end == text + whole};
    if (!count)
        return end;
    if (exponent + count <= -EBI_MAX_EXPONENT)
        return NULL;
    real->exact = (ebi_span){exact, (size_t)(write_exponent(digits + count, exponent) - exact)};
    double size = nearest_double(digits, count, exponent);
    real->value = negative ? -size : size;
    return end;
}

/* a, bi, a+bi or a+-bi. */
static bool scan_sum(const char *text, const scanner *scan, ebi_cell_memory *memory)
{
    ebi_cell *cell = scan->cell;
    text = scan_real(&cell->re, memory->parts[0], text, scan);
    if (!text || !*text)
        return text != NULL;
    cell->is_complex = true;
    if (is_imaginary_unit(*text) && !text[1]) {
        cell->im = cell->re;
        cell->re = (ebi_real){0};
        return true;
    }
    text = skip_spaces(text);
    if (!is_sign(*text))
        return false;
    char *number = memory->plain + (skip_spaces(text + 1) - memory->plain);
    if (*text == '-' && is_sign(*number))
        return false;
    if (*text == '-')
        *--number = '-';
    text = scan_real(&cell->im, memory->parts[1], number, scan);
    if (!text)
        return false;
    text += *text == '*';
    return is_imaginary_unit(*text) && (!text[1] || strcmp(text, "im") == 0);
}

/* What stands in brackets: (a+bj), (a,b), or (a;b) where the decimal mark is a comma. A lone (a)
 * may be an accountant's negative number, and is refused. */
static bool scan_brackets(char *text, scanner *scan, ebi_cell_memory *memory)
{
    ebi_cell *cell = scan->cell;
    size_t length = strlen(text);
    while (length && text[length - 1] == ' ')
        text[--length] = '\0';
    if (length && is_imaginary_unit(text[length - 1]))
        return scan_sum(skip_spaces(text), scan, memory);

    char separator = strchr(text, ';') ? ';' : ',';
    if (separator == ',') {
        if (!scan->points)
            return false;
        scan->commas = false;
        cell->point = true;
    }
    cell->is_complex = true;
    const char *at = scan_real(&cell->re, memory->parts[0], skip_spaces(text), scan);
    if (!at || *(at = skip_spaces(at)) != separator)
        return false;
    at = scan_real(&cell->im, memory->parts[1], skip_spaces(at + 1), scan);
    return at && !*at;
}

/* Hex floats and ratios, as in model files. */
static bool parse_exact_form(ebi_real *real, const char *text)
{
    ebi_span span = {text, strlen(text)};
    if (!ebi_starts_as_number(span) || !strpbrk(text, "xX/"))
        return false;
    fmpq_t value;
    fmpq_init(value);
    bool read = ebi_parse_real(value, span.text, span.length, EBI_UNIT_NONE, NULL) == EB_OK;
    if (read)
        *real = (ebi_real){.value = ebi_rational_get_double(value), .exact = span};
    fmpq_clear(value);
    return read;
}

void ebi_cell_parse(ebi_cell *cell, ebi_span text, char mark, ebi_cell_memory *memory)
{
    *cell = (ebi_cell){.kind = text.length ? EBI_CELL_WORD : EBI_CELL_EMPTY, .text = text};
    if (!text.length || text.length > EBI_MAX_NUMBER_LENGTH)
        return;
    char *plain = memory->plain;
    respell(plain, text);
    if (*plain == '#') {
        if (ebi_spreadsheet_error(text) == text.length || strspn(plain, "#") == text.length)
            cell->kind = EBI_CELL_NOT_FINITE;
        return;
    }
    if (mark == ',' || strchr(plain, ','))
        ungroup(cell, plain, mark);

    scanner scan = {cell, mark != ',', mark != '.'};
    size_t last = strlen(plain) - 1;
    bool read = false;
    if (*plain == '(' && plain[last] == ')') {
        plain[last] = '\0';
        read = scan_brackets(plain + 1, &scan, memory);
    } else {
        read = scan_sum(plain, &scan, memory);
        if (!read) {
            *cell = (ebi_cell){.kind = EBI_CELL_WORD, .text = text};
            read = parse_exact_form(&cell->re, plain);
        }
    }
    if (read)
        cell->kind = isfinite(cell->re.value) && isfinite(cell->im.value) ? EBI_CELL_NUMBER
                                                                          : EBI_CELL_NOT_FINITE;
}

eb_status ebi_real_get_exact(fmpq_t value, const ebi_real *real, eb_error *error)
{
    if (real->exact.text)
        return ebi_parse_real(value, real->exact.text, real->exact.length, EBI_UNIT_NONE, error);
    ebi_rational_set_double(value, real->value);
    return EB_OK;
}
