#include "emulate/modal.h"

#define BIT(kind) (1U << (kind))

num *ebi_orders_append(context *cx, ebi_orders *orders, slong width)
{
    if (orders->count == orders->capacity) {
        slong capacity = 2 * orders->capacity + 64;
        num **rows = (num **)realloc((void *)orders->rows, capacity * sizeof *rows);
        if (!rows) {
            cx->out_of_memory = true;
            return NULL;
        }
        orders->rows = rows;
        orders->capacity = capacity;
    }
    num *row = table_new(width);
    if (row)
        orders->rows[orders->count++] = row;
    return row;
}

void ebi_orders_clear(ebi_orders *orders)
{
    for (slong n = 0; n < orders->count; n++)
        free((void *)orders->rows[n]);
    free((void *)orders->rows);
    *orders = (ebi_orders){0};
}

eb_bessel_kind ebi_modal_kind(slong m, int family)
{
    return family == EBI_REGULAR ? EB_BESSEL_J : m == 0 ? EB_BESSEL_H : EB_BESSEL_Y;
}

static bool has_family(const ebi_domain *domain, int family)
{
    return family == EBI_REGULAR ? domain->has_outer : domain->has_inner;
}

unsigned ebi_modal_kinds(const ebi_modal *modal, slong m)
{
    const ebi_domain *domain = modal->domains + m;
    return (domain->has_outer ? BIT(ebi_modal_kind(m, EBI_REGULAR)) : 0) |
           (domain->has_inner ? BIT(ebi_modal_kind(m, EBI_OUTGOING)) : 0);
}

/* Medium m on the interface under medium `above`. An incident wave adds the kind `incident`. */
static void place_boundary(context *cx, ebi_boundary *boundary, const ebi_modal *modal, slong m,
                           slong above, eb_bessel_kind incident)
{
    const ebi_load *load = &modal->model->load;
    const medium *own = &modal->domains[m].medium;
    medium fluid = {.waves = 1, .inertia = modal->domains[above].medium.inertia};
    fluid.shear = integer(0);
    boundary->to_fluid = face_at(cx, &fluid, own, modal->model->layers + above + 1, modal->omega);
    for (int w = 0; w < own->waves; w++) {
        bool loaded = w == 0 && load->layer == m && ebi_load_is_wave(load);
        ebi_site_init(cx, boundary->at + w, mul_real(own->k[w], boundary->to_fluid.radius),
                      ebi_modal_kinds(modal, m) | (loaded ? BIT(incident) : 0), false);
    }
}

static void place_domain(context *cx, ebi_modal *modal, slong m)
{
    ebi_domain *domain = modal->domains + m;
    domain->medium = medium_at(cx, modal->model->layers + m, modal->omega);
    domain->has_inner = m + 1 < modal->model->count;
    domain->has_outer = m > 0;
    if (domain->has_inner)
        place_boundary(cx, &domain->inner, modal, m, m, EB_BESSEL_J);
    if (domain->has_outer)
        place_boundary(cx, &domain->outer, modal, m, m - 1, EB_BESSEL_H);
    for (int w = 0; w < domain->medium.waves && domain->has_inner && domain->has_outer; w++) {
        num both = add(domain->inner.to_fluid.radius, domain->outer.to_fluid.radius);
        num z = mul_real(domain->medium.k[w], ebi_format_times_2exp(cx, both, -1));
        ebi_site_init(cx, domain->middle + w, z, ebi_modal_kinds(modal, m), true);
    }
}

