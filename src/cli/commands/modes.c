#include "cli/cli.h"
#include "views/views.h"

static eb_status make_job(eb_job **job, cli_request *request, eb_error *error)
{
    return eb_job_modes(job, request->model, request->frequencies, request->options, error);
}

const cli_command cli_command_modes = {
    .name = "modes",
    .summary = "the scattering coefficient of each order",
    .usage = "MODEL --freq LIST [--terms N] [OPTION]...",
    .description = "The coefficients T_n, with a row for each frequency and order n. Under a plane "
                   "wave, order n of the first layer's potential goes as j_n + T_n h_n.",
    .example = "echoball modes examples/skelton.yaml --ka 5 --terms 12",
    .groups = (const cli_group *const[]){&cli_frequencies, &cli_arithmetic, &cli_series,
                                         &cli_running, NULL},
    .plot = &view_plot_modes,
    .make_job = make_job};
