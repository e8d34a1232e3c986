/* Lines, planes and boxes of evenly spaced points. */
#include "io/point_store.h"

#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "model/number.h"
#include "model/text.h"

#define MAX_POINTS 1e12
#define FORMS "line:A:B:N, plane:A:B:N,M, plane:A:B:C:N,M or box:A:B:NX,NY,NZ, with points X,Y,Z"

typedef struct {
    int dimensions, corner_count;
    fmpq *corners; /* three points */
    fmpq *edges;   /* three vectors, from the first point to the last in each direction */
} outline;

static eb_status parse_count(slong *count, const char *text, size_t length, eb_error *error)
{
    fmpq_t value;
    fmpq_init(value);
    bool valid = !ebi_parse_real(value, text, length, EBI_UNIT_NONE, NULL) &&
                 fmpz_is_one(fmpq_denref(value)) && fmpq_sgn(value) > 0 &&
                 ebi_rational_get_double(value) <= MAX_POINTS;
    *count = valid ? fmpz_get_si(fmpq_numref(value)) : 1;
    fmpq_clear(value);
    return valid ? EB_OK
                 : ebi_fail(error, EB_ERROR_INPUT, "'%s' is not a count from 1 to 10^12",
                            ebi_text_excerpt(text, length).text);
}

/* One count may stand for all directions. */
static eb_status parse_shape(slong shape[3], int dimensions, const char *text, eb_error *error)
{
    int commas = 0;
    for (const char *at = text; *at; at++)
        commas += *at == ',' && commas < 3;
    if (commas && commas != dimensions - 1)
        return ebi_fail(error, EB_ERROR_INPUT, "it needs %d count%s at the end", dimensions,
                        dimensions == 1 ? "" : "s");
    shape[0] = shape[1] = shape[2] = 1;
    for (int i = 0; i < dimensions; i++) {
        size_t length = strcspn(text, ",");
        eb_status status = parse_count(shape + i, text, length, error);
        if (status)
            return status;
        text += text[length] ? length + 1 : 0;
    }
    if ((double)shape[0] * (double)shape[1] * (double)shape[2] > MAX_POINTS)
        return ebi_fail(error, EB_ERROR_INPUT, "it has more than 10^12 points");
    return EB_OK;
}

static eb_status parse_outline(outline *form, slong shape[3], const char *text, eb_error *error)
{
    static const char *const kinds[] = {"line", "plane", "box"};
    size_t length = strcspn(text, ":");
    for (int i = 0; i < 3; i++)
        if (ebi_text_same(text, length, kinds[i]))
            form->dimensions = i + 1;
    int most = form->dimensions == 2 ? 3 : 2;
    while (form->dimensions && text[length] && form->corner_count <= most) {
        text += length + 1;
        length = strcspn(text, ":");
        if (!text[length] || form->corner_count == most)
            break;
        eb_status status = ebi_point_parse(form->corners + 3 * (slong)form->corner_count++,
                                           (ebi_span){text, length}, error);
        if (status)
            return status;
    }
    if (form->corner_count < 2 || text[length])
        return ebi_fail(error, EB_ERROR_INPUT, "it is not " FORMS);
    return parse_shape(shape, form->dimensions, text, error);
}

static eb_status find_edges(outline *form, eb_error *error)
{
    const fmpq *first = form->corners;
    if (form->dimensions == form->corner_count - 1) {
        for (int i = 0; i < 3 * form->dimensions; i++)
            fmpq_sub(form->edges + i, first + 3 + i, first + i % 3);
        return EB_OK;
    }
    slong edges = 0;
    for (int axis = 0; axis < 3; axis++)
        if (form->dimensions == 3 || !fmpq_equal(first + axis, first + 3 + axis))
            fmpq_sub(form->edges + 3 * edges++ + axis, first + 3 + axis, first + axis);
    if (edges != form->dimensions)
        return ebi_fail(error, EB_ERROR_INPUT,
                        "the two corners must share exactly one coordinate; a slanted plane is "
                        "plane:A:B:C:N,M");
    return EB_OK;
}

static eb_status check_edges(const outline *form, const slong shape[3], eb_error *error)
{
    for (slong i = 0; i < form->dimensions; i++) {
        const fmpq *edge = form->edges + 3 * i;
        bool flat = fmpq_is_zero(edge) && fmpq_is_zero(edge + 1) && fmpq_is_zero(edge + 2);
        if (flat != (shape[i] == 1))
            return ebi_fail(error, EB_ERROR_INPUT, "direction %ld has %s", i + 1,
                            flat ? "no length, so its count must be 1"
                                 : "two ends, so its count must be at least 2");
        for (int axis = 0; axis < 3; axis++)
            if (fabs(ebi_rational_get_double(edge + axis)) > 1e300 ||
                fabs(ebi_rational_get_double(form->corners + axis)) > 1e300)
                return ebi_fail(error, EB_ERROR_INPUT, "a coordinate is too large");
    }
    return EB_OK;
}

