/* The table of `echoball bessel`. A block is one argument and a run of orders. */
#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "model/list.h"
#include "model/number.h"
#include "run/job.h"
#include "special/scale.h"
#include "special/uniform.h"
#include "special/walk.h"
#include "table/table.h"

#define ORDERS_PER_BLOCK 4096
#define PRECISION_DOUBLINGS 6
/* Beyond this, exp|Im z| has too long an exponent to print. */
#define LARGEST_IMAGINARY_PART 1e10

enum { COLUMN_KIND, COLUMN_ORDER, COLUMN_Z, COLUMN_FIRST_QUANTITY = COLUMN_Z + 2 };
enum { VALUE, EXPONENT, SCALED, RATIO, WEIGHT, QUANTITIES };

static const char *const kind_names[] = {"j", "y", "h", NULL};
static const char *const quantity_names[] = {"value", "exponent", "scaled", "g", "w"};

typedef struct {
    eb_job base;
    const eb_list *orders;
    ebi_exact *arguments; /* the reference argument of w comes last */
    slong argument_count, blocks_per_argument;
    eb_bessel_kind kinds[EBI_BESSEL_KINDS];
    int kind_count, quantity_count;
    bool uniform;
} bessel_job;

/* An order, and its place in the block. */
typedef struct {
    slong n, place;
} placed_order;

/* What one pass over a block needs, at one precision. */
typedef struct {
    const bessel_job *job;
    const ebi_exact *exact;
    slong prec;
    acb_t z, reference, sigma, next_sigma, reference_sigma;
    acb_ptr values, results;
    ebi_bessel_walk walk;
    ebi_uniform_constants constants;
} pass;

static int by_order(const void *left, const void *right)
{
    slong a = ((const placed_order *)left)->n, b = ((const placed_order *)right)->n;
    return (a > b) - (a < b);
}

static slong printed_digits(const eb_options *options)
{
    return options->arithmetic == EBI_DIGITS ? options->digits
                                             : (slong)((double)options->bits * log10(2.0)) + 1;
}

/* Bits of accuracy that leave room in err for the rounding to decimal. */
static slong wanted_bits(const eb_options *options)
{
    return (slong)((double)printed_digits(options) * log2(10.0)) + 4;
}

static void evaluate_order(pass *p, slong n)
{
    ebi_scale_sigma(p->sigma, NULL, n, p->z, p->prec);
    ebi_scale_sigma(p->next_sigma, NULL, n + 1, p->z, p->prec);
    if (p->job->quantity_count > WEIGHT)
        ebi_scale_sigma(p->reference_sigma, NULL, n, p->reference, p->prec);
    if (p->job->uniform && !acb_is_zero(p->z))
        ebi_uniform_scaled(p->values, (1U << EBI_BESSEL_KINDS) - 1, n, p->z, 0, &p->constants,
                           wanted_bits(&p->job->base.options));
    else
        ebi_bessel_walk_get(p->values, &p->walk, n);
}

static void evaluate_kind(pass *p, eb_bessel_kind kind)
{
    acb_ptr result = p->results;
    bool given_scaled = p->job->uniform && !acb_is_zero(p->z);
    ebi_scale_exponent(result + EXPONENT, kind, p->sigma, p->z);
    acb_exp(result + SCALED, result + EXPONENT, p->prec);
    if (given_scaled) {
        acb_div(result + VALUE, p->values + kind, result + SCALED, p->prec);
        acb_set(result + SCALED, p->values + kind);
    } else {
        acb_set(result + VALUE, p->values + kind);
        acb_mul(result + SCALED, result + SCALED, result + VALUE, p->prec);
    }
    ebi_scale_exponent(result + RATIO, kind, p->next_sigma, p->z);
    acb_sub(result + RATIO, result + EXPONENT, result + RATIO, p->prec);
    acb_exp(result + RATIO, result + RATIO, p->prec);
    ebi_scale_exponent(result + WEIGHT, kind, p->reference_sigma, p->reference);
    acb_sub(result + WEIGHT, result + WEIGHT, result + EXPONENT, p->prec);
    acb_exp(result + WEIGHT, result + WEIGHT, p->prec);
}

