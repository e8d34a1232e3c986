#include "model/range.h"

#include "model/exact.h"

enum { LOG_DIGITS = 15, LOG_BITS = 128 };

/* False if the second part could underflow, or the first overflow. */
static bool split(double parts[2], const fmpq *value)
{
    parts[0] = parts[1] = 0;
    if (!ebi_rational_within(value, 250))
        return false;
    fmpq_t rest;
    fmpq_init(rest);
    parts[0] = ebi_rational_get_double(value);
    ebi_rational_set_double(rest, parts[0]);
    fmpq_sub(rest, value, rest);
    parts[1] = ebi_rational_get_double(rest);
    fmpq_clear(rest);
    return true;
}

static void init_linear(ebi_range *range, const fmpq *first, const fmpq *last)
{
    fmpz_t steps;
    fmpz_init_set_ui(steps, (ulong)FLINT_MAX(range->count - 1, 1));
    fmpq_sub(range->step, last, first);
    fmpq_div_fmpz(range->step, range->step, steps);
    fmpz_clear(steps);
    if (split(range->first_parts, range->first) && split(range->step_parts, range->step))
        range->trusted_from = 0x1p-32 * fabs(range->first_parts[0]);
}

static void init_log(ebi_range *range)
{
    arb_set_fmpq(range->log_first, range->first, LOG_BITS);
    arb_log(range->log_first, range->log_first, LOG_BITS);
    arb_set_fmpq(range->log_step, range->last, LOG_BITS);
    arb_log(range->log_step, range->log_step, LOG_BITS);
    arb_sub(range->log_step, range->log_step, range->log_first, LOG_BITS);
    arb_div_si(range->log_step, range->log_step, FLINT_MAX(range->count - 1, 1), LOG_BITS);
}

void ebi_range_init(ebi_range *range, ebi_range_kind kind, const fmpq *first, const fmpq *last,
                    slong count)
{
    *range = (ebi_range){.kind = kind, .count = count, .trusted_from = INFINITY};
    fmpq_init(range->first);
    fmpq_init(range->last);
    fmpq_init(range->step);
    arb_init(range->log_first);
    arb_init(range->log_step);
    fmpq_set(range->first, first);
    last = count > 1 ? last : first;
    fmpq_set(range->last, last);
    if (kind == EBI_RANGE_LINEAR)
        init_linear(range, first, last);
    else
        init_log(range);
}

void ebi_range_clear(ebi_range *range)
{
    fmpq_clear(range->first);
    fmpq_clear(range->last);
    fmpq_clear(range->step);
    arb_clear(range->log_first);
    arb_clear(range->log_step);
}

/* Rounds x 10^shift to a whole number. A tie goes up by a margin far above the error in x, so that
 * the last bits of x, which may differ between versions of Arb, do not decide it. */
static void round_scaled(fmpz_t whole, const arb_t x, slong shift)
{
    arb_t scaled;
    arf_t half;
    arb_init(scaled);
    arf_init(half);
    arb_ui_pow_ui(scaled, 10, (ulong)FLINT_ABS(shift), LOG_BITS);
    (shift < 0 ? arb_div : arb_mul)(scaled, x, scaled, LOG_BITS);
    arf_set_d(half, 0.5 + 0x1p-52);
    arb_add_arf(scaled, scaled, half, LOG_BITS);
    arf_get_fmpz(whole, arb_midref(scaled), ARF_RND_FLOOR);
    arf_clear(half);
    arb_clear(scaled);
}

static void log_element(fmpq *value, const ebi_range *range, slong index)
{
    arb_t x;
    arb_init(x);
    arb_set(x, range->log_first);
    arb_addmul_si(x, range->log_step, index, LOG_BITS);
    /* The decade is guessed one too low near a power of ten, and then corrected. */
    slong decade = (slong)floor(arf_get_d(arb_midref(x), ARF_RND_NEAR) * M_LOG10E - 1e-9);
    slong shift = range->kind == EBI_RANGE_LOG ? LOG_DIGITS - 1 - decade : 0;
    arb_exp(x, x, LOG_BITS);
    fmpq_one(value);
    round_scaled(fmpq_numref(value), x, shift);
    if (fmpz_get_d(fmpq_numref(value)) > 1e15)
        round_scaled(fmpq_numref(value), x, --shift);
    ebi_rational_shift(value, -shift);
    arb_clear(x);
}

void ebi_range_get_exact(fmpq *value, const ebi_range *range, slong index)
{
    if (index == 0 || index == range->count - 1) {
        fmpq_set(value, index ? range->last : range->first);
    } else if (range->kind == EBI_RANGE_LINEAR) {
        fmpq_set_si(value, index, 1);
        fmpq_mul(value, value, range->step);
        fmpq_add(value, value, range->first);
    } else {
        log_element(value, range, index);
    }
}

/* first + index step in twice the precision: the product's and the sum's rounding errors are found
 * exactly and added back. What remains is about 2^-103 (|first| + |result|). */
static double linear_element(const ebi_range *range, double index)
{
    double first = range->first_parts[0];
    volatile double product = index * range->step_parts[0]; /* never fused with the sum */
    double sum = first + product;
    double taken = sum - first;
    double errors =
        (first - (sum - taken)) + (product - taken) + fma(index, range->step_parts[0], -product);
    return sum + (errors + range->first_parts[1] + index * range->step_parts[1]);
}

double ebi_range_get_double(const ebi_range *range, slong index)
{
    double value = linear_element(range, (double)index);
    if (fabs(value) >= range->trusted_from)
        return value;
    fmpq_t exact;
    fmpq_init(exact);
    ebi_range_get_exact(exact, range, index);
    value = ebi_rational_get_double(exact);
    fmpq_clear(exact);
    return value;
}
