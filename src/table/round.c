/* Rounding exact numbers and balls to decimal cells. This is the last step of the error bound:
 * doubles only choose the decimal place, and all that enters err is rounded upwards. */
#include "table/cells.h"

#include <stdlib.h>
#include <string.h>

#include "table/decimal.h"

/* Numbers past 2^(+-LARGEST_EXPONENT) are not printed. Within it, a double holds a number's
 * logarithm to better than LOG_SLACK. */
#define LARGEST_EXPONENT ((slong)1 << 40)
#define LOG_SLACK 1e-3
#define GUARD_BITS 48
#define ERR_DIGITS 3
#define ECHO_LEAST_DIGITS 17
#define ECHO_EXACT_DIGITS 40

static bool too_large(const mag_t x)
{
    return mag_cmp_2exp_si(x, LARGEST_EXPONENT) > 0;
}

static bool too_small(const mag_t x)
{
    return mag_cmp_2exp_si(x, -LARGEST_EXPONENT) < 0;
}

/* floor(log10 x), or one less just above a power of ten, for x in the printed range. */
static slong leading_place(const mag_t x)
{
    double exponent = fmpz_get_d(MAG_EXPREF(x)) - MAG_BITS;
    double slack = fabs(exponent) < 1e4 ? 1e-10 : LOG_SLACK;
    return (slong)floor((exponent + log2((double)MAG_MAN(x))) * 0.30102999566398120 - slack);
}

/* Measures numbers in units of 10^place. */
typedef struct {
    slong place, prec;
    arb_t power; /* 10^|place| */
    arb_t scaled;
    fmpz_t units;
} ruler;

static void ruler_init(ruler *r, slong place, slong digits)
{
    r->place = place;
    r->prec = FLINT_MAX(digits, 1) * 10 / 3 + GUARD_BITS;
    arb_init(r->power);
    arb_init(r->scaled);
    fmpz_init(r->units);
    arb_ui_pow_ui(r->power, 10, FLINT_ABS(place), r->prec);
}

static void ruler_clear(ruler *r)
{
    arb_clear(r->power);
    arb_clear(r->scaled);
    fmpz_clear(r->units);
}

/* Sets `scaled` to a ball that holds x/10^place. */
static void measure(ruler *r, const arf_t x)
{
    arb_set_arf(r->scaled, x);
    if (r->place > 0)
        arb_div(r->scaled, r->scaled, r->power, r->prec);
    else
        arb_mul(r->scaled, r->scaled, r->power, r->prec);
}

static void measure_upwards(mag_t units, ruler *r, const mag_t x)
{
    arf_t wide;
    arf_init(wide);
    arf_set_mag(wide, x);
    measure(r, wide);
    arb_get_mag(units, r->scaled);
    arf_clear(wide);
}

/* Sets `units` to an integer next to x/10^place, and bounds their distance. */
static void round_to_units(mag_t distance, ruler *r, const arf_t x)
{
    measure(r, x);
    if (arf_cmpabs_2exp_si(arb_midref(r->scaled), -1) < 0)
        fmpz_zero(r->units);
    else
        arf_get_fmpz(r->units, arb_midref(r->scaled), ARF_RND_NEAR);
    arb_sub_fmpz(r->scaled, r->scaled, r->units, MAG_BITS);
    arb_get_mag(distance, r->scaled);
}

/* Gives a cell the text of units x 10^place. */
static void print_units(eb_table *table, slong row, slong column, const fmpz_t units, slong place,
                        ebi_notation notation)
{
    char small[128];
    size_t size = fmpz_sizeinbase(units, 10) + 2;
    char *buffer = size <= sizeof small ? small : malloc(size);
    char *text = ebi_table_reserve_text(table, row, column, size + EBI_DECIMAL_EXTRA);
    if (!buffer || !text) {
        table->out_of_memory = true;
    } else if (fmpz_is_zero(units)) {
        memcpy(text, "0", 2);
    } else {
        const char *digits = fmpz_get_str(buffer, 10, units) + (fmpz_sgn(units) < 0);
        size_t count = strlen(digits);
        for (; notation == EBI_EXACT && digits[count - 1] == '0'; count--)
            place++;
        size_t length = ebi_write_decimal(text, digits != buffer, digits, count, place, notation);
        table->texts_length = text - table->texts + length + 1;
    }
    if (buffer != small)
        free(buffer);
}

/* Prints x to at most `digits` digits, and none below the place `lowest`. */
static void print_digits(eb_table *table, slong row, slong column, const arf_t x, slong digits,
                         slong lowest, ebi_notation notation)
{
    mag_t size;
    fmpz_t limit;
    mag_init(size);
    fmpz_init_set_ui(limit, 10);
    fmpz_pow_ui(limit, limit, digits);
    arf_get_mag_lower(size, x);
    slong place = too_small(size) ? 0 : FLINT_MAX(leading_place(size) - digits + 1, lowest);
    for (bool fits = false; !fits; place++) {
        ruler r;
        ruler_init(&r, place, digits);
        round_to_units(size, &r, x);
        fits = fmpz_cmpabs(r.units, limit) < 0;
        if (fits)
            print_units(table, row, column, r.units, place, notation);
        ruler_clear(&r);
    }
    mag_clear(size);
    fmpz_clear(limit);
}

