/* Every rank reads the same inputs and makes the same job; only block numbers and pieces travel. */
#include "mpi/cluster.h"

#include <limits.h>
#include <mpi.h>

#include "mpi/ranks.h"

static eb_status prepare(cluster_run *run, cli_fingerprint *fingerprint, const cli_command *command,
                         int argc, char **argv, eb_error *error)
{
    slong threads = 1;
    if (cli_request_init(&run->request, command, argc, argv, error) ||
        command->make_job(&run->job, &run->request, error) ||
        cli_plan_init(&run->plan, &run->request, eb_job_header(run->job), error) ||
        cli_plan_fingerprint(fingerprint, &run->plan, eb_job_blocks(run->job), error) ||
        cli_integer(&threads, &run->request, "threads", 0, INT_MAX, error))
        return error->status;
    /* With a block or none for each rank, its threads work together within that block. */
    bool together = eb_job_blocks(run->job) <= run->ranks;
    threads = FLINT_MAX(threads, 1);
    run->threads = together ? 1 : (int)threads;
    return crew_start(&run->crew, run->job, &run->plan, run->threads, together ? (int)threads : 1,
                      error);
}

/* Whether all is well on every rank. If not, the first that failed reports it and sets `code`. */
static bool all_agree(int *code, const cluster_run *run, eb_status status, const eb_error *error)
{
    int first = status == EB_OK ? run->ranks : run->rank;
    MPI_Allreduce(MPI_IN_PLACE, &first, 1, MPI_INT, MPI_MIN, MPI_COMM_WORLD);
    if (first == run->rank) {
        eb_error named = *error;
        if (run->rank > 0)
            cli_fail(&named, status, "rank %d: %s", run->rank, error->message);
        *code = cli_report(&named);
    }
    return first == run->ranks;
}

static eb_status compare_with_first(const cli_fingerprint *own, eb_error *error)
{
    cli_fingerprint first = *own;
    MPI_Bcast(first.part, CLI_FINGERPRINT_PARTS, MPI_UINT64_T, 0, MPI_COMM_WORLD);
    const char *difference = cli_fingerprint_difference(own, &first);
    return difference
               ? cli_fail(error, EB_ERROR_INPUT, "%s differs from that of rank 0", difference)
               : EB_OK;
}

static int run_job(cluster_run *run, const cli_command *command, int argc, char **argv)
{
    cli_fingerprint fingerprint = {0};
    eb_error error = {0};
    int code = CLI_EXIT_OK;
    if (all_agree(&code, run, prepare(run, &fingerprint, command, argc, argv, &error), &error) &&
        all_agree(&code, run, compare_with_first(&fingerprint, &error), &error)) {
        if (run->rank == 0)
            code = cluster_coordinate(run);
        else
            cluster_serve(run);
    }
    crew_end(run->crew);
    eb_job_free(run->job);
    cli_request_clear(&run->request);
    return code;
}

int cluster_main(const cli_command *const *commands, int argc, char **argv)
{
    cluster_run run = {0};
    int provided, code = CLI_EXIT_OK;
    MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &provided);
    MPI_Comm_rank(MPI_COMM_WORLD, &run.rank);
    MPI_Comm_size(MPI_COMM_WORLD, &run.ranks);
    cli_prepare_process();
    const cli_command *command = argc > 1 ? cli_find_command(commands, argv[1]) : NULL;
    if (command && command->make_job && !cli_asks_for_help(argc, argv))
        code = run_job(&run, command, argc - 1, argv + 1);
    else if (run.rank == 0) /* nothing to spread */
        code = cli_main(commands, argc, argv);
    MPI_Finalize();
    return code;
}
