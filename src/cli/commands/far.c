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

static eb_status make_job(eb_job **job, cli_request *request, eb_error *error)
{
    static const char *const exclusive[][3] = {{"cross-sections", "theta"},
                                               {"cross-sections", "band"}};
    int which;
    for (size_t i = 0; i < sizeof exclusive / sizeof *exclusive; i++)
        if (cli_one_of(&which, request, exclusive[i], error) != EB_OK)
            return error->status;
    if (cli_value(request, "cross-sections"))
        return eb_job_cross_sections(job, request->model, request->frequencies, request->options,
                                     error);
    eb_list *theta;
    if (cli_list(&theta, request, "theta", EB_LIST_DEGREES, error) != EB_OK)
        return error->status;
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
    .groups = (const cli_group *const[]){&cli_frequencies, &angles, &sonar, &cli_arithmetic,
                                         &cli_series, &cli_running, NULL},
    .plot = &view_plot_far,
    .make_job = make_job};
