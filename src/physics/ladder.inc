/* Spherical Bessel functions of one argument z, Im z >= 0, and all orders, in a form that neither
 * overflows nor has poles:
 *   t[n] = z h_{n-1}(z) / h_n(z),  |t| <= |z|;      f[n] = i z j_n(z) h_n(z),  |f| <= 2.
 * t runs upwards and f downwards, and each step is a contraction. */

typedef struct {
    num z, square, inverse_square;
    num *t, *f; /* f is NULL where j_n is not wanted */
} ladder;

/* Supplied by the arithmetic: given t[0 ... top], sets f[0 ... top], by ladder_ascend where that
 * loses little, or else by ladder_descend from a start that ladder_extend gives. On entry f[n]
 * holds the step t[n + 1] / z^2, for n < top. */
static void ladder_start(context *cx, ladder *l, slong top);

/* z h_{n+1} / h_n, from t[n]. */
PHYSICS_INLINE num ladder_growth(context *cx, num t, slong n)
{
    return sub(integer(2 * n + 1), t);
}

PHYSICS void ladder_ascend(context *cx, ladder *l, slong top)
{
    num twice = times(l->z, 2);
    set(l->f[0], mul(plus(exp_i(twice), -1), inv(times_i(twice, 1))));
    marker height = mark();
    for (slong n = 0; n < top; n++) {
        num growth = ladder_growth(cx, l->t[n], n);
        set(l->f[n + 1], mul(plus(mul(growth, l->f[n]), -1), mul(growth, l->inverse_square)));
        release(height);
    }
}

/* f[top] is set, and the steps are below it. The Wronskian gives f_n = (1 + t_{n+1} f_{n+1}) step.
 */
PHYSICS void ladder_descend(context *cx, ladder *l, slong top)
{
    num f = copy(l->f[top]);
    marker height = mark();
    for (slong n = top; n > 0; n--) {
        num t = l->t[n], step = l->f[n - 1];
        set(f, add(step, mul(mul(step, t), f)));
        set(l->f[n - 1], f);
        release(height);
    }
}

/* The descent unrolled: f[top] = sum + weight f_n, where t = t_n. */
typedef struct {
    slong n;
    num t, sum, weight;
} ladder_series;

PHYSICS_INLINE ladder_series ladder_series_at(context *cx, const ladder *l, slong top)
{
    return (ladder_series){top, copy(l->t[top]), copy(integer(0)), copy(integer(1))};
}

PHYSICS_INLINE void ladder_extend(context *cx, ladder_series *s, const ladder *l)
{
    marker height = mark();
    num step = inv(ladder_growth(cx, s->t, s->n++));
    num term = mul(s->weight, step);
    set(s->t, mul(l->square, step));
    set(s->sum, add(s->sum, term));
    set(s->weight, mul(term, s->t));
    release(height);
}

PHYSICS void ladder_place(context *cx, ladder *l, num z)
{
    l->z = z;
    l->square = mul(z, z);
    l->inverse_square = inv(l->square);
}

/* Orders 0 ... top of `count` placed ladders. A step waits for the division of the one before, so
 * several ladders side by side take little longer than one. */
PHYSICS void ladders_fill(context *cx, ladder *const *group, int count, slong top)
{
    marker height = mark();
    for (int i = 0; i < count; i++)
        set(group[i]->t[0], times_i(group[i]->z, 1));
    for (slong n = 0; n < top; n++) {
        for (int i = 0; i < count; i++) {
            ladder *l = group[i];
            num step = inv(ladder_growth(cx, l->t[n], n));
            set(l->t[n + 1], mul(l->square, step));
            if (l->f)
                set(l->f[n], step);
        }
        release(height);
    }
    for (int i = 0; i < count; i++) {
        if (group[i]->f)
            ladder_start(cx, group[i], top);
        release(height);
    }
}

PHYSICS void ladder_fill(context *cx, ladder *l, slong top)
{
    ladders_fill(cx, &l, 1, top);
}

/* j_n(z) times i z h_n(z), for n < top. */
PHYSICS_INLINE wave regular_wave(context *cx, const ladder *l, slong n)
{
    return (wave){l->f[n], sub(times(l->f[n], n), mul(l->t[n + 1], l->f[n + 1]))};
}

/* The slope of h_n(z) over its value. */
PHYSICS_INLINE num outgoing_slope(context *cx, const ladder *l, slong n)
{
    return plus(l->t[n], -n - 1);
}

/* transfer[n] = z h_n(z) at the outer argument over the same at the inner one, n = 0 ... top.
 * Its modulus is at most 1, and does not grow with n. */
PHYSICS void transfer_fill(context *cx, num *transfer, const ladder *inner, const ladder *outer,
                           slong top)
{
    marker start = mark();
    num scale = inv(mul(inner->z, outer->z));
    num p = copy(exp_i(sub(outer->z, inner->z)));
    set(transfer[0], p);
    marker height = mark();
    for (slong n = 0; n < top; n++) {
        num step = mul(ladder_growth(cx, outer->t[n], n), mul(inner->t[n + 1], scale));
        set(p, mul(p, step));
        set(transfer[n + 1], p);
        release(height);
    }
    release(start);
}

/* escape[n] = 1 / (i z h_n(z)), n = 0 ... top. */
PHYSICS void escape_fill(context *cx, num *escape, const ladder *l, slong top)
{
    marker start = mark();
    num scale = inv(l->z);
    num e = copy(exp_i(neg(l->z)));
    set(escape[0], e);
    marker height = mark();
    for (slong n = 0; n < top; n++) {
        set(e, mul(e, mul(l->t[n + 1], scale)));
        set(escape[n + 1], e);
        release(height);
    }
    release(start);
}
