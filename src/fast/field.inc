/* Near fields. The lanes are points that share a layer and a number of orders. */

typedef struct {
    slong layer, orders, index; /* no orders: the centre */
    double radius;
} visit;

static int compare_visits(const void *first, const void *second)
{
    const visit *a = first, *b = second;
    if (a->layer != b->layer)
        return a->layer < b->layer ? -1 : 1;
    if (a->orders != b->orders)
        return a->orders < b->orders ? -1 : 1;
    if (a->radius != b->radius)
        return a->radius < b->radius ? -1 : 1;
    return (a->index > b->index) - (a->index < b->index);
}

/* What stays the same for a run of visits. */
typedef struct {
    const spectrum *spectrum;
    slong layer;
    int depth;
    double direction[3];
    lanes radius; /* of the profile that the solver holds */
    num omitted[SUMS];
} tour;

/* Each entry but the radius is off by about one rounding of 1. */
static place place_of(const tour *run, const lanes xyz[3])
{
    const double *d = run->direction;
    lanes r = lanes_sqrt(xyz[0] * xyz[0] + xyz[1] * xyz[1] + xyz[2] * xyz[2]), inverse = 1 / r;
    lanes e[3], cosine = all(0), sine_squared = all(0), zero = all(0), one = all(1);
    for (int i = 0; i < 3; i++) {
        e[i] = choose(r == 0, all(d[i]), xyz[i] * inverse);
        cosine += e[i] * d[i];
    }
    place at = {.radius = real_input(r), .cosine = {cosine, zero, one}};
    for (int i = 0; i < 3; i++) {
        lanes t = d[i] - cosine * e[i];
        sine_squared += t * t;
        at.e[i] = (num){e[i], zero, one};
        at.t[i] = (num){t, zero, one};
    }
    at.sine = (num){lanes_sqrt(sine_squared), zero, one};
    return at;
}

static void estimate_tail(tour *run, const solver *self)
{
    const spectrum *own = run->spectrum;
    const shell *layer = own->stack.shells + run->layer;
    const profile *p = &self->profile;
    slong first = own->orders - (fixed_orders(self) ? 0 : ebi_last_terms(&own->stack.model->load));
    int waves = profile_waves(layer, run->depth);
    lanes last[2] = {all(0), all(0)};
    for (slong n = FLINT_MAX(first, 0); n < own->orders; n++) {
        const num *amplitudes =
            own->amplitudes + (n * own->stack.media + run->layer) * EBI_AMPLITUDES;
        for (int w = 0; w < waves; w++)
            last[w] += norm(profile_wave(NULL, p, layer, amplitudes, n, w, 0).value);
    }
    num square[2] = {p->at[0].square, p->at[waves - 1].square};
    sums_start(NULL, run->omitted);
    add_tail(run->omitted, last, square, own->orders, waves, run->depth);
}

static void interior_sums(num sums[SUMS], tour *run, solver *self, num radius, num rotation)
{
    const spectrum *own = run->spectrum;
    if (any(radius.re != run->radius)) {
        profile_fill(NULL, &self->profile, &own->stack, own->amplitudes, run->layer, radius,
                     own->orders, run->depth);
        estimate_tail(run, self);
        run->radius = radius.re;
    }
    sum_orders(NULL, sums, self->profile.terms, own->orders, rotation, run->depth);
    for (int i = 0; i < SUMS; i++)
        sums[i] = num_add(sums[i], run->omitted[i]);
}

static local_field scattered_field(tour *run, solver *self, const place *at)
{
    context *cx = NULL;
    const spectrum *own = run->spectrum;
    if (at->radius.re[0] == 0)
        return profile_centre(cx, &own->stack, own->amplitudes, own->orders);
    num sums[SUMS], rotation = add(at->cosine, times_i(at->sine, 1));
    if (run->layer == 0)
        exterior_sums(sums, own, at->radius, rotation, run->depth);
    else
        interior_sums(sums, run, self, at->radius, rotation);
    return local_field_of(cx, sums, at->radius, at->cosine);
}

