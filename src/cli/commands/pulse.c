#include <math.h>

#include "cli/frame.h"
#include "views/views.h"

#define BURST_CYCLES 5
#define BURST_TAPER 1
#define CHIRP_TAPER 0.2

static const cli_option waveform_options[] = {
    {.name = "ricker", .argument = "FREQ", .help = "a Ricker wavelet that peaks at time 0"},
    {.name = "burst", .argument = "FREQ", .help = "a tone burst from time 0 on"},
    {.name = "chirp", .argument = "FIRST,LAST", .help = "a linear sweep from time 0 on"},
    {.name = "waveform",
     .argument = "FILE",
     .help = "a table of evenly spaced times and of values, as text or .npy"},
    {0}};

static const cli_option shape_options[] = {
    {.name = "cycles", .argument = "N", .help = "of a burst (default 5)"},
    {.name = "duration", .argument = "TIME", .help = "of a chirp, in seconds or as in 2ms"},
    {.name = "taper",
     .argument = "SHARE",
     .help = "of the length under cosine ramps, from 0 to 1 (default: 1 for a burst, 0.2 for a "
             "chirp)"},
    {.name = "sample-rate", .argument = "FREQ", .help = "of a file that has no times"},
    {.name = "waveform-columns",
     .argument = "ROLE=COLUMN,...",
     .help = "by name or by position from 1, as in time=1,value=3"},
    {.name = "waveform-mark",
     .argument = "MARK",
     .help = "the file's decimal mark, point or comma, if it is ambiguous"},
    {0}};

static const cli_option angle_options[] = {
    {.name = "theta",
     .argument = "LIST",
     .help = "degrees from the load's direction (default 180: backscatter)"},
    {0}};

static const cli_option field_options[] = {
    {.name = "quantities", .argument = "Q,...", .help = "as for the command field (default p)"},
    {0}};

static const cli_option window_options[] = {
    {.name = "start",
     .argument = "TIME",
     .help = "of the rows (default: before the first arrival)"},
    {.name = "end", .argument = "TIME", .help = "of the rows (default: after the main echoes)"},
    {.name = "step", .argument = "TIME", .help = "between rows (default: to suit the band)"},
    {.name = "period",
     .argument = "TIME",
     .help = "of the transform (default: lengthened until the ringing fits, within limits)"},
    {.name = "max-frequency",
     .argument = "FREQ",
     .help = "the top of the band (default: from the waveform)"},
    {.name = "tolerance",
     .argument = "T",
     .help = "for the band and for ringing that wraps round, as a share of the peak (default "
             "1e-4)"},
    {.name = "memory", .argument = "MIB", .help = "for spectra and signals (default 2048)"},
    {.name = "explain", .help = "report what was chosen", .incidental = true},
    {0}};

static const cli_group waveforms = {"Waveform (one of)", waveform_options, NULL};
static const cli_group shapes = {"Its shape", shape_options, NULL};
static const cli_group angles = {"Far field (without points)", angle_options, NULL};
static const cli_group quantities = {"Field", field_options, NULL};
static const cli_group windows = {"Window and band", window_options, NULL};

/* Refuses any of `names`, which end with NULL, unless they apply. */
static eb_status only_with(bool apply, const char *const *names, const char *what,
                           const cli_request *request, eb_error *error)
{
    for (; !apply && *names; names++)
        if (cli_value(request, *names))
            return cli_fail(error, EB_ERROR_INPUT, "--%s needs %s", *names, what);
    return EB_OK;
}

#define NAMES(...) ((const char *const[]){__VA_ARGS__, NULL})

static eb_status read_seconds(double *seconds, const cli_request *request, const char *name,
                              eb_error *error)
{
    const char *text = cli_value(request, name);
    eb_error cause;
    if (text && eb_seconds_parse(seconds, text, &cause) != EB_OK)
        return cli_fail(error, cause.status, "--%s: %s", name, cause.message);
    return EB_OK;
}

static eb_status read_hertz(double *hertz, slong count, cli_request *request, const char *name,
                            eb_error *error)
{
    eb_list *list;
    if (cli_list(&list, request, name, EB_LIST_HERTZ, error) != EB_OK)
        return error->status;
    if (list && eb_list_length(list) != count)
        return cli_fail(error, EB_ERROR_INPUT, "--%s takes %s", name,
                        count == 1 ? "one frequency" : "two frequencies, as in 1kHz,5kHz");
    for (slong i = 0; list && i < count; i++)
        hertz[i] = eb_list_get_double(list, i);
    return EB_OK;
}

static eb_status read_file(eb_waveform **waveform, cli_request *request, eb_error *error)
{
    const char *columns = cli_value(request, "waveform-columns");
    const char *mark = cli_value(request, "waveform-mark");
    eb_layout *layout = NULL;
    double rate = 0, times[2];
    bool failed = read_hertz(&rate, 1, request, "sample-rate", error) ||
                  eb_layout_new(&layout, error) ||
                  (columns && eb_layout_set_columns(layout, columns, error)) ||
                  (mark && eb_layout_set_decimal_mark(layout, mark, error)) ||
                  eb_waveform_read(waveform, cli_value(request, "waveform"), rate, layout, error);
    eb_layout_free(layout);
    if (failed)
        return error->status;
    /* So that --resume notices a changed file. */
    slong count;
    const double *values = eb_waveform_samples(&count, times, times + 1, *waveform);
    request->lists_hash = cli_hash(cli_hash(request->lists_hash, times, sizeof times), values,
                                   (size_t)count * sizeof *values);
    return EB_OK;
}

