/* The width of a band of frequencies. */
#ifndef EB_SONAR_BAND_H
#define EB_SONAR_BAND_H

#include "base/compat.h"

/* The band round f, in the unit of f's list, runs from below f - half to above f + half. */
typedef struct {
    double below, above, half;
} ebi_band;

/* Reads "2 kHz", "10%" or "1/3 octave", and checks that no frequency's band reaches below zero. */
eb_status ebi_band_parse(ebi_band *band, const char *text, const eb_list *frequencies,
                         eb_error *error);

#endif
