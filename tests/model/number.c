#include "model/number.h"

#include "model/expect.h"
#include "support/random.h"

START_TEST(spellings_are_exact)
{
    static const struct {
        const char *text;
        ebi_dimension dimension;
        const char *re, *im;
    } cases[] = {
        {"0.1", EBI_UNIT_NONE, "1/10", "0"},
        {" -.5e+1\r\n", EBI_UNIT_NONE, "-5", "0"},
        {"010", EBI_UNIT_NONE, "10", "0"},
        {"1_000.", EBI_UNIT_NONE, "1000", "0"},
        {"0.15D+01", EBI_UNIT_NONE, "3/2", "0"},
        {"0e999999999999999999999", EBI_UNIT_NONE, "0", "0"},
        {"18446744073709551616", EBI_UNIT_NONE, "18446744073709551616", "0"},
        {"0x10000000000000000", EBI_UNIT_NONE, "18446744073709551616", "0"},
        {"5.2e6/2.2148e9", EBI_UNIT_NONE, "13/5537", "0"},
        {"0x1.999999999999Ap-4", EBI_UNIT_NONE, "3602879701896397/36028797018963968", "0"},
        {"\u22122", EBI_UNIT_NONE, "-2", "0"},
        {"1200-150i", EBI_UNIT_NONE, "1200", "-150"},
        {"(1e0+-2.5j)", EBI_UNIT_NONE, "1", "-5/2"},
        {"1/3 + 2/3*I", EBI_UNIT_NONE, "1/3", "2/3"},
        {"-i", EBI_UNIT_NONE, "0", "-1"},
        {"38kHz", EBI_UNIT_FREQUENCY, "38000", "0"},
        {"38 KHZ", EBI_UNIT_FREQUENCY, "38000", "0"},
        {"1 mHz", EBI_UNIT_FREQUENCY, "1/1000", "0"},
        {"1 MHz", EBI_UNIT_FREQUENCY, "1000000", "0"},
        {"19.05 mm", EBI_UNIT_LENGTH, "381/20000", "0"},
        {"1/2in", EBI_UNIT_LENGTH, "127/10000", "0"},
        {"3dm", EBI_UNIT_LENGTH, "3/10", "0"},
        {"2 \u00b5m", EBI_UNIT_LENGTH, "1/500000", "0"},
        {"210 GPa", EBI_UNIT_PRESSURE, "210000000000", "0"},
        {"7.85 g/cm\u00b3", EBI_UNIT_DENSITY, "7850", "0"},
        {"1 mPa\u00b7s", EBI_UNIT_VISCOSITY, "1/1000", "0"},
        {"1.2-0.15i km/s", EBI_UNIT_SPEED, "1200", "-150"},
        {"45\u00b0", EBI_UNIT_ANGLE, "45", "0"},
    };
    ebi_exact z;
    ebi_exact_init(&z);
    for (size_t i = 0; i < COUNT(cases); i++) {
        eb_error error;
        const char *text = cases[i].text;
        ck_assert_msg(!ebi_parse_complex(&z, text, strlen(text), cases[i].dimension, &error), "%s",
                      error.message);
        expect_rational(z.re, cases[i].re);
        expect_rational(z.im, cases[i].im);
    }
    ebi_exact_clear(&z);
}
END_TEST

static void refuse(const char *text, ebi_dimension dimension, const char *cause)
{
    fmpq_t x;
    eb_error error;
    fmpq_init(x);
    expect_refusal(ebi_parse_real(x, text, strlen(text), dimension, &error), &error, cause);
    ck_assert_int_eq(ebi_parse_real(x, text, strlen(text), dimension, NULL), EB_ERROR_INPUT);
    fmpq_clear(x);
}

