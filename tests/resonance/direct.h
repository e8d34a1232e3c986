/* The textbook matrix of all interface conditions, in Arb. It shares no code with the library. */
#ifndef EB_TESTS_RESONANCE_DIRECT_H
#define EB_TESTS_RESONANCE_DIRECT_H

#include "model/model.h"

#include EBI_ARB_HEADER(acb_mat.h)

#define PRECISION 512

typedef enum { FIRST_HANKEL, SECOND_HANKEL, BESSEL } radial_kind;

/* Z_n(z) and z Z_n'(z), in out[0] and out[1]. */
static inline void direct_radial(acb_ptr out, radial_kind kind, const acb_t z, slong n)
{
    acb_ptr v = _acb_vec_init(3);
    if (kind == BESSEL) {
        direct_radial(out, FIRST_HANKEL, z, n);
        direct_radial(v, SECOND_HANKEL, z, n);
        _acb_vec_add(out, out, v, 2, PRECISION);
    } else {
        /* Upwards from orders -1 and 0. */
        (kind == FIRST_HANKEL ? acb_mul_onei : acb_div_onei)(v, z);
        acb_exp(v, v, PRECISION);
        acb_div(v, v, z, PRECISION);
        (kind == FIRST_HANKEL ? acb_div_onei : acb_mul_onei)(v + 1, v);
        for (slong m = 0; m < n; m++) {
            acb_mul_si(v + 2, v + 1, 2 * m + 1, PRECISION);
            acb_div(v + 2, v + 2, z, PRECISION);
            acb_sub(v, v + 2, v, PRECISION);
            acb_swap(v, v + 1);
        }
        acb_set(out, v + 1);
        acb_mul(out + 1, v, z, PRECISION);
        acb_submul_si(out + 1, out, n + 1, PRECISION);
    }
    _acb_vec_clear(v, 3);
}

static inline void direct_exact(acb_t z, const ebi_exact *value)
{
    arb_set_fmpq(acb_realref(z), value->re, PRECISION);
    arb_set_fmpq(acb_imagref(z), value->im, PRECISION);
}

/* The modulus, less i omega times the viscosity. */
static inline void direct_modulus(acb_t m, const ebi_layer *layer, int shear, const acb_t omega)
{
    acb_t damping;
    fmpq_t viscosity;
    acb_init(damping);
    fmpq_init(viscosity);
    fmpq_set_si(viscosity, shear ? 3 : 4, 3);
    fmpq_mul(viscosity, viscosity, layer->viscosity);
    if (!shear)
        fmpq_add(viscosity, viscosity, layer->bulk_viscosity);
    arb_set_fmpq(acb_imagref(damping), viscosity, PRECISION);
    direct_exact(m, shear ? &layer->shear : &layer->longitudinal);
    acb_submul(m, damping, omega, PRECISION);
    acb_clear(damping);
    fmpq_clear(viscosity);
}

enum { U_R, U_THETA, SIGMA_RR, SIGMA_RTHETA, FIELDS };

/* r u and r^2 sigma for one wave at one radius. */
static inline void direct_fields(acb_ptr out, const ebi_layer *layer, int shear, radial_kind kind,
                                 const fmpq_t radius, const acb_t omega, slong n)
{
    acb_ptr v = _acb_vec_init(6), value = v, slope = v + 1, z = v + 2, g = v + 3, load = v + 4;
    slong s2 = n * (n + 1);
    direct_exact(load, &layer->density);
    direct_modulus(z, layer, shear, omega);
    acb_div(z, load, z, PRECISION);
    acb_sqrt(z, z, PRECISION);
    acb_set_fmpq(v + 5, radius, PRECISION);
    acb_mul(v + 5, v + 5, omega, PRECISION);
    acb_mul(z, z, v + 5, PRECISION);
    direct_radial(v, kind, z, n);
    acb_sqr(v + 5, v + 5, PRECISION);
    acb_mul(load, load, v + 5, PRECISION);
    acb_mul(load, load, value, PRECISION); /* rho omega^2 r^2 Z */
    direct_modulus(g, layer, 1, omega);
    acb_mul_2exp_si(g, g, 1);
    const slong weights[2][FIELDS][2] = {{{0, 1}, {1, 0}, {s2, -2}, {-1, 1}},
                                         {{s2, 0}, {1, 1}, {-s2, s2}, {s2 - 1, -1}}};
    for (int i = 0; i < FIELDS; i++) {
        acb_mul_si(out + i, value, weights[shear][i][0], PRECISION);
        acb_addmul_si(out + i, slope, weights[shear][i][1], PRECISION);
        if (i >= SIGMA_RR)
            acb_mul(out + i, out + i, g, PRECISION);
    }
    acb_sub(out + SIGMA_RR + shear, out + SIGMA_RR + shear, load, PRECISION);
    _acb_vec_clear(v, 6);
}

