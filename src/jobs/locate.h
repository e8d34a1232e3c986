/* Which layer a point belongs to. Doubles decide where they can, and exact numbers near a surface.
 */
#ifndef EB_JOBS_LOCATE_H
#define EB_JOBS_LOCATE_H

#include "base/options.h"
#include "model/model.h"

/* In place of a layer, counted from 0. */
enum { EBI_IN_CORE = -1, EBI_ON_SOURCE = -2, EBI_OFF_LAYER = -3 };

typedef struct {
    slong strays;  /* points taken into a layer that they lie a little outside */
    double excess; /* the furthest that one does, as a fraction of the surface's radius */
} ebi_stray_count;

/* Reads `count` points from `first` on into `xyz`, finds their layers, and adds to `strays`. */
eb_status ebi_locate_points(slong *layers, double *xyz, ebi_stray_count *strays,
                            const eb_model *model, const eb_options *options,
                            const eb_points *points, slong first, slong count, eb_error *error);

/* Refuses a listed point that has no layer, and writes a notice if points stray. */
eb_status ebi_survey_points(char notice[EB_MESSAGE_SIZE], const eb_model *model,
                            const eb_options *options, const eb_points *points, eb_error *error);

#endif
