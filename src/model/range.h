/* Evenly or geometrically spaced numbers, computed on demand. */
#ifndef EB_MODEL_RANGE_H
#define EB_MODEL_RANGE_H

#include "model/model.h"

typedef enum {
    EBI_RANGE_LINEAR,   /* exact */
    EBI_RANGE_LOG,      /* rounded to 15 significant digits between the ends */
    EBI_RANGE_LOG_WHOLE /* rounded to whole numbers */
} ebi_range_kind;

typedef struct {
    ebi_range_kind kind;
    slong count;
    fmpq_t first, last;
    fmpq_t step;                          /* if linear */
    double first_parts[2], step_parts[2]; /* each as a sum of two doubles */
    double trusted_from;                  /* a smaller sum of them has cancelled too much */
    arb_t log_first, log_step;            /* if logarithmic */
} ebi_range;

/* count >= 1; the ends of a logarithmic range are positive. */
void ebi_range_init(ebi_range *range, ebi_range_kind kind, const fmpq *first, const fmpq *last,
                    slong count);
void ebi_range_clear(ebi_range *range);

void ebi_range_get_exact(fmpq *value, const ebi_range *range, slong index);
double ebi_range_get_double(const ebi_range *range, slong index);

#endif
