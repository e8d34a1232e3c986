/* The job `resonances`: one block for each order. */
#include <stdio.h>

#include "base/error.h"
#include "model/list.h"
#include "resonance/search.h"
#include "table/table.h"

enum { ORDER, FREQUENCY, Q = FREQUENCY + 3, STATUS, COLUMNS };

#define MOST_ORDER 100000

typedef struct {
    eb_job job;
    const eb_model *model;
    const eb_list *orders;
    eb_list_kind kind;
    ebi_region region;
} resonance_job;

/* Multiplies z, in the band's unit, into hertz. */
static void to_hertz(acb_t z, const resonance_job *job, slong precision)
{
    if (job->kind == EB_LIST_HERTZ)
        return;
    arb_t unit;
    arb_init(unit);
    ebi_omega_unit(unit, job->kind, job->model, precision);
    acb_mul_arb(z, z, unit, precision);
    ebi_omega_unit(unit, EB_LIST_HERTZ, job->model, precision);
    acb_div_arb(z, z, unit, precision);
    arb_clear(unit);
}

static void write_ball(eb_table *rows, slong row, const acb_t z, slong digits)
{
    mag_t radius;
    mag_init(radius);
    mag_hypot(radius, arb_radref(acb_realref(z)), arb_radref(acb_imagref(z)));
    ebi_table_set_quantity(rows, row, FREQUENCY, z, 1, radius, digits);
    mag_clear(radius);
}

/* Enough digits to give the imaginary part its own, and to keep other zeros out of the ball. */
static slong digits_to_print(const ebi_zero *zero, slong digits)
{
    bound re = up_arb(acb_realref(zero->centre)), im = up_arb(acb_imagref(zero->centre));
    double size = log2_of(up_add(re, im)), per_bit = M_LN2 / M_LN10;
    double damping = log2_of(is_below(times_2exp(zero->radius, 1), im) ? im : re);
    double for_damping = (double)digits + floor((size - damping) * per_bit + 0.5);
    double for_room = ceil((size - log2_of(ebi_zero_clearance(zero))) * per_bit) + 1;
    return (slong)fmax(for_damping, for_room);
}

static void write_zero(eb_table *rows, slong row, const resonance_job *job, const ebi_zero *zero)
{
    slong digits = job->job.options.digits, printed = digits_to_print(zero, digits);
    slong precision = 4 * printed + 64;
    acb_t z;
    arb_t q;
    acb_init(z);
    arb_init(q);
    ebi_zero_get_acb(z, zero);
    arb_div(q, acb_realref(z), acb_imagref(z), precision);
    arb_mul_2exp_si(q, q, -1);
    arb_neg(q, q);
    if (arb_is_finite(q))
        ebi_table_set_real(rows, row, Q, q, digits);
    else
        ebi_table_row(rows, row)[Q] = INFINITY;
    to_hertz(z, job, precision);
    write_ball(rows, row, z, printed);
    acb_clear(z);
    arb_clear(q);
}

/* A row whose ball covers all that was not searched. */
static void write_gap(eb_table *rows, slong row, const resonance_job *job,
                      const ebi_resonances *found)
{
    ebi_cover cover = ebi_cell_cover(found->gap);
    acb_t z;
    acb_init(z);
    acb_set_d_d(z, cover.x, cover.y);
    mag_set_d(arb_radref(acb_realref(z)), cover.radius);
    to_hertz(z, job, 64);
    write_ball(rows, row, z, 16);
    acb_clear(z);
    char note[EB_MESSAGE_SIZE];
    (void)snprintf(note, sizeof note, "resonances in this row's ball may be missing: %s",
                   found->obstacle);
    ebi_table_set_note(rows, row, note);
    ebi_table_row(rows, row)[Q] = NAN;
    ebi_table_row(rows, row)[STATUS] = EB_ROW_FAILED;
}

static eb_table *tabulate(const resonance_job *job, const ebi_resonances *found, slong n)
{
    slong count = found->count + (found->obstacle != NULL);
    eb_table *rows = ebi_table_new(job->job.header, count);
    for (slong row = 0; rows && row < count; row++) {
        ebi_table_row(rows, row)[ORDER] = (double)n;
        if (row == found->count) {
            write_gap(rows, row, job, found);
            break;
        }
        write_zero(rows, row, job, found->zeros + row);
        ebi_table_row(rows, row)[STATUS] = found->obstacle ? EB_ROW_ESTIMATED : EB_ROW_PROVED;
        if (found->obstacle)
            ebi_table_set_note(rows, row,
                               "the ball holds one resonance, but its order's list may lack some");
    }
    return rows;
}

