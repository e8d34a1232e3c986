/* Precision sweeps. A block is one frequency: a reference in balls, then each trial against it. */
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "base/error.h"
#include "model/list_builder.h"
#include "precision/measure.h"
#include "run/job.h"
#include "table/table.h"

#define MAX_TRIALS 10000
/* How many more digits the reference has than the widest trial could have. */
#define SPARE_DIGITS 12

enum {
    FREQUENCY,
    ARITHMETIC,
    BITS,
    EMAX,
    ERROR,
    RADIUS,
    DIGITS,
    DIGITS_LOST,
    TERMS,
    SECONDS,
    REFERENCE,
    STATUS
};

enum { BALL, DOUBLE, SCALED, UNSCALED };

static const char *const arithmetic_names[] = {"ball", "double", "scaled", "unscaled", NULL};

typedef struct {
    eb_job base; /* its options are the reference's */
    const eb_model *model;
    const eb_list *frequencies, *angles;
    const eb_points *points;
    eb_options *trials;
    slong trial_count;
} precision_job;

static eb_status make_observation(eb_job **observation, const precision_job *job,
                                  const eb_list *frequencies, const eb_options *options,
                                  eb_error *error)
{
    eb_options alone = *options;
    alone.threads = 1;
    if (job->points)
        return eb_job_field(observation, job->model, frequencies, job->points, &alone, error);
    return eb_job_far(observation, job->model, frequencies, job->angles, &alone, error);
}

