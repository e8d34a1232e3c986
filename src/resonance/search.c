/* The region is cut into cells, each small enough for one Taylor model. A cell is done when as many
 * distinct zeros are proved inside it as the argument principle counts. */
#include "resonance/search.h"

#include <stdlib.h>

#include "model/exact.h"

#define MOST_MODELS 200000
#define MOST_Q_BITS 4096
#define MOST_LOST_BITS 2048
/* Of a cell's radius, over its distance from 0. */
#define LARGEST_CELL 0.3
#define SMALLEST_CELL 0x1p-42
/* Cells are cut and padded by odd fractions, so that no edge is the real axis or a round number. */
#define CUT 0.4903
#define PADDING 0.1137

typedef struct {
    ebi_resonances *found;
    ebi_determinant *d;
    const ebi_region *region;
    const ebi_worker *worker;
    slong bits, models;
    slong bits_per_degree; /* that a model gains, at a guess */
    double smallest;
    eb_status status;
} search;

static void truncate_to(ebi_resonances *found, slong count)
{
    while (found->count > count)
        ebi_zero_clear(found->zeros + --found->count);
}

void ebi_resonances_clear(ebi_resonances *found)
{
    truncate_to(found, 0);
    free(found->zeros);
}

static ebi_zero *append(search *s)
{
    ebi_resonances *found = s->found;
    if (found->count == found->capacity) {
        slong capacity = 2 * found->capacity + 16;
        ebi_zero *zeros = realloc(found->zeros, (size_t)capacity * sizeof *zeros);
        if (!zeros) {
            s->status = EB_ERROR_MEMORY;
            return NULL;
        }
        found->zeros = zeros;
        found->capacity = capacity;
    }
    ebi_zero_init(found->zeros + found->count);
    return found->zeros + found->count++;
}

static void give_up(search *s, ebi_cell cell, const char *obstacle)
{
    ebi_cell gap = s->found->obstacle ? s->found->gap : cell;
    s->found->gap = (ebi_cell){fmin(gap.left, cell.left), fmax(gap.right, cell.right),
                               fmin(gap.bottom, cell.bottom), fmax(gap.top, cell.top)};
    s->found->obstacle = obstacle;
}

static bool lies_between(const arb_t x, double low_end, double high_end)
{
    arb_t end;
    arb_init(end);
    arb_set_d(end, low_end);
    bool inside = arb_gt(x, end);
    arb_set_d(end, high_end);
    inside = inside && arb_lt(x, end);
    arb_clear(end);
    return inside;
}

/* Whether the last zero lies in the cell, apart from those from `first` on. */
static bool is_new(const ebi_resonances *found, slong first, ebi_cell cell)
{
    acb_t z, other;
    acb_init(z);
    acb_init(other);
    ebi_zero_get_acb(z, found->zeros + found->count - 1);
    bool result = lies_between(acb_realref(z), cell.left, cell.right) &&
                  lies_between(acb_imagref(z), cell.bottom, cell.top);
    for (slong i = first; i < found->count - 1 && result; i++) {
        ebi_zero_get_acb(other, found->zeros + i);
        result = !acb_overlaps(z, other);
    }
    acb_clear(z);
    acb_clear(other);
    return result;
}

/* Proves the zeros of a cell whose model is f. False unless they are all that there are. */
static bool settle(search *s, const ebi_taylor *f, ebi_cell cell, slong lost)
{
    double t[EBI_TAYLOR_MAX_DEGREE][2];
    int count = ebi_cell_count(&s->d->pool.discs, f, cell);
    if (count <= 0 || ebi_cell_guess(t, f, cell) != count)
        return count == 0;
    ebi_cover cover = ebi_cell_cover(cell);
    slong first = s->found->count;
    for (int i = 0; i < count; i++) {
        ebi_zero *zero = append(s);
        if (zero) {
            acb_set_d_d(zero->centre, cover.x + cover.radius * t[i][0],
                        cover.y + cover.radius * t[i][1]);
            zero->guard = lost + 24;
        }
        if (!zero || !ebi_zero_prove(zero, s->d, times_2exp(cover.exact_radius, -16 - lost)) ||
            !is_new(s->found, first, cell)) {
            truncate_to(s->found, first);
            return false;
        }
    }
    return true;
}

