/* Choosing the writers, and the fingerprint of all that decides their bytes. */
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "cli/delivery/piece.h"

static const cli_writer *writer_for(const char *name)
{
    for (const cli_writer *const *writer = cli_writers; *writer; writer++)
        if (cli_has_ending(name, (*writer)->endings))
            return *writer;
    return NULL;
}

static eb_status unknown_format(const char *option, const char *value, eb_error *error)
{
    cli_bytes known = {0};
    for (const cli_writer *const *writer = cli_writers; *writer; writer++)
        cli_bytes_print(&known, " %s", (*writer)->endings);
    cli_fail(error, EB_ERROR_INPUT, "--%s %s: unknown format; the known endings are%s", option,
             value, known.data ? known.data : "");
    cli_bytes_clear(&known);
    return EB_ERROR_INPUT;
}

static eb_status choose_writer(const cli_writer **writer, const char *path, const char *format,
                               eb_error *error)
{
    if (format) {
        char ending[16];
        (void)snprintf(ending, sizeof ending, ".%s", format);
        *writer = writer_for(ending);
        return *writer ? EB_OK : unknown_format("format", format, error);
    }
    struct stat about;
    *writer = path ? writer_for(path) : &cli_writer_csv;
    if (!*writer && stat(path, &about) == 0 && !S_ISREG(about.st_mode))
        *writer = &cli_writer_csv; /* a pipe or device, such as /dev/null */
    return *writer ? EB_OK : unknown_format("output", path, error);
}

eb_status cli_plan_init(cli_plan *plan, const cli_request *request, const eb_table *header,
                        eb_error *error)
{
    const char *output = cli_value(request, "output");
    const char *plot = request->command->plot ? cli_value(request, "plot") : NULL;
    if (output && (strcmp(output, "-") == 0 || strcmp(output, "/dev/stdout") == 0))
        output = NULL;
    *plan = (cli_plan){.writer[CLI_PLOT] = plot ? request->command->plot : NULL,
                       .document = {{request, header, output}, {request, header, plot}}};
    if (plot && !cli_has_ending(plot, request->command->plot->endings))
        return cli_fail(error, EB_ERROR_INPUT, "--plot %s: the ending must be one of %s", plot,
                        request->command->plot->endings);
    eb_status status =
        choose_writer(&plan->writer[CLI_DATA], output, cli_value(request, "format"), error);
    for (int i = 0; status == EB_OK && i < CLI_OUTPUTS; i++)
        if (plan->writer[i] && plan->writer[i]->check)
            status = plan->writer[i]->check(&plan->document[i], error);
    return status;
}

enum { VERSION_PART, MODEL_PART, LISTS_PART, POINTS_PART, OPTIONS_PART, SIMD_PART, OPENING_PART };

static uint64_t hash_options(const cli_plan *plan, slong blocks)
{
    const cli_request *request = plan->document[CLI_DATA].request;
    uint64_t hash = cli_hash_text(blocks, request->command->name);
    for (int i = 0; i < request->operand_count; i++)
        hash = cli_hash_text(hash, request->operands[i]);
    const cli_group *group;
    for (int g = 0; (group = cli_group_of(request->command, g)); g++)
        for (const cli_option *option = group->options; option->name; option++)
            for (int i = 0; i < request->given_count; i++)
                if (request->given[i].option == option && !option->incidental)
                    hash =
                        cli_hash_text(cli_hash_text(hash, option->name), request->given[i].value);
    for (int i = 0; i < CLI_OUTPUTS; i++)
        hash = cli_hash_text(hash, plan->writer[i] ? plan->writer[i]->endings : "");
    return hash;
}

/* Instruction sets may differ in the last bit of a result. */
static const char *instruction_set(const cli_request *request)
{
    static const char *const sets[] = {"avx512", "avx2", "portable"};
    const char *set = cli_value(request, "double") ? cli_value(request, "simd") : "";
    eb_options *trial = NULL;
    if (!set && eb_options_new(&trial, NULL) == EB_OK)
        for (size_t i = 0; !set && i < sizeof sets / sizeof *sets; i++)
            if (eb_options_set_double(trial, sets[i], NULL) == EB_OK)
                set = sets[i];
    eb_options_free(trial);
    return set ? set : "";
}

eb_status cli_plan_fingerprint(cli_fingerprint *fingerprint, const cli_plan *plan, slong blocks,
                               eb_error *error)
{
    const cli_request *request = plan->document[CLI_DATA].request;
    char points[EB_FINGERPRINT_SIZE] = "", *model = NULL;
    cli_bytes openings = {0};
    if (request->model && eb_model_canonical(&model, request->model, error) != EB_OK)
        return error->status;
    if (request->points)
        eb_points_fingerprint(points, request->points);
    for (int i = 0; i < CLI_OUTPUTS; i++)
        if (plan->writer[i] && plan->writer[i]->open)
            plan->writer[i]->open(&openings, &plan->document[i], 0);
    *fingerprint = (cli_fingerprint){{
        [VERSION_PART] = cli_hash_text(__FLINT_RELEASE, eb_version()),
        [MODEL_PART] = cli_hash_text(0, model ? model : ""),
        [LISTS_PART] = request->lists_hash,
        [POINTS_PART] = cli_hash_text(0, points),
        [OPTIONS_PART] = hash_options(plan, blocks),
        [SIMD_PART] = cli_hash_text(0, instruction_set(request)),
        [OPENING_PART] = cli_hash(0, openings.data, openings.length),
    }};
    eb_status status = openings.out_of_memory ? cli_out_of_memory(error) : EB_OK;
    cli_bytes_clear(&openings);
    free(model);
    return status;
}

const char *cli_fingerprint_difference(const cli_fingerprint *a, const cli_fingerprint *b)
{
    static const char *const names[CLI_FINGERPRINT_PARTS] = {
        [VERSION_PART] = "the version of echoball or FLINT",
        [MODEL_PART] = "the model",
        [LISTS_PART] = "the list of frequencies or angles",
        [POINTS_PART] = "the set of points",
        [OPTIONS_PART] = "the choice of options",
        [SIMD_PART] = "the instruction set (see --simd)",
        [OPENING_PART] = "the text that the output quotes"};
    for (int i = 0; i < CLI_FINGERPRINT_PARTS; i++)
        if (a->part[i] != b->part[i])
            return names[i];
    return NULL;
}
