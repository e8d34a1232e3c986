/* Far fields and modal coefficients. The lanes are frequencies in the solve, and angles in the sum
 * where those are many. */

/* The lanes from `first` on of `count` values; the last is repeated where they run out. */
static lanes gather(const double *values, slong first, slong count)
{
    lanes v = {0};
    for (int i = 0; i < LANES; i++)
        v[i] = values[FLINT_MIN(first + i, count - 1)];
    return v;
}

static lanes far_orders(const solver *self)
{
    const stack *s = &self->stack;
    lanes orders = all((double)fixed_orders(self));
    for (int i = 0; i < LANES && !fixed_orders(self); i++) {
        ebi_argument x = lane_argument(s->shells[0].inner[0].z, i);
        double bits = 44 + log2(x.re + 8) + resonance_bits(s, i);
        orders[i] = (double)ebi_far_orders(s->model, x, bits);
        if (!ebi_load_is_outside(&s->model->load))
            orders[i] += (double)ebi_last_terms(&s->model->load);
    }
    return orders;
}

/* Fills the terms; each lane's are 0 from its own number of orders on. Returns the tail's error. */
static num far_terms(solver *self, lanes orders, slong most)
{
    context *cx = NULL;
    const stack *s = &self->stack;
    lanes last = orders - (double)ebi_last_terms(&s->model->load), tail = all(0);
    for (slong n = 0; n < most; n++) {
        num term = far_term(cx, s, solve_outwards(cx, NULL, s, n), n);
        self->terms[n] = num_choose(orders > (double)n, term, integer(0));
        tail += choose(last <= (double)n, norm(self->terms[n]), all(0));
    }
    return fixed_orders(self) ? integer(0) : error_of(tail * orders);
}

typedef struct {
    num tail, scale;
    lanes reference, orders, phase;
    double doubt;
} far_factors;

/* Variances ignore that errors are correlated, and through many layers or orders overstate them. A
 * row whose variance is at most this many times too large is doubtful, and gets a second opinion.
 */
static double greatest_doubt(const stack *s)
{
    return fmax(1e10, exp2(5 * fmin((double)s->media, 200)));
}

/* It is kept if each directed rounding moves it by less than this share of its size. */
#define AGREEMENT 2e-11

/* Writes `count` lanes to every `step`-th row from `row` on. A doubtful row's terms are negated. */
static void far_write(ebi_fast_rows rows, slong row, slong step, slong count, num sum,
                      const far_factors *f)
{
    num p0 = num_mul(num_add(sum, f->tail), f->scale);
    lanes size = norm(p0);
    /* The rounding of k R turns all terms together, which independent errors would not. */
    lanes certain = fused(size, f->phase, f->tail.variance * norm(f->scale));
    lanes sign = choose(is_trusted(size, certain + p0.variance / f->doubt), all(-1), all(0));
    sign = choose(is_trusted(size, fused(size, f->phase, p0.variance)), all(1), sign);
    for (slong i = 0; i < count; i++, row += step) {
        double *values = rows.values + row * rows.stride;
        values[0] = p0.re[i];
        values[1] = p0.im[i];
        values[2] = NAN;
        values[3] = 10 * log10(size[i] / f->reference[i]);
        rows.terms[row] = isfinite(values[3]) ? (slong)(sign[i] * f->orders[i]) : 0;
    }
}

