/* A solved stack as an ebi_solution, for the arithmetics that use physics/solve.inc. */

typedef struct {
    ebi_solution solution;
    const stack *stack;
    const num *amplitudes;
    slong orders;
    const ebi_worker *worker;
    profile profiles[2];
    slong layers[2];
    ladder incident;
    ebi_face face;
} solved_stack;

/* Each ladder reaches one order further than a field's does. */
static bool place_side(ebi_solution *solution, ebi_side side, slong layer, ebi_scalar radius)
{
    solved_stack *self = (solved_stack *)solution;
    context *cx = solution->pool;
    const shell *own = self->stack->shells + layer;
    profile *p = self->profiles + side;
    if (!profile_reserve(cx, p, own, self->orders + 1))
        return false;
    self->layers[side] = layer;
    profile_fill(cx, p, self->stack, self->amplitudes, layer, unbox(radius), self->orders, 1);
    for (int w = 0; w < own->medium.waves; w++)
        ladder_fill(cx, p->at + w, self->orders + 1);
    return true;
}

static bool place_incident(ebi_solution *solution, ebi_face face, ebi_scalar radius)
{
    solved_stack *self = (solved_stack *)solution;
    context *cx = solution->pool;
    const medium *m = &self->stack->shells[solution->model->load.layer].medium;
    if (!self->incident.t)
        self->incident.t = table_new(2 * (self->orders + 2));
    if (!self->incident.t)
        return false;
    self->face = face;
    self->incident.f = face == EBI_INNER_FACE ? self->incident.t + self->orders + 2 : NULL;
    ladder_place(cx, &self->incident, mul_real(m->k[0], unbox(radius)));
    ladder_fill(cx, &self->incident, self->orders + 1);
    return true;
}

/* The slope of z j_{n+1}, on the scale of regular_wave(n). */
static num regular_raised(context *cx, const ladder *l, slong n)
{
    wave next = regular_wave(cx, l, n + 1);
    return mul(l->t[n + 1], add(next.value, next.slope));
}

/* The slope of z h_{n+1}, over h_n. */
static num outgoing_raised(context *cx, const ladder *l, slong n)
{
    return mul(ladder_growth(cx, l->t[n], n), plus(outgoing_slope(cx, l, n + 1), 1));
}

static ebi_radial_wave incident_wave(context *cx, const solved_stack *self, slong n)
{
    const ladder *l = &self->incident;
    num value = integer(0), slope = value, raised = value;
    if (self->face == EBI_OUTER_FACE || self->solution.model->load.kind == EBI_CONVERGING) {
        value = self->stack->outward[n];
        slope = mul(value, outgoing_slope(cx, l, n));
        raised = mul(value, outgoing_raised(cx, l, n));
    }
    if (self->face == EBI_INNER_FACE) {
        num weight = self->stack->inward[n];
        wave j = regular_wave(cx, l, n);
        value = add(value, mul(weight, j.value));
        slope = add(slope, mul(weight, j.slope));
        raised = add(raised, mul(weight, regular_raised(cx, l, n)));
    }
    return (ebi_radial_wave){box(value), box(slope), box(raised)};
}

static void side_waves(ebi_radial_wave waves[2], ebi_solution *solution, ebi_side side, slong n)
{
    const solved_stack *self = (const solved_stack *)solution;
    context *cx = solution->pool;
    if (side == EBI_INCIDENT_WAVE) {
        waves[0] = incident_wave(cx, self, n);
        return;
    }
    const profile *p = self->profiles + side;
    const shell *layer = self->stack->shells + self->layers[side];
    const num *own =
        self->amplitudes + (n * self->stack->media + self->layers[side]) * EBI_AMPLITUDES;
    for (int w = 0; w < layer->medium.waves; w++) {
        wave y = profile_wave(cx, p, layer, own, n, w, 1);
        num raised = integer(0);
        if (layer->has_inner)
            raised = mul(mul(own[EBI_OUTGOING + w], mul_real(p->from_inner[w][n], p->spreading)),
                         outgoing_raised(cx, p->at + w, n));
        if (layer->has_outer)
            raised = add(raised, mul(mul(own[EBI_REGULAR + w], p->to_outer[w][n]),
                                     regular_raised(cx, p->at + w, n)));
        waves[w] = (ebi_radial_wave){box(y.value), box(y.slope), box(raised)};
    }
}

static ebi_scalar traction(ebi_solution *solution, slong n)
{
    context *cx = solution->pool;
    return box(copy(((const solved_stack *)solution)->stack->inward[n]));
}

static bool continues(ebi_solution *solution, slong n, int negligible)
{
    (void)negligible;
    return n < ((const solved_stack *)solution)->orders;
}

static bool is_broken(ebi_solution *solution)
{
    return ebi_worker_stopped(((const solved_stack *)solution)->worker);
}

/* `amplitudes` holds those of solve_inwards, for `orders` orders. */
static eb_status sample_stack(ebi_findings *findings, context *cx, const stack *s,
                              const num *amplitudes, slong orders, const eb_residual_sample *sample,
                              const ebi_worker *worker)
{
    solved_stack self = {.solution = {.model = s->model,
                                      .omega = box(s->omega),
                                      .pool = cx,
                                      .apply = apply,
                                      .height = pool_height,
                                      .lower = pool_lower,
                                      .enclose = enclose,
                                      .place = place_side,
                                      .place_incident = place_incident,
                                      .continues = continues,
                                      .waves = side_waves,
                                      .traction = traction,
                                      .is_broken = is_broken},
                         .stack = s,
                         .amplitudes = amplitudes,
                         .orders = orders,
                         .worker = worker};
    bool allocated = ebi_sample_solution(findings, &self.solution, sample);
    profile_clear(cx, self.profiles);
    profile_clear(cx, self.profiles + 1);
    table_free(self.incident.t, 2 * (orders + 2));
    return !allocated ? EB_ERROR_MEMORY : ebi_worker_stopped(worker) ? EB_STOPPED : EB_OK;
}
