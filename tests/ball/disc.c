/* Discs against Arb: each result holds the images of its operands' points, and little else. */
#include "ball/arithmetic.h"
#include "support/random.h"
#include "support/test.h"

#define EXACT 20000

/* Long runs of equal bits and powers of two find the carries and the edges of the range. */
static void random_part(arb_t x, test_random *r, slong limbs)
{
    long style = random_below(r, 6);
    arb_set_si(x, style == 0 ? 0 : 1);
    for (slong i = 0; style > 1 && i < limbs; i++) {
        mp_limb_t limb = style == 2                    ? ~(mp_limb_t)0
                         : style == 3 && i + 1 < limbs ? 0
                                                       : random_bits(r);
        arb_mul_2exp_si(x, x, 64);
        arb_add_ui(x, x, limb, EXACT);
    }
    long spread = random_below(r, 4) ? 2 : 80 * limbs;
    arb_mul_2exp_si(x, x, random_below(r, spread) - (style > 1 ? 64 * limbs : 0));
    if (random_below(r, 2))
        arb_neg(x, x);
}

/* A random disc, and in `point` its midpoint or a point just within its rim. */
static num random_disc(context *cx, acb_t point, test_random *r)
{
    random_part(acb_realref(point), r, cx->limbs);
    random_part(acb_imagref(point), r, cx->limbs);
    num a = ebi_disc_from_acb(cx, point);
    ebi_disc_get_midpoint(point, a);
    a = ebi_disc_from_acb(cx, point);
    ebi_disc_get_midpoint(point, a);
    if (random_below(r, 2) && !acb_is_zero(point)) {
        slong exponent = a->exponent - 4 - random_below(r, 64 * cx->limbs);
        bound radius = times_2exp(up(1), exponent);
        a = add(a, ebi_disc_from_radius(cx, &radius));
        double angle = random_uniform(r, 0, 2 * M_PI);
        acb_t offset;
        acb_init(offset);
        acb_set_d_d(offset, 0.999999 * cos(angle), 0.999999 * sin(angle));
        acb_mul_2exp_si(offset, offset, exponent);
        acb_add(point, point, offset, EXACT);
        acb_clear(offset);
    }
    return a;
}

/* `carried` bounds what the operands' radii may add, and `size` the result's scale. */
static void assert_tight(context *cx, const char *name, num result, const acb_t truth,
                         bound carried, bound size)
{
    acb_t gap;
    acb_init(gap);
    ebi_disc_get_midpoint(gap, result);
    acb_sub(gap, gap, truth, EXACT);
    bound distance = up(0);
    acb_get_mag_lower(&distance, gap);
    acb_clear(gap);
    ck_assert_msg(!is_below(radius_of(result), distance), "%s misses at %ld limbs", name,
                  (long)cx->limbs);
    slong bits = 64 * cx->limbs - FLINT_MAX(EBI_DISC_GUARD, cx->dropped + 5);
    bound allowed = up_add(up_mul(carried, up(1.01)), times_2exp(size, -bits));
    ck_assert_msg(!is_below(allowed, radius_of(result)), "%s is wide at %ld limbs", name,
                  (long)cx->limbs);
    bound modulus = up(0);
    acb_get_mag_lower(&modulus, truth);
    ck_assert(!is_below(up_disc(result), modulus));
    acb_get_mag(&modulus, truth);
    ck_assert(!is_below(modulus, low_disc(result)));
}

