/* The ball engine's state: the spectra of the current frequency, and how a row climbs through
 * levels of effort until it has its digits. */
#ifndef EB_BALL_SOLVER_H
#define EB_BALL_SOLVER_H

#include "ball/radial.h"

#define EBI_LEVELS 8

typedef struct ebi_cached_spectrum {
    ebi_spectrum spectrum;
    int level;
    slong least_orders;
    struct ebi_cached_spectrum *next;
} ebi_cached_spectrum;

typedef struct ebi_ball_solver {
    ebi_problem problem;
    bool is_uniform; /* all one medium, and no wave passes through a focus: nothing scatters */
    ebi_cached_spectrum *spectra;
    ebi_radial *radials[EBI_LEVELS]; /* of the last radius at each level */
} ebi_ball_solver;

/* The solved spectrum of this level with at least so many orders. It belongs to the solver, until
 * the next row begins. */
eb_status ebi_solver_spectrum(const ebi_spectrum **spectrum, ebi_ball_solver *solver, int level,
                              slong least_orders);
/* A far field's spectrum, with orders enough for its tail to be negligible at this level. */
eb_status ebi_solver_far_spectrum(const ebi_spectrum **spectrum, ebi_ball_solver *solver,
                                  int level);

/* Drops the spectra, between rows, if they have grown large. */
void ebi_solver_trim(ebi_ball_solver *solver);

/* What one level's attempt at a row tells the climb, besides the answer. */
typedef struct {
    const char *dead_end; /* if not NULL, why no higher level can do better */
    unsigned known_zeros; /* bit q is set if quantity q vanishes by a boundary condition */
} ebi_verdict;

typedef eb_status (*ebi_attempt)(ebi_answer *answer, ebi_verdict *verdict, ebi_ball_solver *solver,
                                 int level, const void *row);

/* Makes attempts until the answer is as narrow as the options ask, or is a failed row. */
eb_status ebi_solver_climb(ebi_answer *answer, ebi_ball_solver *solver, ebi_attempt attempt,
                           const void *row);

/* Sets quantity q, whose components start at values[first]. */
void ebi_answer_set(ebi_answer *answer, int q, int first, const num *components, int count);
/* Sets the status of a sum; `obstacle` says why its tail is not proved, or is NULL. */
void ebi_answer_set_status(ebi_answer *answer, const ebi_problem *problem, const char *obstacle);
/* Makes the answer unknown, for a spectrum with a refusal. */
void ebi_answer_refuse(ebi_answer *answer, ebi_verdict *verdict, const ebi_spectrum *spectrum);

eb_status ebi_ball_far(ebi_answer *answer, void *handle, const fmpq_t degrees);
eb_status ebi_ball_mode(ebi_answer *answer, void *handle, slong n, slong count);
eb_status ebi_ball_field(ebi_answer *answer, void *solver, const fmpq *point, slong layer);

#endif