/* Puts one coordinate's origin and steps over a common denominator. */
static void set_terms(ebi_grid *grid, const outline *form, int axis)
{
    fmpq *terms = _fmpq_vec_init(4);
    fmpz *denominator = grid->denominators + axis;
    fmpz_t count, largest;
    fmpz_init(count);
    fmpz_init(largest);
    fmpq_set(terms, form->corners + axis);
    for (slong i = 0; i < 3; i++) {
        fmpz_set_si(count, FLINT_MAX(grid->shape[i] - 1, 1));
        fmpq_div_fmpz(terms + 1 + i, form->edges + 3 * i + axis, count);
    }
    fmpz_one(denominator);
    for (int i = 0; i < 4; i++)
        fmpz_lcm(denominator, denominator, fmpq_denref(terms + i));
    for (int i = 0; i < 4; i++) {
        fmpq_mul_fmpz(terms + i, terms + i, denominator);
        fmpz_set(grid->terms[axis] + i, fmpq_numref(terms + i));
        fmpz_abs(count, fmpq_numref(terms + i));
        fmpz_addmul_ui(largest, count, i ? (ulong)grid->shape[i - 1] : 1);
    }
    grid->small &= fmpz_bits(largest) <= 53 && fmpz_bits(denominator) <= 53;
    fmpz_clear(count);
    fmpz_clear(largest);
    _fmpq_vec_clear(terms, 4);
}

static void hash_integer(eb_points *points, const fmpz_t value)
{
    char *text = fmpz_get_str(NULL, 16, value);
    ebi_points_hash(points, text, strlen(text) + 1);
    flint_free(text);
}

eb_status eb_points_grid(eb_points **points, const char *text, eb_error *error)
{
    eb_status status = ebi_points_new(points, NULL, error);
    if (!*points)
        return status;
    ebi_grid *grid = &(*points)->grid;
    outline form = {.corners = _fmpq_vec_init(9), .edges = _fmpq_vec_init(9)};
    status = parse_outline(&form, grid->shape, text, error);
    if (!status)
        status = find_edges(&form, error);
    if (!status)
        status = check_edges(&form, grid->shape, error);
    grid->dimensions = form.dimensions;
    grid->small = true;
    for (int axis = 0; axis < 3 && !status; axis++) {
        set_terms(grid, &form, axis);
        hash_integer(*points, grid->denominators + axis);
        for (int i = 0; i < 4; i++)
            hash_integer(*points, grid->terms[axis] + i);
    }
    if (!status) {
        (*points)->count = grid->shape[0] * grid->shape[1] * grid->shape[2];
        ebi_points_hash(*points, grid->shape, sizeof grid->shape);
    }
    _fmpq_vec_clear(form.corners, 9);
    _fmpq_vec_clear(form.edges, 9);
    status = ebi_prefix(error, status, "the grid '%s'", ebi_text_excerpt(text, strlen(text)).text);
    return ebi_points_finish(points, *points, status);
}

static void split_index(slong indices[3], const ebi_grid *grid, slong index)
{
    indices[0] = index % grid->shape[0];
    indices[1] = index / grid->shape[0] % grid->shape[1];
    indices[2] = index / grid->shape[0] / grid->shape[1];
}

void ebi_grid_get_exact(fmpq *xyz, const ebi_grid *grid, slong index)
{
    slong indices[3];
    split_index(indices, grid, index);
    for (int axis = 0; axis < 3; axis++) {
        fmpz *numerator = fmpq_numref(xyz + axis);
        fmpz_set(numerator, grid->terms[axis]);
        for (int i = 0; i < 3; i++)
            fmpz_addmul_ui(numerator, grid->terms[axis] + 1 + i, (ulong)indices[i]);
        fmpz_set(fmpq_denref(xyz + axis), grid->denominators + axis);
        fmpq_canonicalise(xyz + axis);
    }
}

/* Only the division rounds. */
static void get_small(double *xyz, const ebi_grid *grid, slong first, slong count)
{
    for (int axis = 0; axis < 3; axis++) {
        double terms[4];
        for (int i = 0; i < 4; i++)
            terms[i] = fmpz_get_d(grid->terms[axis] + i);
        double denominator = fmpz_get_d(grid->denominators + axis);
        for (slong done = 0; done < count;) {
            slong at[3];
            split_index(at, grid, first + done);
            double start = terms[0] + (double)at[1] * terms[2] + (double)at[2] * terms[3];
            for (slong i = at[0]; i < grid->shape[0] && done < count; i++, done++)
                xyz[3 * done + axis] = (start + (double)i * terms[1]) / denominator;
        }
    }
}

void ebi_grid_get_doubles(double *xyz, const ebi_grid *grid, slong first, slong count)
{
    if (grid->small) {
        get_small(xyz, grid, first, count);
        return;
    }
    fmpq *exact = _fmpq_vec_init(3);
    for (slong i = 0; i < count; i++) {
        ebi_grid_get_exact(exact, grid, first + i);
        for (int axis = 0; axis < 3; axis++)
            xyz[3 * i + axis] = ebi_rational_get_double(exact + axis);
    }
    _fmpq_vec_clear(exact, 3);
}

int eb_points_grid_geometry(slong shape[3], double origin[3], double steps[9],
                            const eb_points *points)
{
    const ebi_grid *grid = &points->grid;
    if (!grid->dimensions)
        return 0;
    if (shape)
        memcpy(shape, grid->shape, sizeof grid->shape);
    if (origin)
        ebi_grid_get_doubles(origin, grid, 0, 1);
    fmpq_t step;
    fmpq_init(step);
    for (int i = 0; steps && i < 9; i++) {
        fmpq_set_fmpz_frac(step, grid->terms[i % 3] + 1 + i / 3, grid->denominators + i % 3);
        steps[i] = ebi_rational_get_double(step);
    }
    fmpq_clear(step);
    return grid->dimensions;
}
