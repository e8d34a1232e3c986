/* Tables of text and .npy arrays, read as points and as lists. */
#include "io/files.h"
#include "io/points.h"
#include "model/list.h"

static eb_status read_points(eb_points **points, test_file file, const char *columns,
                             eb_error *error)
{
    eb_layout *layout = NULL;
    ck_assert_int_eq(eb_layout_new(&layout, error), EB_OK);
    *points = NULL;
    eb_status status = columns ? eb_layout_set_columns(layout, columns, error) : EB_OK;
    if (!status)
        status = eb_points_read_layout(points, file.path, layout, error);
    eb_layout_free(layout);
    unlink(file.path);
    return status;
}

static void assert_points(test_file file, const char *columns, const char *const wanted[6],
                          const char *input)
{
    eb_points *points = NULL;
    eb_error error;
    eb_status status = read_points(&points, file, columns, &error);
    ck_assert_msg(status == EB_OK, "%s\n%s", error.message, input);
    ck_assert_msg(eb_points_length(points) == 2, "%ld points: %s", eb_points_length(points), input);
    fmpq *xyz = _fmpq_vec_init(3);
    for (int i = 0; i < 6; i++) {
        double nearest[3];
        ck_assert_int_eq(ebi_points_get_exact(xyz, points, i / 3, NULL), EB_OK);
        ck_assert_int_eq(eb_points_get_doubles(nearest, points, i / 3, 1, NULL), EB_OK);
        assert_rational(xyz + i % 3, wanted[i], input);
        ck_assert_double_eq_tol(nearest[i % 3], fmpq_get_d(xyz + i % 3), 1e-15);
    }
    _fmpq_vec_clear(xyz, 3);
    eb_points_free(points);
}

static const char *const two_points[] = {"1/10", "0", "-3/2", "2", "1/4", "3"};

START_TEST(every_layout_gives_the_same_points)
{
    static const char *const texts[] = {
        "0.1 0 -1.5\n2 0.25 3", "x,y,z\r0.1,0,-1.5\r2,0.25,3\r",
        "\xef\xbb\xbfZ , Y , X\r\n-1.5, 0, 0.1\r\n\r\n3, 0.25, 2\r\n,,\r\n",
        "# my three words\n0.1\t0\t-1.5 # first\n  # between\n2\t.25\t3.\n",
        "# z,x,y\n-1.5 0.1 0\n3 2 0.25\n", "# x y z p\n0.1 0 -1.5 7 8\n2 0.25 3 7 8\n",
        // NOLINTBEGIN(bugprone-suspicious-missing-comma)
        "% Model: a.mph\n% Version: COMSOL 6.1\n% Nodes:   2\n% Length unit:   mm\n"
        "% x    y    z    acpr.p_t (Pa) @ freq=100, R=1 acpr.p_t (Pa) @ freq=200, R=1\n"
        "100 0 -1500 -3.3E-5-0.0038i 1\n2000 250 3000 NaN 1\n",
        "% Length unit,\xb5m\n% X,Y,Z,Pressure, total (Pa),p (Pa) @ freq=1, R=2\n"
        "1e5,0,-15e5,1,1\n2e6,25e4,3e6,1,1\n",
        " (1.0e-01+0.0e+00j)  (0.0e+00+0.0e+00j)  (-1.5e+00+-0.0e+00j) (1+2j)\n"
        " (2.0e+00+0.0e+00j)  (2.5e-01+0.0e+00j)  (3.0e+00+0.0e+00j) (1+2j)\n",
        ",x,y,z\n0,0.1,0.0,-1.5\n1,2.0,0.25,3.0\n", ",0,1,2\n0,0.1,0.0,-1.5\n1,2.0,0.25,3.0\n",
        "# Created by Octave\n# name: x\n# type: complex matrix\n# rows: 2\n# columns: 3\n"
        " (0.1,0) (0,0) (-1.5,0)\n (2,0) (0.25,0) (3,0)\n\n\n",
        " 0.1D+00 0.0D+00 -0.15D+01( 1.5,-2.5E-003)\n 0.2D+01 0.25D+00 0.3D+01********\n",
        "\"p_re\",\"p_im\",\"Points:0\",\"Points:1\",\"Points:2\"\n7,8,0.1,0,-1.5\n7,8,2,0.25,3\n",
        "sep=;\nRun 3 of 2024;;\nFrequency;100;\n;;\nx;y;z\n0,1;0;-1,5\n;;\n2;0,25;3\n",
        "x,y,z,\nmm,cm,[m],\n100,0,-1.5,\n2000,25,3,\n", "x,y,z\n-,-,-\n0.1,0,-1.5\n2,0.25,3\n",
        "3D mesh nodes\n0,1 0 -1,5\n2 0,25 3\n",
        "\"x\",\"y\",\"z\",\"note\"\n\"0,1\",\"0\",\"-1,5\",\"a, \"\"b\"\"\"\n2,\"0,25\",3,\n",
        "name,kind,set,x,y,z\nA,node,wet,0.1,0,-1.5\nB,node,dry,2,0.25,3\n",
        "| x | y | z |\n|---|---|---|\n| 0.1 | 0 | -1.5 |\n| 2 | 1/4 | 0x1.8p1 |\n"};
    // NOLINTEND(bugprone-suspicious-missing-comma)
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++)
        assert_points(file_of_text(texts[i]), NULL, two_points, texts[i]);

    const char *text = "x\ty\tz\r\n0.1\t0\t-1.5\r\n2\t0.25\t3\r\n";
    char wide[128] = "\xff\xfe";
    for (size_t i = 0; text[i]; i++)
        wide[2 + 2 * i] = text[i];
    assert_points(file_of_bytes(wide, 2 + 2 * strlen(text)), NULL, two_points, "UTF-16");
}
END_TEST

