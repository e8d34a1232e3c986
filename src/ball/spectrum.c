/* Solving a spectrum. Each order gets the precision that its share of the sum calls for, and more
 * only if it then comes out too wide, as one that resonates does. */
#include "ball/spectrum.h"

#ifdef _OPENMP
#include <omp.h>
#endif

/* Below this many orders in all layers together, threads cost more than they save. */
#define PARALLEL_WORK 2000
/* Bits that an order keeps beyond what its share of the sum calls for. */
#define TAPER_MARGIN 16

typedef struct {
    ebi_spectrum *spectrum;
    slong *limbs;  /* the precision that each order was last given */
    bool *pending; /* the orders that are still to be solved */
} schedule;

static int threads_for(const ebi_spectrum *spectrum, slong orders)
{
    bool worth_it =
        orders * spectrum->stack.media * spectrum->pool.capacity >= 2 * (slong)PARALLEL_WORK;
    return worth_it ? FLINT_MAX(spectrum->problem->worker.threads, 1) : 1;
}

/* FLINT's caches are per thread, and OpenMP's threads have no exit hook. */
static void leave_region(void)
{
#ifdef _OPENMP
    if (omp_get_thread_num() > 0)
        flint_cleanup();
#endif
}

/* How far the last order's share of a plane wave's far field lies below the largest, less a margin.
 */
static slong spare_bits(const ebi_spectrum *spectrum)
{
    const ebi_problem *problem = spectrum->problem;
    if (problem->purpose != EBI_FAR || problem->model->load.kind != EBI_PLANE ||
        spectrum->pool.dropped)
        return 0;
    ebi_argument x = ebi_disc_argument(spectrum->stack.shells[0].inner[0].z);
    double decay =
        2 * (ebi_hankel_growth((double)spectrum->orders - 1, x) - ebi_hankel_growth(1, x));
    return (slong)fmax(decay - TAPER_MARGIN, 0);
}

static eb_status fill_stack(const ebi_spectrum *spectrum, ebi_pool *pool, stack *s, slong orders)
{
    const ebi_worker *worker = &spectrum->problem->worker;
    if (!stack_reserve(pool, s, orders))
        return EB_ERROR_MEMORY;
#pragma omp parallel num_threads(threads_for(spectrum, orders))
    {
        ebi_pool own;
        ebi_pool_init_like(&own, pool);
        own.spare = pool == &spectrum->pool ? spare_bits(spectrum) : 0;
#pragma omp for schedule(dynamic)
        for (slong task = 2 * s->media - 1; task >= 0; task--) {
            if (!ebi_worker_stopped(worker))
                stack_fill_wave(&own, s, task);
        }
        ebi_pool_clear(&own);
        leave_region();
    }
    if (ebi_worker_stopped(worker))
        return EB_STOPPED;
    stack_fill_load(pool, s);
    return EB_OK;
}

static void solve_order(context *cx, const ebi_spectrum *spectrum, const stack *s, passage *records,
                        slong n)
{
    marker height = mark();
    num *entries = spectrum->entries + n * spectrum->width;
    num outgoing = solve_outwards(cx, records, s, n);
    if (spectrum->problem->purpose == EBI_FIELD)
        solve_inwards(cx, entries, records, s, n);
    else if (spectrum->problem->purpose == EBI_MODES)
        set(*entries, modal_coefficient(cx, s, outgoing, n));
    else
        set(*entries, far_term(cx, s, outgoing, n));
    release(height);
}

static eb_status solve_pending(const schedule *work, const ebi_pool *pool, const stack *s,
                               slong orders)
{
    const ebi_spectrum *spectrum = work->spectrum;
    const ebi_worker *worker = &spectrum->problem->worker;
    bool allocated = true;
#pragma omp parallel num_threads(threads_for(spectrum, orders)) reduction(&& : allocated)
    {
        ebi_pool own;
        ebi_pool_init_like(&own, pool);
        passage *records = malloc((size_t)s->media * sizeof *records);
        allocated = records != NULL;
#pragma omp for schedule(dynamic, 32)
        for (slong n = 0; n < orders; n++) {
            if (records && work->pending[n] && !ebi_worker_stopped(worker)) {
                own.limbs = work->limbs[n];
                solve_order(&own, spectrum, s, records, n);
            }
        }
        free(records);
        ebi_pool_clear(&own);
        leave_region();
    }
    return !allocated ? EB_ERROR_MEMORY : ebi_worker_stopped(worker) ? EB_STOPPED : EB_OK;
}

/* About log2 of an order's share of the sum, if it does not resonate. */
static slong share(const ebi_spectrum *spectrum, slong n)
{
    const stack *s = &spectrum->stack;
    slong drive = ebi_load_is_outside(&s->model->load) ? s->inward[n]->exponent : 0;
    return spectrum->problem->purpose == EBI_FAR ? drive + s->escape[n]->exponent : drive;
}

static void taper(const schedule *work)
{
    const ebi_spectrum *spectrum = work->spectrum;
    slong full = spectrum->pool.capacity, orders = spectrum->orders;
    bool uniform = spectrum->pool.dropped || spectrum->problem->purpose == EBI_MODES;
    slong peak = share(spectrum, FLINT_MIN(1, orders - 1));
    for (slong n = 0; n < orders; n++) {
        slong surplus = spectrum->surplus + peak - share(spectrum, n) - TAPER_MARGIN;
        slong spare = uniform ? 0 : FLINT_MIN(FLINT_MAX(surplus, 0) / 64, full);
        work->limbs[n] = FLINT_MAX(full - spare, FLINT_MIN(full, 2));
        work->pending[n] = true;
    }
}

