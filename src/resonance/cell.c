#include "resonance/cell.h"

#include <complex.h>

#include "ball/arithmetic.h"

#define MOST_STEPS 600 /* round one cell */
#define MOST_SWEEPS 100

ebi_cover ebi_cell_cover(ebi_cell cell)
{
    double x = (cell.left + cell.right) / 2, y = (cell.bottom + cell.top) / 2;
    double radius = hypot(fmax(cell.right - x, x - cell.left), fmax(cell.top - y, y - cell.bottom));
    int exponent;
    double mantissa = ceil(frexp(radius, &exponent) * 1024) + 1;
    ebi_cover cover = {x, y, ldexp(mantissa, exponent - 10), {0, 0}};
    mag_set_ui_2exp_si(&cover.exact_radius, (ulong)mantissa, exponent - 10);
    return cover;
}

/* The midpoint of a over 2^exponent, roughly. */
static double complex scaled_down(const ebi_disc *a, slong exponent)
{
    acb_t z;
    acb_init(z);
    ebi_disc_get_midpoint(z, a);
    acb_mul_2exp_si(z, z, -exponent);
    double complex value = arf_get_d(arb_midref(acb_realref(z)), ARF_RND_NEAR) +
                           arf_get_d(arb_midref(acb_imagref(z)), ARF_RND_NEAR) * I;
    acb_clear(z);
    return value;
}

/* A walk round a cell. Over each step f stays within 0.7 |v| of v, the midpoint of its value at the
 * step's start. So it does not vanish, the phases of successive v differ by under 90 degrees, and
 * their polygon winds round 0 as often as f does. */
typedef struct {
    const ebi_taylor *f;
    ebi_cover cover;
    num centre, per_radius;
    bound curvature; /* of half the polynomial's second derivative */
    int steps;
    double first_phase, phase, turned;
} walk;

/* Takes in the point (x, y), and returns a safe length for the next step, or 0. */
static double visit(context *cx, walk *w, double x, double y)
{
    marker height = mark();
    num t = mul(sub(ebi_disc_from_doubles(cx, x, y), w->centre), w->per_radius);
    num value = w->f->c[w->f->length - 1], derivative = integer(0);
    for (int j = w->f->length - 2; j >= 0; j--) {
        derivative = add(mul(derivative, t), value);
        value = add(mul(value, t), w->f->c[j]);
    }
    bound slack =
        low_sub(low_mul(low_disc(value), low(0.6875)), up_add(w->f->remainder, radius_of(value)));
    bound slope = up_disc(derivative);
    double phase = is_positive(slack) ? carg(scaled_down(value, value->exponent)) : 0;
    release(height);
    if (w->steps++ == 0)
        w->first_phase = w->phase = phase;
    w->turned += remainder(phase - w->phase, 2 * M_PI);
    w->phase = phase;
    if (!is_positive(slack))
        return 0;
    /* This h has slope h + curvature h^2 <= slack. */
    bound h = low_div(slack, up_add(slope, up_sqrt(up_mul(w->curvature, slack))));
    return is_below(h, up(0x1p-60)) ? 0 : 0.99 * w->cover.radius * exp2(fmin(log2_of(h), 1));
}

/* Moves coordinate `axis` of the point to `end`. */
static bool walk_edge(context *cx, walk *w, double point[2], int axis, double end)
{
    while (point[axis] != end) {
        double from = point[axis], step = visit(cx, w, point[0], point[1]);
        double to = from < end ? fmin(from + step, end) : fmax(from - step, end);
        if (to == from || fabs(to - from) > step * 1.005 || w->steps > MOST_STEPS)
            return false;
        point[axis] = to;
    }
    return true;
}

int ebi_cell_count(ebi_pool *pool, const ebi_taylor *f, ebi_cell cell)
{
    context *cx = pool;
    if (is_below(ebi_taylor_norm(f, 1), low_disc(f->c[0])))
        return 0;
    walk w = {.f = f, .cover = ebi_cell_cover(cell)};
    w.centre = ebi_disc_from_doubles(cx, w.cover.x, w.cover.y);
    w.per_radius = inv(ebi_disc_from_doubles(cx, w.cover.radius, 0));
    for (int j = 2; j < f->length; j++)
        w.curvature = up_add(w.curvature, up_mul(f->size[j], up(0.5 * j * (j - 1))));
    double point[2] = {cell.left, cell.bottom};
    const double ends[4] = {cell.right, cell.top, cell.left, cell.bottom};
    for (int edge = 0; edge < 4; edge++)
        if (!walk_edge(cx, &w, point, edge % 2, ends[edge]))
            return -1;
    return (int)lround((w.turned + remainder(w.first_phase - w.phase, 2 * M_PI)) / (2 * M_PI));
}

/* The Ehrlich-Aberth iteration for all roots of a polynomial. */
static void find_roots(double complex *roots, const double complex *c, int degree)
{
    for (int i = 0; i < degree; i++)
        roots[i] = (0.5 + 0.25 * i) * cexp((2.4 * i + 0.3) * I);
    for (int sweep = 0, moved = 1; sweep < MOST_SWEEPS && moved; sweep++) {
        moved = 0;
        for (int i = 0; i < degree; i++) {
            double complex value = c[degree], derivative = 0, repulsion = 0;
            for (int j = degree - 1; j >= 0; j--) {
                derivative = derivative * roots[i] + value;
                value = value * roots[i] + c[j];
                repulsion += j == i ? 0 : 1 / (roots[i] - roots[j]);
            }
            double complex step = value / (derivative - value * repulsion);
            if (!isfinite(cabs(step)))
                continue;
            roots[i] -= step;
            moved |= cabs(step) > 1e-11 * (1 + cabs(roots[i]));
        }
    }
}

int ebi_cell_guess(double t[EBI_TAYLOR_MAX_DEGREE][2], const ebi_taylor *f, ebi_cell cell)
{
    double complex c[EBI_TAYLOR_MAX_DEGREE + 1], roots[EBI_TAYLOR_MAX_DEGREE];
    slong exponent = (slong)log2_of(ebi_taylor_norm(f, 0));
    int degree = 0, count = 0;
    for (int j = 0; j < f->length; j++) {
        c[j] = scaled_down(f->c[j], exponent);
        if (cabs(c[j]) > 0x1p-52)
            degree = j;
    }
    find_roots(roots, c, degree);
    ebi_cover cover = ebi_cell_cover(cell);
    for (int i = 0; i < degree; i++) {
        double x = cover.x + cover.radius * creal(roots[i]);
        double y = cover.y + cover.radius * cimag(roots[i]);
        if (x >= cell.left && x <= cell.right && y >= cell.bottom && y <= cell.top) {
            t[count][0] = creal(roots[i]);
            t[count++][1] = cimag(roots[i]);
        }
    }
    return count;
}
