#include "cli/cli.h"
#include "views/views.h"

static const cli_option options[] = {
    {.name = "theta",
     .argument = "LIST",
     .help = "degrees from the load's direction (default 180: backscatter)"},
    {0}};

static const cli_group angles = {"Angles", options, NULL};

static const cli_option sonar_options[] = {
    {.name = "band",
     .argument = "WIDTH",
     .help = "average |p0|^2 over a band round each frequency: 2kHz, 10% or 1/3octave"},
    {.name = "cross-sections",
     .help = "give total scattering, absorption and extinction in square metres instead"},
    {0}};

static const cli_group sonar = {"Averages and totals", sonar_options, NULL};

static const cli_option refining_options[] = {
    {.name = "refine",
     .help = "sort the frequencies, and add more round each resonance that they would miss"},
    {.name = "refine-orders",
     .argument = "LIST",
     .help = "with --refine: the orders to search (default: all that radiate appreciably)"},
    {0}};

static void release_list(void *list)
{
    eb_list_free(list);
}

static eb_status refine(cli_request *request, eb_error *error)
{
    eb_list *orders, *refined;
    int complete;
    if (cli_list(&orders, request, "refine-orders", EB_LIST_ORDERS, error) != EB_OK)
        return error->status;
    if (!cli_value(request, "refine"))
        return orders ? cli_fail(error, EB_ERROR_INPUT, "--refine-orders needs --refine") : EB_OK;
    if (eb_list_refine(&refined, &complete, request->model, request->frequencies, orders,
                       request->options, NULL, error) ||
        cli_keep(request, refined, release_list, error))
        return error->status;
    if (!complete)
        cli_say("--refine may have missed some peaks; `echoball resonances` shows where");
    request->frequencies = refined;
    return EB_OK;
}

static const cli_group refining = {"Narrow lines", refining_options, NULL};

static eb_status make_job(eb_job **job, cli_request *request, eb_error *error)
{
    static const char *const exclusive[][3] = {
        {"cross-sections", "theta"}, {"cross-sections", "band"}, {"refine", "band"}};
    int which;
    for (size_t i = 0; i < sizeof exclusive / sizeof *exclusive; i++)
        if (cli_one_of(&which, request, exclusive[i], error) != EB_OK)
            return error->status;
    eb_list *theta;
    if (cli_list(&theta, request, "theta", EB_LIST_DEGREES, error) || refine(request, error))
        return error->status;
    if (cli_value(request, "cross-sections"))
        return eb_job_cross_sections(job, request->model, request->frequencies, request->options,
                                     error);
    const char *width = cli_value(request, "band");
    if (width)
        return eb_job_band_average(job, request->model, request->frequencies, theta, width,
                                   request->options, error);
    return eb_job_far(job, request->model, request->frequencies, theta, request->options, error);
}

const cli_command cli_command_far = {
    .name = "far",
    .summary = "far field and target strength",
    .usage = "MODEL --freq LIST [--theta LIST] [OPTION]...",
    .description = "The far field p0 of the scattered wave and its target strength ts in dB, with "
                   "a row for each frequency and angle.",
    .example = "echoball far examples/skelton.yaml --freq lin:1kHz:50kHz:50 --digits 30\n"
               "echoball far examples/skelton.yaml --ka 20 --theta lin:0:180:361 --double\n"
               "echoball far examples/skelton.yaml --freq 5kHz,10kHz --band 10% --double\n"
               "echoball far examples/skelton.yaml --freq 5kHz --cross-sections",
    .groups = (const cli_group *const[]){&cli_frequencies, &angles, &sonar, &refining,
                                         &cli_arithmetic, &cli_series, &cli_running, NULL},
    .plot = &view_plot_far,
    .make_job = make_job};