/* Returns whether more precision would be of no use to the row. */
static bool write_row(eb_table *table, slong row, const pass *p, eb_bessel_kind kind, slong n)
{
    const eb_options *options = &p->job->base.options;
    slong digits = printed_digits(options), column = COLUMN_FIRST_QUANTITY;
    bool accurate = true, at_pole = acb_is_zero(p->z);
    mag_t radius;
    mag_init(radius);
    ebi_table_set_exact(table, row, COLUMN_Z, p->exact->re, digits);
    ebi_table_set_exact(table, row, COLUMN_Z + 1, p->exact->im, digits);
    for (int q = 0; q < p->job->quantity_count; q++, column += 3) {
        acb_srcptr value = p->results + q;
        bool unbounded = p->job->uniform && (q == VALUE || q == SCALED);
        mag_hypot(radius, arb_radref(acb_realref(value)), arb_radref(acb_imagref(value)));
        if (!acb_is_finite(value))
            mag_inf(radius);
        ebi_table_set_quantity(table, row, column, value, 1, unbounded ? NULL : radius, digits);
        accurate = accurate && acb_is_finite(value) &&
                   acb_rel_accuracy_bits(value) >= wanted_bits(options) - (unbounded ? 2 : 0);
    }
    mag_clear(radius);
    bool failed = at_pole || (!accurate && options->arithmetic == EBI_DIGITS);
    double *cells = ebi_table_row(table, row);
    cells[COLUMN_KIND] = kind;
    cells[COLUMN_ORDER] = (double)n;
    cells[column] = failed ? EB_ROW_FAILED : p->job->uniform ? EB_ROW_FLOAT : EB_ROW_PROVED;
    if (failed)
        ebi_table_set_note(table, row,
                           at_pole ? "y_n, h_n and all three scales are singular at z = 0"
                                   : "the largest working precision did not give these digits");
    return at_pole || !failed;
}

static eb_status run_pass(eb_table *table, bool *finished, const bessel_job *job,
                          const ebi_exact *z, const placed_order *orders, slong count, slong prec,
                          const ebi_worker *worker)
{
    pass p = {.job = job, .exact = z, .prec = prec};
    acb_ptr scratch[] = {p.z, p.reference, p.sigma, p.next_sigma, p.reference_sigma};
    for (size_t i = 0; i < sizeof scratch / sizeof(acb_ptr); i++)
        acb_init(scratch[i]);
    p.values = _acb_vec_init(EBI_BESSEL_KINDS + QUANTITIES);
    p.results = p.values + EBI_BESSEL_KINDS;
    ebi_exact_get_acb(p.z, z, prec);
    ebi_exact_get_acb(p.reference, job->arguments + job->argument_count, prec);
    ebi_bessel_walk_init(&p.walk, p.z, prec);
    *finished = true;
    for (slong i = 0; i < count && !ebi_worker_stopped(worker); i++) {
        evaluate_order(&p, orders[i].n);
        for (int k = 0; k < job->kind_count; k++) {
            evaluate_kind(&p, job->kinds[k]);
            slong row = orders[i].place * job->kind_count + k;
            if (!write_row(table, row, &p, job->kinds[k], orders[i].n))
                *finished = false;
        }
    }
    ebi_bessel_walk_clear(&p.walk);
    ebi_uniform_constants_clear(&p.constants);
    _acb_vec_clear(p.values, EBI_BESSEL_KINDS + QUANTITIES);
    for (size_t i = 0; i < sizeof scratch / sizeof(acb_ptr); i++)
        acb_clear(scratch[i]);
    return ebi_worker_stopped(worker) ? EB_STOPPED : EB_OK;
}

static slong first_precision(const bessel_job *job, const ebi_exact *z, slong last_order)
{
    if (job->base.options.arithmetic == EBI_BITS)
        return job->base.options.bits;
    acb_t rough;
    acb_init(rough);
    ebi_exact_get_acb(rough, z, MAG_BITS);
    slong guard = FLINT_MAX(EBI_WALK_GUARD, ebi_scale_guard(last_order, rough));
    acb_clear(rough);
    return wanted_bits(&job->base.options) + guard;
}

static eb_status compute(eb_table **rows, const eb_job *base, slong block, ebi_worker *worker,
                         eb_error *error)
{
    const bessel_job *job = (const bessel_job *)base;
    const ebi_exact *z = job->arguments + block / job->blocks_per_argument;
    slong first = block % job->blocks_per_argument * ORDERS_PER_BLOCK;
    slong count = FLINT_MIN(ORDERS_PER_BLOCK, eb_list_length(job->orders) - first);
    placed_order orders[ORDERS_PER_BLOCK] = {{0, 0}};
    for (slong i = 0; i < count; i++)
        orders[i] = (placed_order){(slong)eb_list_get_double(job->orders, first + i), i};
    qsort(orders, count, sizeof *orders, by_order);

    eb_status status = EB_OK;
    bool finished = false;
    slong prec = first_precision(job, z, orders[count - 1].n);
    *rows = NULL;
    for (int i = 0; i <= PRECISION_DOUBLINGS && !finished && status == EB_OK; i++, prec *= 2) {
        eb_table_free(*rows);
        *rows = ebi_table_new(base->header, count * job->kind_count);
        if (!*rows)
            return ebi_out_of_memory(error);
        status = run_pass(*rows, &finished, job, z, orders, count, prec, worker);
    }
    return status;
}

static void clear(eb_job *base)
{
    bessel_job *job = (bessel_job *)base;
    for (slong i = 0; job->arguments && i <= job->argument_count; i++)
        ebi_exact_clear(job->arguments + i);
    free(job->arguments);
}

