/* From the centre outwards, this carries the motions that everything inside a sphere allows, and it
 * divides by nothing that can vanish. In a medium with two waves they span a plane in the space of
 * (phi, its slope, psi, its slope). The plane is held as its 2 x 2 minors, because two vectors in
 * it would become parallel wherever one wave outgrows the other. */
#include "resonance/determinant.h"

#include "model/list.h"
#include "resonance/radial.h"

typedef struct {
    num at[4];
} vector;

typedef struct {
    int waves;
    wave line;       /* with one wave */
    vector minor[4]; /* with two: an antisymmetric matrix */
} family;

/* An interface, cleared of negative powers of omega, whose series would converge slowly. Its face
 * takes and gives motions with phi and psi multiplied by `weight`, which is omega^2. */
typedef struct {
    face face;
    num weight;
    slong s2;
} interface;

/* `inside` is NULL on a core. */
static interface interface_at(context *cx, medium outside, medium *inside, const ebi_layer *under,
                              num omega, slong n)
{
    outside.inertia = exact(&under[-1].density);
    if (inside)
        inside->inertia = exact(&under->density);
    face f = face_at(cx, &outside, inside, under, omega);
    bool is_plain = under->kind == EBI_HARD || (!f.sheared && under->kind != EBI_IMPEDANCE);
    return (interface){f, is_plain ? integer(1) : mul(omega, omega), n * (n + 1)};
}

static motion cross_potentials(context *cx, const interface *f, potentials p, int waves)
{
    motion m = motion_of(cx, p, f->s2, waves);
    m.phi = mul(m.phi, f->weight);
    m.psi = mul(m.psi, f->weight);
    return cross(cx, &f->face, m, f->s2, waves);
}

/* The potentials of a motion that the face gave, times the weight. */
static potentials potentials_outside(context *cx, const interface *f, motion m, int waves)
{
    m.radial = mul(m.radial, f->weight);
    m.polar = mul(m.polar, f->weight);
    return potentials_of(cx, m, f->s2, waves);
}

static potentials as_potentials(vector v)
{
    return (potentials){{{v.at[0], v.at[1]}, {v.at[2], v.at[3]}}};
}

static vector as_vector(potentials p)
{
    return (vector){{p.of[0].value, p.of[0].slope, p.of[1].value, p.of[1].slope}};
}

/* Fills in the matrix from its entries above the diagonal. */
static void complete(context *cx, family *y)
{
    for (int i = 0; i < 4; i++)
        for (int j = 0; j <= i; j++)
            y->minor[i].at[j] = i == j ? integer(0) : neg(y->minor[j].at[i]);
}

static family spanned(context *cx, const potentials p[2], int waves)
{
    family y = {.waves = waves, .line = p[0].of[0]};
    if (waves == 1)
        return y;
    vector a = as_vector(p[0]), b = as_vector(p[1]);
    for (int i = 0; i < 4; i++)
        for (int j = i + 1; j < 4; j++)
            y.minor[i].at[j] = sub(mul(a.at[i], b.at[j]), mul(a.at[j], b.at[i]));
    complete(cx, &y);
    return y;
}

static family of_motions(context *cx, const interface *f, const motion allowed[2], int waves)
{
    potentials p[2] = {potentials_outside(cx, f, allowed[0], waves),
                       potentials_outside(cx, f, allowed[waves - 1], waves)};
    return spanned(cx, p, waves);
}

static family at_centre(context *cx, const medium *m, num radius, slong n, int waves)
{
    wave none = {integer(0), integer(0)};
    potentials p[2] = {{{none, none}}, {{none, none}}};
    for (int w = 0; w < waves; w++)
        p[w].of[w] = ebi_regular_model(cx, mul(m->k[w], radius), n);
    return spanned(cx, p, waves);
}

static motion cross_vector(context *cx, const interface *f, vector v)
{
    return cross_potentials(cx, f, as_potentials(v), 2);
}

/* The family just outside an interface, in a medium with so many waves. */
static family crossed(context *cx, const family *y, const interface *f, int waves)
{
    motion allowed[2];
    if (y->waves == 1) {
        allowed[0] = cross_potentials(cx, f, (potentials){{y->line, y->line}}, 1);
        allowed[1] = slip(cx, &f->face, f->s2);
        return of_motions(cx, f, allowed, waves);
    }
    if (waves == 1) {
        /* The matrix times the rows' shear tractions is the motion that has none. */
        vector sliding;
        for (int i = 0; i < 4; i++)
            sliding.at[i] = cross_vector(cx, f, y->minor[i]).psi;
        allowed[0] = allowed[1] = cross_vector(cx, f, sliding);
        return of_motions(cx, f, allowed, 1);
    }
    /* The interface's linear map acts on the rows, and then on the columns. */
    family out = *y;
    for (int pass = 0; pass < 2; pass++) {
        vector rows[4];
        for (int i = 0; i < 4; i++)
            rows[i] = as_vector(potentials_outside(cx, f, cross_vector(cx, f, out.minor[i]), 2));
        for (int i = 0; i < 4; i++)
            for (int j = 0; j < 4; j++)
                out.minor[i].at[j] = rows[j].at[i];
    }
    return out;
}

static wave propagate(context *cx, const ebi_propagator *p, num value, num slope)
{
    return (wave){add(mul(p->matrix[0][0], value), mul(p->matrix[0][1], slope)),
                  add(mul(p->matrix[1][0], value), mul(p->matrix[1][1], slope))};
}

