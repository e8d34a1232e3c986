#include "special/uniform.h"

#include "base/options.h"
#include "special/scale.h"
#include "special/walk.h"

/* What the three kinds share at one order and argument. With F an Airy function of y, a cylindrical
 * function is a constant times (a F(y) + b F'(y)); here a and b also hold sqrt(pi/2z). */
typedef struct {
    acb_t sigma, y, a, b;
} expansion;

/* a = sum of A_k/nu^2k, and b = -sqrt(zeta) times the sum of B_k/nu^(2k+1). Both are made of the
 * products (U_m(p)/nu^m) (c_j/sigma^j), with p = nu/root and c = v or u. */
static void sum_series(expansion *e, const acb_t nu, const acb_t root, slong terms,
                       const ebi_uniform_constants *constants, slong goal, slong prec)
{
    const slong length = EBI_UNIFORM_LENGTH;
    acb_ptr all = _acb_vec_init(4 * length + 5);
    acb_ptr p_powers = all, debye = all + length, u = debye + length, v = u + length;
    acb_ptr inverse_root = v + length, inverse_sigma = inverse_root + 1;
    acb_ptr root_power = inverse_root + 2, sigma_power = inverse_root + 3, term = inverse_root + 4;
    acb_inv(inverse_root, root, prec);
    acb_inv(inverse_sigma, e->sigma, prec);
    acb_one(root_power);
    acb_one(sigma_power);
    acb_one(p_powers);
    acb_mul(p_powers + 1, nu, inverse_root, prec);
    acb_sqr(p_powers + 1, p_powers + 1, prec);
    acb_zero(e->a);
    acb_zero(e->b);
    int negligible = 0;
    for (slong m = 0; m < (terms ? 2 * terms : length) && negligible < 2; m++) {
        if (m > 1)
            acb_mul(p_powers + m, p_powers + m - 1, p_powers + 1, prec);
        acb_dot(term, NULL, 0, constants->debye + m * (m + 1) / 2, 1, p_powers, 1, m + 1, prec);
        acb_mul(debye + m, term, root_power, prec);
        acb_mul(u + m, constants->u + m, sigma_power, prec);
        acb_mul(v + m, constants->v + m, sigma_power, prec);
        acb_dot(term, NULL, 0, m % 2 ? u : v, 1, debye + m, -1, m + 1, prec);
        acb_ptr sum = m % 2 ? e->b : e->a;
        acb_add(sum, sum, term, prec);
        acb_mul(root_power, root_power, inverse_root, prec);
        acb_mul(sigma_power, sigma_power, inverse_sigma, prec);
        bool small = arf_cmpabs_2exp_si(arb_midref(acb_realref(term)), -goal) < 0 &&
                     arf_cmpabs_2exp_si(arb_midref(acb_imagref(term)), -goal) < 0;
        negligible = !terms && small ? negligible + 1 : 0;
    }
    _acb_vec_clear(all, 4 * length + 5);
}

/* For Re z >= 0, where 3 sigma/(2 root^3) stays off the negative axis. Let c be its sixth root.
 * Then sqrt(y) = root c^2 on the branch that goes with sigma, and the factor in front of the Airy
 * functions, (4 zeta/(1 - (z/nu)^2))^(1/4) nu^(-1/3), is sqrt(2) c. */
static void expand(expansion *e, slong n, const acb_t z, slong terms,
                   const ebi_uniform_constants *constants, slong goal, slong prec)
{
    acb_t nu, root, c, t;
    acb_init(nu);
    acb_init(root);
    acb_init(c);
    acb_init(t);
    acb_set_si(nu, 2 * n + 1);
    acb_mul_2exp_si(nu, nu, -1);
    ebi_scale_sigma(e->sigma, root, n, z, prec);
    sum_series(e, nu, root, terms, constants, goal, prec);
    acb_pow_ui(t, root, 3, prec);
    acb_div(c, e->sigma, t, prec);
    acb_mul_ui(c, c, 3, prec);
    acb_mul_2exp_si(c, c, -1);
    acb_root_ui(c, c, 6, prec);
    acb_sqr(t, c, prec);
    acb_mul(t, t, root, prec);
    acb_sqr(e->y, t, prec);
    acb_div(e->b, e->b, t, prec);
    acb_neg(e->b, e->b);
    acb_const_pi(t, prec);
    acb_div(t, t, z, prec);
    acb_sqrt(t, t, prec);
    acb_mul(c, c, t, prec);
    acb_mul(e->a, e->a, c, prec);
    acb_mul(e->b, e->b, c, prec);
    acb_clear(nu);
    acb_clear(root);
    acb_clear(c);
    acb_clear(t);
}

