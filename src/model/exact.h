/* Exact rational and complex rational numbers. Results may alias inputs. */
#ifndef EB_MODEL_EXACT_H
#define EB_MODEL_EXACT_H

#include "model/model.h"

void ebi_exact_init(ebi_exact *z);
void ebi_exact_clear(ebi_exact *z);
void ebi_exact_set(ebi_exact *z, const ebi_exact *x);
bool ebi_exact_is_zero(const ebi_exact *z);
void ebi_exact_mul(ebi_exact *z, const ebi_exact *x, const ebi_exact *y);
void ebi_exact_mul_real(ebi_exact *z, const ebi_exact *x, const fmpq *y);
/* `y` is not 0. */
void ebi_exact_div(ebi_exact *z, const ebi_exact *x, const ebi_exact *y);
void ebi_exact_get_acb(acb_t z, const ebi_exact *x, slong prec);

/* Multiplies by 10^exponent. */
void ebi_rational_shift(fmpq *x, slong exponent);
/* Whether x is 0 or 10^-exponent <= |x| <= 10^exponent. */
bool ebi_rational_within(const fmpq *x, slong exponent);
/* `value` is finite. */
void ebi_rational_set_double(fmpq *x, double value);
/* The nearest double. */
double ebi_rational_get_double(const fmpq *x);

/* A number for a message: up to 17 digits, with a point whatever the locale. */
typedef struct {
    char text[48];
} ebi_short_number;
ebi_short_number ebi_rational_show(const fmpq *x);

#endif