void ebi_modal_init(context *cx, ebi_modal *modal, const eb_model *model, num omega, bool scaled)
{
    slong media = ebi_model_media(model);
    *modal = (ebi_modal){.model = model, .formulation.scaled = scaled, .omega = omega};
    modal->domains = calloc(media, sizeof *modal->domains);
    if (!modal->domains) {
        cx->out_of_memory = true;
        return;
    }
    modal->media = media;
    for (slong m = 0; m < media; m++)
        place_domain(cx, modal, m);
    const ebi_load *load = &model->load;
    const ebi_domain *loaded = modal->domains + load->layer;
    modal->strength = load_strength(cx, load, &loaded->medium);
    if (load->kind == EBI_POINT_SOURCE && !fmpq_is_zero(load->radius))
        ebi_site_init(cx, &modal->source, mul_real(loaded->medium.k[0], rational(load->radius)),
                      (loaded->has_outer ? BIT(EB_BESSEL_J) : 0) |
                          (loaded->has_inner ? BIT(EB_BESSEL_H) : 0),
                      false);
    ebi_system_init(cx, &modal->system, EBI_AMPLITUDES * media);
    if (cx->overflowed)
        modal->fault = EBI_OVERFLOWED;
}

void ebi_modal_clear(ebi_modal *modal)
{
    for (slong m = 0; m < modal->media; m++) {
        for (int w = 0; w < 2; w++) {
            ebi_site_clear(modal->domains[m].inner.at + w);
            ebi_site_clear(modal->domains[m].outer.at + w);
            ebi_site_clear(modal->domains[m].middle + w);
        }
    }
    free(modal->domains);
    ebi_site_clear(&modal->source);
    free((void *)modal->traction);
    ebi_system_clear(&modal->system);
    ebi_orders_clear(&modal->solved);
    ebi_uniform_constants_clear(&modal->formulation.constants);
}

/* Order 0 has no shear wave, and a core no wave at all. */
static int waves_in(const ebi_modal *modal, slong m, slong n)
{
    return m == modal->media ? 0 : n == 0 ? 1 : modal->domains[m].medium.waves;
}

static slong unknowns_in(const ebi_modal *modal, slong m, slong n)
{
    const ebi_domain *domain = modal->domains + m;
    return (slong)waves_in(modal, m, n) * (domain->has_inner + domain->has_outer);
}

static num scale_exponent(const ebi_modal *modal, slong m, int family, int w)
{
    const ebi_domain *domain = modal->domains + m;
    const ebi_site *sites = !domain->has_outer   ? domain->inner.at
                            : !domain->has_inner ? domain->outer.at
                                                 : domain->middle;
    return sites[w].of[ebi_modal_kind(m, family)].exponent;
}

/* The conditions at the interface under medium `above`, from this row of the system on. */
typedef struct {
    slong n, above, row;
    int count;
} conditions;

/* What one wave of medium m adds to each condition: outside less inside, of u_r, u_theta, sigma_rr
 * and sigma_rtheta, where they apply. Returns the row of sigma_rr. */
static int wave_in_conditions(context *cx, num *entries, const ebi_modal *modal,
                              const conditions *at, slong m, int w, wave y)
{
    const ebi_domain *domain = modal->domains + m;
    const face *f = m == at->above ? &domain->inner.to_fluid : &domain->outer.to_fluid;
    ebi_layer_kind under = modal->model->layers[at->above + 1].kind;
    int outside = waves_in(modal, at->above, at->n), inside = waves_in(modal, at->above + 1, at->n);
    int waves = waves_in(modal, m, at->n), count = 0;
    slong s2 = at->n * (at->n + 1);
    num zero = integer(0);
    potentials p = {{{zero, zero}, {zero, zero}}};
    p.of[w] = m == at->above ? y : (wave){neg(y.value), neg(y.slope)};
    motion seen = cross(cx, f, motion_of(cx, p, s2, waves), s2, waves);

    bool bonded = inside > 0 || under == EBI_HARD;
    if (bonded)
        entries[count++] = seen.radial;
    if (bonded && outside == 2 && inside != 1)
        entries[count++] = seen.polar;
    if (under == EBI_HARD)
        return count;
    entries[count] =
        under == EBI_IMPEDANCE ? sub(seen.phi, mul(f->reaction, seen.radial)) : seen.phi;
    if (outside == 2 || inside == 2)
        entries[count + 1] = waves == 2 ? seen.psi : zero;
    return count;
}

