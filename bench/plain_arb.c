/* The baseline for balls: the backscatter of examples/skelton.yaml as one would write it with Arb
 * alone, by acb_hypgeom for each order and acb_mat_solve.
 *
 * usage: plain_arb KA DIGITS TERMS
 * It raises the precision in steps of 32 bits until the sum has the digits, and prints the seconds
 * that the last pass alone took, its precision, and p0. */
#include <stdlib.h>
#include <time.h>

#include "base/compat.h"

#include EBI_ARB_HEADER(acb_hypgeom.h)
#include EBI_ARB_HEADER(acb_mat.h)

/* The water at the surface; then the steel's two waves at its outer and its inner face. */
enum { WATER, P_OUT, S_OUT, P_IN, S_IN, ARGUMENTS };
enum { UNKNOWNS = 5 };

typedef struct {
    slong prec;
    acb_ptr z;
    acb_ptr now, next; /* j and y at each argument, for orders n and n + 1 */
    acb_t lightness;   /* the water's rho omega^2 / 2G */
    acb_t term;
} shell;

static void set_arguments(shell *s, slong ka)
{
    acb_ptr z = s->z;
    acb_t shear;
    acb_init(shear);
    /* G = 195e9 (1 - 0.01i) / 2.58, and (a / b)^2 = 0.42 / 1.42. */
    acb_set_si_si(shear, 195000000000, -1950000000);
    acb_mul_ui(shear, shear, 100, s->prec);
    acb_div_ui(shear, shear, 258, s->prec);
    acb_set_si(z + WATER, ka);
    acb_set_si(s->lightness, 1500 * ka);
    acb_sqr(s->lightness, s->lightness, s->prec);
    acb_div(s->lightness, s->lightness, shear, s->prec);
    acb_mul_ui(z + S_OUT, s->lightness, 7700, s->prec);
    acb_mul_ui(z + P_OUT, z + S_OUT, 42, s->prec);
    acb_div_ui(z + P_OUT, z + P_OUT, 142, s->prec);
    acb_mul_ui(s->lightness, s->lightness, 500, s->prec);
    for (int w = 0; w < 2; w++) {
        acb_sqrt(z + P_OUT + w, z + P_OUT + w, s->prec);
        acb_mul_ui(z + P_IN + w, z + P_OUT + w, 98, s->prec);
        acb_div_ui(z + P_IN + w, z + P_IN + w, 100, s->prec);
    }
    acb_clear(shear);
}

/* j_n and y_n at each argument, less their common factor sqrt(pi/2). */
static void evaluate(acb_ptr pairs, shell *s, slong n)
{
    for (slong a = 0; a < ARGUMENTS; a++) {
        acb_set_d(s->term, (double)n + 0.5);
        acb_hypgeom_bessel_jy(pairs + 2 * a, pairs + 2 * a + 1, s->term, s->z + a, s->prec);
        acb_rsqrt(s->term, s->z + a, s->prec);
        _acb_vec_scalar_mul(pairs + 2 * a, pairs + 2 * a, 2, s->term, s->prec);
    }
}

/* entry = (plain + half eta^2 / 2) Z_n + raised z Z_{n+1}, the form of every one in the paper. */
static void set_entry(acb_t entry, shell *s, slong a, slong kind, slong plain, slong half,
                      slong raised)
{
    acb_sqr(s->term, s->z + (a < P_IN ? S_OUT : S_IN), s->prec);
    acb_mul_si(s->term, s->term, half, s->prec);
    acb_mul_2exp_si(s->term, s->term, -1);
    acb_add_si(s->term, s->term, plain, s->prec);
    acb_mul(entry, s->term, s->now + 2 * a + kind, s->prec);
    acb_mul_si(s->term, s->z + a, raised, s->prec);
    acb_addmul(entry, s->term, s->next + 2 * a + kind, s->prec);
}

