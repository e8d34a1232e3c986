/* echoball: exact acoustic and elastic scattering by layered spheres.
 *
 * Conventions follow Arb: results first, const inputs next. A call that can fail returns an
 * eb_status and, if `error` is not NULL, fills it; a constructor that fails sets its result to
 * NULL. Every *_free accepts NULL. The library has no global state, never prints and never exits.
 * Threads may share any object through a const pointer. */
#ifndef ECHOBALL_H
#define ECHOBALL_H

#include <stddef.h>
#include <stdio.h>

#include <gmp.h>
#include <mpfr.h>

#include <flint/flint.h>
#if __FLINT_RELEASE >= 30000
#include <flint/acb.h>
#else
#include <acb.h>
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Statuses ---- */

typedef enum {
    EB_OK = 0,
    EB_ERROR_IO = 1,     /* a file could not be read or written */
    EB_ERROR_INPUT = 2,  /* bad input, or input past a limit */
    EB_ERROR_MEMORY = 3, /* an allocation failed */
    EB_STOPPED = 4       /* a callback asked to stop */
} eb_status;

#define EB_MESSAGE_SIZE 1024

typedef struct {
    eb_status status;
    char message[EB_MESSAGE_SIZE]; /* "FILE:LINE: cause" where there is a file */
} eb_error;

const char *eb_version(void);

/* ---- Inputs ---- */

typedef struct eb_model eb_model;   /* layers and a load, with exact numbers */
typedef struct eb_list eb_list;     /* exact real numbers: frequencies, angles, orders */
typedef struct eb_points eb_points; /* exact points in space */

/* What a list's numbers mean. It decides which units and values they may have. */
typedef enum {
    EB_LIST_HERTZ,
    EB_LIST_OMEGA,
    EB_LIST_KA,
    EB_LIST_DEGREES,
    EB_LIST_ORDERS,
    EB_LIST_PLAIN
} eb_list_kind;

eb_status eb_model_read(eb_model **model, const char *path, eb_error *error);
/* `name` stands for the file in messages. */
eb_status eb_model_parse(eb_model **model, const char *text, size_t length, const char *name,
                         eb_error *error);
void eb_model_free(eb_model *model);

/* "1,2.5,4", "lin:FIRST:LAST:COUNT", "log:FIRST:LAST:COUNT" or "@FILE". */
eb_status eb_list_parse(eb_list **list, const char *text, eb_list_kind kind, eb_error *error);
eb_status eb_list_from_doubles(eb_list **list, const double *values, slong count, eb_list_kind kind,
                               eb_error *error);
slong eb_list_length(const eb_list *list);
/* Within one ulp of the exact value. */
double eb_list_get_double(const eb_list *list, slong index);
void eb_list_free(eb_list *list);

/* Each text is "X,Y,Z". */
eb_status eb_points_parse(eb_points **points, const char *const *texts, slong count,
                          eb_error *error);
/* `xyz` holds x, y and z of each point in turn, and is copied. */
eb_status eb_points_from_doubles(eb_points **points, const double *xyz, slong count,
                                 eb_error *error);
/* A table of text, or an (n, 3) .npy array. */
eb_status eb_points_read(eb_points **points, const char *path, eb_error *error);
slong eb_points_length(const eb_points *points);
void eb_points_free(eb_points *points);

/* ---- Looking into models and lists ---- */

/* Layers are counted from 1, from the outside in. Each double is the
 * nearest to an exact value, or within one ulp of it. */

/* The file's name, and its text in UTF-8. Both belong to the model. */
const char *eb_model_name(const eb_model *model);
const char *eb_model_text(const eb_model *model);

/* The number of layers, a core included. */
slong eb_model_layers(const eb_model *model);
/* The outer radius: infinite for layer 1, NaN where there is no such layer. */
double eb_model_layer_radius(const eb_model *model, slong layer);
/* "fluid", "solid", "hard", "soft" or "impedance"; NULL where there is no such layer. */
const char *eb_model_layer_type(const eb_model *model, slong layer);
/* The real parts of the first layer's lossless compressional speed and of its density. */
double eb_model_outer_speed(const eb_model *model);
double eb_model_outer_density(const eb_model *model);