/* J goes with Ai(y), Y with -Bi(y), and H with -2 w Ai(w y), where w = exp(2 pi i/3). */
static void combine(acb_t value, eb_bessel_kind kind, const expansion *e, const acb_t z, slong prec)
{
    acb_t turn, y, exponent, derivative;
    acb_init(turn);
    acb_init(y);
    acb_init(exponent);
    acb_init(derivative);
    acb_one(turn);
    if (kind == EB_BESSEL_H)
        acb_unit_root(turn, 3, prec);
    acb_mul(y, e->y, turn, prec);
    ebi_scale_exponent(exponent, kind, e->sigma, z);
    ebi_airy_times_exp(value, derivative, kind == EB_BESSEL_Y, y, exponent, prec);
    acb_mul(derivative, derivative, turn, prec);
    acb_mul(value, value, e->a, prec);
    acb_addmul(value, derivative, e->b, prec);
    acb_mul(value, value, turn, prec);
    acb_mul_si(value, value, kind == EB_BESSEL_J ? 1 : kind == EB_BESSEL_Y ? -1 : -2, prec);
    acb_clear(turn);
    acb_clear(y);
    acb_clear(exponent);
    acb_clear(derivative);
}

/* From the scaled value at -conj(z) to that at z. Z_n(z) is the conjugate of Z_n(-conj z) times
 * (-1)^n, or (-1)^(n+1) for y_n, and the two scales differ by a phase. */
static void reflect(acb_t value, eb_bessel_kind kind, slong n, const expansion *mirrored,
                    const acb_t z, slong prec)
{
    acb_t here, there;
    acb_init(here);
    acb_init(there);
    ebi_scale_sigma(here, NULL, n, z, prec);
    ebi_scale_exponent(here, kind, here, z);
    ebi_scale_exponent(there, kind, mirrored->sigma, z);
    acb_conj(there, there);
    acb_sub(here, here, there, prec);
    acb_exp(here, here, prec);
    acb_conj(value, value);
    acb_mul(value, value, here, prec);
    if ((n + (kind == EB_BESSEL_Y)) % 2)
        acb_neg(value, value);
    acb_clear(here);
    acb_clear(there);
}

/* The turning points z = +-nu are removable singularities: a neighbour stands in for them. */
static void avoid_turning_point(acb_t z, slong n, slong prec)
{
    arf_t twice;
    arf_init(twice);
    arf_mul_2exp_si(twice, arb_midref(acb_realref(z)), 1);
    if (acb_is_real(z) && arf_cmpabs_ui(twice, 2 * n + 1) == 0) {
        arf_ptr re = arb_midref(acb_realref(z));
        arf_set_si_2exp_si(twice, arf_sgn(re), -2 * prec);
        arf_sub(re, re, twice, ARF_PREC_EXACT, ARF_RND_DOWN);
    }
    arf_clear(twice);
}

void ebi_uniform_scaled(acb_ptr values, unsigned kinds, slong n, const acb_t z, slong terms,
                        ebi_uniform_constants *constants, slong prec)
{
    expansion e;
    acb_t point, right;
    acb_init(point);
    acb_init(right);
    acb_init(e.sigma);
    acb_init(e.y);
    acb_init(e.a);
    acb_init(e.b);
    acb_get_mid(point, z);
    avoid_turning_point(point, n, prec);
    acb_set(right, point);
    arb_abs(acb_realref(right), acb_realref(right));
    /* Near a turning point the terms of A_k and B_k cancel, so the precision rises as needed. */
    bool accurate = false;
    for (slong wide = prec + ebi_scale_guard(n, z); !accurate && wide <= 8 * (slong)EBI_MAX_BITS;
         wide *= 2) {
        ebi_uniform_constants_fit(constants, wide);
        expand(&e, n, right, terms, constants, prec, wide);
        accurate = true;
        for (int kind = 0; kind < EBI_BESSEL_KINDS; kind++) {
            if (!(kinds >> kind & 1))
                continue;
            combine(values + kind, kind, &e, right, wide);
            if (!acb_equal(point, right))
                reflect(values + kind, kind, n, &e, point, wide);
            accurate = accurate && acb_rel_accuracy_bits(values + kind) >= prec;
        }
    }
    acb_clear(point);
    acb_clear(right);
    acb_clear(e.sigma);
    acb_clear(e.y);
    acb_clear(e.a);
    acb_clear(e.b);
}

void eb_bessel_scaled_uniform(acb_t value, eb_bessel_kind kind, slong n, const acb_t z, slong terms,
                              slong prec)
{
    if (n < 0 || n > EBI_MAX_TERMS || terms < 0 || terms > EB_UNIFORM_MAX_TERMS ||
        (unsigned)kind >= EBI_BESSEL_KINDS || !acb_is_finite(z) || acb_contains_zero(z)) {
        acb_indeterminate(value);
        return;
    }
    ebi_uniform_constants constants = {0};
    acb_ptr values = _acb_vec_init(EBI_BESSEL_KINDS);
    ebi_uniform_scaled(values, 1U << kind, n, z, terms, &constants, prec);
    acb_set_round(value, values + kind, prec);
    _acb_vec_clear(values, EBI_BESSEL_KINDS);
    ebi_uniform_constants_clear(&constants);
}
