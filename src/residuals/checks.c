/* The equations are stated on the quantities that users get, and know nothing of potentials or
 * orders. The media's are Cartesian, and the interfaces' spherical. */
#include "residuals/checks.h"

/* Where the residuals and the terms of one layer go. */
typedef struct {
    ebi_findings *findings;
    slong layer;
    const ebi_probe *probe;
} ledger;

static void note_residual(context *cx, const ledger *book, ebi_check check, num residual)
{
    if (!ebi_check_applies(cx->model, book->layer, check))
        return;
    acb_t midpoint;
    mag_t radius;
    acb_init(midpoint);
    mag_init(radius);
    cx->enclose(midpoint, radius, residual.part[VALUE]);
    ebi_finding_offer(ebi_finding_of(book->findings, book->layer, check), midpoint, radius,
                      book->probe->name);
    acb_clear(midpoint);
    mag_clear(radius);
}

/* A lower bound on the modulus of the value; 0 if that is not finite. */
static void modulus_of(mag_t lower, context *cx, num a)
{
    acb_t midpoint;
    mag_t radius;
    acb_init(midpoint);
    mag_init(radius);
    cx->enclose(midpoint, radius, a.part[VALUE]);
    mag_zero(lower);
    if (acb_is_finite(midpoint))
        acb_get_mag_lower(lower, midpoint);
    mag_sub_lower(lower, lower, radius);
    acb_clear(midpoint);
    mag_clear(radius);
}

/* Counts a term towards the size of its check, and returns it. */
static num note_term(context *cx, const ledger *book, ebi_check check, num term)
{
    mag_ptr size = ebi_finding_size(book->findings, book->layer, check);
    mag_t modulus;
    mag_init(modulus);
    modulus_of(modulus, cx, term);
    mag_max(size, size, modulus);
    mag_clear(modulus);
    return term;
}

/* At an interface, the waves that come and go may cancel in a normal component, as they must on a
 * core. Its change over a distance of r or 1/|k|, whichever is less, still shows their size. */
static num note_normal_term(context *cx, const ledger *book, ebi_check check, const medium *m,
                            num term)
{
    num phase = mul_real(m->k[0], part_of(book->probe->at.radius, VALUE));
    num change = part_of(term, BY_RADIUS);
    mag_t modulus;
    mag_init(modulus);
    modulus_of(modulus, cx, phase);
    note_term(cx, book, check, mag_cmp_2exp_si(modulus, 0) > 0 ? mul(change, inv(phase)) : change);
    mag_clear(modulus);
    return note_term(cx, book, check, term);
}

static num along(context *cx, const num vector[3], const num unit[3], int part)
{
    num sum = integer(0);
    for (int i = 0; i < 3; i++)
        sum = add(sum, mul_real(part_of(vector[i], part), unit[i]));
    return sum;
}

/* Its terms are those of its spherical form: the three derivatives, and the components over r. */
static num divergence(context *cx, const ledger *book, ebi_check check, const num vector[3])
{
    num curvature = inv(part_of(book->probe->at.radius, VALUE)), sum = integer(0);
    for (int i = 0; i < 3; i++) {
        num change = along(cx, vector, book->probe->basis[i], BY_RADIUS + i);
        sum = add(sum, note_term(cx, book, check, mul_real(change, curvature)));
        note_term(cx, book, check, mul_real(part_of(vector[i], VALUE), curvature));
    }
    return sum;
}

static void evaluate(context *cx, num *components, ebi_quantity quantity,
                     const ebi_sided_field *side, const ebi_probe *probe)
{
    quantity_components(cx, components, quantity, &side->field, &side->medium,
                        ebi_dual_of(cx->omega), &probe->at);
}

/* div grad p + k^2 p */
static void check_helmholtz(context *cx, const ledger *book, const ebi_sided_field *side)
{
    num p[EBI_MAX_COMPONENTS], gradient[EBI_MAX_COMPONENTS], k = side->medium.k[0];
    evaluate(cx, p, EBI_P, side, book->probe);
    evaluate(cx, gradient, EBI_GRAD_P, side, book->probe);
    num restoring = note_term(cx, book, EBI_HELMHOLTZ, mul(mul(k, k), part_of(p[0], VALUE)));
    note_residual(cx, book, EBI_HELMHOLTZ,
                  add(divergence(cx, book, EBI_HELMHOLTZ, gradient), restoring));
}

