/* What a user says about a file of results. A plain value: copy it by assignment. */
#ifndef EB_COMPARE_SETTINGS_H
#define EB_COMPARE_SETTINGS_H

#include "base/quantity.h"
#include "model/exact.h"

enum { EBI_SETTING_SIZE = 256 };

/* A quantity is an ebi_quantity or one of these. */
enum { EBI_FAR_FIELD = EBI_QUANTITIES, EBI_TARGET_STRENGTH, EBI_ANY_QUANTITY };

typedef struct {
    const char *name;
    eb_list_kind kind;
    slong multiple;
} ebi_frequency_unit;

/* Ends with a NULL name. */
extern const ebi_frequency_unit ebi_frequency_units[];

typedef enum { EBI_STATED_ANGLES, EBI_DEGREES, EBI_RADIANS } ebi_angle_unit;

/* The texts are checked, and empty where nothing was said. */
struct eb_compare_settings {
    int quantity;
    double tolerance; /* or NaN */
    bool conjugate, backward_angles, fixed_reference;
    int omega_power, inner_incident;
    const ebi_frequency_unit *frequency_unit; /* or NULL */
    ebi_angle_unit angle_unit;
    char theta[EBI_SETTING_SIZE], factor[EBI_SETTING_SIZE];
    char direction[EBI_SETTING_SIZE], radius_scale[EBI_SETTING_SIZE];
};

eb_compare_settings ebi_settings_or_defaults(const eb_compare_settings *settings);
/* `factor` is initialised. */
void ebi_settings_factor(ebi_exact *factor, const eb_compare_settings *settings);

const ebi_quantity_info *ebi_compared_quantity(int quantity);

static inline bool ebi_is_far(int quantity)
{
    return quantity == EBI_FAR_FIELD || quantity == EBI_TARGET_STRENGTH;
}

#endif
