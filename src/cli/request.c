/* From the arguments to a request. */
#include <getopt.h>
#include <stdlib.h>
#include <string.h>

#include "cli/frame.h"

#define MAX_OPTIONS 96
#define FIRST_CODE 256 /* what getopt_long returns for the first option */

struct cli_kept {
    void *object;
    void (*release)(void *);
    struct cli_kept *next;
};

const cli_group *cli_group_of(const cli_command *command, int index)
{
    int count = 0;
    while (command->groups && command->groups[count])
        count++;
    if (index < count)
        return command->groups[index];
    return index == count && command->plot ? &cli_plotting : NULL;
}

typedef struct {
    int count;
    const cli_option *ours[MAX_OPTIONS];
    struct option theirs[MAX_OPTIONS + 1];
} option_table;

static void list_options(option_table *table, const cli_command *command)
{
    const cli_group *group;
    for (int i = 0; (group = cli_group_of(command, i)); i++) {
        for (const cli_option *o = group->options; o->name && table->count < MAX_OPTIONS; o++) {
            table->theirs[table->count] =
                (struct option){o->name, o->argument ? required_argument : no_argument, NULL,
                                FIRST_CODE + table->count};
            table->ours[table->count++] = o;
        }
    }
}

static eb_status refuse_option(const cli_request *request, const option_table *table, int code,
                               const char *word, eb_error *error)
{
    const char *command = request->command->name;
    if (optopt >= FIRST_CODE) {
        const cli_option *option = table->ours[optopt - FIRST_CODE];
        if (code == ':')
            return cli_fail(error, EB_ERROR_INPUT, "--%s needs a value: %s", option->name,
                            option->argument);
        return cli_fail(error, EB_ERROR_INPUT, "--%s takes no value", option->name);
    }
    if (optopt != 0)
        return cli_fail(error, EB_ERROR_INPUT,
                        "unknown option '-%c': options start with two dashes; see "
                        "'echoball %s --help'",
                        optopt, command);
    const char *nearest = NULL;
    size_t best = 2;
    for (int i = 0; i < table->count; i++) {
        size_t shared = 0;
        while (word[2 + shared] && word[2 + shared] == table->ours[i]->name[shared])
            shared++;
        if (shared > best) {
            best = shared;
            nearest = table->ours[i]->name;
        }
    }
    if (nearest)
        return cli_fail(error, EB_ERROR_INPUT, "unknown option '%s'; did you mean --%s?", word,
                        nearest);
    return cli_fail(error, EB_ERROR_INPUT, "unknown option '%s'; see 'echoball %s --help'", word,
                    command);
}

static eb_status parse(cli_request *request, int argc, char **argv, eb_error *error)
{
    option_table table = {0};
    list_options(&table, request->command);
    optind = 0;
    for (int code; (code = getopt_long(argc, argv, "-:", table.theirs, NULL)) != -1;) {
        if (code == 1) {
            request->operands[request->operand_count++] = optarg;
            continue;
        }
        if (code < FIRST_CODE)
            return refuse_option(request, &table, code, argv[optind - 1], error);
        const cli_option *option = table.ours[code - FIRST_CODE];
        if (!option->repeats && cli_value(request, option->name))
            return cli_fail(error, EB_ERROR_INPUT, "--%s is given twice", option->name);
        request->given[request->given_count++] = (cli_given){option, optarg ? optarg : ""};
    }
    while (optind < argc)
        request->operands[request->operand_count++] = argv[optind++];
    return EB_OK;
}

static eb_status take_operands(cli_request *request, eb_error *error)
{
    const cli_command *command = request->command;
    if (request->operand_count < command->least_operands + !command->no_model)
        return cli_fail(error, EB_ERROR_INPUT, "%s is missing\nusage: echoball %s %s",
                        command->no_model || request->operand_count ? "an argument" : "the model",
                        command->name, command->usage);
    if (!command->no_model) {
        request->model_path = request->operands[0];
        memmove(request->operands, request->operands + 1,
                request->operand_count-- * sizeof *request->operands);
    }
    if (command->most_operands >= 0 && request->operand_count > command->most_operands)
        return cli_fail(error, EB_ERROR_INPUT, "unexpected argument '%s'\nusage: echoball %s %s",
                        request->operands[command->most_operands], command->name, command->usage);
    return EB_OK;
}

eb_status cli_request_init(cli_request *request, const cli_command *command, int argc, char **argv,
                           eb_error *error)
{
    *request = (cli_request){.command = command,
                             .operands = calloc(argc + 1, sizeof *request->operands),
                             .given = calloc(argc + 1, sizeof *request->given)};
    if (!request->operands || !request->given)
        return cli_out_of_memory(error);
    eb_status status = parse(request, argc, argv, error);
    if (status == EB_OK)
        status = take_operands(request, error);
    if (status == EB_OK)
        status = eb_options_new(&request->options, error);
    if (status == EB_OK && request->model_path)
        status = eb_model_read(&request->model, request->model_path, error);
    const cli_group *group;
    for (int i = 0; status == EB_OK && (group = cli_group_of(command, i)); i++)
        if (group->read)
            status = group->read(request, error);
    return status;
}

eb_status cli_keep(cli_request *request, void *object, void (*release)(void *), eb_error *error)
{
    struct cli_kept *kept = malloc(sizeof *kept);
    if (!kept) {
        release(object);
        return cli_out_of_memory(error);
    }
    *kept = (struct cli_kept){object, release, request->kept};
    request->kept = kept;
    return EB_OK;
}

void cli_request_clear(cli_request *request)
{
    while (request->kept) {
        struct cli_kept *kept = request->kept;
        request->kept = kept->next;
        kept->release(kept->object);
        free(kept);
    }
    eb_points_free(request->points);
    eb_layout_free(request->layout);
    eb_options_free(request->options);
    eb_model_free(request->model);
    free(request->operands);
    free(request->given);
}