/* The radius that entries first ... first + count - 1 of each order may have. It is 0 if none of
 * them is known to differ from 0: then only the caller can tell how many bits matter. */
static bound tolerance(const ebi_spectrum *spectrum, slong first, slong count)
{
    bound largest = up(0);
    for (slong n = 0; n < spectrum->orders; n++) {
        for (slong i = first; i < first + count; i++)
            largest = greater(largest, low_disc(spectrum->entries[n * spectrum->width + i]));
    }
    return low_div(times_2exp(largest, -spectrum->goal), up((double)spectrum->converged));
}

/* The limbs that an entry calls for, having had `limbs`; 0 if it is narrow enough. */
static slong limbs_wanted(const ebi_disc *entry, bound allowed, slong limbs)
{
    if (!ebi_disc_is_finite(entry))
        return 2 * limbs;
    if (!is_positive(allowed) || !is_below(allowed, radius_of(entry)))
        return 0;
    double missing = log2_of(radius_of(entry)) - log2_of(allowed) + 8;
    return limbs + (slong)fmin(ceil(missing / 64), 4 * (double)limbs);
}

/* Marks the orders that are too wide, and returns the most limbs that any of them calls for. */
static slong review(const schedule *work)
{
    const ebi_spectrum *spectrum = work->spectrum;
    slong group = FLINT_MIN(spectrum->width, EBI_AMPLITUDES), most = 0;
    memset(work->pending, 0, (size_t)spectrum->orders * sizeof *work->pending);
    for (slong first = 0; first < spectrum->width; first += group) {
        bound allowed = tolerance(spectrum, first, group);
        for (slong n = 0; n < spectrum->orders; n++) {
            for (slong i = first; i < first + group; i++) {
                num entry = spectrum->entries[n * spectrum->width + i];
                if (spectrum->problem->purpose == EBI_MODES)
                    allowed = times_2exp(up_disc(entry), -spectrum->goal);
                slong wanted = limbs_wanted(entry, allowed, work->limbs[n]);
                work->pending[n] |= wanted > 0;
                most = FLINT_MAX(most, wanted);
            }
        }
    }
    return most;
}

/* Solves the pending orders again, with tables of their own if the spectrum's are too coarse. */
static eb_status solve_again(const schedule *work, slong limbs)
{
    ebi_spectrum *spectrum = work->spectrum;
    slong orders = 0;
    for (slong n = 0; n < spectrum->orders; n++) {
        if (work->pending[n]) {
            work->limbs[n] = limbs;
            orders = n + 1;
        }
    }
    if (limbs <= spectrum->pool.capacity)
        return solve_pending(work, &spectrum->pool, &spectrum->stack, orders);
    slong most = 4 * spectrum->pool.capacity + 128 + 8 * spectrum->stack.media;
    double cells = (double)spectrum->stack.tables * (double)(orders + 1);
    spectrum->exhausted = limbs > most || ebi_disc_table_bytes(limbs, cells) > EBI_MEMORY_LIMIT;
    if (spectrum->exhausted)
        return EB_OK;
    ebi_pool pool;
    stack fine;
    ebi_pool_init(&pool, limbs);
    eb_status status = ebi_stack_tune(&pool, &fine, spectrum->problem) ? EB_OK : EB_ERROR_MEMORY;
    if (status == EB_OK)
        status = fill_stack(spectrum, &pool, &fine, orders);
    if (status == EB_OK)
        status = solve_pending(work, &pool, &fine, orders);
    stack_clear(&pool, &fine);
    ebi_pool_clear(&pool);
    return status;
}

static eb_status solve_all(const schedule *work)
{
    ebi_spectrum *spectrum = work->spectrum;
    eb_status status = fill_stack(spectrum, &spectrum->pool, &spectrum->stack, spectrum->orders);
    if (status != EB_OK)
        return status;
    taper(work);
    status = solve_pending(work, &spectrum->pool, &spectrum->stack, spectrum->orders);
    if (spectrum->problem->options.arithmetic == EBI_BITS)
        return status;
    while (status == EB_OK && !spectrum->exhausted) {
        slong limbs = review(work);
        if (limbs == 0)
            break;
        status = solve_again(work, limbs);
    }
    return status;
}

eb_status ebi_spectrum_solve(ebi_spectrum *spectrum)
{
    if (spectrum->refusal)
        return EB_OK;
    slong orders = spectrum->orders, count = orders * spectrum->width;
    schedule work = {spectrum, malloc((size_t)orders * sizeof(slong)),
                     malloc((size_t)orders * sizeof(bool))};
    spectrum->entries = ebi_disc_table(spectrum->pool.capacity, count);
    spectrum->suffix = calloc((size_t)(count + spectrum->width), sizeof(bound));
    bool allocated = work.limbs && work.pending && spectrum->entries && spectrum->suffix;
    eb_status status = allocated ? solve_all(&work) : EB_ERROR_MEMORY;
    for (slong i = count - 1; status == EB_OK && i >= 0; i--)
        spectrum->suffix[i] =
            up_add(spectrum->suffix[i + spectrum->width], up_disc(spectrum->entries[i]));
    free(work.limbs);
    free(work.pending);
    return status;
}
