/* The emulated formats against the processor's own. */
#include <float.h>

#include "emulate/format.h"
#include "support/random.h"
#include "support/test.h"

static mpc_ptr from_doubles(ebi_format *format, double re, double im)
{
    acb_t z;
    acb_init(z);
    acb_set_d_d(z, re, im);
    mpc_ptr result = ebi_format_ball(format, z);
    acb_clear(z);
    return result;
}

static double real_of(mpc_srcptr z)
{
    return mpfr_get_d(mpc_realref(z), MPFR_RNDN);
}

static double random_number(test_random *random, int least, int most)
{
    return ldexp(random_uniform(random, -2, 2), least + (int)random_below(random, most - least));
}

static void check_real_operations(ebi_format *format, double a, double b, const double *expected)
{
    mpc_ptr x = from_doubles(format, a, 0), y = from_doubles(format, b, 0);
    format->overflowed = false;
    ck_assert(real_of(ebi_format_binary(format, mpc_mul, x, y)) == expected[0]);
    ck_assert(format->overflowed == (isinf(expected[0]) != 0));
    ck_assert(real_of(ebi_format_binary(format, mpc_sub, x, y)) == expected[1]);
    ck_assert(a == 0 || real_of(ebi_format_inverse(format, x)) == expected[2]);
    format->height = 0;
}

START_TEST(real_operations_match_hardware_over_the_whole_range)
{
    test_random random = {54};
    ebi_format single, twice;
    int subnormal = 0, infinite = 0;
    ebi_format_init(&single, 24, 127);
    ebi_format_init(&twice, 53, 1023);
    ebi_format_enter(&single);
    for (int i = 0; i < 8000; i++) {
        float a = (float)random_number(&random, -150, 127);
        float b = (float)random_number(&random, -150, 127);
        volatile float narrow[] = {a * b, a - b, 1 / a};
        check_real_operations(&single, a, b, (double[]){narrow[0], narrow[1], narrow[2]});
        double c = random_number(&random, -1075, 1023), d = random_number(&random, -1075, 1023);
        check_real_operations(&twice, c, d, (double[]){c * d, c - d, 1 / c});
        subnormal += fpclassify(c * d) == FP_SUBNORMAL;
        infinite += isinf(c * d) != 0;
    }
    ebi_format_leave(&single);
    ebi_format_clear(&single);
    ebi_format_clear(&twice);
    ck_assert_int_gt(subnormal, 20);
    ck_assert_int_gt(infinite, 20);
}
END_TEST

START_TEST(each_part_overflows_and_underflows_alone)
{
    ebi_format format;
    ebi_format_init(&format, 53, 1023);
    ebi_format_enter(&format);
    mpc_ptr z = ebi_format_inverse(&format, from_doubles(&format, 0x1p600, 0x1p-600));
    ck_assert(real_of(z) == 0x1p-600 && mpfr_zero_p(mpc_imagref(z)));
    z = ebi_format_unary(&format, mpc_exp, from_doubles(&format, -745, 0));
    ck_assert(real_of(z) == DBL_TRUE_MIN);
    ebi_format_unary(&format, mpc_exp, from_doubles(&format, 709, 1));
    ck_assert(!format.overflowed);
    z = ebi_format_unary(&format, mpc_exp, from_doubles(&format, 710, 0.1));
    ck_assert(format.overflowed && isinf(real_of(z)) && mpfr_regular_p(mpc_imagref(z)));
    ebi_format_leave(&format);
    ebi_format_clear(&format);
}
END_TEST

START_TEST(the_callers_range_and_flags_come_back)
{
    ebi_format format;
    mpfr_exp_t emin = mpfr_get_emin(), emax = mpfr_get_emax();
    mpfr_set_emin(-20);
    mpfr_set_emax(20);
    mpfr_clear_flags();
    ebi_format_init(&format, 24, 127);
    ebi_format_enter(&format);
    ck_assert(real_of(from_doubles(&format, 0x1p100, 0x1p200)) == 0x1p100);
    ebi_format_inverse(&format, ebi_format_integer(&format, 3));
    ebi_format_leave(&format);
    ebi_format_clear(&format);
    ck_assert(mpfr_get_emin() == -20 && mpfr_get_emax() == 20 && !mpfr_flags_save());
    mpfr_set_emin(emin);
    mpfr_set_emax(emax);
}
END_TEST

TEST_MAIN(real_operations_match_hardware_over_the_whole_range,
          each_part_overflows_and_underflows_alone, the_callers_range_and_flags_come_back)