/* "plane", "point_source", "point_force", "surface" or "converging". */
const char *eb_model_load_type(const eb_model *model);
/* A unit vector. */
void eb_model_load_direction(double direction[3], const eb_model *model);
/* The real and imaginary parts. */
void eb_model_load_amplitude(double amplitude[2], const eb_model *model);
/* 0 for a plane or converging wave. */
double eb_model_load_radius(const eb_model *model);

/* A copy whose load has another direction, of any length, and whose text says so. The second form
 * takes "X,Y,Z", exactly. */
eb_status eb_model_with_direction(eb_model **copy, const eb_model *model, const double direction[3],
                                  eb_error *error);
eb_status eb_model_with_direction_text(eb_model **copy, const eb_model *model,
                                       const char *direction, eb_error *error);

eb_list_kind eb_list_get_kind(const eb_list *list);
/* The frequency in hertz that an element stands for; NaN if the list is not of frequencies. Only a
 * list of ka needs `model`. */
double eb_list_get_hertz(const eb_list *list, slong index, const eb_model *model);

/* Texts to compare or hash, which the caller releases with `free`. They hold every exact value and
 * nothing of its spelling: inputs with the same text give the same results. */
eb_status eb_model_canonical(char **text, const eb_model *model, eb_error *error);
eb_status eb_list_canonical(char **text, const eb_list *list, eb_error *error);

/* ---- Users' tables ---- */

/* What a user says about a table that the file itself does not. NULL stands for nothing said. */
typedef struct eb_layout eb_layout;

eb_status eb_layout_new(eb_layout **layout, eb_error *error);
void eb_layout_free(eb_layout *layout);
/* Comma-separated pairs ROLE=COLUMN, as in "x=2,y=3,z=4,p_re=Real part". A column is a name from
 * the header or a position counted from 1. Points may also be given as just "2,3,4". */
eb_status eb_layout_set_columns(eb_layout *layout, const char *columns, eb_error *error);
/* The unit of the coordinates: m, km, dm, cm, mm, um, nm, in or ft. Without it they are in the
 * unit that the file states, or else in metres. */
eb_status eb_layout_set_length_unit(eb_layout *layout, const char *unit, eb_error *error);
/* "point" or "comma", for a file whose numbers, such as 1,234, leave it in doubt. */
eb_status eb_layout_set_decimal_mark(eb_layout *layout, const char *mark, eb_error *error);

/* ---- Points ---- */

/* eb_points_read with a layout. The path "-" is standard input. */
eb_status eb_points_read_layout(eb_points **points, const char *path, const eb_layout *layout,
                                eb_error *error);

/* Evenly spaced points with exact coordinates, ends included. A, B and C are points "X,Y,Z":
 *   line:A:B:N        from A to B
 *   plane:A:B:N,M     a rectangle with opposite corners A and B, which share one coordinate
 *   plane:A:B:C:N,M   a parallelogram with N points from A to B and M from A to C
 *   box:A:B:NX,NY,NZ  a box with opposite corners A and B
 * The first index runs fastest, as in VTK. */
eb_status eb_points_grid(eb_points **points, const char *text, eb_error *error);
/* Returns 1, 2 or 3 for a line, plane or box, and 0 for listed points. Point i + shape[0] (j +
 * shape[1] k) is origin + i steps[0..2] + j steps[3..5] + k steps[6..8]; a direction that the grid
 * lacks has shape 1 and step 0. Any result may be NULL. */
int eb_points_grid_geometry(slong shape[3], double origin[3], double steps[9],
                            const eb_points *points);

/* x, y and z in metres of `count` points from `first` on, each within one ulp of its exact value.
 */
eb_status eb_points_get_doubles(double *xyz, const eb_points *points, slong first, slong count,
                                eb_error *error);

#define EB_FINGERPRINT_SIZE 17

