/* Unit suffixes, each an exact multiple of the SI unit. */
#ifndef EB_MODEL_UNIT_H
#define EB_MODEL_UNIT_H

#include "base/compat.h"

typedef enum {
    EBI_UNIT_NONE,
    EBI_UNIT_LENGTH,
    EBI_UNIT_TIME,
    EBI_UNIT_FREQUENCY,
    EBI_UNIT_ANGULAR_FREQUENCY,
    EBI_UNIT_ANGLE, /* degrees */
    EBI_UNIT_DENSITY,
    EBI_UNIT_SPEED,
    EBI_UNIT_PRESSURE,
    EBI_UNIT_VISCOSITY,
    EBI_UNIT_IMPEDANCE,
    EBI_UNIT_FORCE,
    EBI_UNIT_SOURCE_STRENGTH /* pressure times distance */
} ebi_dimension;

/* What a unit such as "mm" or "kg/m^3" is worth in SI. Letter case matters only where it tells two
 * units apart, as in mPa and MPa. */
eb_status ebi_parse_unit(fmpq *scale, const char *text, size_t length, ebi_dimension dimension,
                         eb_error *error);

#endif
