#include "cli/cli.h"
#include "views/views.h"

static const cli_option options[] = {
    {.name = "theta",
     .argument = "LIST",
     .help = "degrees from the load's direction (default 180: backscatter)"},
    {0}};

static const cli_group angles = {"Angles", options, NULL};

static eb_status make_job(eb_job **job, cli_request *request, eb_error *error)
{
    eb_list *theta;
    if (cli_list(&theta, request, "theta", EB_LIST_DEGREES, error) != EB_OK)
        return error->status;
    return eb_job_far(job, request->model, request->frequencies, theta, request->options, error);
}

const cli_command cli_command_far = {
    .name = "far",
    .summary = "far field and target strength",
    .usage = "MODEL --freq LIST [--theta LIST] [OPTION]...",
    .description = "The far field p0 of the scattered wave and its target strength ts in dB, with "
                   "a row for each frequency and angle.",
    .example = "echoball far examples/skelton.yaml --freq lin:1kHz:50kHz:50 --digits 30\n"
               "echoball far examples/skelton.yaml --ka 20 --theta lin:0:180:361 --double",
    .groups = (const cli_group *const[]){&cli_frequencies, &angles, &cli_arithmetic, &cli_series,
                                         &cli_running, NULL},
    .plot = &view_plot_far,
    .make_job = make_job};
