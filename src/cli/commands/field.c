#include "cli/cli.h"
#include "views/views.h"

static const cli_option options[] = {
    {.name = "quantities",
     .argument = "Q,...",
     .help = "any of p (default), grad_p, u, v, grad_u, stress, u_spherical, v_spherical and "
             "stress_spherical"},
    {0}};

static const cli_group quantities = {"Field", options, NULL};

static eb_status make_job(eb_job **job, cli_request *request, eb_error *error)
{
    const char *names = cli_value(request, "quantities");
    if (names && eb_options_set_quantities(request->options, names, error) != EB_OK)
        return error->status;
    return eb_job_field(job, request->model, request->frequencies, request->points,
                        request->options, error);
}

const cli_command cli_command_field = {
    .name = "field",
    .summary = "pressure, displacement and stress at points in any layer",
    .usage = "MODEL --freq LIST (--point X,Y,Z... | --points FILE | --grid GRID) [OPTION]...",
    .description = "The field at points in any layer, with a row for each frequency and point. A "
                   "point in a core or on a source is an error, but a masked row in a grid.",
    .example = "echoball field examples/skelton.yaml --freq 1kHz --point 0,0,2 --quantities p,u\n"
               "echoball field examples/skelton.yaml --ka 5 --grid line:0,0,1:0,0,3:21 --double",
    .groups = (const cli_group *const[]){&cli_frequencies, &cli_points, &cli_layout, &quantities,
                                         &cli_sides, &cli_arithmetic, &cli_series, &cli_running,
                                         &view_field_options, NULL},
    .plot = &view_plot_field,
    .make_job = make_job};
