#include "cli/commands/compare.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "cli/frame.h"
#include "views/views.h"

/* Each of these two lists is of settings of the library, by the same names. */
static const cli_option comparison_options[] = {
    {.name = "quantity",
     .argument = "Q",
     .help = "p, grad_p, u, v, grad_u, stress, u_spherical, v_spherical or stress_spherical at "
             "points; p0 or ts in the far field (default: by the columns' names, else p)"},
    {.name = "tolerance",
     .argument = "T",
     .help = "exit with 1 if the relative L2 error is over T"},
    {.name = "theta",
     .argument = "DEGREES",
     .help = "for a far field without a column of angles (default 180: backscatter)"},
    {0}};

static const cli_option convention_options[] = {
    {.name = "conjugate", .help = "its time factor is exp(+i omega t)"},
    {.name = "factor",
     .argument = "C",
     .help = "its values are this complex number times the exact"},
    {.name = "omega-power", .argument = "N", .help = "and times omega to this power"},
    {.name = "direction", .argument = "X,Y,Z", .help = "its wave or load has this direction"},
    {.name = "radius-scale", .argument = "S", .help = "its radii are S times the model's"},
    {.name = "frequency-unit",
     .argument = "UNIT",
     .help = "its frequencies are in Hz, kHz, MHz, rad/s or ka"},
    {.name = "angle-unit", .argument = "UNIT", .help = "its angles are in deg or rad"},
    {.name = "backward-angles", .help = "its backscatter is at 0 degrees"},
    {.name = "inner-incident",
     .argument = "SIGN",
     .help = "it adds (1) or subtracts (-1) the incident wave inside the sphere"},
    {0}};

static const cli_option refinement_options[] = {
    {.name = "sizes",
     .argument = "LIST",
     .help = "each file's mesh size, for the order of convergence; the tolerance then applies to "
             "the finest"},
    {.name = "min-order", .argument = "P", .help = "exit with 1 if the order is below P"},
    {0}};

static const cli_option report_options[] = {
    {.name = "json", .help = "print the summary as JSON", .incidental = true},
    {.name = "output",
     .argument = "FILE",
     .help = "write each row's error, in the format that the ending names: .csv, .json, .npy, or "
             "for points .vtu",
     .incidental = true},
    {.name = "format",
     .argument = "FORMAT",
     .help = "name the format of --output, whatever the ending",
     .incidental = true},
    {.name = "threads", .argument = "N", .help = "default: all cores", .incidental = true},
    {.name = "quiet", .help = "print the summary only if the results fail", .incidental = true},
    {0}};

static eb_status read_report(cli_request *request, eb_error *error)
{
    const char *output = cli_value(request, "output");
    if (cli_value(request, "format") && !output)
        return cli_fail(error, EB_ERROR_INPUT,
                        "--format needs --output; for the summary as JSON, say --json");
    slong threads = 0;
    eb_status status = cli_integer(&threads, request, "threads", 0, WORD_MAX, error);
    return status ? status : eb_options_set_threads(request->options, threads, error);
}

static const cli_group comparison = {"Comparison", comparison_options, NULL};
static const cli_group conventions = {"What the solver did otherwise", convention_options, NULL};
static const cli_group refinement = {"Mesh refinement", refinement_options, NULL};
static const cli_group report = {"Output", report_options, read_report};

static eb_status read_settings(eb_compare_settings *settings, const cli_request *request,
                               eb_error *error)
{
    static const char *const arithmetics[] = {"digits", "bits", "double", "emulate", NULL};
    const cli_option *lists[] = {comparison_options, convention_options};
    for (int i = 0; i < 2; i++) {
        for (const cli_option *option = lists[i]; option->name; option++) {
            const char *value = cli_value(request, option->name);
            if (value && eb_compare_settings_set(settings, option->name, value, error)) {
                eb_error cause = *error;
                return cli_fail(error, cause.status, "--%s", cause.message);
            }
        }
    }
    int which = -1;
    eb_status status = cli_one_of(&which, request, arithmetics, error);
    if (status || which < 0)
        return status;
    return eb_compare_settings_set(settings, "fixed-reference", NULL, error);
}