/* Evaluates and writes `count` <= LANES visits. */
static void visit_lanes(ebi_fast_rows rows, tour *run, solver *self, const double *points,
                        const visit *visits, slong count)
{
    context *cx = NULL;
    const eb_options *options = &self->options;
    const stack *s = &run->spectrum->stack;
    const medium *own = &s->shells[run->layer].medium;
    lanes xyz[3];
    for (int i = 0; i < LANES; i++) {
        for (int axis = 0; axis < 3; axis++)
            xyz[axis][i] = points[3 * visits[FLINT_MIN(i, count - 1)].index + axis];
    }
    place at = place_of(run, xyz);
    bool has_series = options->part != EB_PART_INCIDENT;
    bool has_incident = ebi_incident_counts(&s->model->load, options->part, run->layer);
    local_field field = has_series ? scattered_field(run, self, &at) : no_field(cx);
    if (has_incident)
        add_incident(cx, &field, &s->model->load, own, &at);

    lane_mask trusted = ~(lane_mask){0};
    lanes phase = fused(norm(own->k[0]), at.radius.variance, all(1));
    for (int q = 0, column = 0; q < options->quantity_count; q++, column++) {
        num components[EBI_MAX_COMPONENTS];
        quantity_components(cx, components, options->quantities[q], &field, own, s->omega, &at);
        lanes size = all(0), variance = all(0);
        for (int c = 0; c < ebi_quantity_table[options->quantities[q]].components;
             c++, column += 2) {
            size = larger(size, norm(components[c]));
            variance = larger(variance, components[c].variance);
            for (slong i = 0; i < count; i++) {
                double *cell = rows.values + visits[i].index * rows.stride + column;
                cell[0] = components[c].re[i];
                cell[1] = components[c].im[i];
                cell[2] = NAN;
            }
        }
        if (has_series || has_incident)
            trusted &= is_trusted(size, fused(size, 4 * phase, variance));
    }
    for (slong i = 0; i < count; i++)
        rows.terms[visits[i].index] = trusted[i] ? run->spectrum->orders : 0;
}

static eb_status visit_all(ebi_fast_rows rows, solver *self, const ebi_fast_points *points,
                           const visit *visits, slong count, const ebi_worker *worker)
{
    tour run = {
        .layer = visits->layer, .depth = ebi_options_depth(&self->options), .radius = all(NAN)};
    eb_model_load_direction(run.direction, self->stack.model);
    slong orders =
        visits->orders ? visits->orders : FLINT_MIN(fixed_orders(self) ? fixed_orders(self) : 3, 3);
    eb_status status = find_spectrum(&run.spectrum, self, points, orders);
    if (status != EB_OK || !run.spectrum->amplitudes)
        return status;
    if (run.layer > 0 &&
        !profile_reserve(NULL, &self->profile, run.spectrum->stack.shells + run.layer, orders))
        return EB_ERROR_MEMORY;
    unsigned saved = flush_subnormals();
    for (slong first = 0; first < count && !ebi_worker_stopped(worker); first += LANES)
        visit_lanes(rows, &run, self, points->xyz, visits + first, FLINT_MIN(LANES, count - first));
    restore_subnormals(saved);
    return ebi_worker_stopped(worker) ? EB_STOPPED : EB_OK;
}

/* Lists the points that the fast path will try, and returns how many they are. */
static slong plan_visits(visit *visits, solver *self, const ebi_fast_points *points)
{
    stack *s = &self->stack;
    stack_tune(NULL, s, real_input(all(points->omega)));
    ebi_argument x = lane_argument(s->shells[0].inner[0].z, 0);
    int depth = ebi_options_depth(&self->options);
    double bits = 40 + resonance_bits(s, 0);
    slong fixed = self->options.part == EB_PART_INCIDENT ? 1 : fixed_orders(self);
    slong least =
        fixed ? fixed : ebi_orders_for_decay(x, 1, bits + (1 + 2 * depth) * log2(x.re + 8));
    slong count = 0;
    for (slong i = 0; i < points->count; i++) {
        const double *p = points->xyz + 3 * i;
        visit v = {points->layers[i], least, i, sqrt(p[0] * p[0] + p[1] * p[1] + p[2] * p[2])};
        bool is_centre = p[0] == 0 && p[1] == 0 && p[2] == 0;
        if (v.layer < 0 || !(is_centre || v.radius >= LEAST_INPUT))
            continue;
        if (is_centre) {
            v.orders = 0;
        } else if (!fixed && s->model->load.kind != EBI_PLANE) {
            double more =
                ebi_orders_for_ratio(ebi_limit_ratio(s->model, v.layer, v.radius), 2 + depth, bits);
            if (!(more <= EBI_SLOW_SERIES))
                continue;
            v.orders = ebi_round_orders((double)least + more);
        }
        visits[count++] = v;
    }
    return count;
}

static bool travel_together(const visit *a, const visit *b)
{
    return a->layer == b->layer && a->orders == b->orders;
}

static eb_status field(ebi_fast_rows rows, void *handle, const ebi_fast_points *points,
                       const ebi_worker *worker)
{
    solver *self = handle;
    visit *visits = malloc((size_t)points->count * sizeof *visits);
    if (!visits)
        return EB_ERROR_MEMORY;
    if (self->frequency != points->frequency)
        forget_spectra(self);
    self->frequency = points->frequency;
    distrust(rows, 0, points->count);
    slong count = plan_visits(visits, self, points), end = 0;
    while (end < count && travel_together(visits, visits + end))
        end++;
    if (end < count)
        qsort(visits, (size_t)count, sizeof *visits, compare_visits);
    eb_status status = EB_OK;
    for (slong first = 0; first < count && status == EB_OK; first = end) {
        for (end = first; end < count && travel_together(visits + first, visits + end);)
            end++;
        status = visit_all(rows, self, points, visits + first, end - first, worker);
    }
    free(visits);
    return status;
}
