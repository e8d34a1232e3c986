/* Vectors of complex doubles that watch their own cancellation. Each carries the variance of its
 * error, in units of the squared rounding unit, as if all roundings were independent. Constants
 * count as rounded, so a variance is never below the squared modulus, and no operation needs a term
 * for its own rounding. */

typedef double lanes __attribute__((vector_size(8 * LANES)));
typedef long long lane_mask __attribute__((vector_size(8 * LANES)));

typedef struct {
    lanes re, im, variance;
} num;

/* Values need no pool. */
typedef void context;
typedef int marker;

#define ROUNDING_UNIT 0x1p-53

/* Inputs outside this range could make a variance underflow; they make it NaN instead. */
#define LEAST_INPUT 1e-18
#define GREATEST_INPUT 1e18

PHYSICS_INLINE lanes all(double x)
{
    return x - (lanes){0};
}

PHYSICS_INLINE lanes choose(lane_mask mask, lanes yes, lanes no)
{
    return (lanes)((mask & (lane_mask)yes) | (~mask & (lane_mask)no));
}

PHYSICS_INLINE bool any(lane_mask mask)
{
    return lanes_any(mask);
}

/* Of two squares. NaN in either gives NaN. */
PHYSICS_INLINE lanes larger(lanes a, lanes b)
{
    return choose((a > b) | ~(a >= 0), a, b);
}

PHYSICS_INLINE lanes norm(num a)
{
    return fused(a.re, a.re, a.im * a.im);
}

PHYSICS_INLINE num rounded(lanes re, lanes im)
{
    return (num){re, im, fused(re, re, im * im)};
}

PHYSICS_INLINE num real_input(lanes x)
{
    lanes square = x * x;
    lane_mask safe = (x == 0) | ((square >= LEAST_INPUT * LEAST_INPUT) &
                                 (square <= GREATEST_INPUT * GREATEST_INPUT));
    return (num){x, all(0), choose(safe, square, all(NAN))};
}

PHYSICS_INLINE num num_choose(lane_mask mask, num yes, num no)
{
    return (num){choose(mask, yes.re, no.re), choose(mask, yes.im, no.im),
                 choose(mask, yes.variance, no.variance)};
}

PHYSICS_INLINE num num_lane(num a, int lane)
{
    return (num){all(a.re[lane]), all(a.im[lane]), all(a.variance[lane])};
}

PHYSICS_INLINE num num_integer(slong k)
{
    double x = (double)k;
    return (num){all(x), all(0), all(x * x)};
}

PHYSICS_INLINE num num_add(num a, num b)
{
    return (num){a.re + b.re, a.im + b.im, a.variance + b.variance};
}

PHYSICS_INLINE num num_sub(num a, num b)
{
    return (num){a.re - b.re, a.im - b.im, a.variance + b.variance};
}

PHYSICS_INLINE num num_neg(num a)
{
    return (num){-a.re, -a.im, a.variance};
}

PHYSICS_INLINE num num_plus(num a, slong k)
{
    double x = (double)k;
    return (num){a.re + x, a.im, a.variance + x * x};
}

PHYSICS_INLINE num num_times(num a, slong k)
{
    double x = (double)k;
    return (num){a.re * x, a.im * x, a.variance * (x * x)};
}

PHYSICS_INLINE num num_mul(num a, num b)
{
    return (num){fused_negative(a.im, b.im, a.re * b.re), fused(a.im, b.re, a.re * b.im),
                 fused(norm(a), b.variance, norm(b) * a.variance)};
}

PHYSICS_INLINE num num_mul_real(num a, num x)
{
    return (num){a.re * x.re, a.im * x.re, fused(norm(a), x.variance, x.re * x.re * a.variance)};
}

PHYSICS_INLINE num num_inv(num a)
{
    lanes scale = 1 / norm(a);
    return (num){a.re * scale, -a.im * scale, a.variance * scale * scale};
}

