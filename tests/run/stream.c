/* The runner, on a toy job whose block b has b % 3 rows. */
#include <fenv.h>
#include <omp.h>
#include <string.h>
#include <unistd.h>

#include "base/error.h"
#include "run/job.h"
#include "support/test.h"
#include "table/table.h"

typedef struct {
    _Atomic slong started, emitted, most_ahead, memories, widest, nested, misrounded;
} counters;

typedef struct {
    eb_job job;
    slong slow, failing, endless; /* blocks, or -1 */
    counters *seen;
} toy;

static eb_status compute(eb_table **rows, const eb_job *job, slong block, ebi_worker *worker,
                         eb_error *error)
{
    const toy *t = (const toy *)job;
    if (!worker->memory) {
        worker->memory = malloc(1);
        t->seen->memories++;
    }
    t->seen->started++;
    t->seen->widest = worker->threads;
    t->seen->nested += worker->threads > 1 && omp_in_parallel();
#pragma omp parallel num_threads(worker->threads)
    {
        t->seen->misrounded += fegetround() != FE_TONEAREST;
        (void)feraiseexcept(FE_OVERFLOW);
    }
    if (block == t->slow) {
        /* Until the others can go no further. */
        for (slong before = -1; before != t->seen->started || before < 2; usleep(30000))
            before = t->seen->started;
        t->seen->most_ahead = t->seen->started - block;
    }
    while (block == t->endless && !ebi_worker_stopped(worker))
        usleep(1000);
    *rows = ebi_table_new(job->header, block % 3);
    if (block == t->failing)
        return ebi_fail(error, EB_ERROR_INPUT, "block %ld is bad", (long)block);
    arb_t root;
    arb_init(root);
    for (slong row = 0; row < block % 3; row++) {
        ebi_table_row(*rows, row)[0] = (double)block;
        arb_sqrt_ui(root, block + row, 200);
        ebi_table_set_real(*rows, row, 1, root, 40);
        ebi_table_set_note(*rows, row, row ? "second" : NULL);
    }
    arb_clear(root);
    return EB_OK;
}

static toy *new_toy(slong blocks, slong threads, counters *seen)
{
    static const ebi_job_kind kind = {.compute = compute, .free_memory = free};
    toy *t = (toy *)ebi_job_new(sizeof *t, &kind, NULL);
    t->job.options.threads = threads;
    t->job.blocks = blocks;
    t->slow = t->failing = t->endless = -1;
    t->seen = seen;
    ebi_table_add_column(t->job.header, "block", "", EB_COLUMN_INTEGER);
    ebi_table_add_column(t->job.header, "root", "", EB_COLUMN_REAL);
    return t;
}

static char *csv_of(const eb_table *table)
{
    size_t size = eb_table_csv(NULL, 0, table, 0) + 1;
    char *csv = malloc(size);
    eb_table_csv(csv, size, table, 0);
    return csv;
}

static char *collect_csv(const eb_job *job)
{
    eb_table *table;
    if (eb_job_collect(&table, job, NULL) != EB_OK)
        return NULL;
    char *csv = csv_of(table);
    eb_table_free(table);
    return csv;
}

static eb_status format(void **formatted, const eb_table *rows, void *data, eb_error *error)
{
    (void)data, (void)error;
    *formatted = csv_of(rows);
    return EB_OK;
}

typedef struct {
    counters *seen;
    slong refuse, stop_after; /* blocks, or -1 */
    volatile int stop;
} receiver;

static eb_status emit(const eb_table *rows, const void *formatted, void *data, eb_error *error)
{
    receiver *r = data;
    slong block = r->seen->emitted;
    if (block == r->refuse)
        return ebi_fail(error, EB_ERROR_IO, "the disk is full");
    if (eb_table_rows(rows) != block % 3 || (block % 3 && strtol(formatted, NULL, 10) != block))
        return ebi_fail(error, EB_ERROR_MEMORY, "out of order");
    if (block == r->stop_after)
        __atomic_store_n(&r->stop, 1, __ATOMIC_RELAXED);
    r->seen->emitted++;
    return EB_OK;
}

static eb_status run(toy *t, slong refuse, slong stop_after, eb_error *error)
{
    receiver r = {.seen = t->seen, .refuse = refuse, .stop_after = stop_after};
    eb_sink sink = {.format = format, .emit = emit, .release = free, .data = &r};
    eb_status status = eb_job_run(&t->job, 0, t->job.blocks, &sink, &r.stop, error);
    eb_job_free(&t->job);
    return status;
}

START_TEST(rows_are_the_same_for_any_number_of_threads)
{
    counters seen = {0};
    toy *t = new_toy(2000, 1, &seen);
    char *serial = collect_csv(&t->job);
    ck_assert_int_eq(strncmp(serial, "1,1.000000000000000000000000000000000000000\n2,1.414", 51),
                     0);
    for (t->job.options.threads = 2; t->job.options.threads < 6; t->job.options.threads++) {
        seen.memories = 0;
        char *parallel = collect_csv(&t->job);
        ck_assert(strcmp(serial, parallel) == 0);
        ck_assert_int_le(seen.memories, t->job.options.threads);
        free(parallel);
    }
    eb_table *table;
    ck_assert_int_eq(eb_job_collect(&table, &t->job, NULL), EB_OK);
    ck_assert_ptr_null(eb_table_note(table, 1996));
    ck_assert_str_eq(eb_table_note(table, 1997), "second");
    eb_table_free(table);
    free(serial);
    eb_job_free(&t->job);
}
END_TEST

