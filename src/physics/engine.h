/* What a multiprecision arithmetic offers to the jobs: one row at a time. */
#ifndef EB_PHYSICS_ENGINE_H
#define EB_PHYSICS_ENGINE_H

#include "base/options.h"
#include "model/model.h"
#include "run/job.h"

typedef enum { EBI_FAR, EBI_MODES, EBI_FIELD } ebi_purpose;

#define EBI_NOTE_SIZE 256

/* One row. The true values of quantity q lie within err[q] of the midpoints, unless the row is
 * EB_ROW_FLOAT or `unbounded`. A far field and a mode are one quantity of one component. */
typedef struct {
    acb_ptr values; /* EBI_ALL_COMPONENTS: the options' quantities, one after another */
    mag_ptr err;    /* EBI_QUANTITIES */
    arb_t ts;
    slong terms;
    eb_row_status status;
    bool unbounded;           /* the arithmetic gives no bounds, even for a failed row */
    char note[EBI_NOTE_SIZE]; /* empty on entry */
} ebi_answer;

/* An answer depends on the arguments and the frequency alone, never on earlier calls. The calls
 * return EB_OK, EB_STOPPED or EB_ERROR_MEMORY; an accuracy that was not reached is a failed row. */
typedef struct {
    /* NULL if out of memory. It borrows the model, whose load is a plane wave for EBI_MODES. */
    void *(*create)(const eb_model *model, const eb_options *options, ebi_purpose purpose);
    void (*destroy)(void *solver);
    /* Moves to a frequency. What is solved there is kept until the frequency changes. */
    void (*tune)(void *solver, const fmpq_t frequency, eb_list_kind kind, const ebi_worker *worker);
    eb_status (*far)(ebi_answer *answer, void *solver, const fmpq_t degrees);
    /* Order n of a listing of `count` orders. */
    eb_status (*mode)(ebi_answer *answer, void *solver, slong n, slong count);
    /* `layer` is a medium, counted from 0. The point may lie a little outside it, but not on the
     * source if the incident wave is wanted there. Points of equal radius come one after another.
     */
    eb_status (*field)(ebi_answer *answer, void *solver, const fmpq *point, slong layer);
} ebi_engine;

#endif
