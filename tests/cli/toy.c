/* A command without physics, for tests of the frame that must stop a run at a known block. Each
 * frequency is a block, with a value of frequency + i sqrt(n) in row n. The environment, which no
 * fingerprint sees, can make a block wait (TOY_WAIT, until the file TOY_GATE exists), hang without
 * heeding the stop flag (TOY_HANG) or be an error (TOY_ERROR). */
#include "cli/toy.h"

#include <stdlib.h>
#include <unistd.h>

#include "base/error.h"
#include "cli/writer.h"
#include "run/job.h"
#include "table/table.h"

enum { FREQUENCY, ORDER, VALUE, STATUS = VALUE + 3 };

typedef struct {
    eb_job job;
    const eb_list *frequencies;
    slong rows, failed, estimated;
} toy;

static bool is_block(const char *variable, slong block)
{
    const char *value = getenv(variable);
    return value && strtol(value, NULL, 10) == block;
}

static void set_row(eb_table *rows, const toy *t, slong block, slong n)
{
    double *cells = ebi_table_row(rows, n);
    cells[FREQUENCY] = cells[VALUE] = eb_list_get_double(t->frequencies, block);
    cells[ORDER] = (double)n;
    cells[VALUE + 1] = sqrt((double)n);
    cells[VALUE + 2] = NAN;
    cells[STATUS] = EB_ROW_FLOAT;
    if (t->job.options.arithmetic == EBI_DOUBLE && block != t->estimated && block != t->failed)
        return;
    acb_t value;
    acb_init(value);
    arb_set_d(acb_realref(value), cells[FREQUENCY]);
    arb_sqrt_ui(acb_imagref(value), n, 4 * t->job.options.digits + 20);
    if (block == t->failed)
        mag_inf(arb_radref(acb_imagref(value)));
    ebi_table_set_quantity(rows, n, VALUE, value, 1, arb_radref(acb_imagref(value)),
                           t->job.options.digits);
    acb_clear(value);
    cells[STATUS] = block == t->failed      ? EB_ROW_FAILED
                    : block == t->estimated ? EB_ROW_ESTIMATED
                                            : EB_ROW_PROVED;
    ebi_table_set_note(rows, n, cells[STATUS] == EB_ROW_PROVED ? NULL : "as asked");
}

static eb_status compute(eb_table **rows, const eb_job *job, slong block, ebi_worker *worker,
                         eb_error *error)
{
    const toy *t = (const toy *)job;
    const char *gate = getenv("TOY_GATE"), *trace = getenv("TOY_TRACE");
    FILE *log = trace ? fopen(trace, "a") : NULL;
    if (log) {
        (void)fprintf(log, "%ld %ld\n", (long)block, (long)getpid());
        (void)fclose(log);
    }
    while (is_block("TOY_HANG", block) ||
           (is_block("TOY_WAIT", block) && !ebi_worker_stopped(worker) &&
            (!gate || access(gate, F_OK))))
        usleep(2000);
    if (is_block("TOY_ERROR", block))
        return ebi_fail(error, EB_ERROR_INPUT, "block %ld is bad", (long)block);
    slong count = block % 7 == 0 ? 0 : t->rows; /* empty blocks too, the first among them */
    *rows = ebi_table_new(job->header, count);
    for (slong n = 0; *rows && n < count; n++)
        set_row(*rows, t, block, n);
    return EB_OK;
}

static eb_status make_job(eb_job **job, cli_request *request, eb_error *error)
{
    static const ebi_job_kind kind = {.compute = compute};
    toy *t = (toy *)ebi_job_new(sizeof *t, &kind, request->options);
    if (!t)
        return ebi_out_of_memory(error);
    *job = &t->job;
    t->frequencies = request->frequencies;
    t->job.blocks = eb_list_length(t->frequencies);
    t->rows = 3;
    t->failed = t->estimated = -1;
    ebi_table_add_column(t->job.header, "frequency", "", EB_COLUMN_REAL);
    ebi_table_add_column(t->job.header, "n", "", EB_COLUMN_INTEGER);
    ebi_table_add_quantity(t->job.header, "t", (const char *const[]){"t"}, 1);
    ebi_table_add_column(t->job.header, "status", "", EB_COLUMN_STATUS);
    if (cli_value(request, "notice"))
        (void)snprintf(t->job.notice, sizeof t->job.notice, "%s", cli_value(request, "notice"));
    if (cli_integer(&t->rows, request, "rows", 0, 100000, error) ||
        cli_integer(&t->failed, request, "failed", 0, WORD_MAX, error) ||
        cli_integer(&t->estimated, request, "estimated", 0, WORD_MAX, error))
        return error->status;
    return EB_OK;
}

static void spool_dots(cli_bytes *bytes, const eb_table *rows, const cli_document *document)
{
    (void)document;
    cli_bytes_print(bytes, "%*s", (int)eb_table_rows(rows), "");
}

static eb_status count_dots(const char *target, FILE *spool, slong rows,
                            const cli_document *document, eb_error *error)
{
    long count = 0;
    while (fgetc(spool) != EOF)
        count++;
    FILE *file = fopen(target, "w");
    if (file) {
        (void)fprintf(file, "%ld of %ld\n", count, (long)rows);
        (void)fclose(file);
    }
    return cli_has_ending(document->path, ".bad") ? cli_fail(error, EB_ERROR_IO, "no picture")
                                                  : EB_OK;
}

static const cli_writer plot = {
    .endings = ".dots .bad", .format = spool_dots, .convert = count_dots};

static const cli_option options[] = {{.name = "rows", .argument = "N", .help = "in a block"},
                                     {.name = "failed", .argument = "BLOCK", .help = "fails"},
                                     {.name = "estimated", .argument = "BLOCK", .help = "is so"},
                                     {.name = "notice", .argument = "TEXT", .help = "is said"},
                                     {0}};

static const cli_group group = {"Toy", options, NULL};

static const cli_command command = {
    .name = "toy",
    .summary = "square roots",
    .usage = "MODEL --freq LIST",
    .example = "echoball toy model.yaml --freq 1",
    .groups =
        (const cli_group *const[]){&cli_frequencies, &group, &cli_arithmetic, &cli_running, NULL},
    .plot = &plot,
    .make_job = make_job};

const cli_command *const toy_commands[] = {&command, NULL};
