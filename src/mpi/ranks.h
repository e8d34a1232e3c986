/* Rank 0 deals blocks to every rank's crew, its own included, and writes the pieces in order.
 *
 * It sends a block's number under TAG_BLOCK. The answer is a cluster_heading under TAG_HEADING,
 * then its bytes. At the end it sends END_OF_WORK, which comes back as the last heading's block. */
#ifndef EB_MPI_RANKS_H
#define EB_MPI_RANKS_H

#include "mpi/crew.h"

enum { TAG_BLOCK, TAG_HEADING, TAG_BYTES };
enum { END_OF_WORK = -1 };

/* MPI counts in int, so long pieces travel in parts. */
#define CLUSTER_PART_SIZE ((size_t)1 << 30)

typedef struct {
    int64_t block, status, length;
} cluster_heading;

typedef struct {
    int rank, ranks;
    int threads; /* of each crew */
    cli_request request;
    eb_job *job;
    cli_plan plan;
    cluster_crew *crew;
} cluster_run;

/* Rank 0. Returns the exit status. */
int cluster_coordinate(const cluster_run *run);
/* Every other rank. */
void cluster_serve(const cluster_run *run);

#endif