/* How many bits cancellation has cost the model's first two terms. */
static slong bits_lost(const ebi_taylor *f, slong limbs)
{
    double kept = log2_of(up_add(f->size[0], f->size[1])) - log2_of(radius_of(f->c[0]));
    return (slong)fmax(0, 64 * (double)limbs - 16 - fmax(kept, 0));
}

/* `lost` is the cancellation to expect, and is updated. The precision and the degree must both
 * outlast it. */
static bool try_cell(search *s, ebi_cell cell, slong *lost)
{
    ebi_cover cover = ebi_cell_cover(cell);
    acb_t centre;
    acb_init(centre);
    acb_set_d_d(centre, cover.x, cover.y);
    const ebi_taylor *f;
    slong limbs;
    do {
        limbs = (*lost + 160) / 64;
        int degree = (int)FLINT_MIN(12 + *lost / s->bits_per_degree, EBI_TAYLOR_MAX_DEGREE);
        s->models++;
        f = ebi_determinant_model(s->d, centre, cover.exact_radius, limbs, degree);
        if (f)
            *lost = FLINT_MIN(bits_lost(f, limbs), MOST_LOST_BITS);
    } while (f && *lost > 64 * limbs - 48);
    acb_clear(centre);
    return f && settle(s, f, cell, *lost);
}

/* Drops most of what lies outside the region; false if that is all. */
static bool trim(ebi_cell *cell, const ebi_region *region)
{
    double depth = cell->right / region->least_q * 0.500001, height = region->has_gain ? depth : 0;
    double padding = PADDING * (cell->right - cell->left);
    cell->bottom = fmax(cell->bottom, -depth - padding);
    cell->top = fmin(cell->top, height + padding * CUT);
    return cell->top >= -depth && cell->bottom <= height;
}

static void explore(search *s, ebi_cell cell, slong lost)
{
    if (s->status == EB_OK && ebi_worker_stopped(s->worker))
        s->status = EB_STOPPED;
    if (s->status != EB_OK || !trim(&cell, s->region))
        return;
    if (s->models > MOST_MODELS) {
        give_up(s, cell, "the search is too long; narrow the band or raise the least Q");
        return;
    }
    ebi_cover cover = ebi_cell_cover(cell);
    double size = cover.radius / hypot(cover.x, cover.y);
    if (size <= LARGEST_CELL && try_cell(s, cell, &lost))
        return;
    if (size < s->smallest) {
        give_up(s, cell, "there is a multiple resonance, a tight cluster or a branch cut");
        /* Along a cut there would be no end of such cells. */
        s->smallest = fmin(1.5 * s->smallest, 0x1p-8);
        return;
    }
    double width = cell.right - cell.left, height = cell.top - cell.bottom;
    int columns = 2 * width > height ? 2 : 1, rows = 2 * height > width ? 2 : 1;
    double x[3] = {cell.left, columns == 2 ? cell.left + CUT * width : cell.right, cell.right};
    double y[3] = {cell.bottom, rows == 2 ? cell.bottom + CUT * height : cell.top, cell.top};
    for (int i = 0; i < columns; i++)
        for (int j = 0; j < rows; j++)
            explore(s, (ebi_cell){x[i], x[i + 1], y[j], y[j + 1]}, lost);
}