/* div sigma + rho omega^2 u */
static void check_navier(context *cx, const ledger *book, const ebi_sided_field *side)
{
    static const int voigt[3][3] = {{0, 5, 4}, {5, 1, 3}, {4, 3, 2}};
    num u[EBI_MAX_COMPONENTS], stress[EBI_MAX_COMPONENTS], force[3];
    evaluate(cx, u, EBI_U, side, book->probe);
    evaluate(cx, stress, EBI_STRESS, side, book->probe);
    for (int i = 0; i < 3; i++) {
        num row[3] = {stress[voigt[i][0]], stress[voigt[i][1]], stress[voigt[i][2]]};
        num inertial = mul(side->medium.inertia, part_of(u[i], VALUE));
        force[i] = add(divergence(cx, book, EBI_NAVIER_R, row),
                       note_term(cx, book, EBI_NAVIER_R, inertial));
    }
    note_residual(cx, book, EBI_NAVIER_R, along(cx, force, book->probe->basis[0], VALUE));
    note_residual(cx, book, EBI_NAVIER_THETA, along(cx, force, book->probe->basis[1], VALUE));
}

void ebi_check_medium(ebi_findings *findings, context *cx, const ebi_probe *probe,
                      const ebi_sided_field *side)
{
    const ledger book = {findings, side->layer, probe};
    check_helmholtz(cx, &book, side);
    check_navier(cx, &book, side);
}

/* What one side contributes to the four conditions, from EBI_DISPLACEMENT_R on. */
static void contact_of(context *cx, num contact[4], const ledger *book, const ebi_sided_field *side)
{
    num u[EBI_MAX_COMPONENTS], stress[EBI_MAX_COMPONENTS];
    evaluate(cx, u, EBI_U_SPHERICAL, side, book->probe);
    evaluate(cx, stress, EBI_STRESS_SPHERICAL, side, book->probe);
    contact[0] = note_normal_term(cx, book, EBI_DISPLACEMENT_R, &side->medium, u[0]);
    contact[1] = note_term(cx, book, EBI_DISPLACEMENT_THETA, u[1]);
    contact[2] = note_normal_term(cx, book, EBI_TRACTION_R, &side->medium, stress[0]);
    contact[3] = note_term(cx, book, EBI_TRACTION_THETA, stress[3]);
    /* Hooke's law makes the normal stress from strains as large as those of the hoop stresses. */
    note_term(cx, book, EBI_TRACTION_R, stress[1]);
    note_term(cx, book, EBI_TRACTION_R, stress[2]);
}

/* p + z v_r - load */
static void check_impedance(context *cx, const ledger *book, const ebi_sided_field *side, num load)
{
    const ebi_check check = EBI_IMPEDANCE_CONDITION;
    num p[EBI_MAX_COMPONENTS], v[EBI_MAX_COMPONENTS];
    evaluate(cx, p, EBI_P, side, book->probe);
    evaluate(cx, v, EBI_V_SPHERICAL, side, book->probe);
    num reaction = mul(exact(&cx->model->layers[side->layer + 1].impedance), v[0]);
    num sum = add(note_normal_term(cx, book, check, &side->medium, p[0]),
                  note_normal_term(cx, book, check, &side->medium, reaction));
    note_residual(cx, book, check, sub(sum, note_term(cx, book, check, load)));
}

void ebi_check_interface(ebi_findings *findings, context *cx, const ebi_probe *probe,
                         const ebi_sided_field *outside, const ebi_sided_field *inside, num load)
{
    const ledger book = {findings, outside->layer, probe};
    if (ebi_check_applies(cx->model, outside->layer, EBI_IMPEDANCE_CONDITION)) {
        check_impedance(cx, &book, outside, load);
        return;
    }
    num jump[4], under[4];
    contact_of(cx, jump, &book, outside);
    jump[2] = add(jump[2], note_term(cx, &book, EBI_TRACTION_R, load));
    if (inside)
        contact_of(cx, under, &book, inside);
    for (int i = 0; i < 4; i++)
        note_residual(cx, &book, EBI_DISPLACEMENT_R + i, inside ? sub(jump[i], under[i]) : jump[i]);
}
