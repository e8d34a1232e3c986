/* What a kind of job supplies so that it can be run, streamed, resumed and spread over ranks. */
#ifndef EB_RUN_JOB_H
#define EB_RUN_JOB_H

#include <stdbool.h>

#include "base/options.h"

/* One thread's share of a run. */
typedef struct {
    void *memory; /* the job's own; NULL at first, kept from block to block */
    int threads;  /* how many threads this block may use: 1 unless there are too few blocks */
    /* Set, from any thread, once the run's results are no longer wanted. A long block polls it
     * through ebi_worker_stopped and returns EB_STOPPED. */
    const volatile int *stop;
} ebi_worker;

static inline bool ebi_worker_stopped(const ebi_worker *worker)
{
    return worker->stop && __atomic_load_n(worker->stop, __ATOMIC_RELAXED);
}

typedef struct {
    /* A block's rows depend on the job and the block's index alone. `*rows` is NULL on entry; after
     * a failure it is NULL or a table, which the caller frees. */
    eb_status (*compute)(eb_table **rows, const eb_job *job, slong block, ebi_worker *worker,
                         eb_error *error);
    void (*free_memory)(void *memory); /* a worker's, if not NULL; may itself be NULL */
    void (*clear)(eb_job *job);        /* what the kind added to the job; may be NULL */
} ebi_job_kind;

/* A kind's own struct has this as its first member. */
struct eb_job {
    const ebi_job_kind *kind;
    eb_options options;
    eb_table *header;
    slong blocks;
    char notice[EB_MESSAGE_SIZE];
};

/* A zeroed job of `size` bytes with its options and an empty header; NULL if out of memory. */
eb_job *ebi_job_new(size_t size, const ebi_job_kind *kind, const eb_options *options);

/* The kind's `compute`, with its table checked. `*rows` is NULL unless the status is EB_OK. */
eb_status ebi_job_compute(eb_table **rows, const eb_job *job, slong block, ebi_worker *worker,
                          eb_error *error);
/* Frees the worker's memory. */
void ebi_worker_clear(ebi_worker *worker, const eb_job *job);

#endif