/* Rows: both tractions outside and inside, then radial displacement. */
static void set_system(acb_mat_t matrix, acb_mat_t load, shell *s, slong n)
{
    slong s2 = n * (n + 1);
    for (slong kind = 0; kind < 2; kind++) {
        for (slong row = 0; row < 4; row += 2) {
            set_entry(acb_mat_entry(matrix, row, kind), s, P_OUT + row, kind, n * n - n, -1, 2);
            set_entry(acb_mat_entry(matrix, row + 1, kind), s, P_OUT + row, kind, n - 1, 0, -1);
            set_entry(acb_mat_entry(matrix, row, 2 + kind), s, S_OUT + row, kind, s2 * (1 - n), 0,
                      s2);
            set_entry(acb_mat_entry(matrix, row + 1, 2 + kind), s, S_OUT + row, kind, 1 - n * n, 1,
                      -1);
        }
        set_entry(acb_mat_entry(matrix, 4, kind), s, P_OUT, kind, n, 0, -1);
        set_entry(acb_mat_entry(matrix, 4, 2 + kind), s, S_OUT, kind, -s2, 0, 0);
    }
    acb_mul(acb_mat_entry(load, 0, 0), s->lightness, s->now, s->prec);
    acb_mul(acb_mat_entry(matrix, 0, 4), s->lightness, s->now + 1, s->prec);
    set_entry(acb_mat_entry(load, 4, 0), s, WATER, 0, -n, 0, 1);
    set_entry(acb_mat_entry(matrix, 4, 4), s, WATER, 1, -n, 0, 1);
    for (slong row = 0; row < UNKNOWNS; row += 4) {
        acb_ptr hankel = acb_mat_entry(matrix, row, 4);
        acb_mul_onei(hankel, hankel);
        acb_add(hankel, hankel, acb_mat_entry(load, row, 0), s->prec);
    }
}

static void backscatter(acb_t p0, slong ka, slong terms, slong prec)
{
    const slong functions = 2 * (slong)ARGUMENTS;
    shell s = {.prec = prec,
               .z = _acb_vec_init(ARGUMENTS),
               .now = _acb_vec_init(functions),
               .next = _acb_vec_init(functions)};
    acb_mat_t matrix, load, solution;
    acb_init(s.lightness);
    acb_init(s.term);
    acb_mat_init(matrix, UNKNOWNS, UNKNOWNS);
    acb_mat_init(load, UNKNOWNS, 1);
    acb_mat_init(solution, UNKNOWNS, 1);
    set_arguments(&s, ka);
    evaluate(s.next, &s, 0);
    acb_zero(p0);
    for (slong n = 0; n < terms && acb_is_finite(p0); n++) {
        _acb_vec_set(s.now, s.next, functions);
        evaluate(s.next, &s, n + 1);
        set_system(matrix, load, &s, n);
        if (acb_mat_solve(solution, matrix, load, prec))
            acb_addmul_si(p0, acb_mat_entry(solution, 4, 0), n % 2 ? 2 * n + 1 : -2 * n - 1, prec);
        else
            acb_indeterminate(p0);
    }
    acb_div_si(p0, p0, ka, prec);
    acb_div_onei(p0, p0);
    acb_mat_clear(matrix);
    acb_mat_clear(load);
    acb_mat_clear(solution);
    acb_clear(s.lightness);
    acb_clear(s.term);
    _acb_vec_clear(s.z, ARGUMENTS);
    _acb_vec_clear(s.now, functions);
    _acb_vec_clear(s.next, functions);
}

int main(int argc, char **argv)
{
    if (argc != 4) {
        (void)fputs("usage: plain_arb KA DIGITS TERMS\n", stderr);
        return 2;
    }
    slong ka = strtol(argv[1], NULL, 10), bits = strtol(argv[2], NULL, 10) * 333 / 100;
    acb_t p0;
    acb_init(p0);
    for (slong prec = bits + 32;; prec += 32) {
        clock_t start = clock();
        backscatter(p0, ka, strtol(argv[3], NULL, 10), prec);
        if (acb_rel_accuracy_bits(p0) >= bits) {
            printf("%.6f %ld %.17g %.17g\n", (double)(clock() - start) / CLOCKS_PER_SEC, (long)prec,
                   arf_get_d(arb_midref(acb_realref(p0)), ARF_RND_NEAR),
                   arf_get_d(arb_midref(acb_imagref(p0)), ARF_RND_NEAR));
            break;
        }
    }
    acb_clear(p0);
    flint_cleanup();
    return 0;
}
