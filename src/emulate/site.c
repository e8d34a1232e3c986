#include "emulate/site.h"

#include "special/scale.h"

/* The uniform expansions serve from this order on, that is for nu > 100. */
#define FIRST_UNIFORM_ORDER 100
/* How many more bits than the format's a library routine gets right before it rounds. */
#define LIBRARY_GUARD 8
#define LARGEST_WALK_FACTOR 64

enum { FUNCTION_NUMBERS = 5 };

static bool wants(const ebi_site *site, int kind)
{
    return site->kinds >> kind & 1;
}

void ebi_site_init(context *cx, ebi_site *site, num z, unsigned kinds, bool scales_only)
{
    num *numbers = table_new(1 + FUNCTION_NUMBERS * EBI_BESSEL_KINDS);
    *site = (ebi_site){.memory = numbers, .kinds = kinds, .scales_only = scales_only, .order = -1};
    if (!numbers)
        return;
    site->z = *numbers++;
    set(site->z, z);
    for (int kind = 0; kind < EBI_BESSEL_KINDS; kind++, numbers += FUNCTION_NUMBERS)
        site->of[kind] =
            (ebi_site_function){numbers[0], numbers[1], numbers[2], numbers[3], numbers[4]};
    acb_init(site->argument);
    ebi_mpc_get_acb(site->argument, z);
    ebi_bessel_walk_init(&site->walk, site->argument, cx->bits + EBI_WALK_GUARD);
}

void ebi_site_clear(ebi_site *site)
{
    if (!site->memory)
        return;
    free((void *)site->memory);
    site->memory = NULL;
    acb_clear(site->argument);
    ebi_bessel_walk_clear(&site->walk);
}

/* Stands for a library routine that is accurate to the format's last bit. */
static void library_values(acb_ptr values, ebi_site *site, slong n, slong bits)
{
    for (;;) {
        bool accurate = true;
        ebi_bessel_walk_get(values, &site->walk, n);
        for (int kind = 0; kind < EBI_BESSEL_KINDS; kind++)
            if (wants(site, kind) && acb_rel_accuracy_bits(values + kind) < bits + LIBRARY_GUARD)
                accurate = false;
        if (accurate)
            return;
        slong prec = 2 * site->walk.prec;
        if (prec > LARGEST_WALK_FACTOR * (bits + EBI_WALK_GUARD))
            break;
        ebi_bessel_walk_clear(&site->walk);
        ebi_bessel_walk_init(&site->walk, site->argument, prec);
    }
    for (int kind = 0; kind < EBI_BESSEL_KINDS; kind++)
        acb_indeterminate(values + kind);
}

/* The library routine removes the growth at large arguments, exp|Im z| or exp(iz), and the rest of
 * the scale is applied in the format. */
static num scale_library_value(context *cx, const ebi_site *site, eb_bessel_kind kind, acb_t value)
{
    num exponent = site->of[kind].next_exponent;
    if (kind != EB_BESSEL_H && acb_is_real(site->argument))
        return mul(ebi_format_ball(cx, value), exponential(exponent));
    acb_t growth;
    acb_init(growth);
    if (kind == EB_BESSEL_H)
        acb_mul_onei(growth, site->argument);
    else
        arb_abs(acb_realref(growth), acb_imagref(site->argument));
    exponent = add(exponent, ebi_format_ball(cx, growth));
    acb_neg(growth, growth);
    acb_exp(growth, growth, site->walk.prec);
    acb_mul(value, value, growth, site->walk.prec);
    acb_clear(growth);
    return mul(ebi_format_ball(cx, value), exponential(exponent));
}

/* Sets the next exponents, and tells whether order n is in the cup, where 1/|s_n| for j_n is below
 * the square root of the least normal number. */
static bool fetch_scales(context *cx, ebi_site *site, slong n)
{
    acb_t sigma, exponent;
    acb_init(sigma);
    acb_init(exponent);
    ebi_scale_sigma(sigma, NULL, n, site->argument, cx->bits + ebi_scale_guard(n, site->argument));
    for (int kind = 0; kind < EBI_BESSEL_KINDS; kind++) {
        if (wants(site, kind)) {
            ebi_scale_exponent(exponent, kind, sigma, site->argument);
            set(site->of[kind].next_exponent, ebi_format_ball(cx, exponent));
        }
    }
    double rim = (double)(1 - cx->least_normal) * log(2.0) / 2;
    bool in_cup =
        n >= FIRST_UNIFORM_ORDER && arf_get_d(arb_midref(acb_realref(sigma)), ARF_RND_NEAR) > rim;
    acb_clear(sigma);
    acb_clear(exponent);
    return in_cup;
}

/* Sets the next exponents and values to those of order n. */
static void fetch(context *cx, ebi_site *site, slong n, ebi_formulation *formulation)
{
    bool in_cup = formulation->scaled && fetch_scales(cx, site, n);
    if (site->scales_only)
        return;
    acb_ptr values = _acb_vec_init(EBI_BESSEL_KINDS);
    if (in_cup)
        ebi_uniform_scaled(values, site->kinds, n, site->argument, 0, &formulation->constants,
                           cx->bits + LIBRARY_GUARD);
    else
        library_values(values, site, n, cx->bits);
    for (int kind = 0; kind < EBI_BESSEL_KINDS; kind++)
        if (wants(site, kind))
            set(site->of[kind].next_value, formulation->scaled && !in_cup
                                               ? scale_library_value(cx, site, kind, values + kind)
                                               : ebi_format_ball(cx, values + kind));
    _acb_vec_clear(values, EBI_BESSEL_KINDS);
}

static void swap(num *a, num *b)
{
    num first = *a;
    *a = *b;
    *b = first;
}

void ebi_site_advance(context *cx, ebi_site *site, ebi_formulation *formulation)
{
    if (!site->memory)
        return;
    if (!acb_is_finite(site->argument) || acb_is_zero(site->argument)) {
        cx->overflowed = true;
        return;
    }
    marker start = mark();
    slong n = ++site->order;
    if (n == 0)
        fetch(cx, site, 0, formulation);
    for (int kind = 0; kind < EBI_BESSEL_KINDS; kind++) {
        swap(&site->of[kind].exponent, &site->of[kind].next_exponent);
        swap(&site->of[kind].value, &site->of[kind].next_value);
    }
    fetch(cx, site, n + 1, formulation);
    for (int kind = 0; kind < EBI_BESSEL_KINDS && !site->scales_only; kind++) {
        if (!wants(site, kind))
            continue;
        /* z Z_n' = n Z_n - z Z_{n+1}, with g = s_n/s_{n+1} between the two scales. */
        const ebi_site_function *f = site->of + kind;
        num step = site->z;
        if (formulation->scaled)
            step = mul(step, exponential(sub(f->exponent, f->next_exponent)));
        set(f->slope, sub(times(f->value, n), mul(step, f->next_value)));
    }
    release(start);
}

wave ebi_site_wave(context *cx, const ebi_site *site, eb_bessel_kind kind, num exponent)
{
    const ebi_site_function *f = site->of + kind;
    num difference = sub(exponent, f->exponent);
    if (ebi_mpc_is_zero(difference))
        return (wave){f->value, f->slope};
    num weight = exponential(difference);
    return (wave){mul(weight, f->value), mul(weight, f->slope)};
}
