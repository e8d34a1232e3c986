#include "cli/delivery/delivery.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "cli/delivery/record.h"
#include "cli/delivery/watch.h"

/* An unfinished run that took this long is not thrown away for want of --resume. */
#define PRECIOUS_SECONDS 60
/* A result that took this long is synced to the disk; for a quicker one that would be the cost. */
#define DURABLE_SECONDS 5
#define DOUBLE_DIGITS 16

struct cli_delivery {
    const cli_request *request;
    bool quiet;
    cli_output output[CLI_OUTPUTS];
    cli_record record; /* not open unless the data goes to a file */
    double start;      /* as if an earlier part of the run had ended just before this one */
    cli_progress progress;
    uint64_t rows[CLI_ROW_STATUSES];
    uint64_t explained[CLI_ROW_STATUSES];
};

static void count_block(cli_delivery *d, const cli_summary *summary)
{
    uint64_t total = 0;
    for (int status = 0; status < CLI_ROW_STATUSES; status++) {
        d->rows[status] += summary->rows[status];
        total += summary->rows[status];
    }
    d->progress.rows_done += (slong)total;
    d->progress.blocks_done++;
}

static void explain_rows(cli_delivery *d, const char *notes, const char *end)
{
    for (; notes < end; notes += strlen(notes) + 1) {
        eb_row_status status = notes[0] == '0' + EB_ROW_FAILED ? EB_ROW_FAILED : EB_ROW_ESTIMATED;
        if (d->explained[status] < CLI_NOTES_SHOWN && (status == EB_ROW_FAILED || !d->quiet)) {
            d->explained[status]++;
            cli_say("%s at %s", eb_row_status_name(status), notes + 1);
        }
    }
}

/* Makes the blocks so far whole again after a step that did only some of its outputs. */
static void restore_lengths(cli_delivery *d, const size_t lengths[CLI_OUTPUTS])
{
    for (int i = 0; i < CLI_OUTPUTS; i++)
        d->output[i].length = lengths[i];
}

eb_status cli_delivery_add(cli_delivery *d, const cli_bytes *piece, eb_error *error)
{
    const size_t lengths[] = {d->output[CLI_DATA].length, d->output[CLI_PLOT].length};
    cli_entry entry = {.seconds = (uint64_t)(cli_now() - d->start)};
    memcpy(&entry.summary, piece->data, sizeof entry.summary);
    const char *next = piece->data + sizeof entry.summary;
    eb_status status = EB_OK;
    for (int i = 0; i < CLI_OUTPUTS; next += entry.summary.length[i++])
        if (status == EB_OK && d->output[i].writer)
            status = cli_output_add(&d->output[i], next, entry.summary.length[i], error);
    if (status == EB_OK && d->record.file)
        status = cli_record_add(&d->record, &entry, error);
    if (status != EB_OK) {
        restore_lengths(d, lengths);
        return status;
    }
    count_block(d, &entry.summary);
    explain_rows(d, next, piece->data + piece->length);
    return EB_OK;
}

static void keep_sound_blocks(cli_delivery *d, slong blocks)
{
    cli_entry entry;
    cli_record_keep(&d->record);
    while (d->progress.blocks_done < blocks && cli_record_read_entry(&entry, &d->record)) {
        const size_t lengths[] = {d->output[CLI_DATA].length, d->output[CLI_PLOT].length};
        for (int i = 0; i < CLI_OUTPUTS; i++) {
            if (d->output[i].writer &&
                !cli_output_verify(&d->output[i], entry.summary.length[i], entry.summary.hash[i])) {
                restore_lengths(d, lengths);
                return;
            }
        }
        cli_record_keep(&d->record);
        count_block(d, &entry.summary);
        d->start = cli_now() - (double)entry.seconds;
    }
}

/* Decides what becomes of an unfinished run to the same file. Changes no file. */
static eb_status meet_earlier_run(cli_delivery *d, const cli_fingerprint *now, slong blocks,
                                  eb_error *error)
{
    const char *partial = d->output[CLI_DATA].partial;
    cli_fingerprint before;
    bool found;
    eb_status status = cli_record_read_fingerprint(&before, &found, &d->record, error);
    if (status != EB_OK || !found || !cli_output_holds_bytes(&d->output[CLI_DATA]))
        return status;
    if (cli_value(d->request, "resume")) {
        const char *changed = cli_fingerprint_difference(&before, now);
        if (changed)
            return cli_fail(error, EB_ERROR_INPUT,
                            "cannot resume %s: %s has changed; remove that file to start again",
                            partial, changed);
        keep_sound_blocks(d, blocks);
        if (!d->quiet)
            cli_say("resuming after %ld rows", (long)d->progress.rows_done);
        return EB_OK;
    }
    uint64_t seconds = 0;
    for (cli_entry entry; cli_record_read_entry(&entry, &d->record);)
        seconds = entry.seconds;
    if (seconds >= PRECIOUS_SECONDS)
        return cli_fail(error, EB_ERROR_INPUT,
                        "%s holds %" PRIu64 " seconds of an unfinished run: complete it with "
                        "--resume, or remove it to start again",
                        partial, seconds);
    return EB_OK;
}

