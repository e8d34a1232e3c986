#include "cli/cli.h"
#include "views/views.h"

static const cli_option options[] = {
    {.name = "order", .argument = "LIST", .help = "the orders n, as in 0:20,50"},
    {.name = "min-q",
     .argument = "Q",
     .help = "the least quality factor, -Re f / (2 Im f), from 0.1 up (default 1)"},
    {.name = "digits",
     .argument = "D",
     .help = "prove D digits of each frequency's real and imaginary parts (default 16)"},
    {0}};

static const cli_group search = {"Search", options, NULL};

static eb_status make_job(eb_job **job, cli_request *request, eb_error *error)
{
    eb_list *orders;
    double least_q = EB_RESONANCE_Q_DEFAULT;
    slong digits = 0;
    if (cli_list(&orders, request, "order", EB_LIST_ORDERS, error) ||
        cli_real(&least_q, request, "min-q", error) ||
        cli_integer(&digits, request, "digits", 1, WORD_MAX, error) ||
        (digits && eb_options_set_digits(request->options, digits, error)))
        return error->status;
    if (!orders)
        return cli_fail(error, EB_ERROR_INPUT, "give the orders with --order LIST");
    return eb_job_resonances(job, request->model, orders, request->frequencies, least_q,
                             request->options, error);
}

const cli_command cli_command_resonances = {
    .name = "resonances",
    .summary = "complex resonance frequencies, proved and complete",
    .usage = "MODEL --order LIST --freq LOW,HIGH [--min-q Q] [OPTION]...",
    .description =
        "The complex frequencies f, in hertz, at which each order rings without a load: all that "
        "have Re f in the band and a quality factor of at least --min-q. A proved row's ball holds "
        "exactly one, and the argument principle has shown that its order has no others than those "
        "listed. Where that cannot be shown, a failed row's ball covers the doubt.",
    .example = "echoball resonances examples/sage.yaml --order 0:3 --freq 1,500\n"
               "echoball resonances examples/skelton-hard.yaml --order 5 --ka 0.1,6 --min-q 0.1",
    .groups = (const cli_group *const[]){&cli_frequencies, &search, &cli_running, NULL},
    .plot = &view_plot_resonances,
    .make_job = make_job};
