/* A checked model: layers from the outside in, and one load. Every number is exact. */
#ifndef EB_MODEL_MODEL_H
#define EB_MODEL_MODEL_H

#include <stdbool.h>

#include "base/compat.h"

typedef struct {
    fmpq_t re, im;
} ebi_exact;

typedef enum { EBI_FLUID, EBI_SOLID, EBI_HARD, EBI_SOFT, EBI_IMPEDANCE } ebi_layer_kind;

/* At angular frequency w a medium's moduli are
 *   K + 4G/3 = longitudinal - i w (bulk_viscosity + 4 viscosity/3),   G = shear - i w viscosity.
 * Reading guarantees Re density > 0 and, for m = longitudinal and for a solid's m = shear, that
 * 0 <= arg(density/m) < pi. So each wavenumber has Re k > 0 and Im k >= 0 at every w > 0. */
typedef struct {
    ebi_layer_kind kind;
    fmpq_t radius; /* outer radius; 0 for the unbounded first layer */
    ebi_exact density;
    ebi_exact longitudinal;           /* density times the squared speed, with its loss factor */
    ebi_exact shear;                  /* likewise; 0 in a fluid */
    ebi_exact lossless_speed_squared; /* compressional, before any loss factor */
    fmpq_t viscosity, bulk_viscosity;
    ebi_exact impedance; /* not 0 in an impedance core */
} ebi_layer;

typedef enum {
    EBI_PLANE,
    EBI_POINT_SOURCE,
    EBI_POINT_FORCE,
    EBI_SURFACE,
    EBI_CONVERGING
} ebi_load_kind;

typedef struct {
    ebi_load_kind kind;
    ebi_exact amplitude; /* not 0 */
    fmpq direction[3];   /* not 0, of any length */
    fmpq_t radius;
    fmpq theta[2]; /* degrees, 0 <= theta[0] < theta[1] <= 180 */
    /* The medium that holds the source; for a force or a band, the one just outside its interface,
     * which is never the surface of a hard core. */
    slong layer;
} ebi_load;

struct eb_model {
    slong count; /* at least 2, a core included */
    ebi_layer *layers;
    ebi_load load;
    char *name; /* for messages */
    char *text; /* the model as it was written, in UTF-8 */
};

/* How many layers are media: all but a core. */
static inline slong ebi_model_media(const eb_model *model)
{
    return model->count - (model->layers[model->count - 1].kind > EBI_SOLID);
}

/* Whether a medium carries shear waves: a solid, or a fluid with shear viscosity. */
static inline bool ebi_layer_has_shear(const ebi_layer *layer)
{
    return layer->kind == EBI_SOLID || !fmpq_is_zero(layer->viscosity);
}

#endif