static eb_status read_kinds(bessel_job *job, const char *text, eb_error *error)
{
    static const char letters[] = "jyh";
    unsigned seen = 0;
    for (const char *at = text;; at += 2) {
        const char *letter = *at ? strchr(letters, *at) : NULL;
        if (!letter || (at[1] != ',' && at[1] != '\0') || seen >> (letter - letters) & 1)
            return ebi_fail(error, EB_ERROR_INPUT,
                            "'%.80s' is not a choice of kinds: name j, y or h once each, as in j,h",
                            text);
        seen |= 1U << (letter - letters);
        job->kinds[job->kind_count++] = (eb_bessel_kind)(letter - letters);
        if (at[1] == '\0')
            return EB_OK;
    }
}

static eb_status read_arguments(bessel_job *job, const eb_bessel_request *request, eb_error *error)
{
    slong count = request->argument_count;
    job->arguments = calloc(count + 1, sizeof *job->arguments);
    if (!job->arguments)
        return ebi_out_of_memory(error);
    job->argument_count = count;
    for (slong i = 0; i <= count; i++)
        ebi_exact_init(job->arguments + i);
    for (slong i = 0; i <= count; i++) {
        const char *text = i < count ? request->arguments[i] : request->reference;
        eb_error cause;
        if (text && ebi_parse_complex(job->arguments + i, text, strlen(text), EBI_UNIT_NONE,
                                      &cause) != EB_OK)
            return ebi_fail(error, cause.status, "the argument z: %.900s", cause.message);
        if (fabs(ebi_rational_get_double(job->arguments[i].im)) > LARGEST_IMAGINARY_PART)
            return ebi_fail(error, EB_ERROR_INPUT,
                            "the argument %.80s: |Im z| must be at most 1e10", text);
    }
    if (request->reference && ebi_exact_is_zero(job->arguments + count))
        return ebi_fail(error, EB_ERROR_INPUT,
                        "the reference argument must not be 0, where the scales are singular");
    return EB_OK;
}

static eb_status check_request(const eb_list *orders, const eb_bessel_request *request,
                               const eb_options *options, eb_error *error)
{
    if (options && options->arithmetic != EBI_DIGITS && options->arithmetic != EBI_BITS)
        return ebi_fail(error, EB_ERROR_INPUT,
                        "Bessel functions are computed in balls: choose digits or bits");
    if (request->argument_count < 1)
        return ebi_fail(error, EB_ERROR_INPUT, "there is no argument z");
    if (ebi_list_kind(orders) != EB_LIST_ORDERS)
        return ebi_fail(error, EB_ERROR_INPUT, "the list of orders must be of kind EB_LIST_ORDERS");
    if (eb_list_get_double(orders, ebi_list_greatest(orders)) > EBI_MAX_TERMS)
        return ebi_fail(error, EB_ERROR_INPUT, "an order must be at most %d", EBI_MAX_TERMS);
    return EB_OK;
}

static void add_columns(bessel_job *job)
{
    eb_table *header = job->base.header;
    ebi_table_add_labels(header, "kind", kind_names);
    ebi_table_add_column(header, "n", "", EB_COLUMN_INTEGER);
    ebi_table_add_column(header, "z", "_re", EB_COLUMN_REAL);
    ebi_table_add_column(header, "z", "_im", EB_COLUMN_REAL);
    for (int q = 0; q < job->quantity_count; q++)
        ebi_table_add_quantity(header, quantity_names[q], quantity_names + q, 1);
    ebi_table_add_column(header, "status", "", EB_COLUMN_STATUS);
}

eb_status eb_job_bessel(eb_job **job, const eb_list *orders, const eb_bessel_request *request,
                        const eb_options *options, eb_error *error)
{
    static const ebi_job_kind kind = {.compute = compute, .clear = clear};
    *job = NULL;
    eb_status status = check_request(orders, request, options, error);
    if (status != EB_OK)
        return status;
    bessel_job *made = (bessel_job *)ebi_job_new(sizeof *made, &kind, options);
    if (!made)
        return ebi_out_of_memory(error);
    made->orders = orders;
    made->uniform = request->uniform != 0;
    made->quantity_count = request->reference ? QUANTITIES : WEIGHT;
    made->blocks_per_argument = (eb_list_length(orders) + ORDERS_PER_BLOCK - 1) / ORDERS_PER_BLOCK;
    made->base.blocks = made->blocks_per_argument * request->argument_count;
    add_columns(made);
    status = ebi_table_check(made->base.header, error);
    if (status == EB_OK)
        status = read_kinds(made, request->kinds ? request->kinds : "j,y,h", error);
    if (status == EB_OK)
        status = read_arguments(made, request, error);
    if (status == EB_OK)
        *job = &made->base;
    else
        eb_job_free(&made->base);
    return status;
}