/* Which fields are continuous at the outer face of layer m. */
static inline bool direct_holds(const eb_model *model, slong m, int field, slong n)
{
    const ebi_layer *under = model->layers + m;
    bool outside = n && ebi_layer_has_shear(under - 1);
    if (under->kind > EBI_SOLID)
        return (field < SIGMA_RR) == (under->kind == EBI_HARD) && (field % 2 == 0 || outside);
    bool inside = n && ebi_layer_has_shear(under);
    return field == U_THETA ? outside && inside : field != SIGMA_RTHETA || outside || inside;
}

/* Fills one wave's column. */
static inline void direct_column(acb_mat_t matrix, slong column, const eb_model *model, slong m,
                                 int shear, radial_kind kind, const acb_t omega, slong n)
{
    acb_ptr v = _acb_vec_init(FIELDS + 2), reaction = v + FIELDS;
    for (slong face = 1, row = 0; face < model->count; face++) {
        const ebi_layer *under = model->layers + face;
        _acb_vec_zero(v, FIELDS);
        if (face == m || face == m + 1)
            direct_fields(v, model->layers + m, shear, kind, under->radius, omega, n);
        if (under->kind == EBI_IMPEDANCE) {
            direct_exact(reaction, &under->impedance);
            acb_set_fmpq(reaction + 1, under->radius, PRECISION);
            acb_mul(reaction, reaction, reaction + 1, PRECISION);
            acb_mul(reaction, reaction, omega, PRECISION);
            acb_mul_onei(reaction, reaction);
            acb_addmul(v + SIGMA_RR, reaction, v + U_R, PRECISION);
        }
        for (int field = 0; field < FIELDS; field++)
            if (direct_holds(model, face, field, n))
                (face == m ? acb_neg : acb_set)(acb_mat_entry(matrix, row++, column), v + field);
    }
    _acb_vec_clear(v, FIELDS + 2);
}

static inline void direct_determinant(acb_t d, const eb_model *model, const acb_t hertz, slong n)
{
    slong size = 0, column = 0;
    for (slong i = FIELDS; i < FIELDS * model->count; i++)
        size += direct_holds(model, i / FIELDS, (int)(i % FIELDS), n);
    acb_mat_t matrix;
    acb_t omega;
    acb_mat_init(matrix, size, size);
    acb_init(omega);
    acb_const_pi(omega, PRECISION);
    acb_mul(omega, omega, hertz, PRECISION);
    acb_mul_2exp_si(omega, omega, 1);
    for (slong m = 0; m < ebi_model_media(model); m++)
        for (int shear = 0; shear <= (n && ebi_layer_has_shear(model->layers + m)); shear++) {
            bool is_centre = m + 1 == model->count;
            direct_column(matrix, column++, model, m, shear, is_centre ? BESSEL : FIRST_HANKEL,
                          omega, n);
            if (m > 0 && !is_centre)
                direct_column(matrix, column++, model, m, shear, SECOND_HANKEL, omega, n);
        }
    acb_mat_det_lu(d, matrix, PRECISION);
    acb_mat_clear(matrix);
    acb_clear(omega);
}

#endif
