#include "cli/cli.h"
#include "views/views.h"

#define DEFAULT_BITS "53,113,256"
#define DEFAULT_FORMATS "double,binary64,binary128"

static const cli_option sweep_options[] = {
    {.name = "bits", .argument = "LIST", .help = "working precisions at which to run balls"},
    {.name = "formats",
     .argument = "NAMES",
     .help = "formats to emulate (binary32, binary64, binary128, BITS:EMAX), and double for the "
             "fast path, with commas between them"},
    {.name = "formulation",
     .argument = "NAME",
     .help = "scaled (the default), unscaled or both, for each emulated format"},
    {0}};

static const cli_option observed_options[] = {
    {.name = "theta", .argument = "LIST", .help = "the far field at these angles (default 180)"},
    {.name = "point",
     .argument = "X,Y,Z",
     .help = "the near field at this point instead; may be repeated",
     .repeats = true},
    {.name = "points", .argument = "FILE", .help = "the near field at these points instead"},
    {.name = "quantities", .argument = "NAMES", .help = "which near fields (default p)"},
    {0}};

static const cli_group sweep = {.title = "Arithmetics to try", .options = sweep_options};
static const cli_group observed = {.title = "What is compared", .options = observed_options};

static eb_status read_observed(eb_precision_request *wanted, cli_request *request, eb_error *error)
{
    static const char *const names[] = {"theta", "point", "points", NULL};
    static const char *const near_only[] = {"quantities", "part", "layer", "surface-tolerance"};
    const char *quantities = cli_value(request, "quantities");
    eb_list *angles = NULL;
    int which = -1;
    if (cli_one_of(&which, request, names, error) ||
        cli_list(&angles, request, "theta", EB_LIST_DEGREES, error) ||
        (which > 0 && cli_points.read(request, error)) ||
        (quantities && eb_options_set_quantities(request->options, quantities, error)))
        return error->status;
    for (size_t i = 0; which <= 0 && i < sizeof near_only / sizeof *near_only; i++)
        if (cli_value(request, near_only[i]))
            return cli_fail(error, EB_ERROR_INPUT, "--%s needs --point or --points", near_only[i]);
    wanted->angles = angles;
    wanted->points = request->points;
    return EB_OK;
}

static void free_list(void *list)
{
    eb_list_free(list);
}

static eb_status make_job(eb_job **job, cli_request *request, eb_error *error)
{
    static const char *const names[] = {"scaled", "unscaled", "both", NULL};
    static const int formulations[] = {EB_FORMULATION_SCALED, EB_FORMULATION_UNSCALED,
                                       EB_FORMULATION_SCALED + EB_FORMULATION_UNSCALED};
    eb_precision_request wanted = {.formats = cli_value(request, "formats")};
    eb_list *bits = NULL;
    int formulation = 0;
    if (read_observed(&wanted, request, error) ||
        cli_list(&bits, request, "bits", EB_LIST_PLAIN, error) ||
        cli_choice(&formulation, request, "formulation", names, error))
        return error->status;
    if (!bits && !wanted.formats) {
        wanted.formats = DEFAULT_FORMATS;
        if (eb_list_parse(&bits, DEFAULT_BITS, EB_LIST_PLAIN, error) ||
            cli_keep(request, bits, free_list, error))
            return error->status;
    }
    if (!wanted.formats && cli_value(request, "formulation"))
        return cli_fail(error, EB_ERROR_INPUT, "--formulation needs --formats");
    wanted.bits = bits;
    wanted.formulations = formulations[formulation];
    return eb_job_precision(job, request->model, request->frequencies, &wanted, request->options,
                            error);
}

static const cli_group *const groups[] = {&cli_frequencies, &sweep,       &observed, &cli_sides,
                                          &cli_series,      &cli_running, NULL};

const cli_command cli_command_precision = {
    .name = "precision",
    .summary = "what each working precision or floating-point format does to a problem",
    .usage = "MODEL --freq LIST [--bits LIST] [--formats NAMES] [OPTIONS]",
    .description = "Each arithmetic is set against a reference in balls that has 12 more digits "
                   "than the widest of them. A row gives the true relative error, the ball's "
                   "relative radius, the digits kept and lost, the terms and the processor time. "
                   "Without --bits and --formats, the sweep is --bits " DEFAULT_BITS
                   " --formats " DEFAULT_FORMATS ".",
    .example = "echoball precision model.yaml --freq 1,1000 --bits lin:32:256:8\n"
               "echoball precision model.yaml --ka 100 --formats binary64 --formulation both",
    .groups = groups,
    .plot = &view_plot_precision,
    .make_job = make_job};
