/* Legendre polynomials as one complex number, w_n = P_n + i sin(theta) P_n' / (n + 1), with
 * w_0 = 1. A step turns it by theta and shrinks its imaginary part, so no error ever grows. */

PHYSICS_INLINE num legendre_next(context *cx, num w, num rotation, slong n)
{
    return shrink_imag(mul(w, rotation), n + 2);
}

/* P_n and its first two derivatives with respect to cos(theta). */
typedef struct {
    num derivative[3];
} angular;

typedef struct {
    num rotation, w;
    angular now, before;
} legendre_walk;

/* Starts at n = 0; `rotation` is e^(i theta). */
PHYSICS_INLINE legendre_walk legendre_start(context *cx, num rotation)
{
    legendre_walk walk = {.rotation = rotation, .w = copy(integer(1))};
    for (int d = 0; d < 3; d++) {
        walk.now.derivative[d] = copy(integer(d == 0));
        walk.before.derivative[d] = copy(integer(0));
    }
    return walk;
}

/* From n to n + 1, for the derivatives up to `depth`: P_{n+1}' = P_{n-1}' + (2n + 1) P_n. */
PHYSICS_INLINE void legendre_step(context *cx, legendre_walk *walk, slong n, int depth)
{
    num *now = walk->now.derivative, *before = walk->before.derivative;
    for (int d = depth; d > 0; d--) {
        num next = add(before[d], times(now[d - 1], 2 * n + 1));
        set(before[d], now[d]);
        set(now[d], next);
    }
    set(walk->w, legendre_next(cx, walk->w, walk->rotation, n));
    set(now[0], real_part(walk->w));
}
