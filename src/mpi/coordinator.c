/* Rank 0: dealing blocks as ranks become free, and delivering their pieces in order. */
#include <mpi.h>
#include <stdlib.h>

#include "cli/delivery/delivery.h"
#include "cli/delivery/watch.h"
#include "mpi/ranks.h"

/* How far the others may run ahead of a slow block. */
#define SLOTS_PER_THREAD 256
#define WAITING_BYTES ((size_t)128 << 20)

typedef struct {
    int64_t block;       /* the buffer of its message, which lasts until the answer comes */
    crew_result *result; /* NULL until then */
} slot;

typedef struct {
    const cluster_run *run;
    int *load; /* the blocks that each rank holds */
    slot *ring;
    slong ring_size;
    slong oldest, next, end; /* to deliver, to deal, and past the last that is of use */
    size_t bytes;
} coordinator;

/* Never waits, since the rank may itself be waiting to send. */
static void send_block(const int64_t *block, int rank)
{
    MPI_Request request;
    MPI_Isend(block, 1, MPI_INT64_T, rank, TAG_BLOCK, MPI_COMM_WORLD, &request);
    MPI_Request_free(&request);
}

static bool may_deal(const coordinator *c)
{
    return c->next < c->end && c->next - c->oldest < c->ring_size && c->bytes < WAITING_BYTES;
}

static void deal(coordinator *c)
{
    const cluster_run *run = c->run;
    for (int level = 1; level <= CREW_DEPTH * run->threads && may_deal(c); level++) {
        for (int rank = 0; rank < run->ranks && may_deal(c); rank++) {
            /* The last blocks wait for a free thread, not behind a busy one. */
            if (level > run->threads && c->end - c->next <= (slong)run->ranks * run->threads)
                return;
            if (c->load[rank] >= level)
                continue;
            slot *s = &c->ring[c->next % c->ring_size];
            s->block = c->next++;
            c->load[rank]++;
            if (rank == 0)
                crew_give(run->crew, s->block);
            else
                send_block(&s->block, rank);
        }
    }
}

static crew_result *receive(int rank)
{
    cluster_heading heading;
    MPI_Recv(&heading, sizeof heading / sizeof(int64_t), MPI_INT64_T, rank, TAG_HEADING,
             MPI_COMM_WORLD, MPI_STATUS_IGNORE);
    size_t length = heading.length;
    crew_result *result = crew_result_new(length);
    result->block = heading.block;
    result->status = (eb_status)heading.status;
    result->bytes.length = length;
    for (size_t got = 0; got < length; got += CLUSTER_PART_SIZE)
        MPI_Recv(result->bytes.data + got, (int)FLINT_MIN(length - got, CLUSTER_PART_SIZE),
                 MPI_BYTE, rank, TAG_BYTES, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
    return result;
}

static void store(coordinator *c, crew_result *result, int rank)
{
    c->load[rank]--;
    c->ring[result->block % c->ring_size].result = result;
    c->bytes += result->bytes.capacity;
    if (result->status != EB_OK)
        c->end = FLINT_MIN(c->end, result->block + 1);
}

/* Takes a result from another rank and one from our own crew. Returns whether there was any. */
static bool gather(coordinator *c, int idle_rounds)
{
    int arrived;
    MPI_Status from;
    MPI_Iprobe(MPI_ANY_SOURCE, TAG_HEADING, MPI_COMM_WORLD, &arrived, &from);
    if (arrived)
        store(c, receive(from.MPI_SOURCE), from.MPI_SOURCE);
    crew_result *own = crew_take(c->run->crew, arrived ? 0 : idle_rounds);
    if (own)
        store(c, own, 0);
    return arrived || own;
}

static eb_status deliver_ready(coordinator *c, cli_delivery *delivery, eb_error *error)
{
    eb_status status = EB_OK;
    for (; status == EB_OK && c->ring[c->oldest % c->ring_size].result; c->oldest++) {
        crew_result *result = c->ring[c->oldest % c->ring_size].result;
        c->ring[c->oldest % c->ring_size].result = NULL;
        c->bytes -= result->bytes.capacity;
        status = result->status == EB_OK
                     ? cli_delivery_add(delivery, &result->bytes, error)
                     : cli_fail(error, result->status, "%s", result->bytes.data);
        crew_result_free(result);
    }
    return status;
}

static eb_status produce(cli_delivery *delivery, const cli_plan *plan, slong first,
                         const void *data, eb_error *error)
{
    coordinator *c = *(coordinator *const *)data;
    (void)plan;
    if (!c->load || !c->ring)
        return cli_out_of_memory(error);
    c->oldest = c->next = first;
    for (int idle_rounds = 0; c->oldest < eb_job_blocks(c->run->job);) {
        if (cli_stop)
            return cli_fail(error, EB_STOPPED, "the run was stopped");
        deal(c);
        idle_rounds = gather(c, idle_rounds) ? 0 : FLINT_MIN(idle_rounds + 1, 100);
        if (deliver_ready(c, delivery, error) != EB_OK)
            return error->status;
    }
    return EB_OK;
}

/* Ends the other ranks' work, and drops whatever they were still sending. */
static void dismiss(int ranks)
{
    static const int64_t end = END_OF_WORK;
    for (int rank = 1; rank < ranks; rank++)
        send_block(&end, rank);
    for (int rank = 1; rank < ranks;) {
        crew_result *result = receive(rank);
        rank += result->block == END_OF_WORK;
        crew_result_free(result);
    }
}

int cluster_coordinate(const cluster_run *run)
{
    slong ring_size = (slong)SLOTS_PER_THREAD * run->ranks * run->threads;
    coordinator c = {.run = run,
                     .load = calloc(run->ranks, sizeof *c.load),
                     .ring = calloc(ring_size, sizeof *c.ring),
                     .ring_size = ring_size,
                     .end = eb_job_blocks(run->job)};
    coordinator *handle = &c;
    int code =
        cli_deliver(&run->plan, &(cli_source){c.end, produce, &handle, eb_job_notice(run->job)});
    dismiss(run->ranks);
    for (slong i = c.oldest; i < c.next; i++)
        crew_result_free(c.ring[i % ring_size].result);
    free(c.ring);
    free(c.load);
    return code;
}
