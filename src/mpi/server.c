/* A rank that only computes. */
#include <mpi.h>

#include "mpi/ranks.h"

static void send_heading(cluster_heading heading)
{
    MPI_Send(&heading, sizeof heading / sizeof(int64_t), MPI_INT64_T, 0, TAG_HEADING,
             MPI_COMM_WORLD);
}

static void send_result(const crew_result *result)
{
    size_t length = result->bytes.length;
    send_heading((cluster_heading){result->block, result->status, (int64_t)length});
    for (size_t sent = 0; sent < length; sent += CLUSTER_PART_SIZE)
        MPI_Send(result->bytes.data + sent, (int)FLINT_MIN(length - sent, CLUSTER_PART_SIZE),
                 MPI_BYTE, 0, TAG_BYTES, MPI_COMM_WORLD);
}

/* Polls, because a blocking receive would spin on the core that the crew needs. */
void cluster_serve(const cluster_run *run)
{
    for (int idle_rounds = 0;;) {
        int arrived;
        MPI_Iprobe(0, TAG_BLOCK, MPI_COMM_WORLD, &arrived, MPI_STATUS_IGNORE);
        if (arrived) {
            int64_t block;
            MPI_Recv(&block, 1, MPI_INT64_T, 0, TAG_BLOCK, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
            if (block == END_OF_WORK)
                break;
            crew_give(run->crew, block);
        }
        crew_result *result = crew_take(run->crew, arrived ? 0 : idle_rounds);
        if (result)
            send_result(result);
        idle_rounds = arrived || result ? 0 : FLINT_MIN(idle_rounds + 1, 100);
        crew_result_free(result);
    }
    send_heading((cluster_heading){.block = END_OF_WORK});
}