PHYSICS_INLINE num num_times_i(num a, slong k)
{
    num turned = k & 1 ? (num){-a.im, a.re, a.variance} : a;
    return k & 2 ? num_neg(turned) : turned;
}

PHYSICS_INLINE num num_conjugate(num a)
{
    return (num){a.re, -a.im, a.variance};
}

PHYSICS_INLINE num num_part(lanes part, num a)
{
    return (num){part, all(0), a.variance};
}

PHYSICS_INLINE num num_shrink_imag(num a, slong k)
{
    return (num){a.re, a.im * ((double)(k - 1) / (double)k), a.variance};
}

PHYSICS num num_root(num a)
{
    lanes modulus = lanes_sqrt(norm(a));
    lane_mask right = a.re >= 0;
    lanes greater = lanes_sqrt(0.5 * (modulus + choose(right, a.re, -a.re)));
    lanes lesser = 0.5 * a.im / greater;
    lanes sign = choose(a.im < 0, all(-1), all(1));
    return (num){choose(right, greater, sign * lesser), choose(right, lesser, sign * greater),
                 0.25 * a.variance / modulus + modulus};
}

PHYSICS num num_exp_i(num a)
{
    num r = a;
    for (int i = 0; i < LANES; i++) {
        double size = a.im[i] == 0 ? 1 : exp(-a.im[i]), angle = a.re[i];
        r.re[i] = size * cos(angle);
        r.im[i] = size * sin(angle);
    }
    r.variance = norm(r) * (a.variance + 1);
    return r;
}

/* Whole quarter turns are exact. */
PHYSICS num num_turn(lanes degrees)
{
    lanes re = degrees, im = degrees;
    for (int i = 0; i < LANES; i++) {
        double quarters = rint(degrees[i] / 90),
               angle = (degrees[i] - 90 * quarters) * (M_PI / 180);
        double cycle[5] = {sin(angle), cos(angle), -sin(angle), -cos(angle), sin(angle)};
        int phase = (int)quarters & 3;
        re[i] = cycle[phase + 1];
        im[i] = cycle[phase];
    }
    lanes radians = degrees * (M_PI / 180);
    return (num){re, im, fused(radians, radians, all(1))};
}

PHYSICS num num_rational(const fmpq_t q)
{
    double x = ebi_rational_get_double(q);
    return real_input(all(x == 0 && !fmpq_is_zero(q) ? NAN : x));
}

PHYSICS num *num_table(slong count)
{
    return aligned_alloc(sizeof(lanes), (size_t)count * sizeof(num));
}

#define mark() ((void)cx, 0)
#define release(height) ((void)(height))
#define copy(a) (a)
#define set(variable, a) ((variable) = (a))
#define table_new(count) ((void)cx, num_table(count))
#define table_free(table, count) ((void)cx, free(table))
#define integer(k) ((void)cx, num_integer(k))
#define rational(q) ((void)cx, num_rational(q))
#define exact(z) add(rational((z)->re), times_i(rational((z)->im), 1))
#define pi() real_input(all(M_PI))
#define turn(degrees) num_turn(all(ebi_rational_get_double(degrees)))
#define add(a, b) ((void)cx, num_add(a, b))
#define sub(a, b) ((void)cx, num_sub(a, b))
#define mul(a, b) ((void)cx, num_mul(a, b))
#define mul_real(a, x) ((void)cx, num_mul_real(a, x))
#define inv(a) num_inv(a)
#define neg(a) num_neg(a)
#define conjugate(a) num_conjugate(a)
#define real_part(a) num_part((a).re, a)
#define imag_part(a) num_part((a).im, a)
#define times(a, k) ((void)cx, num_times(a, k))
#define plus(a, k) ((void)cx, num_plus(a, k))
#define times_i(a, k) num_times_i(a, k)
#define shrink_imag(a, k) num_shrink_imag(a, k)
#define exceeds(a, x) (!any(norm(a) <= (x) * (x)))
#define root(a) num_root(a)
#define exp_i(a) num_exp_i(a)