/* Changes no file that was there. */
static eb_status open_outputs(cli_delivery *d, const cli_plan *plan, eb_error *error)
{
    for (int i = 0; i < CLI_OUTPUTS; i++)
        if (plan->writer[i] &&
            cli_output_open(&d->output[i], plan->writer[i], &plan->document[i], error) != EB_OK)
            return error->status;
    if (d->output[CLI_DATA].partial[0])
        return cli_record_open(&d->record, &d->output[CLI_DATA], error);
    if (cli_value(d->request, "resume"))
        return cli_fail(error, EB_ERROR_INPUT, "--resume needs --output to be a regular file");
    return EB_OK;
}

static eb_status trim_outputs(cli_delivery *d, eb_error *error)
{
    eb_status status = EB_OK;
    for (int i = 0; status == EB_OK && i < CLI_OUTPUTS; i++)
        if (d->output[i].writer)
            status = cli_output_trim(&d->output[i], error);
    return status;
}

static eb_status fill_outputs(cli_delivery *d, const cli_plan *plan, const cli_source *source,
                              eb_error *error)
{
    const char *digits = cli_value(d->request, "digits");
    if (!d->quiet) {
        if (source->notice)
            cli_say("%s", source->notice);
        if (plan->writer[CLI_DATA] == &cli_writer_npy && digits &&
            strtol(digits, NULL, 10) > DOUBLE_DIGITS)
            cli_say(".npy holds doubles; CSV and JSON would keep all %s digits", digits);
        cli_progress_start(&d->progress, source->blocks);
    }
    eb_status status = source->produce(d, plan, d->progress.blocks_done, source->data, error);
    cli_progress_end(&d->progress);
    for (int i = 0; status == EB_OK && i < CLI_OUTPUTS; i++) {
        if (d->output[i].writer)
            status = cli_output_finish(&d->output[i], d->progress.rows_done,
                                       cli_now() - d->start >= DURABLE_SECONDS, error);
        if (status == EB_OK) {
            cli_record_close(&d->record, false);
            cli_output_close(&d->output[i], false);
        }
    }
    return status;
}

static void say_count(const cli_delivery *d, uint64_t count, const char *one, const char *many)
{
    if (count > 0)
        cli_say("%" PRIu64 " of %ld rows %s", count, (long)d->progress.rows_done,
                count == 1 ? one : many);
}

static int report_rows(const cli_delivery *d)
{
    const uint64_t *rows = d->rows;
    if (!d->quiet && cli_value(d->request, "double"))
        say_count(d, d->progress.rows_done - rows[EB_ROW_FLOAT] - rows[EB_ROW_MASKED],
                  "was redone in balls", "were redone in balls");
    if (d->explained[EB_ROW_ESTIMATED] && rows[EB_ROW_ESTIMATED] > d->explained[EB_ROW_ESTIMATED])
        say_count(d, rows[EB_ROW_ESTIMATED], "is estimated", "are estimated");
    say_count(d, rows[EB_ROW_FAILED], "failed", "failed");
    return rows[EB_ROW_FAILED] ? CLI_EXIT_FAILED_ROWS : CLI_EXIT_OK;
}

/* Keeps the files of a run that can be resumed, and removes those of one that has nothing yet. */
static void abandon(cli_delivery *d, bool began, eb_status status)
{
    bool keep = began ? d->record.file && d->progress.blocks_done > 0
                      : cli_output_holds_bytes(&d->output[CLI_DATA]);
    if (began && keep) {
        eb_error ignored; /* resuming trims them too */
        trim_outputs(d, &ignored);
        cli_say("%ld finished rows are in %s%s", (long)d->progress.rows_done,
                d->output[CLI_DATA].partial,
                status == EB_ERROR_INPUT ? "" : "; add --resume to complete the run");
    }
    cli_record_close(&d->record, keep || (!began && status == EB_ERROR_INPUT));
    for (int i = 0; i < CLI_OUTPUTS; i++)
        cli_output_close(&d->output[i], (keep || !began) && cli_output_holds_bytes(&d->output[i]));
}

int cli_deliver(const cli_plan *plan, const cli_source *source)
{
    const cli_request *request = plan->document[CLI_DATA].request;
    cli_delivery d = {.request = request, .quiet = cli_value(request, "quiet"), .start = cli_now()};
    cli_fingerprint fingerprint;
    eb_error error;
    eb_status status = open_outputs(&d, plan, &error);
    if (status == EB_OK && d.record.file)
        status = cli_plan_fingerprint(&fingerprint, plan, source->blocks, &error);
    if (status == EB_OK && d.record.file)
        status = meet_earlier_run(&d, &fingerprint, source->blocks, &error);
    /* A stream has nothing to tidy, so a signal may end the process at once. */
    bool began = status == EB_OK;
    bool catching = began && (d.output[CLI_DATA].partial[0] || d.output[CLI_PLOT].partial[0]);
    cli_stop = 0;
    if (catching)
        cli_catch_signals(d.record.file != NULL);
    if (status == EB_OK && d.record.file)
        status = cli_record_begin(&d.record, &fingerprint, &error);
    if (status == EB_OK)
        status = trim_outputs(&d, &error);
    if (status == EB_OK)
        status = fill_outputs(&d, plan, source, &error);

    int code = status == EB_OK ? report_rows(&d) : cli_report(&error);
    if (status != EB_OK)
        abandon(&d, began, status);
    if (catching)
        cli_release_signals();
    return code;
}