static double thread_seconds(void)
{
    struct timespec now = {0};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static eb_status observe(eb_table **table, const precision_job *job, const eb_list *frequency,
                         const eb_options *options, const ebi_worker *worker, eb_error *error)
{
    eb_job *observation = NULL;
    eb_status status = make_observation(&observation, job, frequency, options, error);
    if (status == EB_OK)
        status = eb_job_collect_until(table, observation, (volatile int *)worker->stop, error);
    eb_job_free(observation);
    return status;
}

static void set_magnitude(eb_table *rows, slong row, slong column, const mag_t size)
{
    if (mag_is_inf(size)) {
        ebi_table_row(rows, row)[column] = INFINITY;
        return;
    }
    arb_t value;
    arb_init(value);
    arf_set_mag(arb_midref(value), size);
    ebi_table_set_real(rows, row, column, value, 3);
    arb_clear(value);
}

static double minus_log10(const mag_t size)
{
    if (mag_is_special(size))
        return mag_is_zero(size) ? INFINITY : -INFINITY;
    double fraction = ldexp((double)MAG_MAN(size), -MAG_BITS);
    return -log10(fraction) - fmpz_get_d(MAG_EXPREF(size)) * log10(2.0);
}

static int arithmetic_label(const eb_options *trial)
{
    if (trial->arithmetic == EBI_EMULATED)
        return trial->scaled ? SCALED : UNSCALED;
    return trial->arithmetic == EBI_DOUBLE ? DOUBLE : BALL;
}

static void write_row(eb_table *rows, slong row, const eb_options *trial,
                      const ebi_deviation *found, const ebi_deviation *reference)
{
    double *cells = ebi_table_row(rows, row);
    const ebi_deviation *worst = reference->status == EB_ROW_FAILED ? reference : found;
    cells[ARITHMETIC] = arithmetic_label(trial);
    cells[BITS] = (double)trial->bits;
    cells[EMAX] = trial->arithmetic == EBI_BITS ? INFINITY : (double)trial->emax;
    cells[ERROR] = cells[RADIUS] = cells[DIGITS] = cells[DIGITS_LOST] = NAN;
    cells[TERMS] = found->terms;
    cells[REFERENCE] = reference->status;
    cells[STATUS] = worst->status;
    if (worst->status == EB_ROW_FAILED) {
        char note[EB_MESSAGE_SIZE];
        (void)snprintf(note, sizeof note, "%s%s", worst == reference ? "the reference: " : "",
                       worst->note ? worst->note : "");
        ebi_table_set_note(rows, row, note);
        return;
    }
    double digits = fmax(minus_log10(found->error), 0);
    cells[DIGITS] = round(10 * digits) / 10;
    cells[DIGITS_LOST] = round(10 * fmax((double)trial->bits * log10(2.0) - digits, 0)) / 10;
    set_magnitude(rows, row, ERROR, found->error);
    if (found->status != EB_ROW_FLOAT)
        set_magnitude(rows, row, RADIUS, found->radius);
}

static eb_status run_trials(eb_table *rows, const precision_job *job, const eb_list *frequency,
                            const eb_table *reference, const ebi_worker *worker, eb_error *error)
{
    ebi_deviation itself, found;
    ebi_deviation_init(&itself, reference, reference);
    eb_status status = EB_OK;
    for (slong i = 0; i < job->trial_count && status == EB_OK; i++) {
        eb_table *trial = NULL;
        double start = thread_seconds();
        status = observe(&trial, job, frequency, job->trials + i, worker, error);
        ebi_table_row(rows, i)[SECONDS] = round(1e6 * (thread_seconds() - start)) / 1e6;
        if (status == EB_OK) {
            ebi_deviation_init(&found, trial, reference);
            write_row(rows, i, job->trials + i, &found, &itself);
            ebi_table_row(rows, i)[FREQUENCY] = eb_table_doubles(reference)[0];
            ebi_deviation_clear(&found);
        }
        eb_table_free(trial);
    }
    ebi_deviation_clear(&itself);
    return status;
}

static eb_status compute(eb_table **rows, const eb_job *base, slong block, ebi_worker *worker,
                         eb_error *error)
{
    const precision_job *job = (const precision_job *)base;
    eb_list *frequency = NULL;
    eb_table *reference = NULL;
    fmpq_t value;
    fmpq_init(value);
    ebi_list_get_exact(value, job->frequencies, block);
    *rows = ebi_table_new(base->header, job->trial_count);
    eb_status status = ebi_table_check(*rows, error);
    if (status == EB_OK)
        status = ebi_list_new(&frequency, ebi_list_kind(job->frequencies), error);
    if (status == EB_OK)
        status = ebi_list_append(frequency, value, NULL, 0, error);
    if (status == EB_OK)
        status = observe(&reference, job, frequency, &base->options, worker, error);
    if (status == EB_OK)
        status = run_trials(*rows, job, frequency, reference, worker, error);
    eb_table_free(reference);
    eb_list_free(frequency);
    fmpq_clear(value);
    return status;
}

static eb_status add_trial(precision_job *job, const eb_options *trial, eb_error *error)
{
    if (job->trial_count == MAX_TRIALS)
        return ebi_fail(error, EB_ERROR_INPUT, "a sweep tries at most %d arithmetics", MAX_TRIALS);
    eb_options *grown = realloc(job->trials, (job->trial_count + 1) * sizeof *grown);
    if (!grown)
        return ebi_out_of_memory(error);
    job->trials = grown;
    grown[job->trial_count++] = *trial;
    return EB_OK;
}

static eb_status add_balls(precision_job *job, const eb_list *bits, eb_error *error)
{
    eb_status status = EB_OK;
    for (slong i = 0; bits && i < eb_list_length(bits) && status == EB_OK; i++) {
        eb_options trial = job->base.options;
        double value = eb_list_get_double(bits, i);
        if (!(value >= 2 && value <= EBI_MAX_BITS))
            return ebi_fail(error, EB_ERROR_INPUT, "a working precision must be from 2 to %d bits",
                            EBI_MAX_BITS);
        status = eb_options_set_bits(&trial, lround(value), error);
        if (status == EB_OK)
            status = add_trial(job, &trial, error);
    }
    return status;
}

static eb_status add_format(precision_job *job, const char *name, int formulations, eb_error *error)
{
    eb_options trial = job->base.options;
    eb_status status = EB_OK;
    if (strcmp(name, "double") == 0) {
        status = eb_options_set_double(&trial, NULL, error);
        trial.bits = 53;
        trial.emax = 1023;
        return status == EB_OK ? add_trial(job, &trial, error) : status;
    }
    if (formulations < 1 || formulations > EB_FORMULATION_SCALED + EB_FORMULATION_UNSCALED)
        return ebi_fail(error, EB_ERROR_INPUT, "the formulation must be scaled, unscaled or both");
    for (int one = EB_FORMULATION_SCALED; one <= EB_FORMULATION_UNSCALED; one *= 2) {
        if (status == EB_OK && formulations & one) {
            status = eb_options_set_emulation(&trial, name, one == EB_FORMULATION_SCALED, error);
            if (status == EB_OK)
                status = add_trial(job, &trial, error);
        }
    }
    return status;
}

static eb_status add_formats(precision_job *job, const char *formats, int formulations,
                             eb_error *error)
{
    eb_status status = EB_OK;
    for (const char *at = formats; at && status == EB_OK;) {
        char name[64];
        at += strspn(at, " ");
        size_t length = strcspn(at, ",");
        (void)snprintf(name, sizeof name, "%.*s", (int)FLINT_MIN(length, sizeof name - 1), at);
        status = add_format(job, name, formulations, error);
        at = at[length] ? at + length + 1 : NULL;
    }
    return status;
}

static eb_status choose_reference(precision_job *job, eb_error *error)
{
    if (job->trial_count == 0)
        return ebi_fail(error, EB_ERROR_INPUT, "a sweep needs working precisions or formats");
    slong bits = 0;
    for (slong i = 0; i < job->trial_count; i++)
        bits = FLINT_MAX(bits, job->trials[i].bits);
    slong digits = (slong)((double)bits * log10(2.0)) + SPARE_DIGITS;
    if (digits > EBI_MAX_DIGITS)
        return ebi_fail(error, EB_ERROR_INPUT,
                        "%ld bits would need a reference of more than %d digits", (long)bits,
                        EBI_MAX_DIGITS);
    eb_job *check = NULL;
    eb_status status = eb_options_set_digits(&job->base.options, digits, error);
    if (status == EB_OK)
        status = make_observation(&check, job, job->frequencies, &job->base.options, error);
    if (status == EB_OK)
        memcpy(job->base.notice, check->notice, sizeof check->notice);
    eb_job_free(check);
    return status;
}

static void add_columns(eb_table *header)
{
    static const char *const reference_words[] = {"proved", "estimated", "truncated", "float",
                                                  "failed", "masked",    NULL};
    static const char *const measures[] = {"emax", "error", "radius", "digits", "digits_lost"};
    ebi_table_add_column(header, "frequency", "", EB_COLUMN_REAL);
    ebi_table_add_labels(header, "arithmetic", arithmetic_names);
    ebi_table_add_column(header, "bits", "", EB_COLUMN_INTEGER);
    for (size_t i = 0; i < sizeof measures / sizeof *measures; i++)
        ebi_table_add_column(header, measures[i], "", EB_COLUMN_REAL);
    ebi_table_add_column(header, "terms", "", EB_COLUMN_INTEGER);
    ebi_table_add_column(header, "seconds", "", EB_COLUMN_REAL);
    ebi_table_add_labels(header, "reference", reference_words);
    ebi_table_add_column(header, "status", "", EB_COLUMN_STATUS);
}

static void clear(eb_job *job)
{
    free(((precision_job *)job)->trials);
}

eb_status eb_job_precision(eb_job **job, const eb_model *model, const eb_list *frequencies,
                           const eb_precision_request *request, const eb_options *options,
                           eb_error *error)
{
    static const ebi_job_kind kind = {.compute = compute, .clear = clear};
    *job = NULL;
    precision_job *made = (precision_job *)ebi_job_new(sizeof *made, &kind, options);
    if (!made)
        return ebi_out_of_memory(error);
    made->model = model;
    made->frequencies = frequencies;
    made->angles = request->angles;
    made->points = request->points;
    made->base.blocks = eb_list_length(frequencies);
    add_columns(made->base.header);
    eb_status status = ebi_table_check(made->base.header, error);
    if (status == EB_OK)
        status = add_balls(made, request->bits, error);
    if (status == EB_OK)
        status = add_formats(made, request->formats, request->formulations, error);
    if (status == EB_OK)
        status = choose_reference(made, error);
    if (status == EB_OK)
        *job = &made->base;
    else
        eb_job_free(&made->base);
    return status;
}
