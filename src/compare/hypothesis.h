/* A guess at what a solver did otherwise than its user said, and how well the guess fits. */
#ifndef EB_COMPARE_HYPOTHESIS_H
#define EB_COMPARE_HYPOTHESIS_H

#include "compare/comparison.h"

enum { EBI_TRIED_ROWS = 48 };

typedef struct {
    ebi_problem problem;
    const char *length_unit; /* of the coordinates, if it differs */
    bool reversed_loss;
    ebi_form form;
    bool has_factor; /* another than the settings' */
    double _Complex factor;
    const char *factor_name; /* if it is a usual one */
    int mistakes;
    double error; /* relative, in L2 */
} ebi_hypothesis;

/* A few rows of the file, and their exact values under some hypothesis. */
typedef struct {
    slong count;
    slong records[EBI_TRIED_ROWS];
    double _Complex theirs[EBI_TRIED_ROWS][EBI_MAX_COMPONENTS];
    double _Complex exact[EBI_TRIED_ROWS][EBI_MAX_COMPONENTS];
    double omega[EBI_TRIED_ROWS];
    bool sound[EBI_TRIED_ROWS];
    bool inside;  /* some row lies inside the sphere */
    double noise; /* an error below this says nothing */
} ebi_evidence;

/* Adds to `guess` each mistake that only changes the values as they are written: the conjugate, a
 * factor, a part taken for the whole. Replaces `best` with any that is better. */
void ebi_hypothesis_fit(ebi_hypothesis *best, const ebi_hypothesis *guess,
                        const ebi_evidence *evidence);

/* Writes the comparison's cause and flags, as the differences from `stated`. */
void ebi_hypothesis_explain(eb_comparison *comparison, const ebi_hypothesis *found,
                            const ebi_problem *stated);

#endif
