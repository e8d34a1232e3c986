/* One simple zero of a determinant: proving it, and narrowing it. */
#ifndef EB_RESONANCE_ZERO_H
#define EB_RESONANCE_ZERO_H

#include "resonance/determinant.h"

typedef struct {
    acb_t centre; /* exact */
    bound radius; /* the zero lies this near the centre */
    acb_t home;   /* exact */
    bound room;   /* no other zero lies this near `home` */
    slong guard;  /* bits that the determinant may lose */
} ebi_zero;

void ebi_zero_init(ebi_zero *zero);
void ebi_zero_clear(ebi_zero *zero);

/* Starts from `centre` and `guard`, and tries discs of radius `room` or less. False if no zero was
 * proved. */
bool ebi_zero_prove(ebi_zero *zero, ebi_determinant *d, bound room);
/* One step of Newton's method, which about doubles a proved zero's bits, though not far past
 * `bits`. False if it gains nothing at any reasonable precision. */
bool ebi_zero_narrow(ebi_zero *zero, ebi_determinant *d, slong bits);

/* A rectangle that contains the zero. */
void ebi_zero_get_acb(acb_t z, const ebi_zero *zero);
/* No other zero lies this near the centre. */
bound ebi_zero_clearance(const ebi_zero *zero);

#endif