/* A hash of the points in their order, as text: it tells whether a run's points have changed. */
void eb_points_fingerprint(char text[EB_FINGERPRINT_SIZE], const eb_points *points);

/* ---- Options ---- */

typedef struct eb_options eb_options;

typedef enum { EB_PART_TOTAL, EB_PART_SCATTERED, EB_PART_INCIDENT } eb_part;

/* The defaults: balls to 16 digits, all cores, total pressure. NULL stands for them too. */
eb_status eb_options_new(eb_options **options, eb_error *error);
void eb_options_free(eb_options *options);

/* The arithmetic: the last of these calls decides. */
eb_status eb_options_set_digits(eb_options *options, slong digits, eb_error *error);
eb_status eb_options_set_bits(eb_options *options, slong bits, eb_error *error);
/* `instructions` is "avx512", "avx2", "portable", or NULL for the best that the processor has. */
eb_status eb_options_set_double(eb_options *options, const char *instructions, eb_error *error);
/* `format` is "binary32", "binary64", "binary128" or "BITS:EMAX". */
eb_status eb_options_set_emulation(eb_options *options, const char *format, int scaled,
                                   eb_error *error);

/* Sums n = 0 ... terms - 1 only; 0 lets the accuracy decide. */
eb_status eb_options_set_terms(eb_options *options, slong terms, eb_error *error);
/* 0 means all cores. */
eb_status eb_options_set_threads(eb_options *options, slong threads, eb_error *error);
/* How many orders past convergence may be solved for the sake of the tail's proof. */
eb_status eb_options_set_proof_budget(eb_options *options, slong orders, eb_error *error);
/* Turns every `estimated` row into a `failed` one. */
void eb_options_set_require_proof(eb_options *options, int required);

/* Near fields. `names` is a comma-separated choice of p, grad_p, u, v, grad_u, stress,
 * u_spherical, v_spherical and stress_spherical. */
eb_status eb_options_set_quantities(eb_options *options, const char *names, eb_error *error);
eb_status eb_options_set_part(eb_options *options, eb_part part, eb_error *error);
/* Evaluates every point in this layer, counted from 1 outside; 0 lets each radius decide. */
eb_status eb_options_set_layer(eb_options *options, slong layer, eb_error *error);
/* How far, as a fraction of its radius, a point may lie inside a core or outside the chosen layer.
 */
eb_status eb_options_set_surface_tolerance(eb_options *options, double tolerance, eb_error *error);

/* ---- Results ---- */

typedef struct eb_table eb_table; /* rows of results under named columns */

typedef enum {
    EB_ROW_PROVED,    /* err is rigorous, the series' tail included */
    EB_ROW_ESTIMATED, /* rounding is enclosed; the tail's share of err is an estimate */
    EB_ROW_TRUNCATED, /* err is rigorous for the partial sum that was asked for */
    EB_ROW_FLOAT,     /* floating point: no bound */
    EB_ROW_FAILED,    /* the accuracy was not reached; the row's note says why */
    EB_ROW_MASKED     /* a grid point in a core or on a source: no values */
} eb_row_status;

typedef enum {
    EB_COLUMN_REAL, /* a real number without a bound */
    EB_COLUMN_INTEGER,
    EB_COLUMN_RE, /* a complex value's real part; its imaginary part is the next column */
    EB_COLUMN_IM,
    EB_COLUMN_ERR,   /* bounds the error of each complex value since the last such column */
    EB_COLUMN_LABEL, /* a word; as a double, its index among the column's words */
    EB_COLUMN_STATUS /* as a double, an eb_row_status */
} eb_column_kind;

const char *eb_row_status_name(eb_row_status status);