static eb_status read_waveform(eb_waveform **waveform, cli_request *request, eb_error *error)
{
    enum { RICKER, BURST, CHIRP, SAMPLES };
    static const char *const names[] = {"ricker", "burst", "chirp", "waveform", NULL};
    int kind;
    if (cli_one_of(&kind, request, names, error))
        return error->status;
    if (kind < 0)
        return cli_fail(error, EB_ERROR_INPUT,
                        "give the waveform with --ricker, --burst, --chirp or --waveform");
    double hertz[2] = {0}, cycles = BURST_CYCLES, duration = NAN;
    double taper = kind == BURST ? BURST_TAPER : CHIRP_TAPER;
    if (only_with(kind == BURST, NAMES("cycles"), "--burst", request, error) ||
        only_with(kind == CHIRP, NAMES("duration"), "--chirp", request, error) ||
        only_with(kind == BURST || kind == CHIRP, NAMES("taper"), "--burst or --chirp", request,
                  error) ||
        only_with(kind == SAMPLES, NAMES("sample-rate", "waveform-columns", "waveform-mark"),
                  "--waveform", request, error))
        return error->status;
    if (kind == SAMPLES)
        return read_file(waveform, request, error);
    if (read_hertz(hertz, kind == CHIRP ? 2 : 1, request, names[kind], error) ||
        cli_real(&cycles, request, "cycles", error) || cli_real(&taper, request, "taper", error) ||
        read_seconds(&duration, request, "duration", error) ||
        only_with(!isnan(duration), NAMES("chirp"), "--duration", request, error))
        return error->status;
    if (kind == RICKER)
        return eb_waveform_ricker(waveform, hertz[0], error);
    return kind == BURST ? eb_waveform_burst(waveform, hertz[0], cycles, taper, error)
                         : eb_waveform_chirp(waveform, hertz[0], hertz[1], duration, taper, error);
}

static eb_status read_settings(eb_pulse_settings *s, cli_request *request, eb_error *error)
{
    eb_pulse_settings_init(s);
    if (read_seconds(&s->start, request, "start", error) ||
        read_seconds(&s->end, request, "end", error) ||
        read_seconds(&s->step, request, "step", error) ||
        read_seconds(&s->period, request, "period", error) ||
        read_hertz(&s->max_frequency, 1, request, "max-frequency", error) ||
        cli_real(&s->tolerance, request, "tolerance", error))
        return error->status;
    return cli_real(&s->memory, request, "memory", error);
}

static void explain(const eb_pulse_summary *summary)
{
    const eb_pulse_settings *s = &summary->settings;
    cli_say("band: %ld frequencies up to %g Hz, true to %.2g of the waveform's peak",
            (long)summary->frequencies, s->max_frequency, summary->band_loss);
    cli_say("period: %g s, with about %.2g of the peak wrapping round", s->period,
            summary->wrapped);
    cli_say("rows: %ld times from %g s to %g s, %g s apart", (long)summary->times, s->start, s->end,
            s->step);
}

static eb_status make_job(eb_job **job, cli_request *request, eb_error *error)
{
    const char *names = cli_value(request, "quantities");
    bool near = request->points != NULL;
    eb_pulse_settings settings;
    eb_waveform *waveform = NULL;
    eb_list *theta = NULL;
    if (near && cli_value(request, "theta"))
        return cli_fail(error, EB_ERROR_INPUT, "give either --theta or points, not both");
    if (only_with(near, NAMES("quantities", "part", "layer", "surface-tolerance"),
                  "--point, --points or --grid", request, error) ||
        (names && eb_options_set_quantities(request->options, names, error)) ||
        cli_list(&theta, request, "theta", EB_LIST_DEGREES, error) ||
        read_settings(&settings, request, error) || read_waveform(&waveform, request, error))
        return error->status;
    eb_status status = near ? eb_job_pulse_field(job, request->model, waveform, request->points,
                                                 &settings, request->options, NULL, error)
                            : eb_job_pulse_far(job, request->model, waveform, theta, &settings,
                                               request->options, NULL, error);
    eb_waveform_free(waveform);
    if (status == EB_OK && cli_value(request, "explain"))
        explain(eb_job_pulse_summary(*job));
    return status;
}

const cli_command cli_command_pulse = {
    .name = "pulse",
    .summary = "echoes and fields in time, for a wavelet, burst, chirp or sampled waveform",
    .usage = "MODEL (--ricker FREQ | --burst FREQ | --chirp FIRST,LAST | --waveform FILE) "
             "[OPTION]...",
    .description = "The response when the load's amplitude follows a waveform, with a row for each "
                   "time and angle, or for each time and point. A far field's time is t - r/c. The "
                   "rows come from the fast path and FFTW, and have no bound. --output FILE.pvd "
                   "writes a series that ParaView plays.",
    .example = "echoball pulse examples/calibration-sphere.yaml --burst 38kHz --cycles 8\n"
               "echoball pulse examples/skelton-hard.yaml --ricker 1kHz --point 0,0,-2",
    .groups = (const cli_group *const[]){&waveforms, &shapes, &angles, &cli_optional_points,
                                         &cli_layout, &quantities, &cli_sides, &windows,
                                         &cli_running, &view_field_options, NULL},
    .plot = &view_plot_pulse,
    .make_job = make_job};
