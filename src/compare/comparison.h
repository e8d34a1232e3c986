/* A finished comparison. */
#ifndef EB_COMPARE_COMPARISON_H
#define EB_COMPARE_COMPARISON_H

#include "compare/reference.h"

/* What is kept of each record, for output. Only as many values are stored as it has. */
typedef struct {
    slong line;
    eb_row_status status;
    double hertz, place[3], layer;
    double error, distance; /* as reported; and between amplitudes, for ts */
    /* For each component, the two parts of the file's value and then of the exact one. */
    double values[4 * EBI_MAX_COMPONENTS];
} ebi_outcome;

struct eb_comparison {
    eb_compare_summary summary;
    ebi_results results;
    ebi_spool outcomes;
    double exact_rms;
    double most_terms;
    char *file;
    char notice[EB_MESSAGE_SIZE], cause[EB_MESSAGE_SIZE], flags[EB_MESSAGE_SIZE];
};

static inline size_t ebi_outcome_size(const ebi_results *results)
{
    return offsetof(ebi_outcome, values) + 4 * (size_t)results->count * sizeof(double);
}

/* Fills in the outcomes and the summary's errors, in place of any earlier ones. */
eb_status ebi_measure(eb_comparison *comparison, const ebi_problem *problem, eb_error *error);

/* Looks for a usual mistake, and fills in the summary's cause if it finds one. The problem itself
 * may be one that cannot be evaluated. */
eb_status ebi_diagnose(eb_comparison *comparison, const ebi_problem *problem, eb_error *error);

#endif
