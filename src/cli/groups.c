/* The groups of options that commands share. */
#include <stdlib.h>
#include <string.h>

#include "cli/frame.h"

/* The library knows the upper limits. */
static eb_status set_count(cli_request *request, const char *name, slong least,
                           eb_status (*set)(eb_options *, slong, eb_error *), eb_error *error)
{
    slong value = -1;
    eb_status status = cli_integer(&value, request, name, least, WORD_MAX, error);
    return status == EB_OK && value >= 0 ? set(request->options, value, error) : status;
}

static eb_status needs(const cli_request *request, const char *name, const char *other,
                       eb_error *error)
{
    if (cli_value(request, name) && !cli_value(request, other))
        return cli_fail(error, EB_ERROR_INPUT, "--%s needs --%s", name, other);
    return EB_OK;
}

static eb_status read_optional_frequencies(cli_request *request, eb_error *error)
{
    static const char *const names[] = {"freq", "ka", "omega", NULL};
    static const eb_list_kind kinds[] = {EB_LIST_HERTZ, EB_LIST_KA, EB_LIST_OMEGA};
    int which;
    eb_status status = cli_one_of(&which, request, names, error);
    if (status != EB_OK || which < 0)
        return status;
    request->frequency_kind = kinds[which];
    return cli_list(&request->frequencies, request, names[which], kinds[which], error);
}

static eb_status read_frequencies(cli_request *request, eb_error *error)
{
    eb_status status = read_optional_frequencies(request, error);
    if (status == EB_OK && !request->frequencies)
        return cli_fail(error, EB_ERROR_INPUT, "give the frequencies with --freq, --ka or --omega");
    return status;
}

static const cli_option frequency_options[] = {
    {.name = "freq",
     .argument = "LIST",
     .help = "in hertz, or with units. A LIST is 1,2.5,38kHz or lin:FIRST:LAST:COUNT or "
             "log:FIRST:LAST:COUNT or @FILE"},
    {.name = "ka",
     .argument = "LIST",
     .help = "as the outer radius times the first layer's lossless wavenumber"},
    {.name = "omega", .argument = "LIST", .help = "in radians a second"},
    {0}};

const cli_group cli_frequencies = {"Frequencies (one of)", frequency_options, read_frequencies};
const cli_group cli_optional_frequencies = {"Frequencies (at most one of)", frequency_options,
                                            read_optional_frequencies};

static eb_status read_arithmetic(cli_request *request, eb_error *error)
{
    enum { DIGITS, BITS, DOUBLE, EMULATE };
    static const char *const names[] = {"digits", "bits", "double", "emulate", NULL};
    static const char *const formulations[] = {"unscaled", "scaled", NULL};
    int which, scaled = 1;
    if (cli_one_of(&which, request, names, error) || needs(request, "simd", "double", error) ||
        needs(request, "formulation", "emulate", error) ||
        cli_choice(&scaled, request, "formulation", formulations, error))
        return error->status;
    switch (which) {
    case DIGITS:
        return set_count(request, "digits", 1, eb_options_set_digits, error);
    case BITS:
        return set_count(request, "bits", 2, eb_options_set_bits, error);
    case DOUBLE:
        return eb_options_set_double(request->options, cli_value(request, "simd"), error);
    case EMULATE:
        return eb_options_set_emulation(request->options, cli_value(request, "emulate"), scaled,
                                        error);
    default:
        return EB_OK;
    }
}

static const cli_option arithmetic_options[] = {
    {.name = "digits",
     .argument = "D",
     .help = "balls, with precision and terms raised until err is at most 10^-D of each "
             "quantity's largest component (the default, with D = 16)"},
    {.name = "bits", .argument = "B", .help = "balls at this working precision"},
    {.name = "double",
     .help = "the hardware fast path, without bounds; a row that it cannot trust to 9 digits is "
             "redone in balls"},
    /* The resume record holds the instruction set in use, however it was chosen. */
    {.name = "simd",
     .argument = "SET",
     .help = "with --double: avx512, avx2 or portable (default: the best at hand)",
     .incidental = true},
    {.name = "emulate",
     .argument = "FORMAT",
     .help = "the published algorithm in binary32, binary64, binary128 or BITS:EMAX"},
    {.name = "formulation",
     .argument = "F",
     .help = "with --emulate: scaled (default) or unscaled"},
    {0}};

const cli_group cli_arithmetic = {"Arithmetic", arithmetic_options, read_arithmetic};

static eb_status read_series(cli_request *request, eb_error *error)
{
    eb_options_set_require_proof(request->options, cli_value(request, "require-proof") != NULL);
    if (set_count(request, "terms", 1, eb_options_set_terms, error))
        return error->status;
    return set_count(request, "proof-budget", 0, eb_options_set_proof_budget, error);
}

static const cli_option series_options[] = {
    {.name = "terms", .argument = "N", .help = "take the orders 0 to N - 1 only"},
    {.name = "require-proof", .help = "fail any row whose tail is only estimated"},
    {.name = "proof-budget",
     .argument = "N",
     .help = "solve at most N orders past convergence to prove the tail (default 100000)"},
    {0}};

const cli_group cli_series = {"Series", series_options, read_series};

static eb_status read_layout(cli_request *request, eb_error *error)
{
    if (request->layout)
        return EB_OK;
    const char *columns = cli_value(request, "columns");
    const char *unit = cli_value(request, "length-unit");
    const char *mark = cli_value(request, "decimal-mark");
    if (eb_layout_new(&request->layout, error) ||
        (columns && eb_layout_set_columns(request->layout, columns, error)) ||
        (unit && eb_layout_set_length_unit(request->layout, unit, error)) ||
        (mark && eb_layout_set_decimal_mark(request->layout, mark, error)))
        return error->status;
    return EB_OK;
}