slong eb_table_rows(const eb_table *table);
slong eb_table_columns(const eb_table *table);
const char *eb_table_column_name(const eb_table *table, slong column);
eb_column_kind eb_table_column_kind(const eb_table *table, slong column);
/* The column's index, or -1. */
slong eb_table_find(const eb_table *table, const char *name);
/* All cells, row by row. Here err also covers the rounding of its values to double. */
const double *eb_table_doubles(const eb_table *table);
/* The value whose real part is in `column`, as a ball; a float row's has radius zero. */
void eb_table_get_acb(acb_t value, const eb_table *table, slong row, slong column);
eb_row_status eb_table_status(const eb_table *table, slong row);
/* Why the row failed or is only estimated, or NULL. */
const char *eb_table_note(const eb_table *table, slong row);
void eb_table_free(eb_table *table);

/* ---- Jobs ---- */

/* A computation, checked and ready to run. Its rows come in blocks that are the same whoever
 * computes them, and in whichever order. A job borrows its model, lists and points, which must
 * outlive it, and copies its options. */
typedef struct eb_job eb_job;

/* `angles` may be NULL, for backscatter. */
eb_status eb_job_far(eb_job **job, const eb_model *model, const eb_list *frequencies,
                     const eb_list *angles, const eb_options *options, eb_error *error);
eb_status eb_job_modes(eb_job **job, const eb_model *model, const eb_list *frequencies,
                       const eb_options *options, eb_error *error);
eb_status eb_job_field(eb_job **job, const eb_model *model, const eb_list *frequencies,
                       const eb_points *points, const eb_options *options, eb_error *error);
void eb_job_free(eb_job *job);

slong eb_job_blocks(const eb_job *job);
/* A table with the job's columns and no rows. It belongs to the job. */
const eb_table *eb_job_header(const eb_job *job);
/* What the user should know about the input, such as nodes inside a surface, or NULL. */
const char *eb_job_notice(const eb_job *job);

/* Runs the whole job into one table. */
eb_status eb_job_collect(eb_table **table, const eb_job *job, eb_error *error);

/* ---- Results as text ---- */

/* A cell as the command prints it, with every digit. The text of err bounds the distance from the
 * texts of its values to the true ones. As with snprintf, at most `size` bytes are written, the
 * last of them a NUL, and the whole text's length is returned. */
size_t eb_table_text(char *text, size_t size, const eb_table *table, slong row, slong column);
/* The words of a label or status column, ending with NULL; NULL for a column of numbers. */
const char *const *eb_table_column_words(const eb_table *table, slong column);

/* The rows as CSV, after a line of names if `header` is not 0. Like eb_table_text, but the result
 * may exceed the text's length when `size` is too small: call again with room for that and a NUL.
 */
size_t eb_table_csv(char *text, size_t size, const eb_table *table, int header);

#define EB_DOUBLE_TEXT_SIZE 40
/* The shortest decimal that reads back as `value`, in any locale. Returns its length. */
size_t eb_double_text(char text[EB_DOUBLE_TEXT_SIZE], double value);

/* ---- Running a job block by block ---- */

/* Where a run's rows go. A status other than EB_OK ends the run. */
typedef struct {
    /* Optional. Prepares a block for `emit`, on any thread, in any order and several at once. */
    eb_status (*format)(void **formatted, const eb_table *rows, void *data, eb_error *error);
    /* Takes the blocks in order and one at a time, though not always on the same thread. */
    eb_status (*emit)(const eb_table *rows, const void *formatted, void *data, eb_error *error);
    /* Optional. Frees each result of `format` that is not NULL, whether emitted or not. */
    void (*release)(void *formatted);
    void *data;
} eb_sink;

/* Computes the blocks from `first` up to but not including `last`, in bounded memory. If one fails,
 * all before it are still emitted. Setting `*stop`, from any thread or a signal handler, ends the
 * run with EB_STOPPED; a run that fails sets it too. `stop` may be NULL. */
eb_status eb_job_run(const eb_job *job, slong first, slong last, const eb_sink *sink,
                     volatile int *stop, eb_error *error);
/* eb_job_collect with the `stop` of eb_job_run. */
eb_status eb_job_collect_until(eb_table **table, const eb_job *job, volatile int *stop,
                               eb_error *error);

