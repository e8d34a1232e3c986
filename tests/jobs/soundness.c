/* Seeded random problems over all media, cores, loads and quantities, from ka = 1e-6 to 1e3. Each
 * 16-digit ball must hold the 60-digit one's midpoint, and each fast row be right to 9 digits.
 * SOUNDNESS=FIRST:COUNT chooses the problems; docs/accuracy.md has the counts of a long run. */
#include "support/rows.h"
#include "support/stacks.h"

typedef struct {
    long rows, proved, failed, handed_over;
    double worst_share, worst_fast;
} tally;

static void judge(tally *sum, request r, long index)
{
    eb_table *balls = run(r);
    r.simd = "";
    eb_table *fast = run(r);
    r.simd = NULL;
    r.digits = 60;
    eb_table *truth = run(r);
    for (slong row = 0; row < eb_table_rows(balls); row++) {
        agreement a = agree(balls, truth, row), f = agree(fast, truth, row);
        bool failed = eb_table_status(balls, row) == EB_ROW_FAILED ||
                      eb_table_status(truth, row) == EB_ROW_FAILED;
        bool is_float = eb_table_status(fast, row) == EB_ROW_FLOAT;
        ck_assert_msg(
            a.share_of_err <= 1 && (failed || (a.width <= -16 && f.distance <= -9)),
            "problem %ld, row %ld, ka = %s, point %s: off by %g errs of 1e%.1f, fast by 1e%.1f\n%s",
            index, (long)row, r.ka, r.point ? r.point : "none", a.share_of_err, a.width, f.distance,
            r.model);
        sum->rows++;
        sum->failed += failed;
        sum->proved += eb_table_status(balls, row) == EB_ROW_PROVED;
        sum->handed_over += !is_float;
        sum->worst_share = fmax(sum->worst_share, a.share_of_err);
        sum->worst_fast = fmax(sum->worst_fast, is_float ? f.distance : -INFINITY);
    }
    eb_table_free(balls);
    eb_table_free(fast);
    eb_table_free(truth);
}

static void try_problem(tally sums[2], long index)
{
    test_random random = {0x50D + 1000003 * (uint64_t)index};
    test_stack s = random_stack(&random, index % 4 == 3 ? STACK_LOSSLESS : 0);
    char text[STACK_TEXT], ka[32], theta[32], point[96];
    stack_text(text, &s);
    double size = random_log_uniform(&random, 1e-6, 1e3), xyz[3];
    (void)snprintf(ka, sizeof ka, "%.5g", size);
    request r = {.model = text, .ka = ka};
    bool is_field = random_below(&random, 2) &&
                    stack_point(xyz, &s, (int)random_below(&random, s.media), &random);
    if (is_field) {
        (void)snprintf(point, sizeof point, "%.9g,%.9g,%.9g", xyz[0], xyz[1], xyz[2]);
        static const char *const quantities[] = {"p", "p,grad_p,u,v_spherical", "grad_u,stress",
                                                 "u_spherical,v,stress_spherical"};
        r.point = point;
        r.quantities = quantities[random_below(&random, 4)];
        r.part = random_below(&random, 3) ? EB_PART_TOTAL : EB_PART_SCATTERED;
    } else {
        (void)snprintf(theta, sizeof theta, "%.4g",
                       random_below(&random, 3) ? random_uniform(&random, 0, 180) : 180);
        r.theta = theta;
    }
    judge(sums + is_field, r, index);
}

START_TEST(random_problems_are_sound)
{
    const char *choice = getenv("SOUNDNESS");
    char *rest = NULL;
    long first = choice ? strtol(choice, &rest, 10) : 0;
    long count = choice && *rest ? strtol(rest + 1, NULL, 10) : 60;
    tally sums[2] = {{.worst_fast = -INFINITY}, {.worst_fast = -INFINITY}};
    for (long index = first; index < first + count; index++)
        try_problem(sums, index);
    for (int i = 0; i < 2; i++) {
        printf("%s: %ld rows, %ld proved, %ld failed, %ld handed to balls; worst distance %.2f of "
               "err, "
               "worst fast row 1e%.1f\n",
               i ? "field" : "far", sums[i].rows, sums[i].proved, sums[i].failed,
               sums[i].handed_over, sums[i].worst_share, sums[i].worst_fast);
        ck_assert_int_le(sums[i].failed, sums[i].rows / 100);
    }
}
END_TEST

TEST_MAIN(random_problems_are_sound)
