/* One order's linear system, equilibrated and solved by elimination with partial pivoting. Only the
 * band that can be nonzero is stored, which changes no rounding. */
#ifndef EB_EMULATE_SYSTEM_H
#define EB_EMULATE_SYSTEM_H

#include "emulate/vocabulary.h"

/* How far from the diagonal an interface's conditions reach. */
#define EBI_SYSTEM_REACH 5

typedef struct {
    slong size;
    num *band;
    num *right;    /* the right-hand side, and then the solution */
    slong *shifts; /* the binary exponent that was taken out of each column */
} ebi_system;

/* Running out of memory is noted in the context. A zeroed system may be cleared. */
void ebi_system_init(context *cx, ebi_system *system, slong capacity);
void ebi_system_clear(ebi_system *system);
/* Makes it a system of zeros. */
void ebi_system_reset(ebi_system *system, slong size);
num ebi_system_entry(const ebi_system *system, slong row, slong column);
/* Every entry is finite. Returns false if the matrix is singular in the format. */
bool ebi_system_solve(context *cx, ebi_system *system);

#endif
