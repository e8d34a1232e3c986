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

#include "echoball/model.h"
#include "echoball/io.h"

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

#include "echoball/run.h"
#include "echoball/special.h"
#include "echoball/compare.h"
#include "echoball/sonar.h"
#include "echoball/residuals.h"
#include "echoball/resonance.h"
#include "echoball/pulse.h"

#ifdef __cplusplus
}
#endif

#endif