static eb_status read_sizes(cli_findings *findings, cli_request *request, eb_error *error)
{
    eb_list *sizes = NULL;
    if (cli_list(&sizes, request, "sizes", EB_LIST_PLAIN, error) ||
        cli_real(&findings->least_order, request, "min-order", error))
        return error->status;
    if (!sizes)
        return isnan(findings->least_order)
                   ? EB_OK
                   : cli_fail(error, EB_ERROR_INPUT, "--min-order needs --sizes");
    if (eb_list_length(sizes) != findings->count || findings->count < 2)
        return cli_fail(error, EB_ERROR_INPUT,
                        "--sizes needs two files or more and a size for each, not %ld for %d",
                        (long)eb_list_length(sizes), findings->count);
    findings->sizes = calloc(findings->count, sizeof *findings->sizes);
    findings->steps = calloc(findings->count, sizeof *findings->steps);
    if (!findings->sizes || !findings->steps)
        return cli_out_of_memory(error);
    for (int i = 0; i < findings->count; i++) {
        findings->sizes[i] = eb_list_get_double(sizes, i);
        if (findings->sizes[i] < findings->sizes[findings->finest])
            findings->finest = i;
    }
    /* Bad sizes are refused before any work. */
    double unused = 0;
    return eb_convergence_order(&unused, findings->sizes, findings->sizes, findings->count, error);
}

/* An order that cannot be had, as from an error of zero, is NaN. */
static eb_status find_orders(cli_findings *findings, eb_error *error)
{
    double *errors = calloc(findings->count, sizeof *errors);
    if (!errors)
        return cli_out_of_memory(error);
    for (int i = 0; i < findings->count; i++) {
        errors[i] = eb_comparison_summary(findings->comparisons[i])->relative_l2;
        findings->steps[i] = NAN;
        if (i)
            (void)eb_convergence_order(findings->steps + i, findings->sizes + i - 1, errors + i - 1,
                                       2, NULL);
    }
    (void)eb_convergence_order(&findings->order, findings->sizes, errors, findings->count, NULL);
    free(errors);
    return EB_OK;
}

static int judge(cli_findings *findings)
{
    char *failure = findings->failure;
    size_t size = sizeof findings->failure;
    const char *unjudged = NULL;
    for (int i = 0; i < findings->count && !*failure; i++) {
        const eb_compare_summary *s = eb_comparison_summary(findings->comparisons[i]);
        if (s->not_finite)
            (void)snprintf(failure, size, "%s has values that are NaN, infinite or missing",
                           s->file);
        else if (s->relative_l2 > s->tolerance && (!findings->sizes || i == findings->finest))
            (void)snprintf(failure, size, "the error of %s, %.3g, is over the tolerance, %g",
                           s->file, s->relative_l2, s->tolerance);
        else if (s->without_reference)
            unjudged = s->file;
    }
    if (!*failure && !isnan(findings->least_order) && !(findings->order >= findings->least_order))
        (void)snprintf(failure, size, "the order of convergence, %.2f, is not at least %g",
                       findings->order, findings->least_order);
    if (*failure)
        return CLI_EXIT_FAILURE;
    if (unjudged)
        (void)snprintf(failure, size, "%s has rows without a reference", unjudged);
    return unjudged ? CLI_EXIT_FAILED_ROWS : CLI_EXIT_OK;
}

/* The frame writes rows on standard output unless they have a file, and a plot alone wants none. */
static int write_rows(const cli_request *request, const eb_job *job)
{
    static const cli_option output = {.name = "output", .incidental = true};
    cli_request changed = *request;
    changed.given = calloc((size_t)request->given_count + 1, sizeof *changed.given);
    eb_error error;
    if (!changed.given) {
        cli_out_of_memory(&error);
        return cli_report(&error);
    }
    memcpy(changed.given, request->given, request->given_count * sizeof *changed.given);
    changed.given[changed.given_count++] = (cli_given){&output, "/dev/null"};
    int code = cli_run_job(&changed, job);
    free(changed.given);
    return code;
}

