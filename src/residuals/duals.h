/* The physics on dual numbers: a value and its derivatives along three directions, in the
 * arithmetic of an ebi_solution. Whatever formulas the synthesis has are thereby differentiated. */
#ifndef EB_RESIDUALS_DUALS_H
#define EB_RESIDUALS_DUALS_H

#include "residuals/solution.h"

/* The derivatives are r times those along e_r, e_theta and e_phi, so none is singular on the axis.
 */
enum { VALUE, BY_RADIUS, BY_ANGLE, BY_AZIMUTH, DUAL_PARTS };

typedef struct {
    ebi_scalar part[DUAL_PARTS];
    unsigned live; /* a bit for each part; the others are 0, whatever a variable holds there */
} ebi_dual;

typedef ebi_solution context;
typedef ebi_dual num;
typedef ebi_height marker;

static inline bool ebi_dual_has(num a, int part)
{
    return a.live >> part & 1U;
}

static inline num ebi_dual_of(ebi_scalar value)
{
    return (num){{value}, 1U << VALUE};
}

/* `a`, with the value of `derivative` as this part. */
static inline num ebi_dual_with(num a, int part, num derivative)
{
    a.part[part] = derivative.part[VALUE];
    a.live |= 1U << part;
    return a;
}

num ebi_dual_constant(context *cx, ebi_operation operation, const void *source, slong k);
/* One part, as a constant. */
num ebi_dual_part(context *cx, num a, int part);
num ebi_dual_copy(context *cx, num a);
void ebi_dual_set(context *cx, num *variable, num a);
/* For an operation that is linear over the reals. */
num ebi_dual_map(context *cx, ebi_operation operation, num a, slong k);
num ebi_dual_sum(context *cx, ebi_operation operation, num a, num b);
num ebi_dual_product(context *cx, ebi_operation operation, num a, num b);
/* For EBI_OP_INV, EBI_OP_ROOT and EBI_OP_EXP_I. */
num ebi_dual_chain(context *cx, ebi_operation operation, num a);

#define mark() cx->height(cx->pool)
#define release(m) cx->lower(cx->pool, m)
#define copy(a) ebi_dual_copy(cx, a)
#define set(variable, a) ebi_dual_set(cx, &(variable), a)
#define integer(k) ebi_dual_constant(cx, EBI_OP_INTEGER, NULL, k)
#define rational(q) ebi_dual_constant(cx, EBI_OP_RATIONAL, q, 0)
#define exact(z) ebi_dual_constant(cx, EBI_OP_EXACT, z, 0)
#define pi() ebi_dual_constant(cx, EBI_OP_PI, NULL, 0)
#define turn(degrees) ebi_dual_constant(cx, EBI_OP_TURN, degrees, 0)
#define add(a, b) ebi_dual_sum(cx, EBI_OP_ADD, a, b)
#define sub(a, b) ebi_dual_sum(cx, EBI_OP_SUB, a, b)
#define mul(a, b) ebi_dual_product(cx, EBI_OP_MUL, a, b)
#define mul_real(a, x) ebi_dual_product(cx, EBI_OP_MUL_REAL, a, x)
#define plus(a, k) add(a, integer(k))
#define neg(a) ebi_dual_map(cx, EBI_OP_NEG, a, 0)
#define conjugate(a) ebi_dual_map(cx, EBI_OP_CONJUGATE, a, 0)
#define real_part(a) ebi_dual_map(cx, EBI_OP_REAL_PART, a, 0)
#define imag_part(a) ebi_dual_map(cx, EBI_OP_IMAG_PART, a, 0)
#define times(a, k) ebi_dual_map(cx, EBI_OP_TIMES, a, k)
#define times_i(a, k) ebi_dual_map(cx, EBI_OP_TIMES_I, a, k)
#define shrink_imag(a, k) ebi_dual_map(cx, EBI_OP_SHRINK_IMAG, a, k)
#define inv(a) ebi_dual_chain(cx, EBI_OP_INV, a)
#define root(a) ebi_dual_chain(cx, EBI_OP_ROOT, a)
#define exp_i(a) ebi_dual_chain(cx, EBI_OP_EXP_I, a)

#define part_of(a, part) ebi_dual_part(cx, a, part)

#include "physics/media.inc"

#include "physics/interface.inc"
#include "physics/legendre.inc"
#include "physics/load.inc"

#include "physics/synthesis.inc"

#include "physics/quantities.inc"

#endif
