#include "io/cell.h"
#include "io/names.h"
#include "model/exact.h"
#include "support/random.h"
#include "support/test.h"

#include <string.h>

static ebi_cell_memory memory;

static ebi_cell parse(const char *text, char mark)
{
    ebi_cell cell;
    ebi_cell_parse(&cell, (ebi_span){text, strlen(text)}, mark, &memory);
    return cell;
}

START_TEST(every_writers_spelling_is_read)
{
    static const struct {
        const char *text;
        double re, im;
    } cases[] = {{"-3.3E-5-0.0038i", -3.3e-5, -0.0038},
                 {"(1.0e+00+2.0e+00j)", 1, 2},
                 {"(1.0e+00+-2.0e+00j)", 1, -2},
                 {"0.1+2.1i", 0.1, 2.1},
                 {"0.1 - 2.1i", 0.1, -2.1},
                 {"1.0 + 2.0im", 1, 2},
                 {"-2.5j", 0, -2.5},
                 {"(1.5,-2.5E-003)", 1.5, -2.5e-3},
                 {"( 1 , 5 )", 1, 5},
                 {"(1,5;2,5)", 1.5, 2.5},
                 {"0.15D+01", 1.5, 0},
                 {"0.1000-119", 1e-120, 0},
                 {"-.1000+120", -1e119, 0},
                 {"0.1000-119i", 0.1, -119},
                 {"(0.1000-119,0.2000-119)", 1e-120, 2e-120},
                 {"1,5e-3", 1.5e-3, 0},
                 {"1,5-2,5i", 1.5, -2.5},
                 {"1,234.5", 1234.5, 0},
                 {"1.234,5", 1234.5, 0},
                 {"1\xc2\xa0"
                  "234,5",
                  1234.5, 0},
                 {"\xe2\x88\x92"
                  "3",
                  -3, 0},
                 {"0x1.8p1", 3, 0},
                 {"9007199254740993.001", 9007199254740994.0, 0},
                 {"0.5000000000000000555", 0.5, 0},
                 {"1.000000000000000111", 1, 0},
                 {"8.000000000000000889", 8.000000000000002, 0},
                 {"1/4", 0.25, 0}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        ebi_cell cell = parse(cases[i].text, 0);
        ck_assert_msg(cell.kind == EBI_CELL_NUMBER && cell.re.value == cases[i].re &&
                          cell.im.value == cases[i].im,
                      "%s", cases[i].text);
    }
    ck_assert(parse("1,234", 0).doubtful_comma && !parse("0,234", 0).doubtful_comma);
    ck_assert(parse("1,234", '.').re.value == 1234 && parse("1.234", ',').re.value == 1234);
}
END_TEST

START_TEST(what_is_no_number_is_told_apart)
{
    static const char *const not_finite[] = {"nan",   "-Inf",    "(nan+nanj)", "NaN+NaNi",
                                             "*****", "#DIV/0!", "-1.#IND00",  "(1.0,********)",
                                             "1e999", "NA",      "-nan(ind)"};
    static const char *const words[] = {"(3)", "3-",   "1.2.3", "1e", "i",   "1+2",     "1--2i",
                                        ".",   "name", "1 2",   "()", "10%", "1e-5000", "12-100"};
    for (size_t i = 0; i < sizeof not_finite / sizeof *not_finite; i++)
        ck_assert_msg(parse(not_finite[i], 0).kind == EBI_CELL_NOT_FINITE, "%s", not_finite[i]);
    for (size_t i = 0; i < sizeof words / sizeof *words; i++)
        ck_assert_msg(parse(words[i], 0).kind == EBI_CELL_WORD, "%s", words[i]);
}
END_TEST

START_TEST(the_double_is_nearest_to_the_exact_value)
{
    test_random random = {6};
    fmpq_t exact;
    fmpq_init(exact);
    for (int i = 0; i < 5000; i++) {
        char text[64];
        int decimals = (int)random_below(&random, 22);
        snprintf(text, sizeof text, "%.*e", decimals, -random_log_uniform(&random, 1e-20, 1e30));
        ebi_cell cell = parse(text, 0);
        ck_assert_int_eq(cell.re.digits, decimals + 1);
        ck_assert_int_eq(ebi_real_get_exact(exact, &cell.re, NULL), EB_OK);
        ck_assert(cell.re.value == strtod(text, NULL));
        ck_assert(cell.re.value == ebi_rational_get_double(exact));
    }
    fmpq_clear(exact);
}
END_TEST

START_TEST(names_are_understood)
{
    static const struct {
        const char *text, *key, *unit;
        ebi_name_part part;
    } cases[] = {{"Points:1", "y", "", EBI_WHOLE},
                 {"X [mm]", "x", "mm", EBI_WHOLE},
                 {"z_cm", "z", "cm", EBI_WHOLE},
                 {"x (furlong)", "x", "furlong", EBI_WHOLE},
                 {"Re(p)", "p", "", EBI_RE},
                 {"P Im", "p", "", EBI_IM},
                 {"pressureImag", "p", "", EBI_IM},
                 {"p (real)", "p", "", EBI_RE},
                 {"|p|", "p", "", EBI_MODULUS},
                 {"p_in", "pin", "", EBI_WHOLE},
                 {"Freq (kHz)", "frequency", "kHz", EBI_WHOLE},
                 {"Target strength (dB)", "ts", "dB", EBI_WHOLE},
                 {"real(comp1.acpr.p_t) (Pa) @ freq=100", "pt", "Pa", EBI_RE}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        ebi_name name = {.text = (char *)cases[i].text};
        ebi_name_interpret(&name);
        ck_assert_str_eq(name.key, cases[i].key);
        ck_assert_str_eq(name.unit, cases[i].unit);
        ck_assert_int_eq(name.part, cases[i].part);
    }
}
END_TEST

TEST_MAIN(every_writers_spelling_is_read, what_is_no_number_is_told_apart,
          the_double_is_nearest_to_the_exact_value, names_are_understood)