/* Never inlined, so that no operation moves across a change of the rounding mode. */
__attribute__((noinline)) static bool far_batch(ebi_fast_rows rows, solver *self, lanes omega,
                                                slong row, slong count, const double *degrees,
                                                slong angles)
{
    context *cx = NULL;
    stack *s = &self->stack;
    stack_tune(cx, s, real_input(omega));
    far_factors f = {
        .orders = far_orders(self), .scale = far_scale(cx, s), .doubt = greatest_doubt(s)};
    slong most = 0;
    for (int i = 0; i < LANES; i++)
        most = FLINT_MAX(most, (slong)f.orders[i]);
    if (!fits(s, 2, most)) {
        distrust(rows, row, count * angles);
        return true;
    }
    if (2 * most > self->capacity) {
        free(self->terms);
        self->terms = num_table(2 * most);
        self->capacity = self->terms ? 2 * most : 0;
    }
    if (!self->terms || !fill_stack(s, most))
        return false;
    f.tail = far_terms(self, f.orders, most);
    f.reference = norm(far_reference(cx, &s->model->load, &s->shells[0].medium));
    f.phase = 4 * s->shells[0].inner[0].z.variance;

    if (angles * LANES <= count * (angles + LANES)) {
        for (slong a = 0; a < angles; a++)
            far_write(rows, row + a, angles, count,
                      far_sum(cx, self->terms, most, num_turn(all(degrees[a]))), &f);
        return true;
    }
    num *own = self->terms + most;
    for (int i = 0; i < count; i++) {
        far_factors lane = {num_lane(f.tail, i), num_lane(f.scale, i), all(f.reference[i]),
                            all(f.orders[i]),    all(f.phase[i]),      f.doubt};
        slong orders = (slong)f.orders[i];
        for (slong n = 0; n < orders; n++)
            own[n] = num_lane(self->terms[n], i);
        for (slong a = 0; a < angles; a += LANES)
            far_write(rows, row + i * angles + a, 1, FLINT_MIN(LANES, angles - a),
                      far_sum(cx, own, orders, num_turn(gather(degrees, a, angles))), &lane);
    }
    return true;
}

/* Repeats a batch rounding up, down and towards zero. Each mode changes every inexact operation,
 * so the results scatter as widely as rounding can move them. */
static bool second_opinion(ebi_fast_rows rows, solver *self, lanes omega, slong row, slong count,
                           const double *degrees, slong angles)
{
    static const int directions[] = {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO};
    slong total = count * angles, *terms = rows.terms + row, doubtful = 0;
    for (slong i = 0; i < total; i++)
        doubtful += terms[i] < 0;
    if (!doubtful)
        return true;
    ebi_fast_rows other = {malloc((size_t)total * 4 * sizeof(double)), 4,
                           malloc((size_t)total * sizeof(slong))};
    bool allocated = other.values && other.terms;
    for (int d = 0; d < 3 && doubtful && allocated; d++) {
        bool directed = fesetround(directions[d]) == 0;
        allocated = far_batch(other, self, omega, 0, count, degrees, angles);
        fesetround(FE_TONEAREST);
        for (slong i = 0; i < total && allocated; i++) {
            const double *a = rows.values + (row + i) * rows.stride, *b = other.values + 4 * i;
            if (terms[i] < 0 &&
                !(directed && other.terms[i] &&
                  hypot(a[0] - b[0], a[1] - b[1]) <= AGREEMENT * hypot(a[0], a[1]))) {
                terms[i] = 0;
                doubtful--;
            }
        }
    }
    for (slong i = 0; i < total; i++)
        terms[i] = FLINT_ABS(terms[i]);
    free(other.values);
    free(other.terms);
    return allocated;
}

static eb_status far(ebi_fast_rows rows, void *handle, const double *omegas, slong frequencies,
                     const double *degrees, slong angles)
{
    unsigned saved = flush_subnormals();
    bool allocated = true;
    for (slong f = 0; f < frequencies && allocated; f += LANES) {
        lanes omega = gather(omegas, f, frequencies);
        slong count = FLINT_MIN(LANES, frequencies - f);
        allocated = far_batch(rows, handle, omega, f * angles, count, degrees, angles) &&
                    second_opinion(rows, handle, omega, f * angles, count, degrees, angles);
    }
    restore_subnormals(saved);
    return allocated ? EB_OK : EB_ERROR_MEMORY;
}

static eb_status modes(ebi_fast_rows rows, void *handle, double omega, slong count)
{
    context *cx = NULL;
    stack *s = &((solver *)handle)->stack;
    distrust(rows, 0, count);
    if (!fits(s, 0, count))
        return EB_OK;
    unsigned saved = flush_subnormals();
    stack_tune(cx, s, real_input(all(omega)));
    bool allocated = fill_stack(s, count);
    for (slong n = 0; n < count && allocated; n++) {
        num t = modal_coefficient(cx, s, solve_outwards(cx, NULL, s, n), n);
        double *values = rows.values + n * rows.stride;
        values[0] = t.re[0];
        values[1] = t.im[0];
        values[2] = NAN;
        rows.terms[n] = is_trusted(norm(t), t.variance)[0] ? count : 0;
    }
    restore_subnormals(saved);
    return allocated ? EB_OK : EB_ERROR_MEMORY;
}