static int conclude(cli_findings *findings, const cli_request *request, const eb_job *job)
{
    const char *output = cli_value(request, "output");
    bool piped = output && (strcmp(output, "-") == 0 || strcmp(output, "/dev/stdout") == 0);
    FILE *stream = piped ? stderr : stdout;
    int code = judge(findings);
    eb_error error;
    if (cli_value(request, "json")) {
        if (cli_compare_print_json(stream, findings, request, &error))
            return cli_report(&error);
    } else if (code || !cli_value(request, "quiet")) {
        cli_compare_print(stream, findings);
    }
    (void)fflush(stream);
    int written = job ? write_rows(request, job) : CLI_EXIT_OK;
    if (code)
        cli_say("%s", findings->failure);
    return written == CLI_EXIT_FAILURE || written == CLI_EXIT_INPUT ? written : code;
}

static eb_status compare_files(cli_findings *findings, cli_request *request, eb_error *error)
{
    findings->comparisons = calloc(findings->count, sizeof *findings->comparisons);
    if (!findings->comparisons)
        return cli_out_of_memory(error);
    eb_compare_settings *settings = NULL;
    eb_status status = eb_compare_settings_new(&settings, error);
    if (!status)
        status = read_settings(settings, request, error);
    if (!status)
        status = read_sizes(findings, request, error);
    for (int i = 0; i < findings->count && !status; i++)
        status =
            eb_compare(findings->comparisons + i, request->model, request->operands[i],
                       request->frequencies, request->layout, settings, request->options, error);
    eb_compare_settings_free(settings);
    return status || !findings->sizes ? status : find_orders(findings, error);
}

static int run(cli_request *request)
{
    cli_findings findings = {.count = request->operand_count, .order = NAN, .least_order = NAN};
    eb_job *job = NULL;
    eb_error error;
    eb_status status = compare_files(&findings, request, &error);
    if (!status && (findings.sizes || cli_value(request, "output") || cli_value(request, "plot")))
        status = eb_job_comparison(&job, (const eb_comparison *const *)findings.comparisons,
                                   findings.sizes, findings.count, request->options, &error);
    bool wanted = cli_value(request, "output") || cli_value(request, "plot");
    int code = status ? cli_report(&error) : conclude(&findings, request, wanted ? job : NULL);
    eb_job_free(job);
    for (int i = 0; findings.comparisons && i < findings.count; i++)
        eb_comparison_free(findings.comparisons[i]);
    free(findings.comparisons);
    free(findings.sizes);
    free(findings.steps);
    return code;
}

const cli_command cli_command_compare = {
    .name = "compare",
    .summary = "how wrong another solver's results are, and why",
    .usage = "MODEL FILE... [--freq LIST] [OPTION]...",
    .description =
        "Each FILE is a table of text or a .npy array: points with field values, or frequencies or "
        "angles with p0 or ts. It needs --freq unless it states its frequencies. The reference's "
        "arithmetic is chosen to suit the file unless one is given.\n\n"
        "If the error is large, the usual mistakes are tried, and the one that explains it is "
        "named with its flag. None is applied unasked.",
    .example =
        "echoball compare examples/solver/sphere.yaml nodes.csv --freq 500 --tolerance 1e-3\n"
        "echoball compare examples/solver/sphere.yaml coarse.csv fine.csv --freq 500 "
        "--sizes 0.1,0.05",
    .least_operands = 1,
    .most_operands = -1,
    .groups = (const cli_group *const[]){&cli_optional_frequencies, &comparison, &cli_layout,
                                         &cli_sides, &conventions, &refinement, &cli_arithmetic,
                                         &cli_series, &report, NULL},
    .plot = &view_plot_comparison,
    .run = run};
