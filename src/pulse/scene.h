/* What is struck and where it is heard. A site is an angle or a point, and a channel one component
 * of one quantity at one site. */
#ifndef EB_PULSE_SCENE_H
#define EB_PULSE_SCENE_H

#include "base/options.h"
#include "pulse/waveform.h"

typedef struct {
    const eb_model *model;
    const eb_list *angles;   /* of a far field; NULL for backscatter */
    const eb_points *points; /* NULL for a far field */
    eb_options options;      /* on the fast path */
    volatile int *stop;

    slong sites;
    int labels; /* the columns that name a site: theta, or x, y, z and layer */
    int quantity_count, components;
    const ebi_quantity_info *quantities[EBI_QUANTITIES];
} ebi_scene;

static inline slong ebi_scene_channels(const ebi_scene *scene)
{
    return scene->sites * scene->components;
}

/* For an impulse at time 0: a time before which every site is still, and one by which each has had
 * the direct wave and the first waves through and round the sphere. */
eb_status ebi_scene_arrivals(ebi_interval *arrivals, const ebi_scene *scene, eb_error *error);

#endif
