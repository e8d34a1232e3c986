/* Where a solver was evaluated: rows with a point or an angle, in runs that each make one job. */
#ifndef EB_COMPARE_PLACES_H
#define EB_COMPARE_PLACES_H

#include "base/compat.h"

#include <stdbool.h>

typedef struct {
    slong row, count;
    slong group;     /* which of a row's sets of values */
    slong frequency; /* an index into the list */
    bool sweep;      /* each row has the next frequency, and all have one angle */
} ebi_run;

/* Zeroed, it is empty. */
typedef struct {
    slong rows, groups;
    eb_points *points; /* one a row; or else */
    eb_list *angles;   /* one a row */
    eb_list *frequencies;
    ebi_run *runs;
    slong run_count;
} ebi_places;

void ebi_places_clear(ebi_places *places);

eb_status ebi_places_add_run(ebi_places *places, ebi_run run, eb_error *error);
/* Counts a row whose point or angle has just been added, and that has its own frequency. */
eb_status ebi_places_add_row(ebi_places *places, const fmpq_t frequency, eb_error *error);

/* The index of a row's set of values among all. */
static inline slong ebi_places_record(const ebi_places *places, const ebi_run *run, slong offset)
{
    return (run->row + offset) * places->groups + run->group;
}

/* Places for the given records alone, which come in the order of their runs. Coordinates are
 * multiplied by `scale`. Clear `few` whatever the status. */
eb_status ebi_places_select(ebi_places *few, const ebi_places *places, const slong *records,
                            slong count, const fmpq_t scale, eb_error *error);

#endif
