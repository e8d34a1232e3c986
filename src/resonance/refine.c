/* Adding frequencies to a list, so that a spectrum shows its narrow lines. */
#include <stdlib.h>

#include "base/error.h"
#include "base/options.h"
#include "model/exact.h"
#include "model/list_builder.h"
#include "physics/orders.h"

#define LEAST_Q 5
#define DIGITS 6
/* The orders that are searched by default are those that radiate more than 2^-this. */
#define RADIATION_BITS 40
/* Rounding a frequency to floating point would blur a sharper line. */
#define MOST_FLOAT_Q 1e12

/* Distances from a line's centre in half-widths. Up to 5 they are about evenly spaced in phase;
 * the rest follow its skirts. */
static const double offsets[] = {0, 0.2, 0.4, 0.7, 1, 1.5, 2.4, 5, 12, 40, 200, 2e3, 1e5};

typedef struct {
    fmpq *values;
    slong count, capacity;
} frequencies;

/* A new last element, or NULL if out of memory. */
static fmpq *grow(frequencies *all)
{
    if (all->count == all->capacity) {
        slong capacity = 2 * all->capacity + 64;
        fmpq *values = realloc(all->values, (size_t)capacity * sizeof *values);
        if (!values)
            return NULL;
        all->values = values;
        all->capacity = capacity;
    }
    fmpq_init(all->values + all->count);
    return all->values + all->count++;
}

static int ascending(const void *a, const void *b)
{
    return fmpq_cmp(a, b);
}

/* The step of the sorted grid in which x lies. */
static double spacing_near(const fmpq *grid, slong count, double x)
{
    slong below = 0, above = count - 1;
    while (above - below > 1) {
        slong middle = (below + above) / 2;
        *(ebi_rational_get_double(grid + middle) <= x ? &below : &above) = middle;
    }
    return ebi_rational_get_double(grid + above) - ebi_rational_get_double(grid + below);
}

/* The midpoint of x, rounded to a multiple of 10^exponent. */
static void round_to_decimal(fmpq_t value, const arb_t x, slong exponent, slong precision)
{
    fmpq_t unit;
    arb_t scaled;
    fmpq_init(unit);
    arb_init(scaled);
    fmpq_set_si(unit, 10, 1);
    fmpq_pow_si(unit, unit, exponent);
    arb_set_fmpq(scaled, unit, precision);
    arb_div(scaled, x, scaled, precision);
    fmpq_zero(value);
    arf_get_fmpz(fmpq_numref(value), arb_midref(scaled), ARF_RND_NEAR);
    fmpq_mul(value, value, unit);
    fmpq_clear(unit);
    arb_clear(scaled);
}

/* Adds points about the line at `pole`, wherever the grid, the first `given` values, is coarser. */
static bool add_line(frequencies *all, slong given, const acb_t pole, slong precision)
{
    const arf_struct *centre = arb_midref(acb_realref(pole));
    const arf_struct *half_width = arb_midref(acb_imagref(pole));
    double spacing = spacing_near(all->values, given, arf_get_d(centre, ARF_RND_NEAR));
    double width = fabs(arf_get_d(half_width, ARF_RND_NEAR));
    if (4 * spacing <= width)
        return true;
    slong exponent =
        (slong)floor((double)arf_abs_bound_lt_2exp_si(half_width) * M_LN2 / M_LN10) - 3;
    arb_t x;
    arb_init(x);
    fmpq *value = all->values;
    int count = sizeof offsets / sizeof *offsets;
    for (int i = 1 - count; i < count && value; i++) {
        if (offsets[abs(i)] * width > 4 * spacing)
            continue;
        arb_set_d(x, i < 0 ? -offsets[-i] : offsets[i]);
        arb_mul_arf(x, x, half_width, precision);
        arb_add_arf(x, x, centre, precision);
        value = grow(all);
        if (!value)
            break;
        round_to_decimal(value, x, exponent, precision);
        if (fmpq_cmp(value, all->values) < 0 || fmpq_cmp(value, all->values + given - 1) > 0)
            fmpq_clear(all->values + --all->count);
    }
    arb_clear(x);
    return value != NULL;
}

