#include <stdlib.h>
#include <string.h>

#include "cli/cli.h"

static const cli_option options[] = {
    {.name = "order", .argument = "LIST", .help = "the orders n"},
    {.name = "at",
     .argument = "Z",
     .help = "an argument, real or complex, such as 500 or 120-35i; may be repeated",
     .repeats = true},
    {.name = "kind", .argument = "KINDS", .help = "a choice of j, y and h (default j,y,h)"},
    {.name = "reference", .argument = "X", .help = "add the columns of w = s(X)/s(Z)"},
    {.name = "uniform", .help = "take the values from the uniform Airy expansions, with no bound"},
    {.name = "digits", .argument = "D", .help = "prove D digits of every number (default 16)"},
    {.name = "bits", .argument = "B", .help = "work with B bits, whatever error results"},
    {0}};

static const cli_group functions = {.title = "Functions", .options = options};

static eb_status read_accuracy(cli_request *request, eb_error *error)
{
    static const char *const names[] = {"digits", "bits", NULL};
    int which = -1;
    slong value = 0;
    eb_status status = cli_one_of(&which, request, names, error);
    if (status != EB_OK || which < 0)
        return status;
    status = cli_integer(&value, request, names[which], 0, WORD_MAX, error);
    if (status != EB_OK)
        return status;
    return which == 0 ? eb_options_set_digits(request->options, value, error)
                      : eb_options_set_bits(request->options, value, error);
}

static eb_status make_job(eb_job **job, cli_request *request, eb_error *error)
{
    if (!cli_value(request, "order") || !cli_value(request, "at"))
        return cli_fail(error, EB_ERROR_INPUT, "bessel needs both --order LIST and --at Z");
    eb_list *orders = NULL;
    eb_status status = cli_list(&orders, request, "order", EB_LIST_ORDERS, error);
    if (status == EB_OK)
        status = read_accuracy(request, error);
    if (status != EB_OK)
        return status;
    const char **arguments = calloc(request->given_count, sizeof *arguments);
    if (!arguments)
        return cli_fail(error, EB_ERROR_MEMORY, "out of memory");
    eb_bessel_request wanted = {.arguments = arguments,
                                .kinds = cli_value(request, "kind"),
                                .reference = cli_value(request, "reference"),
                                .uniform = cli_value(request, "uniform") != NULL};
    for (int i = 0; i < request->given_count; i++)
        if (strcmp(request->given[i].option->name, "at") == 0)
            arguments[wanted.argument_count++] = request->given[i].value;
    status = eb_job_bessel(job, orders, &wanted, request->options, error);
    free((void *)arguments);
    return status;
}

static const cli_group *const groups[] = {&functions, &cli_running, NULL};

const cli_command cli_command_bessel = {
    .name = "bessel",
    .summary = "spherical Bessel functions and their scales, with error bounds",
    .usage = "--order LIST --at Z [OPTIONS]",
    .description = "For j_n, y_n and h_n = j_n + i y_n, a row gives the value, the exponent of the "
                   "scale s_n that removes its exponential behaviour, the scaled value, and "
                   "g = s_n/s_(n+1).",
    .example = "echoball bessel --order 0,100,20000 --at 500 --at 120-35i --digits 30",
    .no_model = true,
    .groups = groups,
    .make_job = make_job};