START_TEST(columns_can_be_chosen)
{
    static const char *const meridian[] = {"1", "0", "2", "3", "0", "4"};
    assert_points(file_of_text("1 0.1 0 -1.5\n2 2 0.25 3\n"), "2,3,4", two_points, "positions");
    assert_points(file_of_text("c,b (m),A\n-1.5,0,0.1\n3,0.25,2\n"), "x=a, y=b, z=1", two_points,
                  "names");
    assert_points(file_of_text("1 2\n3 4\n"), "x=1,y=zero,z=2", meridian, "a plane");
    assert_points(file_of_text("% r z p\n1 2 7\n3 4 7\n"), NULL, meridian, "axisymmetric");
}
END_TEST

START_TEST(doubt_is_refused_with_its_cause)
{
    static const char *const cases[][2] = {
        {"", "the file is empty"},
        {"x,y,z\n", "no row of numbers"},
        {"x,y,z\n1,2,3\n1,2\n", ":3: '1,2' has 2 fields"},
        {"1 2 3 4\n1 2 3\n", ":2: '1 2 3' has 3 fields"},
        {"x,y,z\n1,nan,3\n", ":2: 'nan' in column 2 (y) is not a finite"},
        {"x,y,z\n1,,3\n1,2,3\n", ":2: the cell in column 2 (y) is empty"},
        {"x,y,z\nabout 1,bad,3\n1,2,3\n", ":2: 'about 1'"},
        {"x,y,z\nbad,bad,bad\n1,2,3\n", ":2: 'bad'"},
        {"oops,bad,3\n1,2,3\n", ":1: 'oops'"},
        {"x,y,z\n1,2,3\n#DIV/0!,2,3\n", ":3: '#DIV/0!'"},
        {"x,y,z\n1,2,3\nx,y,z\n", ":3: 'x'"},
        {"1 2 3+1i\n", "is not a real number"},
        {"x,y,z\n1,5,2,5,3,5\n", ":2: this row has 6 fields"},
        {"# z y x\n1 2 3 4 5\n", "names on line 1 do not match"},
        {"a,b,c\n1,2,3\n", "no column is named x: the names are 'a', 'b', 'c'"},
        {"x,y,p\n1,2,3\n", "no column is named z"},
        {"x,X,y,z\n1,2,3,4\n", "columns 1 and 2 could both be x"},
        {"x (yd),y,z\n1,2,3\n", "'yd' is not one of the units"},
        {"1 0.5 0 0\n2 0.7 0 0\n", "may number the nodes"},
        {"0,1,2\n0.5,0.0,1.0\n", "pandas"},
        {"1,234\t2\t3\n", "--decimal-mark"},
        {"1,5;2;3\n1.234;2;3\n", "line 2 has a decimal point and line 1 a comma"},
        {"% x y z\n1 2 3\n% Elements (triangles)\n1 2 3\n", ":3: a second table"},
        {"PK\3\4rest", "workbook"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        eb_points *points = NULL;
        eb_error error;
        eb_status status = read_points(&points, file_of_text(cases[i][0]), NULL, &error);
        assert_refused(status, &error, cases[i][0], cases[i][1]);
        ck_assert_ptr_null(points);
    }
}
END_TEST

START_TEST(arrays_are_read_in_any_order_and_type)
{
    static const char *const wanted[] = {
        "3602879701896397/36028797018963968", "0", "-3/2", "2", "1/4", "3"};
    static const char *const whole[] = {"1", "-2", "3", "4", "5", "-256"};
    const double rows[] = {0.1, 0, -1.5, 2, 0.25, 3};
    const double columns[] = {0.1, 2, 0, 0.25, -1.5, 3};
    const double reversed[] = {-1.5, 0, 0.1, 3, 0.25, 2};
    const unsigned char big_endian[] = {0, 1, 255, 254, 0, 3, 0, 4, 0, 5, 255, 0};
    assert_points(file_of_array("'=f8'", "False", "(2, 3)", rows, 48), NULL, wanted, "rows");
    assert_points(file_of_array("'=f8'", "True", "(2, 3)", columns, 48), NULL, wanted, "columns");
    assert_points(
        file_of_array("[('z', '=f8'), ('Y', '=f8'), ('x', '=f8')]", "False", "(2,)", reversed, 48),
        NULL, wanted, "structured");
    assert_points(file_of_array("'>i2'", "False", "(2, 3)", big_endian, 12), NULL, whole, "short");

    const double broken[] = {0, 0, 0, 0, INFINITY, 0};
    static const char *const cases[][3] = {{"'=f8'", "(2, 3)", "row 2: the cell in column 2"},
                                           {"'=f8'", "(3, 2)", "not (n, 3)"},
                                           {"'=f8'", "(3, 3)", "cut short, at 2 of 3 rows"},
                                           {"'=f8'", "(1, 3)", "more data follow"},
                                           {"'=f8'", "(1, 2, 3)", "3 dimensions"},
                                           {"'|O'", "(2, 3)", "objects"},
                                           {"'=f8'", "2, 3", "damaged"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        eb_points *points = NULL;
        eb_error error;
        test_file file = file_of_array(cases[i][0], "False", cases[i][1], broken, 48);
        assert_refused(read_points(&points, file, NULL, &error), &error, cases[i][1], cases[i][2]);
    }
}
END_TEST

/* Enough rows to cross the buffers of the reader and of each spool. */
START_TEST(a_long_file_keeps_every_row)
{
    enum { COUNT = 70000 };
    char *text = malloc(40 * COUNT);
    char *end = text;
    for (int i = 0; i < COUNT; i++)
        end += sprintf(end, "%d.001,-%d,0.1234567\r\n%s", i, i, i == 5 ? "\r\n" : "");
    eb_points *points = NULL;
    ck_assert_int_eq(read_points(&points, file_of_text(text), NULL, NULL), EB_OK);
    ck_assert_int_eq(eb_points_length(points), COUNT);
    double *xyz = malloc(3 * COUNT * sizeof *xyz);
    ck_assert_int_eq(eb_points_get_doubles(xyz, points, 0, COUNT, NULL), EB_OK);
    fmpq *exact = _fmpq_vec_init(3);
    int wrong = 0;
    for (int i = 0; i < COUNT; i++)
        wrong += xyz[3 * i + 1] != -i || ebi_points_get_exact(exact, points, i, NULL) ||
                 !fmpz_equal_si(fmpq_numref(exact), 1000 * i + 1);
    ck_assert_int_eq(wrong, 0);
    ebi_points_describe(text, 600, points, 60000);
    ck_assert_ptr_nonnull(strstr(text, ":60002: point (60000.001, -60000, 0.1234567)"));
    _fmpq_vec_clear(exact, 3);
    free(xyz);
    free(text);
    eb_points_free(points);
}
END_TEST

static eb_status read_list(eb_list **list, const char *text, eb_error *error)
{
    test_file file = file_of_text(text);
    char argument[600];
    snprintf(argument, sizeof argument, "@%s", file.path);
    eb_status status = eb_list_parse(list, argument, EB_LIST_HERTZ, error);
    unlink(file.path);
    return status;
}

START_TEST(lists_come_from_a_column_or_a_row)
{
    static const char *const texts[] = {
        "0.1\n38000\n",
        "0.1, 38e3",
        "Frequency (kHz)\n0,0001\n38\n",
        "my values\n0.1\n38000\n",
        ",sweep\n0,0.1\n1,38000\n",
        "0.1 Hz\n38 kHz\n",
        "ts,freq,status,note\n-40,0.1,proved,a\n-41,38000,proved,b"};
    fmpq_t value;
    fmpq_init(value);
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++) {
        eb_list *list = NULL;
        eb_error error;
        ck_assert_msg(read_list(&list, texts[i], &error) == EB_OK, "%s", error.message);
        ck_assert_int_eq(eb_list_length(list), 2);
        for (int j = 0; j < 2; j++) {
            ebi_list_get_exact(value, list, j);
            assert_rational(value, j ? "38000" : "1/10", texts[i]);
        }
        eb_list_free(list);
    }
    fmpq_clear(value);

    static const char *const cases[][2] = {
        {"1,5\n2,5\n", "one column or one row"},
        {"omega\n1\n", "no column is named frequency"},
        {"f\n\"\"\n200\n", ":2: the cell in column 1 (f) is empty"},
        {"1O0\n200\n", ":1: "},
        {"about 100\n200\n", ":1: "},
        {"100\n-200\n", ":2: "}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        eb_list *list = NULL;
        eb_error error;
        assert_refused(read_list(&list, cases[i][0], &error), &error, cases[i][0], cases[i][1]);
    }
}
END_TEST

TEST_MAIN(every_layout_gives_the_same_points, columns_can_be_chosen,
          doubt_is_refused_with_its_cause, arrays_are_read_in_any_order_and_type,
          a_long_file_keeps_every_row, lists_come_from_a_column_or_a_row)
