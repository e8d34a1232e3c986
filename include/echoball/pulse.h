/* ---- Pulses ---- */

/* The load's course in time: a real signal that multiplies its amplitude. Times are in seconds and
 * frequencies in hertz. */
typedef struct eb_waveform eb_waveform;

/* (1 - 2 x^2) exp(-x^2) with x = pi frequency t. It peaks at t = 0. */
eb_status eb_waveform_ricker(eb_waveform **waveform, double frequency, eb_error *error);
/* A sine from t = 0 on. `taper` is the share of its length under raised-cosine ramps, half at each
 * end: 1 is Hann's window, and 0 a plain gate. */
eb_status eb_waveform_burst(eb_waveform **waveform, double frequency, double cycles, double taper,
                            eb_error *error);
/* Likewise, with a frequency that runs linearly from `first` to `last`. */
eb_status eb_waveform_chirp(eb_waveform **waveform, double first, double last, double duration,
                            double taper, eb_error *error);
/* The band-limited signal that is values[i] at start + i step, and 0 at all other such times. */
eb_status eb_waveform_from_samples(eb_waveform **waveform, const double *values, slong count,
                                   double start, double step, eb_error *error);
/* A table of evenly spaced times and of values; or, if `rate` is not 0, of values alone, so many a
 * second from t = 0 on. The roles of `layout`, which may be NULL, are time and value. */
eb_status eb_waveform_read(eb_waveform **waveform, const char *path, double rate,
                           const eb_layout *layout, eb_error *error);
/* Every waveform is held as samples, which belong to it. */
const double *eb_waveform_samples(slong *count, double *start, double *step,
                                  const eb_waveform *waveform);
void eb_waveform_free(eb_waveform *waveform);

/* A time such as "2.5e-3" or "40 us". */
eb_status eb_seconds_parse(double *seconds, const char *text, eb_error *error);

/* NaN in a member leaves that choice to the library. */
typedef struct {
    double start, end, step; /* the times of the rows */
    double period;           /* of the transform: ringing that outlasts it wraps round */
    double max_frequency;    /* the top of the band */
    double tolerance;        /* for the band and for wrapping, as a share of the peak: 1e-4 */
    double memory;           /* the most that spectra and signals may take, in MiB: 2048 */
} eb_pulse_settings;

/* Sets every member to NaN. */
void eb_pulse_settings_init(eb_pulse_settings *settings);

/* Time signals, with a row for each time and then each angle or point. The rows are `float`: of the
 * options' arithmetic only the fast path's instruction set counts. Where any frequency fails or is
 * masked, so is every row of that angle or point.
 *
 * These two do all the work, since the times depend on it, and the job holds the signals and
 * borrows nothing. Its notice warns of ringing that wraps round, and of a band that is too narrow.
 * `stop` is as for eb_job_run. `angles`, `settings`, `options` and `stop` may be NULL. */
eb_status eb_job_pulse_far(eb_job **job, const eb_model *model, const eb_waveform *waveform,
                           const eb_list *angles, const eb_pulse_settings *settings,
                           const eb_options *options, volatile int *stop, eb_error *error);
eb_status eb_job_pulse_field(eb_job **job, const eb_model *model, const eb_waveform *waveform,
                             const eb_points *points, const eb_pulse_settings *settings,
                             const eb_options *options, volatile int *stop, eb_error *error);

typedef struct {
    eb_pulse_settings settings; /* as they were chosen */
    slong frequencies, times;
    double band_loss; /* how far the band may change the waveform, as a share of its peak */
    double wrapped;   /* an estimate of what wraps round, as a share of the signal's peak */
} eb_pulse_summary;

/* NULL unless the job is a pulse's. The summary belongs to the job. */
const eb_pulse_summary *eb_job_pulse_summary(const eb_job *job);
