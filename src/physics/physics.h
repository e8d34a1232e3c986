/* The physics is written once, as templates (*.inc) over a complex number type. An arithmetic
 * defines the vocabulary below and then includes the templates that it needs. docs/method.md
 * derives the formulas.
 *
 * Types
 *   context   working state; every operation finds it in a variable named `cx`
 *   num       a complex number, or a handle on one
 *   marker    a height of the context's pool of temporaries
 * Storage. An operation's result lives until the pool is released below it.
 *   mark(), release(m)       remember the pool's height, and drop all above it
 *   copy(a)                  a variable that holds a
 *   set(variable, a)         overwrite a variable or a table's entry
 *   table_new(count)         variables outside the pool, as a num *; NULL if out of memory
 *   table_free(table, count)
 * Constants
 *   integer(k), rational(fmpq), exact(ebi_exact *), pi(), turn(fmpq degrees) = e^(i degrees)
 * Operations, with k a machine integer
 *   add, sub, mul, neg, inv, conjugate, real_part, imag_part
 *   mul_real(a, x)           a x, where x is known to be real
 *   times(a, k), plus(a, k)  a k and a + k
 *   times_i(a, k)            a i^k, k >= 0
 *   shrink_imag(a, k)        Re a + i (1 - 1/k) Im a
 *   root(a), exp_i(a)        the principal square root, and e^(i a)
 *
 * The solver (ladder.inc and what follows it in all.inc) needs two more: ladder_start, and
 *   exceeds(a, x)            whether |a| is about x or more, a double; it only chooses a method */
#ifndef EB_PHYSICS_PHYSICS_H
#define EB_PHYSICS_PHYSICS_H

#include <stdlib.h>
#include <string.h>

#include "base/inline.h"
#include "base/options.h"
#include "model/model.h"

#define PHYSICS static __attribute__((unused))
/* For a function whose integer arguments are constants at each call, or that runs once an order. */
#define PHYSICS_INLINE EBI_INLINE

/* A loop over waves that is unrolled, so that the arrays it indexes can stay in registers. */
#define EACH_WAVE(w, waves) _Pragma("GCC unroll 2") for (int w = 0; (w) < (waves); (w)++)

/* The two kinds of wave. An ideal fluid, and order 0 in any medium, has only the first. */
enum { EBI_COMPRESSIONAL, EBI_SHEAR };

/* A layer's amplitudes at one order: EBI_REGULAR + wave, then EBI_OUTGOING + wave. */
enum { EBI_REGULAR = 0, EBI_OUTGOING = 2, EBI_AMPLITUDES = 4 };

/* How many derivatives of the potentials a quantity takes. */
static inline int ebi_quantity_depth(ebi_quantity quantity)
{
    if (quantity == EBI_P)
        return 0;
    return quantity == EBI_GRAD_U || quantity == EBI_STRESS || quantity == EBI_STRESS_SPHERICAL ? 2
                                                                                                : 1;
}

static inline int ebi_options_depth(const eb_options *options)
{
    int depth = 0;
    for (int q = 0; q < options->quantity_count; q++)
        depth = FLINT_MAX(depth, ebi_quantity_depth(options->quantities[q]));
    return depth;
}

static inline int ebi_layer_waves(const ebi_layer *layer)
{
    return ebi_layer_has_shear(layer) ? 2 : 1;
}

static inline bool ebi_load_is_wave(const ebi_load *load)
{
    return load->kind != EBI_POINT_FORCE && load->kind != EBI_SURFACE;
}

/* Whether the load is a wave that starts in the first layer. */
static inline bool ebi_load_is_outside(const ebi_load *load)
{
    return ebi_load_is_wave(load) && load->layer == 0;
}

/* Whether this part of the field in this layer includes the incident wave. */
static inline bool ebi_incident_counts(const ebi_load *load, eb_part part, slong layer)
{
    return part != EB_PART_SCATTERED && ebi_load_is_wave(load) && layer == load->layer;
}

/* Whether the load is the same in all directions, so that the series has order 0 alone. */
static inline bool ebi_load_is_isotropic(const ebi_load *load)
{
    if (load->kind == EBI_POINT_SOURCE || load->kind == EBI_CONVERGING)
        return fmpq_is_zero(load->radius);
    return load->kind == EBI_SURFACE && fmpq_is_zero(load->theta) &&
           fmpq_cmp_ui(load->theta + 1, 180) == 0;
}

#endif
