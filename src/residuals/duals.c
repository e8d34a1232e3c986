#include "residuals/duals.h"

static ebi_scalar unary(context *cx, ebi_operation operation, ebi_scalar a, slong k)
{
    return cx->apply(cx->pool, operation, a, NULL, k);
}

static ebi_scalar binary(context *cx, ebi_operation operation, ebi_scalar a, ebi_scalar b)
{
    return cx->apply(cx->pool, operation, a, b, 0);
}

num ebi_dual_constant(context *cx, ebi_operation operation, const void *source, slong k)
{
    return ebi_dual_of(cx->apply(cx->pool, operation, source, NULL, k));
}

num ebi_dual_part(context *cx, num a, int part)
{
    return ebi_dual_has(a, part) ? ebi_dual_of(a.part[part]) : integer(0);
}

num ebi_dual_copy(context *cx, num a)
{
    num variable = {.live = a.live};
    for (int i = 0; i < DUAL_PARTS; i++)
        variable.part[i] = unary(cx, EBI_OP_COPY, a.part[ebi_dual_has(a, i) ? i : VALUE], 0);
    return variable;
}

void ebi_dual_set(context *cx, num *variable, num a)
{
    variable->live = a.live;
    for (int i = 0; i < DUAL_PARTS; i++) {
        if (ebi_dual_has(a, i))
            binary(cx, EBI_OP_SET, a.part[i], variable->part[i]);
    }
}

num ebi_dual_map(context *cx, ebi_operation operation, num a, slong k)
{
    for (int i = 0; i < DUAL_PARTS; i++) {
        if (ebi_dual_has(a, i))
            a.part[i] = unary(cx, operation, a.part[i], k);
    }
    return a;
}

/* A part that only one operand has is copied, since that operand may be a variable. */
num ebi_dual_sum(context *cx, ebi_operation operation, num a, num b)
{
    num sum = {.live = a.live | b.live};
    for (int i = 0; i < DUAL_PARTS; i++) {
        if (ebi_dual_has(a, i) && ebi_dual_has(b, i))
            sum.part[i] = binary(cx, operation, a.part[i], b.part[i]);
        else if (ebi_dual_has(a, i))
            sum.part[i] = unary(cx, EBI_OP_COPY, a.part[i], 0);
        else if (ebi_dual_has(b, i))
            sum.part[i] =
                unary(cx, operation == EBI_OP_SUB ? EBI_OP_NEG : EBI_OP_COPY, b.part[i], 0);
    }
    return sum;
}

num ebi_dual_product(context *cx, ebi_operation operation, num a, num b)
{
    num product = {{binary(cx, operation, a.part[VALUE], b.part[VALUE])}, a.live | b.live};
    for (int i = BY_RADIUS; i < DUAL_PARTS; i++) {
        ebi_scalar left =
            ebi_dual_has(a, i) ? binary(cx, operation, a.part[i], b.part[VALUE]) : NULL;
        ebi_scalar right =
            ebi_dual_has(b, i) ? binary(cx, operation, a.part[VALUE], b.part[i]) : NULL;
        product.part[i] = left && right ? binary(cx, EBI_OP_ADD, left, right) : left ? left : right;
    }
    return product;
}

num ebi_dual_chain(context *cx, ebi_operation operation, num a)
{
    num f = ebi_dual_of(unary(cx, operation, a.part[VALUE], 0));
    if (a.live == f.live)
        return f;
    num slope = operation == EBI_OP_INV    ? neg(mul(f, f))
                : operation == EBI_OP_ROOT ? inv(times(f, 2))
                                           : times_i(f, 1);
    for (int i = BY_RADIUS; i < DUAL_PARTS; i++) {
        if (ebi_dual_has(a, i))
            f = ebi_dual_with(f, i, mul(slope, part_of(a, i)));
    }
    return f;
}
