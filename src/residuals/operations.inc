/* An arithmetic's vocabulary as the `apply` of an ebi_solution. The arithmetic also defines
 *   unbox(scalar)   the variable that a scalar stands for
 *   box(a)          a scalar that lives as long as the pool's other temporaries */

static num operate(context *cx, ebi_operation operation, num a, ebi_scalar b, slong k)
{
    switch (operation) {
    case EBI_OP_ADD:
        return add(a, unbox(b));
    case EBI_OP_SUB:
        return sub(a, unbox(b));
    case EBI_OP_MUL:
        return mul(a, unbox(b));
    case EBI_OP_MUL_REAL:
        return mul_real(a, unbox(b));
    case EBI_OP_NEG:
        return neg(a);
    case EBI_OP_INV:
        return inv(a);
    case EBI_OP_CONJUGATE:
        return conjugate(a);
    case EBI_OP_REAL_PART:
        return real_part(a);
    case EBI_OP_IMAG_PART:
        return imag_part(a);
    case EBI_OP_TIMES:
        return times(a, k);
    case EBI_OP_TIMES_I:
        return times_i(a, k);
    case EBI_OP_SHRINK_IMAG:
        return shrink_imag(a, k);
    case EBI_OP_ROOT:
        return root(a);
    case EBI_OP_EXP_I:
        return exp_i(a);
    default:
        return copy(a);
    }
}

static ebi_scalar apply(void *pool, ebi_operation operation, const void *a, ebi_scalar b, slong k)
{
    context *cx = pool;
    switch (operation) {
    case EBI_OP_INTEGER:
        return box(integer(k));
    case EBI_OP_RATIONAL:
        return box(rational((const fmpq *)a));
    case EBI_OP_EXACT:
        return box(exact((const ebi_exact *)a));
    case EBI_OP_PI:
        return box(pi());
    case EBI_OP_TURN:
        return box(turn((const fmpq *)a));
    case EBI_OP_SET:
        set(unbox(b), unbox(a));
        return b;
    default:
        return box(operate(cx, operation, unbox(a), b, k));
    }
}
