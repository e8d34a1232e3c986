/* What all jobs share, and running them one block at a time. */
#include "run/job.h"

#include <fenv.h>
#include <omp.h>
#include <stdlib.h>

#include "base/error.h"
#include "table/table.h"

eb_job *ebi_job_new(size_t size, const ebi_job_kind *kind, const eb_options *options)
{
    eb_job *job = calloc(1, size);
    if (!job)
        return NULL;
    job->kind = kind;
    job->options = ebi_options_or_defaults(options);
    job->header = ebi_table_new_header();
    if (!job->header) {
        free(job);
        return NULL;
    }
    return job;
}

void eb_job_free(eb_job *job)
{
    if (!job)
        return;
    if (job->kind->clear)
        job->kind->clear(job);
    eb_table_free(job->header);
    free(job);
}

slong eb_job_blocks(const eb_job *job)
{
    return job->blocks;
}

const eb_table *eb_job_header(const eb_job *job)
{
    return job->header;
}

const char *eb_job_notice(const eb_job *job)
{
    return job->notice[0] ? job->notice : NULL;
}

/* The kernels need rounding to nearest, subnormal numbers and no traps, and they raise flags. So
 * a block runs in the default floating-point environment, on each thread that it may use, and the
 * caller's is put back afterwards. OpenMP keeps its threads from one region to the next. */
static eb_status compute_in_default_environment(eb_table **rows, const eb_job *job, slong block,
                                                ebi_worker *worker, eb_error *error)
{
    fenv_t own;
    int threads = worker->threads, entered = 1;
    fenv_t *saved = threads > 1 ? malloc(threads * sizeof *saved) : NULL;
    if (threads > 1 && !saved)
        return ebi_out_of_memory(error);
    (void)fegetenv(&own);
    if (saved) {
#pragma omp parallel num_threads(threads)
        {
            (void)fegetenv(&saved[omp_get_thread_num()]);
            (void)fesetenv(FE_DFL_ENV);
#pragma omp master
            entered = omp_get_num_threads();
        }
    }
    (void)fesetenv(FE_DFL_ENV);
    eb_status status = job->kind->compute(rows, job, block, worker, error);
    if (saved) {
#pragma omp parallel num_threads(entered)
        (void)fesetenv(&saved[omp_get_thread_num()]);
    }
    (void)fesetenv(&own);
    free(saved);
    return status;
}

eb_status ebi_job_compute(eb_table **rows, const eb_job *job, slong block, ebi_worker *worker,
                          eb_error *error)
{
    *rows = NULL;
    eb_status status = ebi_worker_stopped(worker)
                           ? EB_STOPPED
                           : compute_in_default_environment(rows, job, block, worker, error);
    if (status == EB_OK)
        status = ebi_table_check(*rows, error);
    /* A block that was told to stop may have cut its work short. */
    if (status == EB_STOPPED || ebi_worker_stopped(worker))
        status = ebi_fail(error, EB_STOPPED, "the run was stopped");
    if (status != EB_OK) {
        eb_table_free(*rows);
        *rows = NULL;
    }
    return status;
}

void ebi_worker_clear(ebi_worker *worker, const eb_job *job)
{
    if (worker->memory && job->kind->free_memory)
        job->kind->free_memory(worker->memory);
    worker->memory = NULL;
}

struct eb_worker {
    const eb_job *job;
    ebi_worker share;
};

eb_status eb_worker_new(eb_worker **worker, const eb_job *job, slong threads,
                        const volatile int *stop, eb_error *error)
{
    *worker = NULL;
    if (threads < 1 || threads > EBI_MAX_THREADS)
        return ebi_fail(error, EB_ERROR_INPUT, "threads must be from 1 to %d, not %ld",
                        EBI_MAX_THREADS, (long)threads);
    *worker = malloc(sizeof **worker);
    if (!*worker)
        return ebi_out_of_memory(error);
    **worker = (eb_worker){.job = job, .share = {.threads = (int)threads, .stop = stop}};
    return EB_OK;
}

eb_status eb_worker_compute(eb_table **rows, eb_worker *worker, slong block, eb_error *error)
{
    *rows = NULL;
    if (block < 0 || block >= worker->job->blocks)
        return ebi_fail(error, EB_ERROR_INPUT, "the job has no block %ld", (long)block);
    return ebi_job_compute(rows, worker->job, block, &worker->share, error);
}

void eb_worker_free(eb_worker *worker)
{
    if (worker)
        ebi_worker_clear(&worker->share, worker->job);
    free(worker);
}
