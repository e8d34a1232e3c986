#include "physics/place.h"

void ebi_dot(fmpq_t product, const fmpq *a, const fmpq *b)
{
    fmpq_zero(product);
    for (int i = 0; i < 3; i++)
        fmpq_addmul(product, a + i, b + i);
}

static void root_of(arb_t root, const fmpq_t square, slong prec)
{
    arb_set_fmpq(root, square, prec);
    arb_sqrt(root, root, prec);
}

static void divide(arb_t quotient, const fmpq_t numerator, const arb_t denominator, slong prec)
{
    arb_set_fmpq(quotient, numerator, prec);
    arb_div(quotient, quotient, denominator, prec);
}

void ebi_place_enclose(arb_ptr place, const fmpq *point, const fmpq *direction, slong prec)
{
    fmpq_t xx, dd, along, across, sine_squared;
    arb_t length, span;
    fmpq_init(xx);
    fmpq_init(dd);
    fmpq_init(along);
    fmpq_init(across);
    fmpq_init(sine_squared);
    arb_init(length);
    arb_init(span);

    ebi_dot(xx, point, point);
    ebi_dot(dd, direction, direction);
    root_of(place + EBI_RADIUS, xx, prec);
    root_of(span, dd, prec);
    if (fmpq_is_zero(xx)) {
        point = direction;
        fmpq_set(xx, dd);
        arb_set(length, span);
    } else {
        arb_set(length, place + EBI_RADIUS);
    }
    /* The part of the direction that is across the point, d - x (x.d)/(x.x), is rational. */
    ebi_dot(along, point, direction);
    fmpq_div(along, along, xx);
    for (int i = 0; i < 3; i++) {
        fmpq_set(across, direction + i);
        fmpq_submul(across, along, point + i);
        fmpq_addmul(sine_squared, across, across);
        divide(place + EBI_E + i, point + i, length, prec);
        divide(place + EBI_T + i, across, span, prec);
    }
    fmpq_div(sine_squared, sine_squared, dd);
    root_of(place + EBI_SINE, sine_squared, prec);
    divide(place + EBI_COSINE, along, span, prec);
    arb_mul(place + EBI_COSINE, place + EBI_COSINE, length, prec);

    fmpq_clear(xx);
    fmpq_clear(dd);
    fmpq_clear(along);
    fmpq_clear(across);
    fmpq_clear(sine_squared);
    arb_clear(length);
    arb_clear(span);
}

int ebi_radius_compare(const fmpq_t radius_squared, const fmpq_t radius)
{
    fmpq_t square;
    fmpq_init(square);
    fmpq_mul(square, radius, radius);
    int order = fmpq_cmp(radius_squared, square);
    fmpq_clear(square);
    return order;
}

bool ebi_on_axis(const fmpq *point, const fmpq *direction)
{
    fmpq_t cross;
    fmpq_init(cross);
    bool parallel = true;
    for (int i = 0; i < 3 && parallel; i++) {
        fmpq_mul(cross, point + i, direction + (i + 1) % 3);
        fmpq_submul(cross, point + (i + 1) % 3, direction + i);
        parallel = fmpq_is_zero(cross);
    }
    fmpq_clear(cross);
    return parallel;
}
