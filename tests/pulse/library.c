#include <complex.h>
#include <fenv.h>
#include <math.h>
#include <pthread.h>
#include <stdbool.h>
#include <string.h>

#include "pulse/zoom.h"
#include "support/test.h"

#define USERS 4

static const char model_text[] = "layers:\n"
                                 "  - {type: fluid, density: 1000, speed: 1500}\n"
                                 "  - {type: fluid, radius: 1, density: 1300, speed: 1700}\n";

START_TEST(zoom_is_the_direct_sum)
{
    const slong counts[][2] = {{1, 1}, {2, 37}, {100, 3}, {64, 64}, {333, 190}};
    for (size_t i = 0; i < sizeof counts / sizeof *counts; i++) {
        ebi_axis x = {-0.37, 0.013, counts[i][0]}, y = {5.5, -0.71, counts[i][1]};
        ebi_zoom *zoom = ebi_zoom_new(x, y);
        ebi_phasor *buffer = ebi_zoom_buffer(zoom);
        for (slong j = 0; j < x.count; j++)
            buffer[j] = cexp((double)(j * j) * I);
        ebi_zoom_apply(buffer, zoom);
        for (slong k = 0; k < y.count; k++) {
            ebi_phasor sum = 0;
            for (slong j = 0; j < x.count; j++)
                sum += cexp((double)(j * j) * I) *
                       cexp(2 * M_PI * ebi_axis_at(x, j) * ebi_axis_at(y, k) * I);
            ck_assert_double_lt(cabs(buffer[k] - sum), 1e-10);
        }
        ebi_zoom_free_buffer(buffer);
        ebi_zoom_free(zoom);
    }
}
END_TEST

typedef struct {
    slong threads;
    int rounding;
    volatile int stop;
    eb_status status;
    eb_table *rows;
} run;

/* The inputs are freed before the rows are taken, since the job borrows none of them. */
static void *compute(void *data)
{
    run *r = data;
    eb_model *model = NULL;
    eb_points *points = NULL;
    eb_options *options = NULL;
    eb_waveform *waveform = NULL;
    eb_job *job = NULL;
    bool ready = !eb_model_parse(&model, model_text, strlen(model_text), "drop", NULL) &&
                 !eb_points_grid(&points, "line:0.5,0,-2:0.5,0,2:70", NULL) &&
                 !eb_options_new(&options, NULL) &&
                 !eb_options_set_threads(options, r->threads, NULL) &&
                 !eb_waveform_ricker(&waveform, 200, NULL) && !fesetround(r->rounding);
    r->status =
        ready ? eb_job_pulse_field(&job, model, waveform, points, NULL, options, &r->stop, NULL)
              : EB_ERROR_INPUT;
    (void)fesetround(FE_TONEAREST);
    eb_waveform_free(waveform);
    eb_options_free(options);
    eb_points_free(points);
    eb_model_free(model);
    if (r->status == EB_OK)
        r->status = eb_job_collect(&r->rows, job, NULL);
    eb_job_free(job);
    flint_cleanup();
    return NULL;
}

START_TEST(threads_and_rounding_change_no_byte)
{
    run alone = {.threads = 1, .rounding = FE_TONEAREST}, runs[USERS];
    pthread_t users[USERS];
    for (int i = 0; i < USERS; i++) {
        runs[i] = (run){.threads = 1 + i % 3, .rounding = i % 2 ? FE_UPWARD : FE_TONEAREST};
        ck_assert_int_eq(pthread_create(users + i, NULL, compute, runs + i), 0);
    }
    compute(&alone);
    ck_assert_int_eq(alone.status, EB_OK);
    slong rows = eb_table_rows(alone.rows);
    ck_assert_int_gt(rows, 1000);
    for (int i = 0; i < USERS; i++) {
        pthread_join(users[i], NULL);
        ck_assert_int_eq(runs[i].status, EB_OK);
        ck_assert_int_eq(eb_table_rows(runs[i].rows), rows);
        ck_assert_mem_eq(eb_table_doubles(runs[i].rows), eb_table_doubles(alone.rows),
                         (size_t)(rows * eb_table_columns(alone.rows)) * sizeof(double));
        eb_table_free(runs[i].rows);
    }
    eb_table_free(alone.rows);
}
END_TEST

START_TEST(can_be_stopped)
{
    run stopped = {.threads = 1, .rounding = FE_TONEAREST, .stop = 1};
    compute(&stopped);
    ck_assert_int_eq(stopped.status, EB_STOPPED);
}
END_TEST

START_TEST(refuses_bad_waveforms)
{
    eb_waveform *w;
    const double zeros[] = {0, 0}, ones[] = {1, 1};
    ck_assert_int_eq(eb_waveform_ricker(&w, NAN, NULL), EB_ERROR_INPUT);
    ck_assert_int_eq(eb_waveform_burst(&w, 1, 1e9, 1, NULL), EB_ERROR_INPUT);
    ck_assert_int_eq(eb_waveform_chirp(&w, 1, 2, 1, NAN, NULL), EB_ERROR_INPUT);
    ck_assert_int_eq(eb_waveform_from_samples(&w, zeros, 2, 0, 1, NULL), EB_ERROR_INPUT);
    ck_assert_int_eq(eb_waveform_from_samples(&w, ones, 1, 0, 1, NULL), EB_ERROR_INPUT);
    ck_assert_int_eq(eb_waveform_from_samples(&w, ones, 2, NAN, 1, NULL), EB_ERROR_INPUT);
    ck_assert_int_eq(eb_waveform_from_samples(&w, ones, 2, 0, -1, NULL), EB_ERROR_INPUT);
    ck_assert_ptr_null(w);
}
END_TEST

TEST_MAIN(zoom_is_the_direct_sum, threads_and_rounding_change_no_byte, can_be_stopped,
          refuses_bad_waveforms)
