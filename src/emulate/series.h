/* What every series of an emulation needs: its orders, the paper's stopping rule, and its verdict.
 */
#ifndef EB_EMULATE_SERIES_H
#define EB_EMULATE_SERIES_H

#include "emulate/modal.h"

/* Each order's potentials at one radius in one medium, as far as they have been needed. */
typedef struct {
    slong layer; /* -1 if unused */
    int waves;
    ebi_site at[2];
    ebi_orders orders;
    ebi_fault fault; /* of the next order */
} ebi_profile;

struct ebi_emulation {
    ebi_format format;
    eb_options options;
    const volatile int *stop;
    ebi_modal modal;
    slong most_terms;
    ebi_profile profile;
    fmpq_t profile_radius_squared;
};

/* Borrows the model. NULL if out of memory. */
ebi_emulation *ebi_emulation_new(const eb_model *model, const arb_t omega,
                                 const eb_options *options);
void ebi_emulation_free(ebi_emulation *emulation);

/* The engine's three calls. */
eb_status ebi_emulate_far(ebi_answer *answer, ebi_emulation *emulation, const fmpq_t degrees);
eb_status ebi_emulate_mode(ebi_answer *answer, ebi_emulation *emulation, slong n);
eb_status ebi_emulate_field(ebi_answer *answer, ebi_emulation *emulation, const fmpq *point,
                            slong layer);

/* One summation, between ebi_series_begin and ebi_series_end. */
typedef struct {
    ebi_emulation *emulation;
    marker start;
    slong terms;    /* summed so far */
    int negligible; /* how many of the last ones were */
    ebi_fault fault;
} ebi_series;

/* Enters the emulation's format. */
ebi_series ebi_series_begin(ebi_emulation *emulation);
/* Makes sure that orders up to n are solved; false if that sets the fault. */
bool ebi_series_reach(ebi_series *series, slong n);
/* Whether order series->terms is to be added. If so, it has been solved. */
bool ebi_series_continues(ebi_series *series);
/* Adds one order's `terms` to `sums`. */
void ebi_series_add(ebi_series *series, num *sums, const num *terms, int count);
/* Fills the answer, whose values are not finite if the series failed, and leaves the format. */
eb_status ebi_series_end(ebi_answer *answer, ebi_series *series, const num *values, int count);

/* Moves the emulation's profile, unless it is there already. `radius` is the rounded square root of
 * `radius_squared`, and not 0. `waves` may leave a medium's shear wave out. */
void ebi_profile_place(ebi_emulation *emulation, slong layer, const fmpq_t radius_squared,
                       num radius, int waves);
/* The profile's potentials of order series->terms; false if that sets the fault. */
bool ebi_profile_get(potentials *p, ebi_series *series);

#endif
