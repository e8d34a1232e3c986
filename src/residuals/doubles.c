/* Residuals in the fast path's portable arithmetic, with nothing handed to balls. */
#include "model/exact.h"
#include "physics/orders.h"
#include "residuals/engines.h"
#include "residuals/sample.h"

#include "fast/portable.h"

#include "fast/arithmetic.inc"

#include "physics/all.inc"

#include "fast/ladder_start.inc"

/* These numbers are values, so scalars need a pool of their own. */
typedef struct cell {
    num value;
    struct cell *next;
} cell;

typedef struct {
    cell base, *top; /* the base stands in for a cell when there is no memory */
    bool out_of_memory;
} cell_pool;

static ebi_scalar keep(cell_pool *pool, num a)
{
    if (!pool->top->next) {
        pool->top->next = aligned_alloc(_Alignof(cell), sizeof(cell));
        if (!pool->top->next) {
            pool->out_of_memory = true;
            return &pool->base.value;
        }
        pool->top->next->next = NULL;
    }
    pool->top = pool->top->next;
    pool->top->value = a;
    return &pool->top->value;
}

#define box(a) keep(cx, a)
#define unbox(scalar) (*(num *)(scalar))

static ebi_height pool_height(void *pool)
{
    return (ebi_height){.node = ((cell_pool *)pool)->top};
}

static void pool_lower(void *pool, ebi_height height)
{
    ((cell_pool *)pool)->top = height.node;
}

static void enclose(acb_t midpoint, mag_t radius, ebi_scalar a)
{
    acb_set_d_d(midpoint, unbox(a).re[0], unbox(a).im[0]);
    mag_zero(radius);
}

#include "residuals/operations.inc"

#include "residuals/ladders.inc"

static eb_status solve(stack *s, num *amplitudes, passage *records, const ebi_residual_task *task)
{
    stack_tune(NULL, s, real_input(all(task->omega)));
    if (!stack_reserve(NULL, s, task->options.terms))
        return EB_ERROR_MEMORY;
    for (slong wave_task = 0; wave_task < 2 * s->media; wave_task++)
        stack_fill_wave(NULL, s, wave_task);
    stack_fill_load(NULL, s);
    for (slong n = 0; n < s->orders; n++) {
        if (ebi_worker_stopped(task->worker))
            return EB_STOPPED;
        solve_outwards(NULL, records, s, n);
        solve_inwards(NULL, amplitudes + n * s->media * EBI_AMPLITUDES, records, s, n);
    }
    return EB_OK;
}

eb_status ebi_residuals_in_doubles(ebi_findings *findings, const ebi_residual_task *task)
{
    cell_pool pool = {.top = &pool.base};
    stack s;
    bool allocated = stack_init(&s, task->model);
    num *amplitudes = num_table(task->options.terms * s.media * EBI_AMPLITUDES);
    passage *records = aligned_alloc(_Alignof(passage), (size_t)s.media * sizeof(passage));
    eb_status status =
        allocated && amplitudes && records ? solve(&s, amplitudes, records, task) : EB_ERROR_MEMORY;
    if (status == EB_OK)
        status =
            sample_stack(findings, &pool, &s, amplitudes, s.orders, task->sample, task->worker);
    free(records);
    free(amplitudes);
    stack_clear(NULL, &s);
    while (pool.base.next) {
        cell *first = pool.base.next;
        pool.base.next = first->next;
        free(first);
    }
    return pool.out_of_memory ? EB_ERROR_MEMORY : status;
}
