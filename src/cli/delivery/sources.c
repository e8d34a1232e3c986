/* Pieces from this process: a job's blocks, or one finished table. */
#include <stdlib.h>

#include "cli/delivery/delivery.h"
#include "cli/delivery/watch.h"

typedef struct {
    cli_delivery *delivery;
    const cli_plan *plan;
} destination;

static eb_status format(void **piece, const eb_table *rows, void *data, eb_error *error)
{
    const destination *to = data;
    *piece = calloc(1, sizeof(cli_bytes));
    return *piece ? cli_piece_make(*piece, rows, to->plan, error) : cli_out_of_memory(error);
}

static eb_status emit(const eb_table *rows, const void *piece, void *data, eb_error *error)
{
    const destination *to = data;
    (void)rows;
    return cli_delivery_add(to->delivery, piece, error);
}

static void release(void *piece)
{
    cli_bytes_clear(piece);
    free(piece);
}

static eb_status run_blocks(cli_delivery *delivery, const cli_plan *plan, slong first,
                            const void *job, eb_error *error)
{
    eb_sink sink = {format, emit, release, &(destination){delivery, plan}};
    return eb_job_run(job, first, eb_job_blocks(job), &sink, &cli_stop, error);
}

static eb_status write_rows(cli_delivery *delivery, const cli_plan *plan, slong first,
                            const void *table, eb_error *error)
{
    if (first > 0)
        return EB_OK;
    cli_bytes piece = {0};
    eb_status status = cli_piece_make(&piece, table, plan, error);
    if (status == EB_OK)
        status = cli_delivery_add(delivery, &piece, error);
    cli_bytes_clear(&piece);
    return status;
}

static int deliver(const cli_request *request, const eb_table *header, cli_source source)
{
    cli_plan plan;
    eb_error error;
    if (cli_plan_init(&plan, request, header, &error) != EB_OK)
        return cli_report(&error);
    return cli_deliver(&plan, &source);
}

int cli_run_job(const cli_request *request, const eb_job *job)
{
    return deliver(request, eb_job_header(job),
                   (cli_source){eb_job_blocks(job), run_blocks, job, eb_job_notice(job)});
}

int cli_write_table(const cli_request *request, const eb_table *table)
{
    return deliver(request, table, (cli_source){1, write_rows, table, NULL});
}