/* Whether value = units x 10^place for an integer of about `digits` digits or fewer. */
static bool as_decimal(fmpz_t units, slong *place, const fmpq_t value, slong digits)
{
    fmpz_t factor;
    fmpz_init_set_ui(factor, 5);
    slong twos = (slong)fmpz_val2(fmpq_denref(value));
    fmpz_tdiv_q_2exp(units, fmpq_denref(value), twos);
    slong fives = fmpz_remove(units, units, factor);
    bool decimal = fmpz_is_one(units);
    if (decimal) {
        *place = -FLINT_MAX(twos, fives);
        fmpz_pow_ui(factor, factor, -*place - fives);
        fmpz_mul(units, fmpq_numref(value), factor);
        fmpz_mul_2exp(units, units, -*place - twos);
        fmpz_set_ui(factor, 10);
        if (!fmpz_is_zero(units))
            *place += fmpz_remove(units, units, factor);
    }
    fmpz_clear(factor);
    return decimal && (slong)fmpz_sizeinbase(units, 10) <= digits + 1;
}

void ebi_table_set_exact(eb_table *table, slong row, slong column, const fmpq_t value, slong digits)
{
    arf_t x;
    fmpz_t units;
    slong place = 0;
    arf_init(x);
    fmpz_init(units);
    arf_fmpz_div_fmpz(x, fmpq_numref(value), fmpq_denref(value), 53, ARF_RND_NEAR);
    ebi_table_set_double(table, row, column, arf_get_d(x, ARF_RND_NEAR));
    if (as_decimal(units, &place, value, FLINT_MAX(digits, ECHO_EXACT_DIGITS))) {
        print_units(table, row, column, units, place, EBI_EXACT);
    } else {
        digits = FLINT_MAX(digits, ECHO_LEAST_DIGITS);
        arf_fmpz_div_fmpz(x, fmpq_numref(value), fmpq_denref(value), 4 * digits + GUARD_BITS,
                          ARF_RND_NEAR);
        print_digits(table, row, column, x, digits, WORD_MIN, EBI_MEASURED);
    }
    arf_clear(x);
    fmpz_clear(units);
}

void ebi_table_set_real(eb_table *table, slong row, slong column, const arb_t value, slong digits)
{
    const arf_struct *x = arb_midref(value);
    mag_t doubt;
    mag_init(doubt);
    mag_mul_2exp_si(doubt, arb_radref(value), 1);
    ebi_table_set_double(table, row, column, arf_get_d(x, ARF_RND_NEAR));
    if (too_large(doubt)) {
        ebi_table_set_double(table, row, column, NAN);
    } else if (arf_is_finite(x) && arf_cmpabs_2exp_si(x, LARGEST_EXPONENT) <= 0) {
        /* The last place is worth at least the ball's width, so the text is within one unit. */
        slong lowest = too_small(doubt) ? WORD_MIN : leading_place(doubt) + 1;
        mag_mul_ui(doubt, doubt, 5);
        if (lowest > 0 && arf_cmpabs_mag(x, doubt) < 0)
            ebi_table_set_double(table, row, column, NAN);
        else
            print_digits(table, row, column, x, FLINT_MAX(digits, 1), lowest, EBI_MEASURED);
    }
    mag_clear(doubt);
}

/* Stores the midpoints as doubles, and an err that covers that rounding. */
static void set_doubles(eb_table *table, slong row, slong column, acb_srcptr values, slong count,
                        int parts, const mag_t radius)
{
    arf_t difference;
    mag_t off[2], worst;
    arf_init(difference);
    mag_init(off[0]);
    mag_init(off[1]);
    mag_init(worst);
    for (slong i = 0; i < count; i++) {
        for (int part = 0; part < parts; part++) {
            const arf_struct *x =
                arb_midref(part ? acb_imagref(values + i) : acb_realref(values + i));
            double nearest = arf_get_d(x, ARF_RND_NEAR);
            ebi_table_set_double(table, row, column++, nearest);
            arf_set_d(difference, nearest);
            arf_sub(difference, difference, x, MAG_BITS, ARF_RND_UP);
            arf_get_mag(off[part], difference);
        }
        mag_hypot(off[0], off[0], off[1]);
        mag_max(worst, worst, off[0]);
    }
    if (radius)
        mag_add(worst, worst, radius);
    arf_set_mag(difference, worst);
    ebi_table_set_double(table, row, column, radius ? arf_get_d(difference, ARF_RND_UP) : NAN);
    arf_clear(difference);
    mag_clear(off[0]);
    mag_clear(off[1]);
    mag_clear(worst);
}