static eb_status compute(eb_table **rows, const eb_job *base, slong block, ebi_worker *worker,
                         eb_error *error)
{
    const resonance_job *job = (const resonance_job *)base;
    ebi_determinant d = {
        .model = job->model, .kind = job->kind, .n = (slong)eb_list_get_double(job->orders, block)};
    ebi_resonances found = {0};
    ebi_taylor_pool_init(&d.pool);
    slong bits = (slong)((double)base->options.digits * M_LN10 / M_LN2) + 6;
    eb_status status = ebi_search(&found, &d, &job->region, bits, worker);
    if (status == EB_OK)
        *rows = tabulate(job, &found, d.n);
    ebi_resonances_clear(&found);
    ebi_taylor_pool_clear(&d.pool);
    if (status == EB_STOPPED)
        return ebi_fail(error, status, "stopped");
    return *rows ? EB_OK : ebi_out_of_memory(error);
}

static void clear(eb_job *base)
{
    resonance_job *job = (resonance_job *)base;
    fmpq_clear(job->region.low);
    fmpq_clear(job->region.high);
}

static const ebi_job_kind resonance_kind = {compute, NULL, clear};

/* Whether a bulk modulus, the longitudinal one less 4G/3, or a shear modulus gains energy. */
static bool has_gain(const eb_model *model)
{
    fmpq_t bulk;
    fmpq_init(bulk);
    bool gains = false;
    for (slong m = 0; m < ebi_model_media(model); m++) {
        const ebi_layer *layer = model->layers + m;
        fmpq_set_si(bulk, -4, 3);
        fmpq_mul(bulk, bulk, layer->shear.im);
        fmpq_add(bulk, bulk, layer->longitudinal.im);
        gains |= fmpq_sgn(bulk) > 0 || fmpq_sgn(layer->shear.im) > 0;
    }
    fmpq_clear(bulk);
    return gains;
}

static eb_status check(const eb_list *orders, const eb_list *band, double least_q,
                       const eb_options *options, eb_error *error)
{
    if (ebi_list_kind(orders) != EB_LIST_ORDERS)
        return ebi_fail(error, EB_ERROR_INPUT, "the orders must be a list of orders");
    for (slong i = 0; i < eb_list_length(orders); i++)
        if (eb_list_get_double(orders, i) > MOST_ORDER)
            return ebi_fail(error, EB_ERROR_INPUT,
                            "order %.0f is past the limit for resonances, %d",
                            eb_list_get_double(orders, i), MOST_ORDER);
    if (ebi_list_kind(band) > EB_LIST_KA || eb_list_length(band) != 2)
        return ebi_fail(error, EB_ERROR_INPUT, "the band must be two frequencies, LOW,HIGH");
    if (!(least_q >= EB_RESONANCE_Q_MIN && least_q <= 1e300))
        return ebi_fail(error, EB_ERROR_INPUT, "the least Q must be from 0.1 to 1e300");
    if (options && options->arithmetic != EBI_DIGITS)
        return ebi_fail(error, EB_ERROR_INPUT,
                        "resonances are found in balls, to a given number "
                        "of digits, and in no other arithmetic");
    return EB_OK;
}

eb_status eb_job_resonances(eb_job **job, const eb_model *model, const eb_list *orders,
                            const eb_list *band, double least_q, const eb_options *options,
                            eb_error *error)
{
    *job = NULL;
    eb_status status = check(orders, band, least_q, options, error);
    if (status != EB_OK)
        return status;
    resonance_job *own = (resonance_job *)ebi_job_new(sizeof *own, &resonance_kind, options);
    if (!own)
        return ebi_out_of_memory(error);
    own->model = model;
    own->orders = orders;
    own->kind = ebi_list_kind(band);
    own->job.blocks = eb_list_length(orders);
    ebi_region *region = &own->region;
    /* The double may lie above the decimal that was meant. */
    *region = (ebi_region){.least_q = nextafter(least_q, 0), .has_gain = has_gain(model)};
    fmpq_init(region->low);
    fmpq_init(region->high);
    ebi_list_get_exact(region->low, band, 0);
    ebi_list_get_exact(region->high, band, 1);

    eb_table *header = own->job.header;
    ebi_table_add_column(header, "n", "", EB_COLUMN_INTEGER);
    ebi_table_add_quantity(header, "frequency", (const char *const[]){"frequency"}, 1);
    ebi_table_add_column(header, "q", "", EB_COLUMN_REAL);
    ebi_table_add_column(header, "status", "", EB_COLUMN_STATUS);
    status = fmpq_cmp(region->low, region->high) < 0
                 ? ebi_table_check(header, error)
                 : ebi_fail(error, EB_ERROR_INPUT, "the band's LOW must be below its HIGH");
    if (status == EB_OK)
        *job = &own->job;
    else
        eb_job_free(&own->job);
    return status;
}
