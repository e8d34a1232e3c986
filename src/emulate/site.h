/* The Bessel functions of one argument, order after order, as the paper's algorithm gets them. */
#ifndef EB_EMULATE_SITE_H
#define EB_EMULATE_SITE_H

#include "emulate/vocabulary.h"
#include "special/uniform.h"
#include "special/walk.h"

/* What all the sites of an emulation share. */
typedef struct {
    bool scaled;
    ebi_uniform_constants constants;
} ebi_formulation;

/* One kind of function at the site's order n. Without scaling, s = 1. */
typedef struct {
    num exponent, next_exponent; /* log s_n and log s_{n+1} */
    num value, next_value;       /* s_n Z_n and s_{n+1} Z_{n+1} */
    num slope;                   /* s_n z Z_n' */
} ebi_site_function;

/* A zeroed site is unused, and may be advanced and cleared. */
typedef struct {
    num *memory;
    num z;
    unsigned kinds; /* a bit for each eb_bessel_kind that is wanted */
    bool scales_only;
    slong order; /* -1 at first */
    ebi_site_function of[EBI_BESSEL_KINDS];
    acb_t argument;
    ebi_bessel_walk walk;
} ebi_site;

/* Running out of memory is noted in the context. */
void ebi_site_init(context *cx, ebi_site *site, num z, unsigned kinds, bool scales_only);
void ebi_site_clear(ebi_site *site);
void ebi_site_advance(context *cx, ebi_site *site, ebi_formulation *formulation);

/* Z_n and its slope, times exp(exponent). The two exponents are combined before exp is taken. */
wave ebi_site_wave(context *cx, const ebi_site *site, eb_bessel_kind kind, num exponent);

#endif