/* Prints an upper bound of units x 10^place. */
static void print_err(eb_table *table, slong row, slong column, mag_t units, slong place)
{
    if (mag_is_zero(units)) {
        const fmpz zero = 0;
        print_units(table, row, column, &zero, 0, EBI_SCIENTIFIC);
        return;
    }
    if (too_small(units))
        mag_set_ui_2exp_si(units, 1, -LARGEST_EXPONENT);
    ruler r;
    ruler_init(&r, leading_place(units) - ERR_DIGITS + 1, ERR_DIGITS);
    measure_upwards(units, &r, units);
    mag_get_fmpz(r.units, units);
    for (place += r.place; fmpz_cmp_ui(r.units, 1000) >= 0; place++)
        fmpz_cdiv_q_ui(r.units, r.units, 10);
    print_units(table, row, column, r.units, place, EBI_SCIENTIFIC);
    ruler_clear(&r);
}

/* A lower bound of the largest finite real or imaginary part. Returns whether all are finite. */
static bool largest_part(mag_t largest, acb_srcptr values, slong count)
{
    bool finite = true;
    mag_t re, im;
    mag_init(re);
    mag_init(im);
    for (slong i = 0; i < count; i++) {
        const arf_struct *x = arb_midref(acb_realref(values + i));
        const arf_struct *y = arb_midref(acb_imagref(values + i));
        finite = finite && arf_is_finite(x) && arf_is_finite(y);
        mag_zero(re);
        mag_zero(im);
        if (arf_is_finite(x))
            arf_get_mag_lower(re, x);
        if (arf_is_finite(y))
            arf_get_mag_lower(im, y);
        mag_max(largest, largest, re);
        mag_max(largest, largest, im);
    }
    mag_clear(re);
    mag_clear(im);
    return finite;
}

/* Prints the finite midpoints in the ruler's units. `worst` bounds how far that moves a value. */
static void print_values(mag_t worst, eb_table *table, slong row, slong column, acb_srcptr values,
                         slong count, int parts, ruler *r)
{
    mag_t off[2];
    mag_init(off[0]);
    mag_init(off[1]);
    for (slong i = 0; i < count; i++) {
        for (int part = 0; part < parts; part++, column++) {
            const arf_struct *x =
                arb_midref(part ? acb_imagref(values + i) : acb_realref(values + i));
            if (arf_is_finite(x)) {
                round_to_units(off[part], r, x);
                print_units(table, row, column, r->units, r->place, EBI_SCIENTIFIC);
            }
        }
        mag_hypot(off[0], off[0], off[1]);
        mag_max(worst, worst, off[0]);
    }
    mag_clear(off[0]);
    mag_clear(off[1]);
}

/* Each value has `parts` columns: 2, or 1 if it is real. */
static void set_with_err(eb_table *table, slong row, slong column, acb_srcptr values, int count,
                         int parts, const mag_t radius, slong digits)
{
    slong err_column = column + parts * (slong)count;
    mag_t size, err;
    mag_init(size);
    mag_init(err);
    set_doubles(table, row, column, values, count, parts, radius);
    bool bounded = largest_part(size, values, count) && radius && !too_large(radius);
    if (too_large(size)) {
        bounded = false; /* the cells keep their doubles, one of them infinite */
    } else {
        /* Rounding both parts moves a value by at most 0.71 units: under a tenth of 10^-digits of
         * the largest modulus, or else under a hundredth of the radius. */
        if (radius && !bounded)
            digits = FLINT_MIN(digits, 1);
        if (too_small(size))
            mag_set_ui_2exp_si(size, 1, -LARGEST_EXPONENT);
        slong place = leading_place(size) - digits - 1;
        if (bounded && !too_small(radius))
            place = FLINT_MAX(place, leading_place(radius) - 2);
        ruler r;
        ruler_init(&r, place, digits + 3);
        print_values(err, table, row, column, values, count, parts, &r);
        if (bounded) {
            measure_upwards(size, &r, radius);
            mag_add(err, err, size);
            print_err(table, row, err_column, err, place);
        }
        ruler_clear(&r);
    }
    if (radius && !bounded)
        ebi_table_set_double(table, row, err_column, INFINITY);
    mag_clear(size);
    mag_clear(err);
}

void ebi_table_set_quantity(eb_table *table, slong row, slong column, acb_srcptr values, int count,
                            const mag_t radius, slong digits)
{
    set_with_err(table, row, column, values, count, 2, radius, digits);
}

void ebi_table_set_bounded(eb_table *table, slong row, slong column, const arb_t value,
                           const mag_t radius, slong digits)
{
    acb_t z;
    acb_init(z);
    acb_set_arb(z, value);
    set_with_err(table, row, column, z, 1, 1, radius, digits);
    acb_clear(z);
}