static eb_status add_lines(frequencies *all, int *complete, const eb_table *poles,
                           const eb_model *model, eb_list_kind kind, double most_q, eb_error *error)
{
    slong given = all->count, columns = eb_table_columns(poles);
    slong frequency = eb_table_find(poles, "frequency_re"), q = eb_table_find(poles, "q");
    acb_t pole;
    arb_t unit;
    acb_init(pole);
    arb_init(unit);
    bool has_room = true;
    for (slong row = 0; row < eb_table_rows(poles) && has_room; row++) {
        double quality = fabs(eb_table_doubles(poles)[row * columns + q]);
        *complete &= eb_table_status(poles, row) == EB_ROW_PROVED;
        if (!(quality <= most_q))
            continue;
        slong precision = 64 + (slong)log2(quality);
        eb_table_get_acb(pole, poles, row, frequency);
        ebi_omega_unit(unit, EB_LIST_HERTZ, model, precision);
        acb_mul_arb(pole, pole, unit, precision);
        ebi_omega_unit(unit, kind, model, precision);
        acb_div_arb(pole, pole, unit, precision);
        has_room = add_line(all, given, pole, precision);
    }
    acb_clear(pole);
    arb_clear(unit);
    return has_room ? EB_OK : ebi_out_of_memory(error);
}

/* A list of the values in ascending order, each once. */
static eb_status to_list(eb_list **list, fmpq *values, slong count, eb_list_kind kind,
                         eb_error *error)
{
    qsort(values, (size_t)count, sizeof *values, ascending);
    eb_status status = ebi_list_new(list, kind, error);
    for (slong i = 0; i < count && status == EB_OK; i++)
        if (i == 0 || !fmpq_equal(values + i, values + i - 1))
            status = ebi_list_append(*list, values + i, NULL, 0, error);
    if (status != EB_OK) {
        eb_list_free(*list);
        *list = NULL;
    }
    return status;
}

static eb_status radiating_orders(eb_list **orders, const eb_model *model, const eb_list *band,
                                  eb_error *error)
{
    double ka = 2 * M_PI * eb_list_get_hertz(band, 1, model) * eb_model_layer_radius(model, 2) /
                eb_model_outer_speed(model);
    char text[32];
    (void)snprintf(text, sizeof text, "0:%ld",
                   (long)ebi_orders_for_decay((ebi_argument){ka, 0}, 2, RADIATION_BITS));
    return ebi_list_parse_inline(orders, text, EB_LIST_ORDERS, error);
}

/* The resonances between the first and the last of the sorted values. */
static eb_status find_poles(eb_table **poles, const frequencies *all, eb_list_kind kind,
                            const eb_model *model, const eb_list *orders, slong threads,
                            volatile int *stop, eb_error *error)
{
    eb_options options = ebi_options_or_defaults(NULL);
    options.digits = DIGITS;
    options.threads = threads;
    eb_list *band = NULL, *radiating = NULL;
    eb_job *job = NULL;
    fmpq ends[2] = {all->values[0], all->values[all->count - 1]};
    eb_status status = to_list(&band, ends, 2, kind, error);
    if (status == EB_OK && eb_list_length(band) < 2)
        status =
            ebi_fail(error, EB_ERROR_INPUT, "refining needs two or more different frequencies");
    if (status == EB_OK && !orders)
        status = radiating_orders(&radiating, model, band, error);
    if (status == EB_OK)
        status = eb_job_resonances(&job, model, orders ? orders : radiating, band, LEAST_Q,
                                   &options, error);
    if (status == EB_OK)
        status = eb_job_collect_until(poles, job, stop, error);
    eb_job_free(job);
    eb_list_free(radiating);
    eb_list_free(band);
    return status;
}

eb_status eb_list_refine(eb_list **refined, int *complete, const eb_model *model,
                         const eb_list *grid, const eb_list *orders, const eb_options *options,
                         volatile int *stop, eb_error *error)
{
    *refined = NULL;
    eb_list_kind kind = ebi_list_kind(grid);
    if (kind > EB_LIST_KA)
        return ebi_fail(error, EB_ERROR_INPUT, "only a list of frequencies can be refined");
    eb_options chosen = ebi_options_or_defaults(options);
    bool is_float = chosen.arithmetic == EBI_DOUBLE || chosen.arithmetic == EBI_EMULATED;
    frequencies all = {0};
    eb_table *poles = NULL;
    int is_complete = 1;
    eb_status status = ebi_list_check_length(eb_list_length(grid), error);
    for (slong i = 0; i < eb_list_length(grid) && status == EB_OK; i++) {
        fmpq *value = grow(&all);
        if (value)
            ebi_list_get_exact(value, grid, i);
        else
            status = ebi_out_of_memory(error);
    }
    if (status == EB_OK) {
        qsort(all.values, (size_t)all.count, sizeof *all.values, ascending);
        status = find_poles(&poles, &all, kind, model, orders, chosen.threads, stop, error);
    }
    if (status == EB_OK)
        status = add_lines(&all, &is_complete, poles, model, kind, is_float ? MOST_FLOAT_Q : 1e300,
                           error);
    if (status == EB_OK)
        status = to_list(refined, all.values, all.count, kind, error);
    if (complete)
        *complete = is_complete;
    for (slong i = 0; i < all.count; i++)
        fmpq_clear(all.values + i);
    free(all.values);
    eb_table_free(poles);
    return status;
}
