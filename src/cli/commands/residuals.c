#include "cli/cli.h"

static const cli_option options[] = {
    {.name = "radii",
     .argument = "N",
     .help = "radii in each medium, from face to face, and out to twice the sphere's radius "
             "(default 4)"},
    {.name = "angles",
     .argument = "N",
     .help = "polar angles from the load's direction, from 0 to 180 degrees (default 4)"},
    {.name = "azimuths", .argument = "N", .help = "angles round that direction (default 4)"},
    {0}};

static const cli_group sampling = {"Sample", options, NULL};

static eb_status make_job(eb_job **job, cli_request *request, eb_error *error)
{
    eb_residual_sample sample = {EB_RESIDUAL_SAMPLE_DEFAULT, EB_RESIDUAL_SAMPLE_DEFAULT,
                                 EB_RESIDUAL_SAMPLE_DEFAULT};
    if (cli_integer(&sample.radii, request, "radii", 2, EB_RESIDUAL_SAMPLE_MAX, error) ||
        cli_integer(&sample.angles, request, "angles", 2, EB_RESIDUAL_SAMPLE_MAX, error) ||
        cli_integer(&sample.azimuths, request, "azimuths", 1, EB_RESIDUAL_SAMPLE_MAX, error))
        return error->status;
    return eb_job_residuals(job, request->model, request->frequencies, &sample, request->options,
                            error);
}

const cli_command cli_command_residuals = {
    .name = "residuals",
    .summary = "how well the field satisfies its equations and interface conditions",
    .usage = "MODEL --freq LIST [OPTION]...",
    .description =
        "Helmholtz's equation and both components of Navier's in each medium, and each condition "
        "at the interface under it, with a row for each frequency, layer and check. A row gives "
        "the worst residual of the sample, relative to the size of its terms. In balls each must "
        "contain zero; in floating point it shows what rounding has done.",
    .example = "echoball residuals examples/s135.yaml --ka 10\n"
               "echoball residuals examples/s135.yaml --ka 1,10 --emulate binary64",
    .groups = (const cli_group *const[]){&cli_frequencies, &sampling, &cli_arithmetic, &cli_series,
                                         &cli_running, NULL},
    .make_job = make_job};
