/* One frequency, solved in some arithmetic, as the residuals see it. Numbers are opaque, so that
 * the checks are compiled once for all arithmetics. */
#ifndef EB_RESIDUALS_SOLUTION_H
#define EB_RESIDUALS_SOLUTION_H

#include "physics/physics.h"

/* A complex number in the arithmetic's pool. */
typedef void *ebi_scalar;

typedef union {
    void *node;
    slong count;
} ebi_height;

/* The vocabulary of physics/physics.h. */
typedef enum {
    EBI_OP_INTEGER,
    EBI_OP_RATIONAL,
    EBI_OP_EXACT,
    EBI_OP_PI,
    EBI_OP_TURN,
    EBI_OP_COPY,
    EBI_OP_SET,
    EBI_OP_ADD,
    EBI_OP_SUB,
    EBI_OP_MUL,
    EBI_OP_MUL_REAL,
    EBI_OP_NEG,
    EBI_OP_INV,
    EBI_OP_CONJUGATE,
    EBI_OP_REAL_PART,
    EBI_OP_IMAG_PART,
    EBI_OP_TIMES,
    EBI_OP_TIMES_I,
    EBI_OP_SHRINK_IMAG,
    EBI_OP_ROOT,
    EBI_OP_EXP_I
} ebi_operation;

/* A radial function Z_n(z), z = k r, and its slope r dZ_n/dr. `raised` is the slope of z Z_{n+1}
 * for the same amplitudes, from which the second derivative follows without Bessel's equation. */
typedef struct {
    ebi_scalar value, slope, raised;
} ebi_radial_wave;

/* The series that may be summed together on one sphere. */
typedef enum { EBI_OUTER_SIDE, EBI_INNER_SIDE, EBI_INCIDENT_WAVE, EBI_SIDES } ebi_side;

/* Which face of the load's layer an incident wave is expanded on. */
typedef enum { EBI_INNER_FACE, EBI_OUTER_FACE } ebi_face;

typedef struct ebi_solution ebi_solution;

/* An arithmetic's own struct has this as its first member. */
struct ebi_solution {
    const eb_model *model;
    ebi_scalar omega;
    void *pool;

    /* `a` is a scalar, or what a constant is made from. */
    ebi_scalar (*apply)(void *pool, ebi_operation operation, const void *a, ebi_scalar b, slong k);
    ebi_height (*height)(void *pool);
    void (*lower)(void *pool, ebi_height height);
    /* A floating-point number has radius 0. */
    void (*enclose)(acb_t midpoint, mag_t radius, ebi_scalar a);

    /* These two prepare a side's series, and return false if out of memory. */
    bool (*place)(ebi_solution *self, ebi_side side, slong layer, ebi_scalar radius);
    bool (*place_incident)(ebi_solution *self, ebi_face face, ebi_scalar radius);
    /* Whether order n is to be added, when so many of the last ones were negligible. */
    bool (*continues)(ebi_solution *self, slong n, int negligible);
    /* NULL if the number of orders is fixed. */
    bool (*is_negligible)(void *pool, ebi_scalar term, ebi_scalar sum);
    /* Each wave of a side, for n = 0, 1, 2 ... in turn. An incident wave is compressional. */
    void (*waves)(ebi_radial_wave waves[2], ebi_solution *self, ebi_side side, slong n);
    /* Order n of traction_fill. */
    ebi_scalar (*traction)(ebi_solution *self, slong n);
    /* Whether a series was cut short, so that there is no point in going on. */
    bool (*is_broken)(ebi_solution *self);
};

#endif
