/* Running a job's blocks on several threads and delivering them in order.
 *
 * Each thread takes the next block, computes and formats it, and leaves it in a ring of slots.
 * Whoever fills the oldest slot emits all that are ready. A thread waits only while the ring is
 * full or holds too much memory. */
#include <omp.h>
#include <pthread.h>
#include <stdlib.h>

#include "base/error.h"
#include "run/job.h"
#include "table/cells.h"

#define SLOTS_PER_THREAD 256
#define BYTES_PER_THREAD ((size_t)4 << 20)

typedef struct {
    eb_table *rows; /* NULL unless the block is ready */
    void *formatted;
} slot;

typedef struct {
    const eb_job *job;
    const eb_sink *sink;
    volatile int *stop;
    slong ring_size;
    size_t byte_limit;

    pthread_mutex_t lock; /* guards all below */
    pthread_cond_t moved;
    slot *ring;
    slong oldest, next; /* the next block to emit, and to compute */
    slong end;          /* the last block plus one, or the first that failed */
    size_t bytes;
    bool emitting;
    eb_error failure; /* of the block at `end` */
} stream;

static void release(const stream *s, slot *block)
{
    eb_table_free(block->rows);
    if (block->formatted && s->sink->release)
        s->sink->release(block->formatted);
    *block = (slot){0};
}

static void fail_at(stream *s, slong block, eb_status status, const eb_error *error)
{
    if (block < s->end) {
        s->end = block;
        s->failure = *error;
        s->failure.status = status;
    }
}

/* Entered and left with the lock held. */
static void emit_ready(stream *s, eb_error *error)
{
    s->emitting = true;
    while (s->oldest < s->end && s->ring[s->oldest % s->ring_size].rows) {
        slot block = s->ring[s->oldest % s->ring_size];
        s->ring[s->oldest % s->ring_size] = (slot){0};
        s->bytes -= ebi_table_bytes(block.rows);
        pthread_mutex_unlock(&s->lock);
        eb_status status = s->sink->emit(block.rows, block.formatted, s->sink->data, error);
        release(s, &block);
        pthread_mutex_lock(&s->lock);
        if (status == EB_OK)
            s->oldest++;
        else
            fail_at(s, s->oldest, status, error);
        pthread_cond_broadcast(&s->moved);
    }
    s->emitting = false;
    /* Blocks past a failure are of no use, but those before it had to finish. */
    if (s->oldest == s->end && s->failure.status != EB_OK)
        __atomic_store_n(s->stop, 1, __ATOMIC_RELAXED);
}

static void work(stream *s, int threads)
{
    ebi_worker worker = {.threads = threads, .stop = s->stop};
    eb_error error = {.message = "the run was stopped"};
    pthread_mutex_lock(&s->lock);
    while (s->next < s->end) {
        if (s->next - s->oldest >= s->ring_size || s->bytes > s->byte_limit) {
            pthread_cond_wait(&s->moved, &s->lock);
            continue;
        }
        slong index = s->next++;
        pthread_mutex_unlock(&s->lock);
        slot block = {0};
        eb_status status = ebi_job_compute(&block.rows, s->job, index, &worker, &error);
        if (status == EB_OK && s->sink->format)
            status = s->sink->format(&block.formatted, block.rows, s->sink->data, &error);
        pthread_mutex_lock(&s->lock);
        if (status == EB_OK) {
            s->ring[index % s->ring_size] = block;
            s->bytes += ebi_table_bytes(block.rows);
        } else {
            release(s, &block);
            fail_at(s, index, status, &error);
            pthread_cond_broadcast(&s->moved);
        }
        if (!s->emitting)
            emit_ready(s, &error);
    }
    pthread_mutex_unlock(&s->lock);
    ebi_worker_clear(&worker, s->job);
}

static int thread_count(const eb_job *job)
{
    if (omp_in_parallel())
        return 1;
    return job->options.threads ? (int)job->options.threads : omp_get_max_threads();
}

static void work_in_parallel(stream *s, int threads)
{
    /* Too few blocks for a thread each run in turn, and open parallel regions of their own. */
    bool in_turn = s->end - s->next < threads;
    if (in_turn)
        work(s, threads);
#pragma omp parallel num_threads(threads)
    {
        if (!in_turn)
            work(s, 1);
        /* FLINT's caches are per thread, and OpenMP does not tell us when one ends. */
        if (omp_get_thread_num() != 0)
            flint_cleanup();
    }
}

eb_status eb_job_run(const eb_job *job, slong first, slong last, const eb_sink *sink,
                     volatile int *stop, eb_error *error)
{
    if (first < 0 || first > last || last > job->blocks)
        return ebi_fail(error, EB_ERROR_INPUT, "blocks %ld to %ld are not among the job's %ld",
                        (long)first, (long)last, (long)job->blocks);
    volatile int own_stop = 0;
    int threads = thread_count(job);
    stream s = {.job = job,
                .sink = sink,
                .stop = stop ? stop : &own_stop,
                .ring_size = (slong)SLOTS_PER_THREAD * threads,
                .byte_limit = BYTES_PER_THREAD * threads,
                .lock = PTHREAD_MUTEX_INITIALIZER,
                .moved = PTHREAD_COND_INITIALIZER,
                .oldest = first,
                .next = first,
                .end = last};
    s.ring = calloc(s.ring_size, sizeof *s.ring);
    if (!s.ring)
        return ebi_out_of_memory(error);
    if (threads > 1)
        work_in_parallel(&s, threads);
    else
        work(&s, 1);
    for (slong i = s.oldest; i < s.next; i++)
        release(&s, &s.ring[i % s.ring_size]);
    free(s.ring);
    pthread_mutex_destroy(&s.lock);
    pthread_cond_destroy(&s.moved);
    if (error && s.failure.status != EB_OK)
        *error = s.failure;
    return s.failure.status;
}

static eb_status append(const eb_table *rows, const void *formatted, void *table, eb_error *error)
{
    (void)formatted;
    ebi_table_append(table, rows);
    return ebi_table_check(table, error);
}

eb_status eb_job_collect_until(eb_table **table, const eb_job *job, volatile int *stop,
                               eb_error *error)
{
    *table = ebi_table_new(job->header, 0);
    if (!*table)
        return ebi_out_of_memory(error);
    eb_sink sink = {.emit = append, .data = *table};
    eb_status status = eb_job_run(job, 0, job->blocks, &sink, stop, error);
    if (status != EB_OK) {
        eb_table_free(*table);
        *table = NULL;
    }
    return status;
}

eb_status eb_job_collect(eb_table **table, const eb_job *job, eb_error *error)
{
    return eb_job_collect_until(table, job, NULL, error);
}