static const cli_option layout_options[] = {
    {.name = "columns",
     .argument = "ROLE=COLUMN,...",
     .help = "which column is which, by name or by position from 1, as in x=2,y=3,z=4"},
    {.name = "length-unit",
     .argument = "UNIT",
     .help = "of the file's coordinates: m, km, dm, cm, mm, um, nm, in or ft (default: what the "
             "file states, else m)"},
    {.name = "decimal-mark",
     .argument = "MARK",
     .help = "point or comma, if the file is ambiguous"},
    {0}};

const cli_group cli_layout = {"Reading a file", layout_options, read_layout};

static eb_status parse_single_points(cli_request *request, eb_error *error)
{
    const char **texts = calloc(request->given_count, sizeof *texts);
    if (!texts)
        return cli_out_of_memory(error);
    slong count = 0;
    for (int i = 0; i < request->given_count; i++)
        if (strcmp(request->given[i].option->name, "point") == 0)
            texts[count++] = request->given[i].value;
    eb_status status = eb_points_parse(&request->points, texts, count, error);
    free(texts);
    return status;
}

static eb_status read_points(cli_request *request, eb_error *error)
{
    enum { POINT, POINTS, GRID };
    static const char *const names[] = {"point", "points", "grid", NULL};
    int which;
    if (cli_one_of(&which, request, names, error) || read_layout(request, error))
        return error->status;
    for (const cli_option *option = layout_options; option->name; option++)
        if (needs(request, option->name, "points", error))
            return error->status;
    switch (which) {
    case POINT:
        return parse_single_points(request, error);
    case POINTS:
        return eb_points_read_layout(&request->points, cli_value(request, "points"),
                                     request->layout, error);
    case GRID:
        return eb_points_grid(&request->points, cli_value(request, "grid"), error);
    default:
        return cli_fail(error, EB_ERROR_INPUT, "give the points with --point, --points or --grid");
    }
}

static const cli_option point_options[] = {
    {.name = "point", .argument = "X,Y,Z", .help = "in metres; may be repeated", .repeats = true},
    {.name = "points",
     .argument = "FILE",
     .help = "a table of text, an (n, 3) .npy array, or - for standard input"},
    {.name = "grid",
     .argument = "GRID",
     .help = "with points A, B and C written X,Y,Z:\n"
             "line:A:B:N        N points from A to B\n"
             "plane:A:B:N,M     a rectangle by opposite corners\n"
             "plane:A:B:C:N,M   a parallelogram with sides AB, AC\n"
             "box:A:B:NX,NY,NZ  a box by opposite corners"},
    {0}};

const cli_group cli_points = {"Points (one of)", point_options, read_points};

static eb_status read_optional_points(cli_request *request, eb_error *error)
{
    bool wanted = false;
    for (const cli_option *option = point_options; option->name; option++)
        wanted = wanted || cli_value(request, option->name);
    for (const cli_option *option = layout_options; option->name; option++)
        wanted = wanted || cli_value(request, option->name);
    return wanted ? read_points(request, error) : EB_OK;
}

const cli_group cli_optional_points = {"Points (at most one of)", point_options,
                                       read_optional_points};

static eb_status read_sides(cli_request *request, eb_error *error)
{
    static const char *const parts[] = {[EB_PART_TOTAL] = "total",
                                        [EB_PART_SCATTERED] = "scattered",
                                        [EB_PART_INCIDENT] = "incident",
                                        NULL};
    int part = EB_PART_TOTAL;
    double tolerance = 0;
    if (cli_choice(&part, request, "part", parts, error) ||
        eb_options_set_part(request->options, part, error) ||
        set_count(request, "layer", 1, eb_options_set_layer, error) ||
        cli_real(&tolerance, request, "surface-tolerance", error))
        return error->status;
    if (cli_value(request, "surface-tolerance"))
        return eb_options_set_surface_tolerance(request->options, tolerance, error);
    return EB_OK;
}

static const cli_option side_options[] = {
    {.name = "part", .argument = "PART", .help = "total (default), scattered or incident"},
    {.name = "layer",
     .argument = "N",
     .help = "evaluate in this layer, counted from 1 outside (default: by radius, and the outer "
             "layer on an interface)"},
    {.name = "surface-tolerance",
     .argument = "T",
     .help = "how far, as a fraction of the radius, a point may lie inside a core or outside "
             "--layer (default 1e-4)"},
    {0}};

const cli_group cli_sides = {"Field", side_options, read_sides};

static eb_status read_running(cli_request *request, eb_error *error)
{
    if (needs(request, "resume", "output", error))
        return error->status;
    return set_count(request, "threads", 0, eb_options_set_threads, error);
}

static const cli_option running_options[] = {
    {.name = "output",
     .argument = "FILE",
     .help = "write here, in the format that the ending names: .csv, .json, .npy, and for fields "
             ".vtu, .vti or a series, .pvd (default: CSV on standard output)",
     .incidental = true},
    {.name = "format",
     .argument = "FORMAT",
     .help = "name the format, such as json, whatever the ending",
     .incidental = true},
    {.name = "resume", .help = "complete an interrupted run to --output", .incidental = true},
    {.name = "threads", .argument = "N", .help = "default: all cores", .incidental = true},
    {.name = "quiet", .help = "report only errors and failed rows", .incidental = true},
    {0}};

const cli_group cli_running = {"Output", running_options, read_running};

static const cli_option plot_options[] = {
    {.name = "plot",
     .argument = "FILE",
     .help = "also draw a .png, .svg or .pdf picture, through gnuplot",
     .incidental = true},
    {0}};

const cli_group cli_plotting = {"Output", plot_options, NULL};
