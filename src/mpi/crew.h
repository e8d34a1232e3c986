/* A rank's computing threads. They make no MPI call, which leaves its main thread free to answer
 * messages however long a block takes. */
#ifndef EB_MPI_CREW_H
#define EB_MPI_CREW_H

#include "cli/delivery/piece.h"

/* A thread holds at most this many blocks: one in hand, and the next to hide the latency. */
#define CREW_DEPTH 2

typedef struct crew_result {
    int64_t block;
    eb_status status;
    cli_bytes bytes; /* a piece, or the message of a failure */
    struct crew_result *next;
} crew_result;

typedef struct cluster_crew cluster_crew;

/* `count` threads, whose blocks may each use `width` threads. */
eb_status crew_start(cluster_crew **crew, const eb_job *job, const cli_plan *plan, int count,
                     int width, eb_error *error);
void crew_give(cluster_crew *crew, int64_t block);
/* A finished block, or NULL after a nap that grows with `idle_rounds` from nothing to 2 ms. */
crew_result *crew_take(cluster_crew *crew, int idle_rounds);
/* Stops the threads and drops their work. Accepts NULL. */
void crew_end(cluster_crew *crew);

/* Ends the process if memory runs out, since a rank that lost a block would hang the rest. */
crew_result *crew_result_new(size_t room);
void crew_result_free(crew_result *result);

#endif