/* For schedulers of the caller's own: the memory that one thread keeps from block to block. */
typedef struct eb_worker eb_worker;

/* Each block may use `threads` threads. The job and `stop`, which may be NULL, are borrowed. */
eb_status eb_worker_new(eb_worker **worker, const eb_job *job, slong threads,
                        const volatile int *stop, eb_error *error);
eb_status eb_worker_compute(eb_table **rows, eb_worker *worker, slong block, eb_error *error);
void eb_worker_free(eb_worker *worker);

/* ---- Scaled special functions ---- */

/* The spherical Bessel functions j_n and y_n, and h_n = j_n + i y_n. */
typedef enum { EB_BESSEL_J, EB_BESSEL_Y, EB_BESSEL_H } eb_bessel_kind;

/* Each function below encloses its result to about `prec` bits, where the argument is accurate
 * enough. It gives an infinite ball at a pole, and for an order outside 0 ... 2000000. Results may
 * alias arguments. */

void eb_bessel(acb_t value, eb_bessel_kind kind, slong n, const acb_t z, slong prec);
/* The orders 0 ... count - 1, for little more than the cost of the last. */
void eb_bessel_vec(acb_ptr values, eb_bessel_kind kind, slong count, const acb_t z, slong prec);
/* The logarithm of the scale s_n(z) that removes the function's exponential behaviour. */
void eb_bessel_scale_exponent(acb_t exponent, eb_bessel_kind kind, slong n, const acb_t z,
                              slong prec);
/* s_n(z) Z_n(z) */
void eb_bessel_scaled(acb_t value, eb_bessel_kind kind, slong n, const acb_t z, slong prec);
/* w_n(x, y) = s_n(x)/s_n(y) */
void eb_bessel_weight(acb_t w, eb_bessel_kind kind, slong n, const acb_t x, const acb_t y,
                      slong prec);
/* g_n(z) = s_n(z)/s_{n+1}(z) */
void eb_bessel_scale_ratio(acb_t g, eb_bessel_kind kind, slong n, const acb_t z, slong prec);

/* Ai and Ai' times exp(t), and Bi and Bi' times exp(-|Re t|), where t = 2 y^(3/2) / 3. */
void eb_airy_ai_scaled(acb_t value, acb_t derivative, const acb_t y, slong prec);
void eb_airy_bi_scaled(acb_t value, acb_t derivative, const acb_t y, slong prec);

#define EB_UNIFORM_MAX_TERMS 24

/* s_n(z) Z_n(z) at the midpoint of z, from the uniform Airy expansion with A_k and B_k for
 * k < terms; 0 takes as many as `prec` needs, up to EB_UNIFORM_MAX_TERMS. This is an approximation:
 * the radius covers rounding, but not the terms left out. */
void eb_bessel_scaled_uniform(acb_t value, eb_bessel_kind kind, slong n, const acb_t z, slong terms,
                              slong prec);
/* The expansion's exact constants: the coefficient of p^power in U_k(p), and u_k and v_k. */
void eb_debye_coefficient(mpq_t coefficient, ulong k, ulong power);
void eb_airy_coefficients(mpq_t u, mpq_t v, ulong k);

/* What a table of Bessel functions holds. Numbers are texts such as "1200-150i", read exactly. */
typedef struct {
    const char *const *arguments;
    slong argument_count;
    const char *kinds;     /* a comma-separated choice of j, y and h; NULL for all three */
    const char *reference; /* x, for the columns of w_n(x, z); NULL for none */
    int uniform;           /* nonzero: values from the uniform expansion, without a bound */
} eb_bessel_request;

/* Rows by argument, then order, then kind. The options' arithmetic is digits or bits. The job
 * copies what it needs of `request`. */
eb_status eb_job_bessel(eb_job **job, const eb_list *orders, const eb_bessel_request *request,
                        const eb_options *options, eb_error *error);

/* ---- Precision sweeps ---- */

enum { EB_FORMULATION_SCALED = 1, EB_FORMULATION_UNSCALED = 2 };

