/* ---- Comparing another solver's results with the exact ones ---- */

typedef struct eb_compare_settings eb_compare_settings;

eb_status eb_compare_settings_new(eb_compare_settings **settings, eb_error *error);
void eb_compare_settings_free(eb_compare_settings *settings);
/* The names are those of the command's flags, which a diagnosis gives:
 *   quantity         a near-field quantity, p0 or ts; by default the file's names decide
 *   tolerance        on the relative L2 error
 *   theta            in degrees, for a far field without angles; 180 by default
 *   conjugate        the file's time factor is exp(+i omega t)
 *   factor           the file's values are this complex number times the exact ones,
 *   omega-power      and times omega to this power
 *   direction        of the load, as X,Y,Z
 *   radius-scale     the solver's radii were this many times the model's
 *   frequency-unit   what the frequencies' numbers mean: Hz, kHz, MHz, rad/s or ka
 *   angle-unit       deg or rad
 *   backward-angles  angles are measured from the direction back to the source
 *   inner-incident   1 or -1: the file adds or subtracts the incident wave inside the sphere
 *   fixed-reference  the options' arithmetic is used as it is, instead of one that suits the file
 * `value` is NULL for conjugate, backward-angles and fixed-reference. */
eb_status eb_compare_settings_set(eb_compare_settings *settings, const char *name,
                                  const char *value, eb_error *error);

typedef struct eb_comparison eb_comparison;

/* Reads a table of results and measures its errors. `frequencies` may be NULL if the file states
 * them, and otherwise selects among them. The layout, settings and options may be NULL; the options
 * give the part, the layer, the terms and the threads. Nothing is borrowed. */
eb_status eb_compare(eb_comparison **comparison, const eb_model *model, const char *path,
                     const eb_list *frequencies, const eb_layout *layout,
                     const eb_compare_settings *settings, const eb_options *options,
                     eb_error *error);
void eb_comparison_free(eb_comparison *comparison);

/* A row of the file at one frequency. Its error is the Euclidean norm over the components. */
typedef struct {
    slong line;       /* the row's number, in a .npy file */
    double frequency; /* in hertz */
    double place[3];  /* x, y and z in metres, or the angle in degrees and zeros */
    double error;
    double value[2], exact[2]; /* of the component that is most wrong */
    const char *component;
} eb_compared_row;

#define EB_LISTED_ROWS 5

/* It belongs to its comparison. Rows that are not finite, or lack a reference, are counted and left
 * out of the errors, which are NaN if no row remains. */
typedef struct {
    const char *file, *quantity;
    const char *unit;    /* of the maximum and RMS errors */
    const char *columns; /* which ones were read, in words */
    const char *notice;  /* lines that the user should read, or NULL */
    int far_field, real_values, binary;
    slong rows, not_finite, without_reference;

    double maximum, rms;
    /* The errors' norm over that of the exact values; for ts, of the amplitudes 10^(ts/20). */
    double relative_l2;
    double digits;    /* -log10 of that, which does not underflow */
    double tolerance; /* NaN if there is none */
    int passed;       /* no row was left out, and the error is within the tolerance */

    slong reference_digits; /* as asked of the balls; 0 for another arithmetic */
    double reference_error; /* relative, in the same norm; NaN without a bound */

    /* The most significant digits of any value, and the relative error to expect from rounding to
     * them; then the same for the coordinates, or a far field's frequencies and angles. */
    int value_digits, input_digits;
    double value_rounding, input_rounding;
    int limited_by_values, limited_by_inputs;

    /* If the error is over the tolerance or over 1%, the usual mistakes are tried on some rows. */
    int diagnosed;
    int diagnosis_cut_short; /* not all were, since the problem is costly */
    const char *cause;       /* NULL unless one explains the error */
    const char *flags;       /* what accounts for it; empty if no flag can */
    double remaining_error;  /* the relative L2 error that it leaves on those rows */

    int worst_count, not_finite_count;
    eb_compared_row worst[EB_LISTED_ROWS], first_not_finite[EB_LISTED_ROWS];
} eb_compare_summary;

const eb_compare_summary *eb_comparison_summary(const eb_comparison *comparison);

/* Every row of some comparisons of one quantity, which the job borrows. Its columns are
 *   file (from 1, if there are several), size (if `sizes` is not NULL), line, frequency,
 *   x,y,z,layer or theta, C_re,C_im,C_exact_re,C_exact_im for each component C (or, for real values
 *   such as ts, C,C_exact), error, relative_error, status.
 * relative_error is over the RMS of the exact values, so its own RMS is the relative L2 error. */
eb_status eb_job_comparison(eb_job **job, const eb_comparison *const *comparisons,
                            const double *sizes, slong count, const eb_options *options,
                            eb_error *error);

/* The least-squares slope of log error against log size, from two or more different sizes. */
eb_status eb_convergence_order(double *order, const double *sizes, const double *errors,
                               slong count, eb_error *error);
