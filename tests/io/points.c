/* Points that are given directly, and grids. */
#include "io/points.h"
#include "io/files.h"
#include "model/exact.h"

static eb_points *grid(const char *text)
{
    eb_points *points = NULL;
    eb_error error;
    ck_assert_msg(eb_points_grid(&points, text, &error) == EB_OK, "%s", error.message);
    return points;
}

START_TEST(grids_are_exact)
{
    static const struct {
        const char *text;
        int dimensions;
        slong count, index;
        const char *xyz[3];
    } cases[] = {{"line:0,0,1:1,2,0:4", 1, 4, 1, {"1/3", "2/3", "2/3"}},
                 {"plane:-1,0.1,-2:1,0.1,2:3,7", 2, 21, 5, {"1", "1/10", "-4/3"}},
                 {"plane:0,0,0:1,1,0:0,0,3mm:2,4", 2, 8, 3, {"1", "1", "1/1000"}},
                 {"BOX:0,0,0:1,1,1:4", 3, 64, 27, {"1", "2/3", "1/3"}},
                 {"line:1e-20,0,0:1,0,0:7", 1, 7, 0, {"1/100000000000000000000", "0", "0"}}};
    fmpq *exact = _fmpq_vec_init(3);
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        eb_points *points = grid(cases[i].text);
        slong shape[3];
        double origin[3], steps[9], xyz[3 * 64];
        ck_assert(ebi_points_are_grid(points));
        ck_assert_int_eq(eb_points_length(points), cases[i].count);
        ck_assert_int_eq(eb_points_grid_geometry(shape, origin, steps, points),
                         cases[i].dimensions);
        ck_assert_int_eq(eb_points_get_doubles(xyz, points, 0, 2, NULL), EB_OK);
        ck_assert_int_eq(eb_points_get_doubles(xyz + 6, points, 2, cases[i].count - 2, NULL),
                         EB_OK);
        for (slong j = 0; j < 3 * cases[i].count; j++) {
            slong index = j / 3;
            slong axis = j % 3;
            ck_assert_int_eq(ebi_points_get_exact(exact, points, index, NULL), EB_OK);
            ck_assert(xyz[j] == ebi_rational_get_double(exact + axis));
            if (index == cases[i].index)
                assert_rational(exact + axis, cases[i].xyz[axis], cases[i].text);
            double place = origin[axis];
            for (int k = 0; k < 3; index /= shape[k++])
                place += (double)(index % shape[k]) * steps[3 * k + axis];
            ck_assert_double_eq_tol(xyz[j], place, 1e-15);
        }
        eb_points_free(points);
    }
    _fmpq_vec_clear(exact, 3);
}
END_TEST

START_TEST(bad_grids_are_refused)
{
    static const char *const cases[][2] = {{"disc:0,0,0:1,1,1:3", "it is not line:"},
                                           {"line:0,0,0:3", "it is not line:"},
                                           {"line:0,0,0:1,1,1:2,2,2:3", "it is not line:"},
                                           {"line:0,0:1,1,1:3", "X,Y,Z"},
                                           {"line:0,0,0:1,1,1:2.5", "not a count"},
                                           {"line:0,0,0:1,1,1:1", "at least 2"},
                                           {"plane:0,0,0:1,1,1:3,3", "share exactly one"},
                                           {"box:0,0,0:1,1,1:3,3", "3 counts"},
                                           {"box:0,0,0:1,0,1:3", "no length"},
                                           {"box:0,0,0:1,1,1:1e9", "more than 10^12"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        eb_points *points = NULL;
        eb_error error;
        assert_refused(eb_points_grid(&points, cases[i][0], &error), &error, cases[i][0],
                       cases[i][1]);
    }
}
END_TEST

START_TEST(listed_points_are_checked)
{
    const char *const texts[] = {"0.1, -1/3, 2mm", "1,2", "1,2,1e400"};
    eb_points *points = NULL;
    eb_error error;
    assert_refused(eb_points_parse(&points, texts, 2, &error), &error, texts[1], "X,Y,Z");
    assert_refused(eb_points_parse(&points, texts + 2, 1, &error), &error, texts[2], "too large");
    const double xyz[] = {1, 2, 3, 4, NAN, 6};
    assert_refused(eb_points_from_doubles(&points, xyz, 2, &error), &error, "NaN", "point 2");

    ck_assert_int_eq(eb_points_parse(&points, texts, 1, &error), EB_OK);
    fmpq *exact = _fmpq_vec_init(3);
    ck_assert_int_eq(ebi_points_get_exact(exact, points, 0, NULL), EB_OK);
    assert_rational(exact + 1, "-1/3", texts[0]);
    assert_rational(exact + 2, "1/500", texts[0]);
    double room[6];
    ck_assert_int_eq(eb_points_get_doubles(room, points, 0, 2, NULL), EB_ERROR_INPUT);
    ck_assert_int_eq(eb_points_grid_geometry(NULL, NULL, NULL, points), 0);
    _fmpq_vec_clear(exact, 3);
    eb_points_free(points);
}
END_TEST

START_TEST(fingerprints_tell_points_apart)
{
    const char *const texts[] = {"0.1,0,0", "0.1,0,0", "0.1000000000000000000000001,0,0"};
    char prints[5][EB_FINGERPRINT_SIZE];
    for (int i = 0; i < 5; i++) {
        eb_points *points = NULL;
        if (i < 3)
            ck_assert_int_eq(eb_points_parse(&points, texts + i, 1, NULL), EB_OK);
        else
            points = grid(i == 3 ? "plane:0,0,0:1,1,0:2,3" : "plane:0,0,0:1,1,0:3,2");
        eb_points_fingerprint(prints[i], points);
        eb_points_free(points);
    }
    ck_assert_str_eq(prints[0], prints[1]);
    ck_assert_str_ne(prints[0], prints[2]);
    ck_assert_str_ne(prints[3], prints[4]);
}
END_TEST

TEST_MAIN(grids_are_exact, bad_grids_are_refused, listed_points_are_checked,
          fingerprints_tell_points_apart)
