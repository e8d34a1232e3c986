/* The fast path's state, and its rule for trusting a result. */

/* A result is kept if this many standard deviations of its error are within 1e-9 of its size.
 * docs/accuracy.md has the measurements behind the factor. */
#define DEVIATIONS 4.0
#define TRUSTED_ERROR 1e-9
/* Below this, a variance may have underflowed on the way. */
#define LEAST_RESULT 1e-110
/* Larger tables than this are left to the balls, which take less memory. */
#define FAST_MEMORY 0x1p30

/* One wave at one order of the first layer, as exterior.inc wants it. */
typedef struct {
    double re, im, norm; /* the amplitude of h_n(k r) / |h_n(k R)| */
    double variance;     /* its own, and that of the n steps to h_n(k r) */
    double step;         /* |h_{n-1}(k R) / h_n(k R)| */
    double lead, lag;    /* the recurrence's coefficients */
} exterior_term;

/* Every medium's amplitudes at one frequency, the same in all lanes. */
typedef struct spectrum {
    stack stack;
    num *amplitudes; /* NULL if the orders are too many */
    slong orders;
    exterior_term *exterior; /* two an order */
    slong exterior_orders;   /* those that matter in the first layer */
    double exterior_rest[2]; /* the squared amplitudes of the last of them and all after, summed */
    struct spectrum *next;
} spectrum;

typedef struct {
    stack stack;
    profile profile;
    eb_options options;
    num *terms; /* a far field's, and one lane of them in all lanes */
    slong capacity;
    slong frequency; /* of the spectra */
    spectrum *spectra;
} solver;

static void *create(const eb_model *model, const eb_options *options)
{
    solver *self = aligned_alloc(_Alignof(solver), sizeof(solver));
    if (!self)
        return NULL;
    *self = (solver){.options = *options};
    if (stack_init(&self->stack, model))
        return self;
    free(self);
    return NULL;
}

static void forget_spectra(solver *self)
{
    while (self->spectra) {
        spectrum *old = self->spectra;
        self->spectra = old->next;
        stack_clear(NULL, &old->stack);
        free(old->amplitudes);
        free(old->exterior);
        free(old);
    }
}

static void destroy(void *handle)
{
    solver *self = handle;
    if (!self)
        return;
    forget_spectra(self);
    stack_clear(NULL, &self->stack);
    profile_clear(NULL, &self->profile);
    free(self->terms);
    free(self);
}

/* Subnormal numbers are slow, and too small to matter to a trusted result. */
static unsigned flush_subnormals(void)
{
#ifdef __SSE2__
    unsigned saved = _mm_getcsr();
    _mm_setcsr(saved | 0x8040U);
    return saved;
#else
    return 0;
#endif
}

static void restore_subnormals(unsigned saved)
{
#ifdef __SSE2__
    _mm_setcsr(saved);
#endif
    (void)saved;
}

PHYSICS_INLINE lane_mask is_trusted(lanes size_squared, lanes variance)
{
    const double ratio = DEVIATIONS * ROUNDING_UNIT / TRUSTED_ERROR;
    return (variance * (ratio * ratio) <= size_squared) & (size_squared < INFINITY) &
           (size_squared > LEAST_RESULT * LEAST_RESULT);
}

/* An error of about this squared modulus, as a number. */
PHYSICS_INLINE num error_of(lanes squared)
{
    return (num){all(0), all(0), squared * (1 / (ROUNDING_UNIT * ROUNDING_UNIT))};
}

/* Adds the error of ending a series: its last potentials, whose squared moduli add up to last[w],
 * taken many times over. */
static void add_tail(num sums[SUMS], const lanes last[2], const num square[2], slong orders,
                     int waves, int depth)
{
    double count = (double)orders;
    potentials errors;
    for (int w = 0; w < 2; w++) {
        lanes size = last[w] * count, steepness = count * count + lanes_sqrt(norm(square[w]));
        errors.of[w] = (wave){error_of(size), error_of(size * steepness)};
    }
    add_axial_order(NULL, sums, errors, square, orders, waves, depth);
}

static bool fits(const stack *s, slong more_tables, slong orders)
{
    return orders <= EBI_MAX_TERMS &&
           (double)(s->tables + more_tables) * (double)orders * sizeof(num) <= FAST_MEMORY;
}

static bool fill_stack(stack *s, slong orders)
{
    if (!stack_reserve(NULL, s, orders))
        return false;
    for (slong task = 0; task < 2 * s->media; task += STACK_GROUP)
        stack_fill_waves(NULL, s, task, STACK_GROUP);
    stack_fill_load(NULL, s);
    return true;
}

static ebi_argument lane_argument(num z, int lane)
{
    return (ebi_argument){z.re[lane], fabs(z.im[lane])};
}

/* By how many bits a resonance can lift a term that looks negligible: by its quality factor, as far
 * as a double can tune to it. Summing that much further lets the variances see it. */
static double resonance_bits(const stack *s, int lane)
{
    double least_loss = 1;
    for (slong m = 1; m < s->media; m++) {
        const medium *own = &s->shells[m].medium;
        for (int w = 0; w < own->waves; w++)
            least_loss = fmin(least_loss, fabs(own->k[w].im[lane] / own->k[w].re[lane]));
    }
    if (s->model->layers[s->model->count - 1].kind == EBI_IMPEDANCE) {
        num reaction = s->shells[s->media - 1].under.reaction;
        least_loss = fmin(least_loss, fabs(reaction.im[lane] / reaction.re[lane]));
    }
    return least_loss > 0x1p-8 ? 0 : -log2(fmax(least_loss, ROUNDING_UNIT)) - 8;
}

/* The orders that the options or the load fix, or 0. */
static slong fixed_orders(const solver *self)
{
    return ebi_load_is_isotropic(&self->stack.model->load) ? 1 : self->options.terms;
}

static void distrust(ebi_fast_rows rows, slong first, slong count)
{
    memset(rows.terms + first, 0, (size_t)count * sizeof *rows.terms);
}
