/* The names that solvers give to the quantities. */
#include "compare/plan.h"

#include <string.h>

enum { OTHER_PART = 1, SYNONYM, SAME_PART, OWN_NAME };

static int rank_pressure(const char *key, eb_part part)
{
    static const char *const parts[] = {
        [EB_PART_TOTAL] =
            " pt ptot ptotal totalp totalpressure pressuretotal totalacousticpressure ",
        [EB_PART_SCATTERED] = " ps psc psca pscat pscatt pscattered scatteredp scatteredpressure "
                              "pressurescattered scatteredacousticpressure ",
        [EB_PART_INCIDENT] = " pb pin pinc pincident incidentpressure backgroundpressure "
                             "backgroundacousticpressure "};
    if (ebi_word_among(key, parts[part]))
        return SAME_PART;
    if (ebi_word_among(key, " acousticpressure soundpressure "))
        return SYNONYM;
    bool other =
        ebi_word_among(key, parts[EB_PART_TOTAL]) || ebi_word_among(key, parts[EB_PART_SCATTERED]);
    return other ? OTHER_PART : 0;
}

/* Whether the key is one of the stems, then `ending`. */
static bool has_stem(const char *key, const char *stems, const char *ending)
{
    size_t length = strlen(key);
    size_t cut = strlen(ending);
    if (length <= cut || strcmp(key + length - cut, ending) != 0)
        return false;
    char stem[EBI_KEY_SIZE];
    (void)snprintf(stem, sizeof stem, "%.*s", (int)(length - cut), key);
    return ebi_word_among(stem, stems);
}

static bool is_synonym(const char *key, int quantity, int component)
{
    static const char *const vectors[EBI_ANY_QUANTITY] = {[EBI_GRAD_P] = " gradp dp ",
                                                          [EBI_U] = " u displacement disp ",
                                                          [EBI_V] = " v velocity vel "};
    const char *own = ebi_compared_quantity(quantity)->columns[component];
    if (vectors[quantity])
        return has_stem(key, vectors[quantity], (char[]){"xyz"[component], 0}) ||
               has_stem(key, vectors[quantity], (char[]){"012"[component], 0});
    if (quantity == EBI_STRESS || quantity == EBI_STRESS_SPHERICAL)
        return has_stem(key, " s sigma stress ", own + 1) ||
               has_stem(key, " s sigma stress ", (char[]){own[2], own[1], 0}) ||
               (own[1] == own[2] && has_stem(key, " s sigma ", own + 2));
    if (quantity == EBI_U_SPHERICAL || quantity == EBI_V_SPHERICAL)
        return component == 1 && has_stem(key, (char[]){' ', own[0], ' ', 0}, "theta");
    return false;
}

int ebi_name_rank(const ebi_name *name, int quantity, int component, eb_part part)
{
    if (strcmp(name->key, ebi_compared_quantity(quantity)->columns[component]) == 0)
        return OWN_NAME;
    if (quantity == EBI_P)
        return rank_pressure(name->key, part);
    if (quantity == EBI_FAR_FIELD)
        return ebi_word_among(name->key, " p ps pscat ") ? SYNONYM : 0;
    return is_synonym(name->key, quantity, component) ? SYNONYM : 0;
}
