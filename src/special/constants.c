/* The exact constants of the uniform expansions: Debye's polynomials U_k, and u_k and v_k. */
#include "special/uniform.h"

#include <flint/fmpq_poly.h>

#define DEBYE_LENGTH (EBI_UNIFORM_LENGTH * (EBI_UNIFORM_LENGTH + 1) / 2)

/* U_{k+1} = p^2 (1 - p^2) U_k'/2 + (1/8) integral of (1 - 5 p^2) U_k */
static void next_debye(fmpq_poly_t debye)
{
    fmpq_poly_t slope, shifted;
    fmpq_poly_init(slope);
    fmpq_poly_init(shifted);
    fmpq_poly_derivative(slope, debye);
    fmpq_poly_shift_left(shifted, slope, 2);
    fmpq_poly_sub(slope, slope, shifted);
    fmpq_poly_shift_left(slope, slope, 2);
    fmpq_poly_scalar_div_si(slope, slope, 2);
    fmpq_poly_shift_left(shifted, debye, 2);
    fmpq_poly_scalar_mul_si(shifted, shifted, 5);
    fmpq_poly_sub(shifted, debye, shifted);
    fmpq_poly_integral(debye, shifted);
    fmpq_poly_scalar_div_si(debye, debye, 8);
    fmpq_poly_add(debye, debye, slope);
    fmpq_poly_clear(slope);
    fmpq_poly_clear(shifted);
}

/* From u_{k-1} to u_k and v_k. */
static void next_airy(fmpq_t u, fmpq_t v, slong k)
{
    fmpq_set_si(v, (6 * k - 5) * (6 * k - 3), 2 * k - 1);
    fmpq_mul(u, u, v);
    fmpq_set_si(v, 6 * k - 1, 216 * k);
    fmpq_mul(u, u, v);
    fmpq_set_si(v, -(6 * k + 1), 6 * k - 1);
    fmpq_mul(v, v, u);
}

void eb_debye_coefficient(mpq_t coefficient, ulong k, ulong power)
{
    fmpq_poly_t debye;
    fmpq_t value;
    fmpq_poly_init(debye);
    fmpq_init(value);
    fmpq_poly_one(debye);
    for (ulong m = 0; m < k; m++)
        next_debye(debye);
    if (power <= 3 * k)
        fmpq_poly_get_coeff_fmpq(value, debye, (slong)power);
    fmpq_get_mpq(coefficient, value);
    fmpq_poly_clear(debye);
    fmpq_clear(value);
}

void eb_airy_coefficients(mpq_t u, mpq_t v, ulong k)
{
    fmpq_t exact_u, exact_v;
    fmpq_init(exact_u);
    fmpq_init(exact_v);
    fmpq_one(exact_u);
    fmpq_one(exact_v);
    for (ulong m = 1; m <= k; m++)
        next_airy(exact_u, exact_v, (slong)m);
    fmpq_get_mpq(u, exact_u);
    fmpq_get_mpq(v, exact_v);
    fmpq_clear(exact_u);
    fmpq_clear(exact_v);
}

void ebi_uniform_constants_fit(ebi_uniform_constants *constants, slong prec)
{
    if (constants->prec >= prec)
        return;
    if (!constants->u) {
        constants->u = _acb_vec_init(EBI_UNIFORM_LENGTH);
        constants->v = _acb_vec_init(EBI_UNIFORM_LENGTH);
        constants->debye = _acb_vec_init(DEBYE_LENGTH);
    }
    constants->prec = prec = (prec + FLINT_BITS - 1) / FLINT_BITS * FLINT_BITS;
    fmpq_poly_t debye;
    fmpq_t u, v;
    fmpq_poly_init(debye);
    fmpq_init(u);
    fmpq_init(v);
    fmpq_poly_one(debye);
    fmpq_one(u);
    fmpq_one(v);
    acb_ptr entry = constants->debye;
    for (slong m = 0; m < EBI_UNIFORM_LENGTH; m++) {
        acb_set_fmpq(constants->u + m, u, prec);
        acb_set_fmpq(constants->v + m, v, prec);
        for (slong power = m; power <= 3 * m; power += 2) {
            fmpq_poly_get_coeff_fmpq(v, debye, power);
            acb_set_fmpq(entry++, v, prec);
        }
        next_debye(debye);
        next_airy(u, v, m + 1);
    }
    fmpq_poly_clear(debye);
    fmpq_clear(u);
    fmpq_clear(v);
}

void ebi_uniform_constants_clear(ebi_uniform_constants *constants)
{
    if (!constants->u)
        return;
    _acb_vec_clear(constants->u, EBI_UNIFORM_LENGTH);
    _acb_vec_clear(constants->v, EBI_UNIFORM_LENGTH);
    _acb_vec_clear(constants->debye, DEBYE_LENGTH);
}