START_TEST(bad_numbers_name_their_cause)
{
    static const char *const malformed[] = {"nan", ".inf", "inf", "-",  "1.2.3", "1 000", "--1",
                                            "1+2", "(1",   "1/",  "0x", "1_",    "0x1cm", "2i+1"};
    for (size_t i = 0; i < COUNT(malformed); i++)
        refuse(malformed[i], EBI_UNIT_LENGTH, "is not a number");
    refuse(" ", EBI_UNIT_NONE, "missing");
    refuse("1,5", EBI_UNIT_NONE, "decimal point");
    refuse("1/0", EBI_UNIT_NONE, "divides by zero");
    refuse("1+2i", EBI_UNIT_NONE, "complex");
    refuse("1e", EBI_UNIT_NONE, "unexpected 'e'");
    refuse("3 kHz", EBI_UNIT_LENGTH, "m, km, dm");
    refuse("1 Mm", EBI_UNIT_LENGTH, "not one of the units");
    refuse("1 mhz", EBI_UNIT_FREQUENCY, "mHz or MHz");
    refuse("1 MPA", EBI_UNIT_PRESSURE, "mPa or MPa");
}
END_TEST

START_TEST(limits_are_sharp)
{
    static const char *const past[] = {"1e999999999",  "1e-99999999999999999999999",
                                       "1.0001e1000",  "0.9e-1000",
                                       "1e600/1e-600", "0x1p4000",
                                       "1e1000 km"};
    for (size_t i = 0; i < COUNT(past); i++)
        refuse(past[i], EBI_UNIT_LENGTH, "past the limit");
    char *text = repeated("0.", "3", 100000, "");
    refuse(text, EBI_UNIT_NONE, "characters is past the limit");

    fmpq_t x;
    fmpq_init(x);
    ck_assert(!ebi_parse_real(x, text, 100000, EBI_UNIT_NONE, NULL));
    ck_assert(ebi_rational_get_double(x) == 1.0 / 3);
    ck_assert(!ebi_parse_real(x, "1e1000", 6, EBI_UNIT_NONE, NULL));
    ck_assert(isinf(ebi_rational_get_double(x)));
    ck_assert(!ebi_parse_real(x, "-1e-1000", 8, EBI_UNIT_NONE, NULL));
    ck_assert(ebi_rational_get_double(x) == 0);
    char *above = repeated("", "3", 2000, "/");
    char *ratio = repeated(above, "9", 2000, "");
    ck_assert(!ebi_parse_real(x, ratio, strlen(ratio), EBI_UNIT_NONE, NULL));
    expect_rational(x, "1/3");
    fmpq_clear(x);
    free(text);
    free(above);
    free(ratio);
}
END_TEST

START_TEST(doubles_agree_with_the_c_library)
{
    test_random random = {1};
    fmpq_t x;
    fmpq_t y;
    fmpq_init(x);
    fmpq_init(y);
    for (int i = 0; i < 5000; i++) {
        char text[64];
        long exponent = i % 4 ? random_below(&random, 620) - 320 : random_below(&random, 20) - 326;
        (void)snprintf(text, sizeof text, "%.*fe%ld", i % 25, random_uniform(&random, -10, 10),
                       exponent);
        double expected = strtod(text, NULL);
        ck_assert(!ebi_parse_real(x, text, strlen(text), EBI_UNIT_NONE, NULL));
        ck_assert_msg(ebi_rational_get_double(x) == expected, "%s", text);
        (void)snprintf(text, sizeof text, "%a", expected);
        ck_assert(!ebi_parse_real(x, text, strlen(text), EBI_UNIT_NONE, NULL));
        ebi_rational_set_double(y, expected);
        ck_assert_msg(fmpq_equal(x, y), "%s", text);
    }
    fmpq_clear(x);
    fmpq_clear(y);
}
END_TEST

START_TEST(numbers_in_messages_are_short)
{
    static const char *const texts[] = {"0", "1000", "-0.98", "1e-300", "1.5e+30"};
    fmpq_t x;
    fmpq_init(x);
    for (size_t i = 0; i < COUNT(texts); i++) {
        ck_assert(!ebi_parse_real(x, texts[i], strlen(texts[i]), EBI_UNIT_NONE, NULL));
        ebi_short_number shown = ebi_rational_show(x);
        ck_assert_str_eq(shown.text, texts[i]);
    }
    fmpq_clear(x);
}
END_TEST

TEST_MAIN(spellings_are_exact, bad_numbers_name_their_cause, limits_are_sharp,
          doubles_agree_with_the_c_library, numbers_in_messages_are_short)
