/* The Bessel and Legendre recurrences against acb_hypgeom. */
#include "ball/arithmetic.h"
#include "support/bessel.h"
#include "support/test.h"

#include EBI_ARB_HEADER(arb_hypgeom.h)

#define LIMBS 3
#define PRECISION 400

/* The disc holds `truth`, with a radius at most 2^lost ulps of `scale`. */
static void assert_holds(num disc, const acb_t truth, bound scale, double lost)
{
    acb_t z;
    acb_init(z);
    ebi_disc_get_acb(z, disc);
    ck_assert(acb_contains(z, truth));
    ck_assert_double_le(log2_of(radius_of(disc)) - log2_of(scale), lost - 64 * LIMBS);
    acb_clear(z);
}

static void check_ladder(double re, double im, slong top, slong spare)
{
    context pool, *cx = &pool;
    acb_t z, j, h, h_next, value;
    ebi_pool_init(cx, LIMBS);
    cx->spare = spare;
    acb_init(z);
    acb_init(j);
    acb_init(h);
    acb_init(h_next);
    acb_init(value);
    acb_set_d_d(z, re, im);
    num *tables = table_new(3 * (top + 1)), *escape = tables + 2 * (top + 1);
    ladder l = {.t = tables, .f = tables + top + 1};
    ladder_place(cx, &l, ebi_disc_from_acb(cx, z));
    ladder_fill(cx, &l, top);
    escape_fill(cx, escape, &l, top);
    double lost = 26 + 2 * log2((double)top) + log2(1 + hypot(re, im) / (double)top);
    const slong orders[] = {0, 1, top / 2, top - 1};
    for (size_t i = 0; i < sizeof orders / sizeof *orders; i++) {
        slong n = orders[i];
        /* What the start lacks dies out on the way down. */
        double lacking = n > 1 ? fmin((double)spare, 64 * (LIMBS - 1)) : 0;
        arb_spherical(j, h_next, n + 1, z, PRECISION);
        arb_spherical(j, h, n, z, PRECISION);
        acb_mul(h, h, z, PRECISION);
        acb_div(value, h, h_next, PRECISION);
        assert_holds(l.t[n + 1], value, up_disc(l.t[n + 1]), lost);
        acb_mul_onei(h, h);
        acb_mul(value, h, j, PRECISION);
        assert_holds(l.f[n], value, up_add(up_disc(l.f[n]), up_disc(l.f[n + 1])), lost + lacking);
        ck_assert(is_below(up_disc(l.f[n]), up(2)));
        acb_inv(value, h, PRECISION);
        assert_holds(escape[n], value, up_disc(escape[n]), lost);
    }
    table_free(tables, 0);
    acb_clear(z);
    acb_clear(j);
    acb_clear(h);
    acb_clear(h_next);
    acb_clear(value);
    ebi_pool_clear(cx);
}

START_TEST(bessel_functions_lose_only_logarithmically_many_bits)
{
    static const double cases[][3] = {
        {1e-8, 0, 6},    {0.3, 0.01, 2},  {M_PI, 0, 20},     {40, 0, 40},     {100, 0, 160},
        {100, 30, 160},  {1000, 0, 1100}, {1000, 5, 300},    {1000, 0, 990},  {1e5, 1e5, 50},
        {3e3, 3e3, 400}, {1e9, 0, 30},    {0.001, 200, 100}, {3000, 15, 3200}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        check_ladder(cases[i][0], cases[i][1], (slong)cases[i][2], 0);
}
END_TEST

START_TEST(a_cheap_start_widens_only_the_highest_orders)
{
    static const slong spares[] = {20, 70, 128, WORD_MAX};
    for (size_t i = 0; i < sizeof spares / sizeof *spares; i++) {
        check_ladder(0.3, 0.01, 30, spares[i]);
        check_ladder(100, 0, 160, spares[i]);
        check_ladder(100, 30, 200, spares[i]);
        check_ladder(1000, 0, 1100, spares[i]);
    }
}
END_TEST

START_TEST(legendre_polynomials_likewise)
{
    static const slong millidegrees[] = {0, 1, 57500, 90000, 179999, 180000};
    const slong top = 3000;
    for (size_t i = 0; i < sizeof millidegrees / sizeof *millidegrees; i++) {
        context pool, *cx = &pool;
        fmpq_t angle;
        acb_t x, value, slope;
        ebi_pool_init(cx, LIMBS);
        fmpq_init(angle);
        acb_init(x);
        acb_init(value);
        acb_init(slope);
        fmpq_set_si(angle, millidegrees[i], 1000);
        legendre_walk walk = legendre_start(cx, turn(angle));
        marker height = mark();
        for (slong n = 0; n < top; n++) {
            legendre_step(cx, &walk, n, 2);
            release(height);
        }
        fmpq_set_si(angle, millidegrees[i], 180000);
        arb_cos_pi_fmpq(acb_realref(x), angle, PRECISION);
        arb_hypgeom_legendre_p_ui(acb_realref(value), acb_realref(slope), top, acb_realref(x),
                                  PRECISION);
        assert_holds(walk.now.derivative[0], value, up(1), 22);
        assert_holds(walk.now.derivative[1], slope, up((double)(top * top)), 22);
        fmpq_clear(angle);
        acb_clear(x);
        acb_clear(value);
        acb_clear(slope);
        ebi_pool_clear(cx);
    }
}
END_TEST

TEST_MAIN(bessel_functions_lose_only_logarithmically_many_bits,
          a_cheap_start_widens_only_the_highest_orders, legendre_polynomials_likewise)