/* What a sweep observes, and the arithmetics that it tries. */
typedef struct {
    const eb_list *angles;   /* the far field at these; NULL for backscatter */
    const eb_points *points; /* if not NULL, the options' near-field quantities here instead */
    const eb_list *bits;     /* working precisions of balls; may be NULL */
    /* Comma-separated formats to emulate, and "double" for the fast path; may be NULL. */
    const char *formats;
    int formulations; /* for each emulated format: a sum of EB_FORMULATION_* */
} eb_precision_request;

/* One row for each frequency and arithmetic: its error against a reference in balls, the radius,
 * digits lost, terms and time. The options' own arithmetic is ignored. */
eb_status eb_job_precision(eb_job **job, const eb_model *model, const eb_list *frequencies,
                           const eb_precision_request *request, const eb_options *options,
                           eb_error *error);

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

/* ---- Cross-sections and band averages ---- */

/* Total cross-sections in square metres, under a plane wave in a lossless first layer. The columns
 * are frequency, then scattering, absorption and extinction, each real and followed by its err,
 * then terms and status. The arithmetic is balls or double. */
eb_status eb_job_cross_sections(eb_job **job, const eb_model *model, const eb_list *frequencies,
                                const eb_options *options, eb_error *error);

/* Target strength of the mean of |p0|^2 over a band round each frequency. `width` is "2 kHz" or a
 * bare number in the list's unit, "10%" of the frequency, or "1/3 octave". The columns are
 * frequency, theta, low, high, ts, samples and status. The quadrature is converged but has no
 * bound, so rows are float or failed. `angles` may be NULL, for backscatter. */
eb_status eb_job_band_average(eb_job **job, const eb_model *model, const eb_list *frequencies,
                              const eb_list *angles, const char *width, const eb_options *options,
                              eb_error *error);

/* ---- Residuals ---- */

/* How many radii, polar angles and azimuths are sampled in each medium. */
typedef struct {
    slong radii, angles, azimuths;
} eb_residual_sample;

#define EB_RESIDUAL_SAMPLE_DEFAULT 4
#define EB_RESIDUAL_SAMPLE_MAX 1000

/* How well the computed field satisfies Helmholtz's and Navier's equations in each medium, and each
 * condition at each interface: a row for each frequency, layer and check, with the worst residual
 * of the sample relative to the size of its terms. In balls, a residual that excludes zero is a
 * failed row. `sample` is copied; NULL stands for 4 x 4 x 4. */
eb_status eb_job_residuals(eb_job **job, const eb_model *model, const eb_list *frequencies,
                           const eb_residual_sample *sample, const eb_options *options,
                           eb_error *error);

/* ---- Resonances ---- */

#define EB_RESONANCE_Q_DEFAULT 1.0
#define EB_RESONANCE_Q_MIN 0.1

/* The complex frequencies f at which each order rings without a load, with Re f between the band's
 * two frequencies and Q = -Re f / (2 Im f) at least `least_q`: a row for each, in hertz, by order
 * and then by Re f. A proved row's ball holds exactly one, and its order's list is complete. Where
 * that cannot be shown, a failed row's ball covers the doubt. Of the options, only the digits and
 * the threads count, and another arithmetic is refused. */
eb_status eb_job_resonances(eb_job **job, const eb_model *model, const eb_list *orders,
                            const eb_list *band, double least_q, const eb_options *options,
                            eb_error *error);

/* The frequencies of `grid` in ascending order, and more round each resonance in their range that
 * they are too coarse to show. `orders` may be NULL, for those that radiate appreciably. `options`
 * are those of the job that will use the list. `*complete` becomes 0 if a resonance may have been
 * missed. `stop` is as for eb_job_run; it and `complete` may be NULL. */
eb_status eb_list_refine(eb_list **refined, int *complete, const eb_model *model,
                         const eb_list *grid, const eb_list *orders, const eb_options *options,
                         volatile int *stop, eb_error *error);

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

#ifdef __cplusplus
}
#endif

#endif
