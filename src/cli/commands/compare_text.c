/* The report of `compare`, for people. */
#include "cli/commands/compare.h"

#include <math.h>
#include <string.h>

#define LABEL "  %-18s "

static const char *plural(slong count)
{
    return count == 1 ? "" : "s";
}

static void print_value(FILE *stream, const double value[2], bool real)
{
    if (real)
        fprintf(stream, "%.6g", value[0]);
    else
        fprintf(stream, "%.6g%+.6gi", value[0], value[1]);
}

static void print_row(FILE *stream, const eb_compare_summary *s, const eb_compared_row *row)
{
    fprintf(stream, "    %s %ld, %.7g Hz, ", s->binary ? "row" : "line", (long)row->line,
            row->frequency);
    if (s->far_field)
        fprintf(stream, "%g deg: ", row->place[0]);
    else
        fprintf(stream, "(%.4g, %.4g, %.4g): ", row->place[0], row->place[1], row->place[2]);
    fprintf(stream, "%s = ", row->component);
    print_value(stream, row->value, s->real_values);
    fprintf(stream, ", exact ");
    print_value(stream, row->exact, s->real_values);
    if (!isnan(row->error))
        fprintf(stream, ", error %.2e", row->error);
    fprintf(stream, "\n");
}

static void print_errors(FILE *stream, const eb_compare_summary *s)
{
    fprintf(stream, LABEL "%.3e %s\n", "maximum error", s->maximum, s->unit);
    fprintf(stream, LABEL "%.3e %s\n", "RMS error", s->rms, s->unit);
    fprintf(stream, LABEL "%.3e%s\n", "relative L2 error", s->relative_l2,
            strcmp(s->unit, "dB") == 0 ? " of the amplitude" : "");
    if (isinf(s->digits) && s->digits > 0)
        fprintf(stream, LABEL "all that were compared\n", "correct digits");
    else
        fprintf(stream, LABEL "%.1f\n", "correct digits", fmax(s->digits, 0));
    if (isnan(s->reference_error))
        fprintf(stream, LABEL "floating point, without a bound\n", "reference");
    else
        fprintf(stream, LABEL "balls, with a relative error of at most %.1e\n", "reference",
                1.05 * s->reference_error);
}

static void print_notes(FILE *stream, const eb_compare_summary *s)
{
    for (const char *line = s->notice; line && *line; line += *line == '\n') {
        int length = (int)strcspn(line, "\n");
        fprintf(stream, "  note: %.*s\n", length, line);
        line += length;
    }
    if (s->without_reference)
        fprintf(stream, "  note: %ld row%s without a reference could not be compared\n",
                (long)s->without_reference, plural(s->without_reference));
    if (s->limited_by_values)
        fprintf(stream,
                "  note: the file's own digits limit the comparison: rounding its values to %d "
                "digits gives an error of about %.0e\n",
                s->value_digits, s->value_rounding);
    if (s->limited_by_inputs)
        fprintf(stream,
                "  note: the file's own digits may limit the comparison: rounding its %s to %d "
                "digits gives an error of up to about %.0e\n",
                s->far_field ? "frequencies or angles" : "coordinates or frequencies",
                s->input_digits, s->input_rounding);
    double uncertainty = isnan(s->reference_error) ? 1e-9 : s->reference_error;
    if (100 * uncertainty > s->relative_l2 && !s->limited_by_values)
        fprintf(stream, "  note: the reference's own error may not be negligible here\n");
}

static void print_diagnosis(FILE *stream, const eb_compare_summary *s)
{
    if (!s->cause) {
        if (s->diagnosed && !s->limited_by_values && !s->limited_by_inputs)
            fprintf(stream, "  none of the usual mistakes%s explains the error\n",
                    s->diagnosis_cut_short ? " that there was time to try" : "");
        return;
    }
    fprintf(stream, "  likely cause: %s\n", s->cause);
    if (*s->flags)
        fprintf(stream, "  try %s, which leaves an error of about %.1e\n", s->flags,
                s->remaining_error);
    else
        fprintf(stream, "  no flag accounts for that; it leaves an error of about %.1e\n",
                s->remaining_error);
}

static void print_comparison(FILE *stream, const eb_compare_summary *s, bool with_rows)
{
    fprintf(stream, "%s: %s in %ld row%s, from the columns %s\n", s->file, s->quantity,
            (long)s->rows, plural(s->rows), s->columns);
    if (s->worst_count)
        print_errors(stream, s);
    if (s->worst_count && with_rows)
        fprintf(stream, "  worst rows\n");
    for (int i = 0; i < s->worst_count && with_rows; i++)
        print_row(stream, s, s->worst + i);
    if (s->not_finite)
        fprintf(stream, "  failed: NaN, infinite or missing values in %ld row%s, left out above\n",
                (long)s->not_finite, plural(s->not_finite));
    for (int i = 0; i < s->not_finite_count; i++)
        print_row(stream, s, s->first_not_finite + i);
    print_notes(stream, s);
    print_diagnosis(stream, s);
}

static void print_refinement(FILE *stream, const cli_findings *findings)
{
    fprintf(stream, "\n%-10s %-18s %-6s file\n", "size", "relative L2 error", "order");
    for (int i = 0; i < findings->count; i++) {
        const eb_compare_summary *s = eb_comparison_summary(findings->comparisons[i]);
        char step[32] = "";
        if (!isnan(findings->steps[i]))
            (void)snprintf(step, sizeof step, "%.2f", findings->steps[i]);
        fprintf(stream, "%-10g %-18.3e %-6s %s\n", findings->sizes[i], s->relative_l2, step,
                s->file);
    }
    if (isnan(findings->order))
        fprintf(stream, "no order of convergence: an error is zero or unknown\n");
    else
        fprintf(stream, "order of convergence %.2f\n", findings->order);
}

void cli_compare_print(FILE *stream, const cli_findings *findings)
{
    for (int i = 0; i < findings->count; i++) {
        fprintf(stream, "%s", i ? "\n" : "");
        print_comparison(stream, eb_comparison_summary(findings->comparisons[i]),
                         !findings->sizes || i == findings->finest);
    }
    if (findings->sizes)
        print_refinement(stream, findings);
}