static void try_operations(context *cx, test_random *r)
{
    acb_t x, y, z;
    acb_init(x);
    acb_init(y);
    acb_init(z);
    num a = random_disc(cx, x, r), b = random_disc(cx, y, r);
    bound ra = radius_of(a), rb = radius_of(b), ma = up_disc(a), mb = up_disc(b);
    acb_add(z, x, y, EXACT);
    assert_tight(cx, "add", add(a, b), z, up_add(ra, rb), up_add(ma, mb));
    acb_sub(z, x, y, EXACT);
    assert_tight(cx, "sub", sub(a, b), z, up_add(ra, rb), up_add(ma, mb));
    acb_mul(z, x, y, EXACT);
    assert_tight(cx, "mul", mul(a, b), z, up_add(up_mul(ra, mb), up_mul(rb, ma)), up_mul(ma, mb));
    if (is_below(times_2exp(ra, 2), low_disc(a))) {
        bound inverse = up_div(up(1), low_disc(a));
        acb_inv(z, x, 64 * cx->limbs + 200);
        assert_tight(cx, "inv", inv(a), z, up_mul(ra, up_mul(inverse, inverse)), inverse);
    }
    slong k = (slong)random_bits(r) >> (1 + random_below(r, 63));
    bound size = up(fabs((double)k) * 1.001);
    acb_mul_si(z, x, k, EXACT);
    assert_tight(cx, "times", times(a, k), z, up_mul(ra, size), up_mul(ma, size));
    acb_set_si(z, k);
    assert_tight(cx, "integer", integer(k), z, up(0), size);
    acb_set(z, x);
    for (slong turns = 0; turns < 4; turns++) {
        assert_tight(cx, "times_i", times_i(a, turns), z, ra, ma);
        acb_mul_onei(z, z);
    }
    k = FLINT_ABS(k) + 1;
    arb_mul_si(acb_imagref(z), acb_imagref(z), k - 1, EXACT);
    arb_div_si(acb_imagref(z), acb_imagref(z), k, 64 * cx->limbs + 200);
    assert_tight(cx, "shrink_imag", shrink_imag(a, k), z, ra, ma);
    acb_set_arb(z, acb_imagref(x));
    assert_tight(cx, "imag_part", imag_part(a), z, ra, ma);
    acb_conj(z, x);
    assert_tight(cx, "conjugate", conjugate(a), z, ra, ma);
    if (!cx->dropped && cx->limbs > 1) {
        cx->limbs--;
        num coarse = copy(a);
        assert_tight(cx, "a coarser copy", coarse, x, ra, ma);
        cx->limbs++;
        assert_tight(cx, "a finer copy", copy(coarse), x, radius_of(coarse), up(0));
    }
    acb_clear(x);
    acb_clear(y);
    acb_clear(z);
}

START_TEST(operations_enclose_and_stay_narrow)
{
    test_random r = {1};
    static const slong sizes[] = {1, 2, 3, 4, 5, 9, -12, -53, -80, -200};
    for (size_t i = 0; i < sizeof sizes / sizeof *sizes; i++) {
        context pool, *cx = &pool;
        if (sizes[i] > 0)
            ebi_pool_init(cx, sizes[i]);
        else
            ebi_pool_init_bits(cx, -sizes[i]);
        marker height = mark();
        for (int trial = 0; trial < 1200; trial++) {
            try_operations(cx, &r);
            release(height);
        }
        ebi_pool_clear(cx);
    }
}
END_TEST

START_TEST(zero_stays_exact_and_infinity_spreads)
{
    context pool, *cx = &pool;
    ebi_pool_init(cx, 2);
    num zero = integer(0), third = inv(integer(3)), unknown = inv(sub(third, third));
    ck_assert(!is_positive(up_disc(add(mul(zero, third), times(zero, 7)))));
    ck_assert(!ebi_disc_is_finite(unknown));
    ck_assert(!ebi_disc_is_finite(inv(zero)));
    ck_assert(!ebi_disc_is_finite(inv(unknown)));
    ck_assert(!ebi_disc_is_finite(mul(zero, unknown)));
    ck_assert(!ebi_disc_is_finite(add(third, times(neg(unknown), 3))));
    ebi_pool_clear(cx);
}
END_TEST

START_TEST(exponents_never_wrap)
{
    context pool, *cx = &pool;
    ebi_pool_init(cx, 2);
    num large = integer(3), small = inv(large);
    for (int i = 0; i < 80; i++) {
        large = mul(large, large);
        small = mul(small, small);
    }
    ck_assert(!ebi_disc_is_finite(large));
    ck_assert(is_positive(up_disc(small)));
    ck_assert_double_lt(log2_of(up_disc(small)), -1e15);
    ebi_pool_clear(cx);
}
END_TEST

TEST_MAIN(operations_enclose_and_stay_narrow, zero_stays_exact_and_infinity_spreads,
          exponents_never_wrap)
