#include "mpi/crew.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#define FIRST_NAP_NANOSECONDS 15625L
#define NAP_DOUBLINGS 7
#define NANOSECONDS 1000000000L

typedef struct {
    crew_result *first, *last;
} queue;

struct cluster_crew {
    const eb_job *job;
    const cli_plan *plan;
    int width, started;
    volatile int stop;
    pthread_mutex_t lock; /* guards the queues */
    pthread_cond_t given, finished;
    queue waiting, done;
    pthread_t threads[];
};

static void push(queue *q, crew_result *result)
{
    result->next = NULL;
    *(q->first ? &q->last->next : &q->first) = result;
    q->last = result;
}

static crew_result *pop(queue *q)
{
    crew_result *result = q->first;
    if (result)
        q->first = result->next;
    return result;
}

crew_result *crew_result_new(size_t room)
{
    crew_result *result = calloc(1, sizeof *result);
    if (!result || !cli_bytes_reserve(&result->bytes, room)) {
        cli_say("out of memory");
        _exit(CLI_EXIT_FAILURE);
    }
    return result;
}

void crew_result_free(crew_result *result)
{
    if (result)
        cli_bytes_clear(&result->bytes);
    free(result);
}

static void compute(crew_result *result, eb_worker **worker, const cluster_crew *crew)
{
    eb_table *rows = NULL;
    eb_error error;
    eb_status status =
        *worker ? EB_OK : eb_worker_new(worker, crew->job, crew->width, &crew->stop, &error);
    if (status == EB_OK)
        status = eb_worker_compute(&rows, *worker, result->block, &error);
    if (status == EB_OK)
        status = cli_piece_make(&result->bytes, rows, crew->plan, &error);
    eb_table_free(rows);
    result->status = status;
    if (status != EB_OK) { /* crew_give left room for this */
        result->bytes.length = strlen(error.message) + 1;
        memcpy(result->bytes.data, error.message, result->bytes.length);
    }
}

static void *work(void *data)
{
    cluster_crew *crew = data;
    eb_worker *worker = NULL;
    pthread_mutex_lock(&crew->lock);
    while (!crew->stop) {
        crew_result *result = pop(&crew->waiting);
        if (!result) {
            pthread_cond_wait(&crew->given, &crew->lock);
            continue;
        }
        pthread_mutex_unlock(&crew->lock);
        compute(result, &worker, crew);
        pthread_mutex_lock(&crew->lock);
        push(&crew->done, result);
        pthread_cond_signal(&crew->finished);
    }
    pthread_mutex_unlock(&crew->lock);
    eb_worker_free(worker);
    flint_cleanup();
    return NULL;
}

eb_status crew_start(cluster_crew **crew, const eb_job *job, const cli_plan *plan, int count,
                     int width, eb_error *error)
{
    cluster_crew *c = *crew = malloc(sizeof *c + count * sizeof(pthread_t));
    if (!c)
        return cli_out_of_memory(error);
    *c = (cluster_crew){.job = job,
                        .plan = plan,
                        .width = width,
                        .lock = PTHREAD_MUTEX_INITIALIZER,
                        .given = PTHREAD_COND_INITIALIZER,
                        .finished = PTHREAD_COND_INITIALIZER};
    for (; c->started < count; c->started++) {
        int failure = pthread_create(&c->threads[c->started], NULL, work, c);
        if (failure)
            return cli_fail(error, EB_ERROR_MEMORY, "cannot start a thread: %s", strerror(failure));
    }
    return EB_OK;
}

void crew_give(cluster_crew *crew, int64_t block)
{
    crew_result *result = crew_result_new(EB_MESSAGE_SIZE);
    result->block = block;
    pthread_mutex_lock(&crew->lock);
    push(&crew->waiting, result);
    pthread_cond_signal(&crew->given);
    pthread_mutex_unlock(&crew->lock);
}

crew_result *crew_take(cluster_crew *crew, int idle_rounds)
{
    pthread_mutex_lock(&crew->lock);
    if (!crew->done.first && idle_rounds > 0) {
        struct timespec until;
        clock_gettime(CLOCK_REALTIME, &until);
        until.tv_nsec += FIRST_NAP_NANOSECONDS << FLINT_MIN(idle_rounds, NAP_DOUBLINGS);
        until.tv_sec += until.tv_nsec / NANOSECONDS;
        until.tv_nsec %= NANOSECONDS;
        pthread_cond_timedwait(&crew->finished, &crew->lock, &until);
    }
    crew_result *result = pop(&crew->done);
    pthread_mutex_unlock(&crew->lock);
    return result;
}

void crew_end(cluster_crew *crew)
{
    if (!crew)
        return;
    pthread_mutex_lock(&crew->lock);
    __atomic_store_n(&crew->stop, 1, __ATOMIC_RELAXED);
    pthread_cond_broadcast(&crew->given);
    pthread_mutex_unlock(&crew->lock);
    for (int i = 0; i < crew->started; i++)
        pthread_join(crew->threads[i], NULL);
    while (crew->waiting.first)
        crew_result_free(pop(&crew->waiting));
    while (crew->done.first)
        crew_result_free(pop(&crew->done));
    free(crew);
}