/* Carries the family from a layer's inner face to its outer one. */
static void traverse(context *cx, family *y, const medium *m, num inner, num outer, slong n)
{
    ebi_propagator p[2];
    num thickness = mul(outer, inv(inner));
    for (int w = 0; w < y->waves; w++)
        p[w] = ebi_propagator_model(cx, mul(m->k[w], inner), thickness, n);
    if (y->waves == 1) {
        y->line = propagate(cx, p, y->line.value, y->line.slope);
        return;
    }
    wave phi[2];
    for (int j = 0; j < 2; j++)
        phi[j] = propagate(cx, p, y->minor[0].at[2 + j], y->minor[1].at[2 + j]);
    wave mixed[2] = {propagate(cx, p + 1, phi[0].value, phi[1].value),
                     propagate(cx, p + 1, phi[0].slope, phi[1].slope)};
    for (int i = 0; i < 2; i++) {
        y->minor[i].at[2] = mixed[i].value;
        y->minor[i].at[3] = mixed[i].slope;
    }
    /* A minor within one wave is a Wronskian, which goes as 1/r. */
    num scale = mul(ebi_taylor_exp(cx, neg(add(p[0].exponent, p[1].exponent))), inv(thickness));
    y->minor[0].at[1] = mul(y->minor[0].at[1], scale);
    y->minor[2].at[3] = mul(y->minor[2].at[3], scale);
    complete(cx, y);
}

/* The regular part of a wave, which is 0 if it is a multiple of h. */
static num regular_part(context *cx, wave h, num value, num slope)
{
    return sub(mul(slope, h.value), mul(value, h.slope));
}

/* Zero if and only if the family holds a motion that is purely outgoing. */
static num mismatch(context *cx, const family *y, const medium *m, num radius, slong n)
{
    wave h = ebi_outgoing_model(cx, mul(m->k[0], radius), n);
    if (y->waves == 1)
        return regular_part(cx, h, y->line.value, y->line.slope);
    num rest[2];
    for (int j = 0; j < 2; j++)
        rest[j] = regular_part(cx, h, y->minor[0].at[2 + j], y->minor[1].at[2 + j]);
    return regular_part(cx, ebi_outgoing_model(cx, mul(m->k[1], radius), n), rest[0], rest[1]);
}

static family family_variable(context *cx)
{
    family y = {.line = {ebi_taylor_variable(cx), ebi_taylor_variable(cx)}};
    for (int i = 0; i < 16; i++)
        y.minor[i / 4].at[i % 4] = ebi_taylor_variable(cx);
    return y;
}

static void family_set(family *variable, const family *y)
{
    variable->waves = y->waves;
    if (y->waves == 1) {
        set(variable->line.value, y->line.value);
        set(variable->line.slope, y->line.slope);
    }
    for (int i = 0; i < 16 && y->waves == 2; i++)
        set(variable->minor[i / 4].at[i % 4], y->minor[i / 4].at[i % 4]);
}

/* A bounded layer has the same waves whichever sign its wavenumbers take, and so no branch cut. */
static medium medium_of(context *cx, const eb_model *model, slong m, num omega)
{
    cx->any_root = m > 0;
    return medium_at(cx, model->layers + m, omega);
}

static num determinant(context *cx, const eb_model *model, num omega, slong n)
{
    slong media = ebi_model_media(model);
    family kept = family_variable(cx);
    marker height = mark();
    for (slong m = media - 1; !cx->failed; m--) {
        const ebi_layer *layer = model->layers + m;
        medium own = medium_of(cx, model, m, omega);
        int waves = n == 0 ? 1 : own.waves;
        family y;
        if (m + 1 == model->count) {
            y = at_centre(cx, &own, rational(layer->radius), n, waves);
        } else {
            bool on_core = m + 1 == media;
            medium inside = on_core ? own : medium_of(cx, model, m + 1, omega);
            interface f = interface_at(cx, own, on_core ? NULL : &inside, layer + 1, omega, n);
            motion allowed[2];
            if (on_core)
                core_motions(cx, allowed, &f.face, layer[1].kind, f.s2, waves);
            y = on_core ? of_motions(cx, &f, allowed, waves) : crossed(cx, &kept, &f, waves);
            if (m == 0)
                return mismatch(cx, &y, &own, f.face.radius, n);
            traverse(cx, &y, &own, f.face.radius, rational(layer->radius), n);
        }
        family_set(&kept, &y);
        release(height);
    }
    return omega;
}

static num angular_frequency(ebi_determinant *d, const acb_t centre, bound radius)
{
    context *cx = &d->pool;
    acb_t z;
    acb_init(z);
    arf_set_mag(arb_midref(acb_realref(z)), &radius);
    ebi_disc *line[2] = {ebi_disc_from_acb(&cx->discs, centre), ebi_disc_from_acb(&cx->discs, z)};
    ebi_omega_unit(acb_realref(z), d->kind, d->model, 64 * cx->discs.limbs);
    num unit = constant(ebi_disc_from_acb(&cx->discs, z));
    acb_clear(z);
    return mul(ebi_taylor_make(cx, line, 2, up(0)), unit);
}

const ebi_taylor *ebi_determinant_model(ebi_determinant *d, const acb_t centre, bound radius,
                                        slong limbs, int degree)
{
    ebi_taylor_pool_reset(&d->pool, limbs, degree);
    num result = determinant(&d->pool, d->model, angular_frequency(d, centre, radius), d->n);
    return d->pool.failed || result->length < 2 ? NULL : result;
}
