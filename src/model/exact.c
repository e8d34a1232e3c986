#include "model/exact.h"

#include <string.h>

void ebi_exact_init(ebi_exact *z)
{
    fmpq_init(z->re);
    fmpq_init(z->im);
}

void ebi_exact_clear(ebi_exact *z)
{
    fmpq_clear(z->re);
    fmpq_clear(z->im);
}

void ebi_exact_set(ebi_exact *z, const ebi_exact *x)
{
    fmpq_set(z->re, x->re);
    fmpq_set(z->im, x->im);
}

bool ebi_exact_is_zero(const ebi_exact *z)
{
    return fmpq_is_zero(z->re) && fmpq_is_zero(z->im);
}

void ebi_exact_mul(ebi_exact *z, const ebi_exact *x, const ebi_exact *y)
{
    ebi_exact product;
    ebi_exact_init(&product);
    fmpq_mul(product.re, x->re, y->re);
    fmpq_submul(product.re, x->im, y->im);
    fmpq_mul(product.im, x->re, y->im);
    fmpq_addmul(product.im, x->im, y->re);
    ebi_exact_set(z, &product);
    ebi_exact_clear(&product);
}

void ebi_exact_mul_real(ebi_exact *z, const ebi_exact *x, const fmpq *y)
{
    fmpq_t re;
    fmpq_init(re);
    fmpq_mul(re, x->re, y);
    fmpq_mul(z->im, x->im, y);
    fmpq_swap(z->re, re);
    fmpq_clear(re);
}

void ebi_exact_div(ebi_exact *z, const ebi_exact *x, const ebi_exact *y)
{
    ebi_exact inverse;
    fmpq_t norm;
    ebi_exact_init(&inverse);
    fmpq_init(norm);
    fmpq_mul(norm, y->re, y->re);
    fmpq_addmul(norm, y->im, y->im);
    fmpq_div(inverse.re, y->re, norm);
    fmpq_div(inverse.im, y->im, norm);
    fmpq_neg(inverse.im, inverse.im);
    ebi_exact_mul(z, x, &inverse);
    fmpq_clear(norm);
    ebi_exact_clear(&inverse);
}

void ebi_exact_get_acb(acb_t z, const ebi_exact *x, slong prec)
{
    arb_set_fmpq(acb_realref(z), x->re, prec);
    arb_set_fmpq(acb_imagref(z), x->im, prec);
}

void ebi_rational_shift(fmpq *x, slong exponent)
{
    if (exponent == 0)
        return;
    fmpz_t power;
    fmpz_init_set_ui(power, 10);
    fmpz_pow_ui(power, power, (ulong)FLINT_ABS(exponent));
    if (exponent > 0)
        fmpq_mul_fmpz(x, x, power);
    else
        fmpq_div_fmpz(x, x, power);
    fmpz_clear(power);
}

bool ebi_rational_within(const fmpq *x, slong exponent)
{
    slong bits = (slong)fmpz_bits(fmpq_numref(x)) - (slong)fmpz_bits(fmpq_denref(x));
    if (fmpq_is_zero(x) || FLINT_ABS(bits) < 3 * exponent)
        return true;
    fmpq_t size;
    fmpq_init(size);
    fmpq_abs(size, x);
    if (fmpq_cmp_ui(size, 1) < 0)
        fmpq_inv(size, size);
    ebi_rational_shift(size, -exponent);
    bool within = fmpq_cmp_ui(size, 1) <= 0;
    fmpq_clear(size);
    return within;
}

void ebi_rational_set_double(fmpq *x, double value)
{
    arf_t binary;
    arf_init(binary);
    arf_set_d(binary, value);
    arf_get_fmpq(x, binary);
    arf_clear(binary);
}

double ebi_rational_get_double(const fmpq *x)
{
    if (fmpz_bits(fmpq_numref(x)) <= 53 && fmpz_bits(fmpq_denref(x)) <= 53)
        return fmpz_get_d(fmpq_numref(x)) / fmpz_get_d(fmpq_denref(x));
    /* A subnormal has fewer than 53 bits, and must not be rounded twice. */
    arf_t quotient;
    arf_init(quotient);
    arf_fmpz_div_fmpz(quotient, fmpq_numref(x), fmpq_denref(x), 53, ARF_RND_DOWN);
    slong bits = FLINT_MIN(53, arf_abs_bound_lt_2exp_si(quotient) + 1074);
    double value = 0;
    if (bits >= 2) {
        arf_fmpz_div_fmpz(quotient, fmpq_numref(x), fmpq_denref(x), bits, ARF_RND_NEAR);
        value = arf_get_d(quotient, ARF_RND_NEAR);
    } else {
        arf_mul_2exp_si(quotient, quotient, 1074);
        value = nearbyint(arf_get_d(quotient, ARF_RND_NEAR)) * 0x1p-1074;
    }
    arf_clear(quotient);
    return value;
}

ebi_short_number ebi_rational_show(const fmpq *x)
{
    ebi_short_number shown;
    arb_t ball;
    arb_init(ball);
    arb_set_fmpq(ball, x, 128);
    char *digits = arb_get_str(ball, 17, ARB_STR_NO_RADIUS);
    size_t end = strcspn(digits, "e");
    size_t kept = end;
    if (strchr(digits, '.')) {
        while (digits[kept - 1] == '0')
            kept--;
        kept -= digits[kept - 1] == '.';
    }
    (void)snprintf(shown.text, sizeof shown.text, "%.*s%s", (int)kept, digits, digits + end);
    flint_free(digits);
    arb_clear(ball);
    return shown;
}
