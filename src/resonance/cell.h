/* Counting and guessing the zeros in a rectangle, from one Taylor model that covers it. */
#ifndef EB_RESONANCE_CELL_H
#define EB_RESONANCE_CELL_H

#include "resonance/taylor.h"

typedef struct {
    double left, right, bottom, top;
} ebi_cell;

/* A disc that contains a cell. Its model's variable is t = (frequency - centre) / radius. */
typedef struct {
    double x, y, radius;
    bound exact_radius; /* the same number */
} ebi_cover;

ebi_cover ebi_cell_cover(ebi_cell cell);

/* The number of zeros in the cell, by the argument principle, which also shows that there is none
 * on its edge; -1 if the model is too coarse to tell. */
int ebi_cell_count(ebi_pool *pool, const ebi_taylor *f, ebi_cell cell);

/* Approximations to the zeros in the cell, as values of t; returns how many. Nothing is proved. */
int ebi_cell_guess(double t[EBI_TAYLOR_MAX_DEGREE][2], const ebi_taylor *f, ebi_cell cell);

#endif
