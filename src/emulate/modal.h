/* The paper's modal systems. The first layer's waves go as h_n, the centre's as j_n, and the others
 * as j_n and y_n. With scaling, an amplitude is divided by its function's scale at the layer's
 * intermediate radius. */
#ifndef EB_EMULATE_MODAL_H
#define EB_EMULATE_MODAL_H

#include "emulate/emulate.h"
#include "emulate/site.h"
#include "emulate/system.h"

typedef enum {
    EBI_SOUND,
    EBI_OVERFLOWED,
    EBI_SINGULAR,
    EBI_UNCONVERGED,
    EBI_INTERRUPTED /* by a request to stop, or for want of memory */
} ebi_fault;

/* Rows of numbers, one for each order, that never move. A zeroed one has no rows. */
typedef struct {
    num **rows;
    slong count, capacity;
} ebi_orders;

/* A new row of zeros; NULL if out of memory. */
num *ebi_orders_append(context *cx, ebi_orders *orders, slong width);
void ebi_orders_clear(ebi_orders *orders);

/* A medium on one of its interfaces. */
typedef struct {
    ebi_site at[2];
    /* The interface with an ideal fluid as dense as the real one's outer side. Crossing it turns
     * phi and psi into the normal and shear tractions. */
    face to_fluid;
} ebi_boundary;

typedef struct {
    medium medium;
    bool has_inner, has_outer;
    ebi_boundary inner, outer;
    ebi_site middle[2]; /* if it has both */
} ebi_domain;

/* One order in one medium: for EBI_REGULAR or EBI_OUTGOING, plus the wave. */
enum { EBI_AMPLITUDE_AT = 0, EBI_EXPONENT_AT = EBI_AMPLITUDES, EBI_SOLVED = 2 * EBI_AMPLITUDES };

typedef struct {
    const eb_model *model;
    ebi_formulation formulation;
    slong media;
    ebi_domain *domains;
    num omega, strength;
    ebi_site source;
    num *traction;
    slong traction_count;
    ebi_system system;
    ebi_orders solved;
    ebi_fault fault; /* of the order after the last one solved */
} ebi_modal;

/* Its constants stay in the pool. Running out of memory is noted in the context. */
void ebi_modal_init(context *cx, ebi_modal *modal, const eb_model *model, num omega, bool scaled);
void ebi_modal_clear(ebi_modal *modal);
/* Solves one more order, or sets the fault. */
void ebi_modal_extend(context *cx, ebi_modal *modal);

/* The function of the amplitude EBI_REGULAR or EBI_OUTGOING in medium m. */
eb_bessel_kind ebi_modal_kind(slong m, int family);
/* A bit for each of the kinds in medium m. */
unsigned ebi_modal_kinds(const ebi_modal *modal, slong m);
/* A solved amplitude of the unscaled function. `index` is a family plus a wave. */
num ebi_modal_amplitude(context *cx, const ebi_modal *modal, slong n, slong m, int index);
/* Wave w of medium m at a site, whose order has been solved. */
wave ebi_modal_wave(context *cx, const ebi_modal *modal, const ebi_site *site, slong m, int w);

#endif