/* The columns of medium m, from `column` on. Returns which condition is that of sigma_rr. */
static int fill_columns(context *cx, ebi_modal *modal, const conditions *at, slong m, slong column)
{
    const ebi_domain *domain = modal->domains + m;
    const ebi_site *sites = m == at->above ? domain->inner.at : domain->outer.at;
    int normal = 0;
    for (int family = EBI_REGULAR; family <= EBI_OUTGOING; family += EBI_OUTGOING) {
        for (int w = 0; w < waves_in(modal, m, at->n) && has_family(domain, family); w++) {
            num entries[4] = {0};
            wave y = ebi_site_wave(cx, sites + w, ebi_modal_kind(m, family),
                                   scale_exponent(modal, m, family, w));
            normal = wave_in_conditions(cx, entries, modal, at, m, w, y);
            for (int i = 0; i < at->count; i++)
                set(ebi_system_entry(&modal->system, at->row + i, column), entries[i]);
            column++;
        }
    }
    return normal;
}

/* On the first layer's face. It has order 0 alone. */
static wave converging_wave(context *cx, const ebi_modal *modal, slong n)
{
    const ebi_domain *host = modal->domains;
    num zero = integer(0);
    if (n > 0)
        return (wave){zero, zero};
    num whole = converging_coefficient(cx, modal->strength, host->medium.k[0]);
    num half = ebi_format_times_2exp(cx, whole, -1);
    wave j = ebi_site_wave(cx, host->inner.at, EB_BESSEL_J, zero);
    wave h = ebi_site_wave(cx, host->inner.at, EB_BESSEL_H, zero);
    return (wave){sub(mul(whole, j.value), mul(half, h.value)),
                  sub(mul(whole, j.slope), mul(half, h.slope))};
}

/* The incident wave on the inner or the outer face of the load's layer. */
static wave incident_wave(context *cx, const ebi_modal *modal, slong n, bool inwards)
{
    const ebi_domain *domain = modal->domains + modal->model->load.layer;
    if (modal->model->load.kind == EBI_CONVERGING)
        return converging_wave(cx, modal, n);
    num coefficient, exponent = integer(0);
    if (modal->model->load.kind == EBI_PLANE) {
        coefficient = plane_coefficient(cx, modal->strength, n);
    } else {
        coefficient = source_coefficient(cx, modal->strength, n);
        coefficient = mul(coefficient, times_i(domain->medium.k[0], 1));
        const ebi_site_function *source = modal->source.of + (inwards ? EB_BESSEL_H : EB_BESSEL_J);
        if (modal->source.memory) {
            coefficient = mul(coefficient, source->value);
            exponent = neg(source->exponent);
        } else if (n > 0) { /* j_n(0) */
            coefficient = integer(0);
        }
    }
    wave y = inwards ? ebi_site_wave(cx, domain->inner.at, EB_BESSEL_J, exponent)
                     : ebi_site_wave(cx, domain->outer.at, EB_BESSEL_H, exponent);
    return (wave){mul(coefficient, y.value), mul(coefficient, y.slope)};
}

static num traction_of_order(context *cx, ebi_modal *modal, slong n)
{
    const ebi_load *load = &modal->model->load;
    if (n >= modal->traction_count) {
        num *table = table_new(2 * n + 64);
        if (!table)
            return integer(0);
        free((void *)modal->traction);
        modal->traction = table;
        modal->traction_count = 2 * n + 64;
        /* An entry that overflowed counts once it is used. */
        bool overflowed = cx->overflowed;
        traction_fill(cx, table, load, &modal->domains[load->layer].medium, 2 * n + 63);
        cx->overflowed = overflowed;
    }
    return copy(modal->traction[n]);
}