static bool is_outside(const ebi_zero *zero, const ebi_region *region)
{
    acb_t z;
    arb_t edge;
    acb_init(z);
    arb_init(edge);
    ebi_zero_get_acb(z, zero);
    arb_ptr re = acb_realref(z), im = acb_imagref(z);
    slong precision = acb_bits(z) + 64;
    bool outside = !region->has_gain && arb_is_positive(im);
    arb_set_fmpq(edge, region->low, precision);
    outside |= arb_lt(re, edge);
    arb_set_fmpq(edge, region->high, precision);
    outside |= arb_gt(re, edge);
    arb_set_d(edge, 2 * region->least_q);
    arb_abs(im, im);
    arb_mul(edge, edge, im, precision);
    outside |= arb_gt(edge, re);
    acb_clear(z);
    arb_clear(edge);
    return outside;
}

/* The relative precision that the zero needs, as far as it is known, or 0 if it has it. The ball
 * must also be far smaller than its clearance, so that rounding can leave it unique. */
static slong bits_wanted(const ebi_zero *zero, slong bits)
{
    bound re = up_arb(acb_realref(zero->centre));
    bound im = low_sub(low_arb(acb_imagref(zero->centre)), zero->radius);
    bound goal = times_2exp(greater(lesser(im, re), times_2exp(re, -MOST_Q_BITS)), -bits);
    goal = lesser(goal, times_2exp(zero->room, -8));
    return is_below(zero->radius, goal) ? 0 : (slong)(log2_of(re) - log2_of(goal)) + 8;
}

/* Narrows the zeros, and drops those outside the region. */
static void narrow_all(search *s)
{
    ebi_resonances *found = s->found;
    slong kept = 0;
    for (slong i = 0; i < found->count; i++) {
        ebi_zero *zero = found->zeros + i;
        bool wanted = !is_outside(zero, s->region);
        for (slong bits; wanted && (bits = bits_wanted(zero, s->bits)) != 0;) {
            if (ebi_worker_stopped(s->worker))
                s->status = EB_STOPPED;
            bool gained = s->status == EB_OK && ebi_zero_narrow(zero, s->d, bits);
            wanted = gained && !is_outside(zero, s->region);
            if (!gained) {
                double x = arf_get_d(arb_midref(acb_realref(zero->centre)), ARF_RND_NEAR);
                double y = arf_get_d(arb_midref(acb_imagref(zero->centre)), ARF_RND_NEAR);
                double r = 2 * mag_get_d(&zero->radius) + SMALLEST_CELL * hypot(x, y);
                give_up(s, (ebi_cell){x - r, x + r, y - r, y + r},
                        "a resonance could not be narrowed to the digits");
            }
        }
        if (wanted)
            found->zeros[kept++] = *zero;
        else
            ebi_zero_clear(zero);
    }
    found->count = kept;
}

static int by_real_part(const void *a, const void *b)
{
    return arf_cmp(arb_midref(acb_realref(((const ebi_zero *)a)->centre)),
                   arb_midref(acb_realref(((const ebi_zero *)b)->centre)));
}

eb_status ebi_search(ebi_resonances *found, ebi_determinant *d, const ebi_region *region,
                     slong bits, const ebi_worker *worker)
{
    search s = {found, d, region, worker, bits, 0, 10, SMALLEST_CELL, EB_OK};
    /* With viscosity the wavenumbers have branch points, and series converge more slowly. */
    for (const ebi_layer *l = d->model->layers; l < d->model->layers + d->model->count; l++)
        if (!fmpq_is_zero(l->viscosity) || !fmpq_is_zero(l->bulk_viscosity))
            s.bits_per_degree = 3;
    double left = ebi_rational_get_double(region->low);
    double right = ebi_rational_get_double(region->high);
    /* A narrow band's cells would otherwise be narrower still, and needlessly many. */
    double margin = PADDING / 64;
    explore(&s, (ebi_cell){left * (1 - margin), right * (1 + margin), -INFINITY, INFINITY}, 8);
    narrow_all(&s);
    if (found->count)
        qsort(found->zeros, (size_t)found->count, sizeof *found->zeros, by_real_part);
    return s.status;
}