START_TEST(workers_pass_a_slow_block_but_not_without_bound)
{
    counters seen = {0};
    toy *t = new_toy(5000, 2, &seen);
    t->slow = 0;
    ck_assert_int_eq(run(t, -1, -1, NULL), EB_OK);
    ck_assert_int_eq(seen.emitted, 5000);
    ck_assert_int_gt(seen.most_ahead, 1);
    ck_assert_int_le(seen.most_ahead, 1000);
}
END_TEST

START_TEST(few_blocks_get_all_threads_outside_any_region)
{
    counters seen = {0};
    ck_assert_int_eq(run(new_toy(3, 4, &seen), -1, -1, NULL), EB_OK);
    ck_assert(seen.widest == 4 && seen.nested == 0 && seen.emitted == 3);
    seen.emitted = 0;
    ck_assert_int_eq(run(new_toy(4, 4, &seen), -1, -1, NULL), EB_OK);
    ck_assert(seen.widest == 1 && seen.emitted == 4);
    ck_assert_int_eq(run(new_toy(0, 4, &seen), -1, -1, NULL), EB_OK);
}
END_TEST

START_TEST(a_failure_keeps_all_earlier_blocks_and_stops_later_ones)
{
    counters seen = {0};
    eb_error error;
    toy *t = new_toy(100, 3, &seen);
    t->slow = 10;
    t->failing = 20;
    t->endless = 21;
    ck_assert_int_eq(run(t, -1, -1, &error), EB_ERROR_INPUT);
    ck_assert_str_eq(error.message, "block 20 is bad");
    ck_assert_int_eq(seen.emitted, 20);

    seen.emitted = 0;
    t = new_toy(5000, 3, &seen);
    t->endless = 31;
    ck_assert_int_eq(run(t, 30, -1, &error), EB_ERROR_IO);
    ck_assert_int_eq(seen.emitted, 30);
}
END_TEST

START_TEST(the_stop_flag_ends_a_long_block)
{
    for (slong threads = 1; threads <= 3; threads++) {
        counters seen = {0};
        toy *t = new_toy(5000, threads, &seen);
        t->endless = 8;
        ck_assert_int_eq(run(t, -1, 7, NULL), EB_STOPPED);
        ck_assert_int_eq(seen.emitted, 8);
    }
}
END_TEST

START_TEST(a_worker_keeps_its_memory_between_blocks)
{
    counters seen = {0};
    toy *t = new_toy(10, 1, &seen);
    eb_worker *worker;
    eb_table *rows;
    ck_assert_int_eq(eb_worker_new(&worker, &t->job, 1, NULL, NULL), EB_OK);
    for (slong block = 8; block > 0; block -= 3) {
        ck_assert_int_eq(eb_worker_compute(&rows, worker, block, NULL), EB_OK);
        ck_assert(eb_table_doubles(rows)[0] == (double)block);
        eb_table_free(rows);
    }
    ck_assert_int_eq(eb_worker_compute(&rows, worker, 10, NULL), EB_ERROR_INPUT);
    ck_assert_int_eq(seen.memories, 1);
    eb_worker_free(worker);
    eb_job_free(&t->job);
}
END_TEST

START_TEST(the_callers_rounding_and_flags_are_neither_used_nor_changed)
{
    for (slong blocks = 2; blocks <= 200; blocks *= 100) {
        counters seen = {0};
        _Atomic int changed = 0;
        (void)fesetround(FE_UPWARD); /* LLVM's OpenMP undoes what a region does to this thread */
#pragma omp parallel num_threads(3)
        {
            (void)fesetround(FE_UPWARD);
            (void)feclearexcept(FE_ALL_EXCEPT);
        }
        ck_assert_int_eq(run(new_toy(blocks, 3, &seen), -1, -1, NULL), EB_OK);
#pragma omp parallel num_threads(3)
        {
            changed += fegetround() != FE_UPWARD || fetestexcept(FE_OVERFLOW);
            (void)fesetround(FE_TONEAREST);
        }
        (void)fesetround(FE_TONEAREST);
        ck_assert_int_eq(seen.misrounded, 0);
        ck_assert_int_eq(changed, 0);
    }
}
END_TEST

TEST_MAIN(the_callers_rounding_and_flags_are_neither_used_nor_changed,
          rows_are_the_same_for_any_number_of_threads,
          workers_pass_a_slow_block_but_not_without_bound,
          few_blocks_get_all_threads_outside_any_region,
          a_failure_keeps_all_earlier_blocks_and_stops_later_ones, the_stop_flag_ends_a_long_block,
          a_worker_keeps_its_memory_between_blocks)