static void fill_load(context *cx, ebi_modal *modal, const conditions *at, int normal)
{
    const ebi_load *load = &modal->model->load;
    num *right = modal->system.right + at->row;
    bool inwards = load->layer == at->above;
    if (!ebi_load_is_wave(load)) {
        if (inwards)
            set(right[normal], traction_of_order(cx, modal, at->n));
    } else if (inwards || load->layer == at->above + 1) {
        num entries[4] = {0};
        wave_in_conditions(cx, entries, modal, at, load->layer, EBI_COMPRESSIONAL,
                           incident_wave(cx, modal, at->n, inwards));
        for (int i = 0; i < at->count; i++)
            set(right[i], neg(entries[i]));
    }
}

static void assemble(context *cx, ebi_modal *modal, slong n)
{
    slong size = 0, column = 0;
    for (slong m = 0; m < modal->media; m++)
        size += unknowns_in(modal, m, n);
    ebi_system_reset(&modal->system, size);
    conditions at = {.n = n};
    marker height = mark();
    for (; at.above + 1 < modal->model->count; at.above++, at.row += at.count) {
        at.count = waves_in(modal, at.above, n) + waves_in(modal, at.above + 1, n);
        fill_load(cx, modal, &at, fill_columns(cx, modal, &at, at.above, column));
        column += unknowns_in(modal, at.above, n);
        if (at.above + 1 < modal->media)
            fill_columns(cx, modal, &at, at.above + 1, column);
        release(height);
    }
}

static void keep_solution(context *cx, ebi_modal *modal, slong n)
{
    num *kept = ebi_orders_append(cx, &modal->solved, EBI_SOLVED * modal->media);
    const num *solution = modal->system.right;
    for (slong m = 0; kept && m < modal->media; m++, kept += EBI_SOLVED) {
        for (int family = EBI_REGULAR; family <= EBI_OUTGOING; family += EBI_OUTGOING) {
            for (int w = 0; w < waves_in(modal, m, n) && has_family(modal->domains + m, family);
                 w++) {
                set(kept[EBI_AMPLITUDE_AT + family + w], *solution++);
                set(kept[EBI_EXPONENT_AT + family + w], scale_exponent(modal, m, family, w));
            }
        }
    }
}

void ebi_modal_extend(context *cx, ebi_modal *modal)
{
    slong n = modal->solved.count;
    for (slong m = 0; m < modal->media; m++) {
        for (int w = 0; w < 2; w++) {
            ebi_site_advance(cx, modal->domains[m].inner.at + w, &modal->formulation);
            ebi_site_advance(cx, modal->domains[m].outer.at + w, &modal->formulation);
            ebi_site_advance(cx, modal->domains[m].middle + w, &modal->formulation);
        }
    }
    ebi_site_advance(cx, &modal->source, &modal->formulation);
    if (!cx->overflowed)
        assemble(cx, modal, n);
    bool solved = !cx->overflowed && ebi_system_solve(cx, &modal->system);
    if (cx->overflowed || !solved)
        modal->fault = cx->overflowed ? EBI_OVERFLOWED : EBI_SINGULAR;
    else
        keep_solution(cx, modal, n);
}

num ebi_modal_amplitude(context *cx, const ebi_modal *modal, slong n, slong m, int index)
{
    const num *kept = modal->solved.rows[n] + m * EBI_SOLVED;
    return mul(kept[EBI_AMPLITUDE_AT + index], exponential(kept[EBI_EXPONENT_AT + index]));
}

wave ebi_modal_wave(context *cx, const ebi_modal *modal, const ebi_site *site, slong m, int w)
{
    const num *kept = modal->solved.rows[site->order] + m * EBI_SOLVED;
    wave sum = {integer(0), integer(0)};
    for (int family = EBI_REGULAR; family <= EBI_OUTGOING; family += EBI_OUTGOING) {
        if (!has_family(modal->domains + m, family) || w >= waves_in(modal, m, site->order))
            continue;
        num amplitude = kept[EBI_AMPLITUDE_AT + family + w];
        wave y =
            ebi_site_wave(cx, site, ebi_modal_kind(m, family), kept[EBI_EXPONENT_AT + family + w]);
        sum = (wave){add(sum.value, mul(amplitude, y.value)),
                     add(sum.slope, mul(amplitude, y.slope))};
    }
    return sum;
}
