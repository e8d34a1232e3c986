#include "sonar/quadrature.h"

#include "support/test.h"

/* x^22, which Kronrod's rule integrates exactly, and a line of half-width *data at 0.3. */
static eb_status sample(double *values, const double nodes[EBI_NODES], void *data)
{
    double width = *(const double *)data;
    for (int i = 0; i < EBI_NODES; i++) {
        double offset = nodes[i] - 0.3;
        values[2 * i] = pow(nodes[i], 22);
        values[2 * i + 1] = width / (offset * offset + width * width);
    }
    return EB_OK;
}

static ebi_quadrature integrate(double width, slong most_samples, slong panels)
{
    ebi_quadrature q = {.sample = sample, .data = &width, .count = 2, .most_samples = most_samples};
    ck_assert_int_eq(ebi_quadrature_mean(&q, 0, 2, panels), EB_OK);
    return q;
}

START_TEST(one_panel_is_exact_to_degree_22)
{
    ebi_quadrature q = integrate(1, EBI_NODES, 1);
    ck_assert_int_eq(q.samples, EBI_NODES);
    ck_assert_double_eq_tol(q.mean[0] / (0x1p22 / 23), 1, 1e-14);
}
END_TEST

START_TEST(narrow_lines_are_found_and_resolved)
{
    for (int power = 0; power <= 10; power++) {
        double width = pow(10, -power), exact = (atan(1.7 / width) + atan(0.3 / width)) / 2;
        ebi_quadrature q = integrate(width, 1000000, 3);
        ck_assert_double_eq_tol(q.mean[1] / exact, 1, 1e-7);
        ck_assert_double_lt(q.doubt[1], 1e-6 * exact);
        ck_assert_int_lt(q.samples, 100000);
    }
}
END_TEST

START_TEST(a_spent_budget_shows_in_the_doubt)
{
    ebi_quadrature q = integrate(1e-6, 100, 1);
    ck_assert_double_gt(q.doubt[1], 1e-2 * q.mean[1]);
    q = integrate(1, 100, 1000);
    ck_assert_int_eq(q.samples, 0);
    ck_assert(isnan(q.mean[1]) && isinf(q.doubt[1]));
}
END_TEST

TEST_MAIN(one_panel_is_exact_to_degree_22, narrow_lines_are_found_and_resolved,
          a_spent_budget_shows_in_the_doubt)
