/* The report of `compare`, for programs. */
#include "cli/commands/compare.h"

#include <math.h>

#include "cli/frame.h"
#include "cli/writer.h"

/* Each of these writes `before`, which holds the key, and then a value. As in the rows' JSON, NaN
 * is null and an infinity is a string. */
static void add_number(cli_bytes *bytes, const char *before, double value)
{
    char text[EB_DOUBLE_TEXT_SIZE];
    eb_double_text(text, value);
    cli_bytes_print(bytes, isinf(value) ? "%s\"%s\"" : "%s%s", before,
                    isnan(value) ? "null" : text);
}

static void add_count(cli_bytes *bytes, const char *before, slong count)
{
    cli_bytes_print(bytes, "%s%ld", before, (long)count);
}

static void add_truth(cli_bytes *bytes, const char *before, bool truth)
{
    cli_bytes_print(bytes, "%s%s", before, truth ? "true" : "false");
}

static void add_text(cli_bytes *bytes, const char *before, const char *text)
{
    cli_bytes_print(bytes, "%s%s", before, text ? "" : "null");
    if (text)
        cli_bytes_add_json(bytes, text);
}

static void add_rows(cli_bytes *bytes, const char *before, const eb_compare_summary *s,
                     const eb_compared_row *rows, int count)
{
    cli_bytes_print(bytes, "%s[", before);
    for (const eb_compared_row *row = rows; row < rows + count; row++) {
        add_count(bytes, row > rows ? ",\n    {\"line\": " : "\n    {\"line\": ", row->line);
        add_number(bytes, ", \"frequency\": ", row->frequency);
        add_number(bytes, s->far_field ? ", \"theta\": " : ", \"x\": ", row->place[0]);
        if (!s->far_field) {
            add_number(bytes, ", \"y\": ", row->place[1]);
            add_number(bytes, ", \"z\": ", row->place[2]);
        }
        add_text(bytes, ", \"component\": ", row->component);
        add_number(bytes, ", \"value\": [", row->value[0]);
        add_number(bytes, ", ", row->value[1]);
        add_number(bytes, "], \"exact\": [", row->exact[0]);
        add_number(bytes, ", ", row->exact[1]);
        add_number(bytes, "], \"error\": ", row->error);
        cli_bytes_print(bytes, "}");
    }
    cli_bytes_print(bytes, "]");
}

#define KEY(name) ",\n  \"" name "\": "

static void add_comparison(cli_bytes *bytes, const eb_compare_summary *s)
{
    add_text(bytes, "{\n  \"file\": ", s->file);
    add_text(bytes, KEY("quantity"), s->quantity);
    add_text(bytes, KEY("unit"), s->unit);
    add_text(bytes, KEY("columns"), s->columns);
    add_count(bytes, KEY("rows"), s->rows);
    add_count(bytes, KEY("not_finite"), s->not_finite);
    add_count(bytes, KEY("without_reference"), s->without_reference);
    add_number(bytes, KEY("max_error"), s->maximum);
    add_number(bytes, KEY("rms_error"), s->rms);
    add_number(bytes, KEY("relative_l2_error"), s->relative_l2);
    add_number(bytes, KEY("correct_digits"), s->digits < 0 ? 0 : s->digits);
    add_number(bytes, KEY("reference_error"), s->reference_error);
    add_count(bytes, KEY("value_digits"), s->value_digits);
    add_number(bytes, KEY("value_rounding"), s->value_rounding);
    add_number(bytes, KEY("input_rounding"), s->input_rounding);
    add_truth(bytes, KEY("limited_by_values"), s->limited_by_values);
    add_truth(bytes, KEY("limited_by_inputs"), s->limited_by_inputs);
    add_text(bytes, KEY("notice"), s->notice);
    add_text(bytes, KEY("cause"), s->cause);
    add_text(bytes, KEY("flags"), s->flags);
    add_number(bytes, KEY("remaining_error"), s->remaining_error);
    add_rows(bytes, KEY("worst_rows"), s, s->worst, s->worst_count);
    add_rows(bytes, KEY("not_finite_rows"), s, s->first_not_finite, s->not_finite_count);
}

eb_status cli_compare_print_json(FILE *stream, const cli_findings *findings,
                                 const cli_request *request, eb_error *error)
{
    cli_bytes bytes = {0};
    add_text(&bytes, "{\n\"program\": \"echoball\",\n\"version\": ", eb_version());
    add_text(&bytes, ",\n\"command\": \"compare\",\n\"model\": ", eb_model_text(request->model));
    cli_bytes_print(&bytes, ",\n\"options\": {");
    for (int i = 0, count = 0; i < request->given_count; i++) {
        const cli_given *given = request->given + i;
        if (given->option->incidental)
            continue;
        add_text(&bytes, count++ ? ", " : "", given->option->name);
        if (given->option->argument)
            add_text(&bytes, ": ", given->value);
        else
            add_truth(&bytes, ": ", true);
    }
    add_truth(&bytes, "},\n\"passed\": ", !findings->failure[0]);
    add_text(&bytes, ",\n\"failure\": ", findings->failure[0] ? findings->failure : NULL);
    add_number(&bytes, ",\n\"order\": ", findings->order);
    for (int i = 0; i < findings->count; i++) {
        cli_bytes_print(&bytes, "%s", i ? ", " : ",\n\"files\": [");
        add_comparison(&bytes, eb_comparison_summary(findings->comparisons[i]));
        add_number(&bytes, KEY("size"), findings->sizes ? findings->sizes[i] : NAN);
        add_number(&bytes, KEY("order"), findings->sizes ? findings->steps[i] : NAN);
        cli_bytes_print(&bytes, "\n}");
    }
    cli_bytes_print(&bytes, "]\n}\n");
    eb_status status = bytes.out_of_memory ? cli_out_of_memory(error) : EB_OK;
    if (!status)
        (void)fwrite(bytes.data, 1, bytes.length, stream);
    cli_bytes_clear(&bytes);
    return status;
}
