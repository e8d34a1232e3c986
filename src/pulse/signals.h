/* From spectra to signals.
 *
 * Frequencies that are odd multiples of 1/(2T) sum to y(t) - y(t + T) + y(t + 2T) - ..., where y is
 * the true signal. So zero frequency is never asked for, and a finite limit there needs no care. A
 * pole there, of order 1 or 2, leaves y with a lasting offset or drift, and then the later terms
 * add up, in Abel's sense, to a straight line.
 *
 * Rows come from the first half of the period T. The second half is, but for its sign, the time
 * before the first arrival, when y is 0. It shows that line, which is taken off, and whatever else
 * it shows is ringing that wraps round. */
#ifndef EB_PULSE_SIGNALS_H
#define EB_PULSE_SIGNALS_H

#include "pulse/spectra.h"

typedef struct {
    double offset, slope; /* at the origin, and a second */
} ebi_line;

typedef struct {
    double origin;   /* where the period starts: before the first arrival */
    double main_end; /* peaks are sought up to here, so that a drift does not inflate them */
    double floor;    /* a site's peak counts as at least this share of the largest */

    ebi_line *lines; /* one a channel; the caller's memory */
    double wrapped;  /* the worst, as a share of its quantity's peak at its site */
    double settled;  /* when, in the first half, the last signal falls below 1% of its peak */
} ebi_survey;

/* Fills the lines and the members after them. */
eb_status ebi_signals_survey(ebi_survey *survey, const ebi_spectra *spectra, const ebi_scene *scene,
                             eb_error *error);
/* By time and then by channel; NaN where a site failed or is masked. */
eb_status ebi_signals_compute(double *signals, ebi_axis times, const ebi_survey *survey,
                              const ebi_spectra *spectra, const ebi_scene *scene, eb_error *error);

#endif
