#include "model/unit.h"

#include <stdbool.h>
#include <string.h>

#include "base/error.h"
#include "model/text.h"

typedef struct {
    ebi_dimension dimension;
    const char *name;
    slong numerator;
    ulong denominator;
} unit;

#define KILO 1000
#define MEGA 1000000
#define GIGA 1000000000

static const unit units[] = {
    {EBI_UNIT_LENGTH, "m", 1, 1},
    {EBI_UNIT_LENGTH, "km", KILO, 1},
    {EBI_UNIT_LENGTH, "dm", 1, 10},
    {EBI_UNIT_LENGTH, "cm", 1, 100},
    {EBI_UNIT_LENGTH, "mm", 1, KILO},
    {EBI_UNIT_LENGTH, "um", 1, MEGA},
    {EBI_UNIT_LENGTH, "nm", 1, GIGA},
    {EBI_UNIT_LENGTH, "in", 254, 10000},
    {EBI_UNIT_LENGTH, "ft", 3048, 10000},
    {EBI_UNIT_TIME, "s", 1, 1},
    {EBI_UNIT_TIME, "ms", 1, KILO},
    {EBI_UNIT_TIME, "us", 1, MEGA},
    {EBI_UNIT_TIME, "ns", 1, GIGA},
    {EBI_UNIT_FREQUENCY, "Hz", 1, 1},
    {EBI_UNIT_FREQUENCY, "mHz", 1, KILO},
    {EBI_UNIT_FREQUENCY, "kHz", KILO, 1},
    {EBI_UNIT_FREQUENCY, "MHz", MEGA, 1},
    {EBI_UNIT_FREQUENCY, "GHz", GIGA, 1},
    {EBI_UNIT_ANGULAR_FREQUENCY, "rad/s", 1, 1},
    {EBI_UNIT_ANGULAR_FREQUENCY, "krad/s", KILO, 1},
    {EBI_UNIT_ANGLE, "deg", 1, 1},
    {EBI_UNIT_DENSITY, "kg/m^3", 1, 1},
    {EBI_UNIT_DENSITY, "g/cm^3", KILO, 1},
    {EBI_UNIT_SPEED, "m/s", 1, 1},
    {EBI_UNIT_SPEED, "km/s", KILO, 1},
    {EBI_UNIT_SPEED, "cm/s", 1, 100},
    {EBI_UNIT_SPEED, "mm/us", KILO, 1},
    {EBI_UNIT_PRESSURE, "Pa", 1, 1},
    {EBI_UNIT_PRESSURE, "uPa", 1, MEGA},
    {EBI_UNIT_PRESSURE, "mPa", 1, KILO},
    {EBI_UNIT_PRESSURE, "kPa", KILO, 1},
    {EBI_UNIT_PRESSURE, "MPa", MEGA, 1},
    {EBI_UNIT_PRESSURE, "GPa", GIGA, 1},
    {EBI_UNIT_PRESSURE, "bar", 100000, 1},
    {EBI_UNIT_VISCOSITY, "Pa s", 1, 1},
    {EBI_UNIT_VISCOSITY, "mPa s", 1, KILO},
    {EBI_UNIT_VISCOSITY, "uPa s", 1, MEGA},
    {EBI_UNIT_VISCOSITY, "cP", 1, KILO},
    {EBI_UNIT_IMPEDANCE, "Pa s/m", 1, 1},
    {EBI_UNIT_IMPEDANCE, "Rayl", 1, 1},
    {EBI_UNIT_IMPEDANCE, "kRayl", KILO, 1},
    {EBI_UNIT_IMPEDANCE, "MRayl", MEGA, 1},
    {EBI_UNIT_FORCE, "N", 1, 1},
    {EBI_UNIT_FORCE, "mN", 1, KILO},
    {EBI_UNIT_FORCE, "kN", KILO, 1},
    {EBI_UNIT_FORCE, "MN", MEGA, 1},
    {EBI_UNIT_SOURCE_STRENGTH, "Pa m", 1, 1},
    {EBI_UNIT_SOURCE_STRENGTH, "uPa m", 1, MEGA},
    {EBI_UNIT_SOURCE_STRENGTH, "kPa m", KILO, 1},
};

enum { UNIT_COUNT = sizeof units / sizeof *units, SPELLING_SIZE = 24 };

/* The signs for a product, micro, cube and degree, each two bytes in UTF-8. */
static const char *const signs[][2] = {{"\u00b7", ""},  {"\u00a0", ""},  {"\u00b5", "u"},
                                       {"\u03bc", "u"}, {"\u00b3", "3"}, {"\u00b0", "deg"}};

static const char *sign_in_ascii(const char *text, size_t length)
{
    for (size_t i = 0; length >= 2 && i < sizeof signs / sizeof *signs; i++)
        if (text[0] == signs[i][0][0] && text[1] == signs[i][0][1])
            return signs[i][1];
    return NULL;
}

/* Writes a unit in ASCII, without signs of products and powers; nothing, if it cannot be a unit. */
static void respell(char spelling[SPELLING_SIZE], const char *text, size_t length)
{
    size_t size = 0;
    for (size_t at = 0; at < length; at++) {
        char c = text[at];
        if (!c || size + sizeof "deg" > SPELLING_SIZE) {
            size = 0;
            break;
        }
        const char *sign = c & 0x80 ? sign_in_ascii(text + at, length - at) : NULL;
        if (sign) {
            while (*sign)
                spelling[size++] = *sign++;
            at++;
        } else if (c != ' ' && c != '*' && c != '.' && c != '^') {
            spelling[size++] = c;
        }
    }
    spelling[size] = '\0';
}

/* In mixed case, as in "Mm", a capital M means mega and is never read as milli. */
static bool same_but_for_case(const char *given, const char *known)
{
    if (given[0] == 'M' && known[0] == 'm' && strpbrk(given, "abcdefghijklmnopqrstuvwxyz"))
        return false;
    return ebi_text_same(given, strlen(given), known);
}

static eb_status unknown_unit(const char *text, size_t length, ebi_dimension dimension,
                              eb_error *error)
{
    if (!error)
        return EB_ERROR_INPUT;
    char known[128] = "";
    size_t size = 0;
    for (size_t i = 0; i < UNIT_COUNT; i++)
        if (units[i].dimension == dimension)
            size += (size_t)snprintf(known + size, sizeof known - size, "%s%s", size ? ", " : "",
                                     units[i].name);
    ebi_excerpt shown = ebi_text_excerpt(text, length);
    if (!size)
        return ebi_fail(error, EB_ERROR_INPUT, "unexpected '%s' after a number that has no unit",
                        shown.text);
    return ebi_fail(error, EB_ERROR_INPUT, "'%s' is not one of the units that fit here: %s",
                    shown.text, known);
}

eb_status ebi_parse_unit(fmpq *scale, const char *text, size_t length, ebi_dimension dimension,
                         eb_error *error)
{
    char given[SPELLING_SIZE];
    respell(given, text, length);
    const unit *found = NULL;
    const unit *rival = NULL;
    for (size_t i = 0; i < UNIT_COUNT; i++) {
        if (units[i].dimension != dimension ||
            ebi_text_lower(given[0]) != ebi_text_lower(units[i].name[0]))
            continue;
        char known[SPELLING_SIZE];
        respell(known, units[i].name, strlen(units[i].name));
        if (strcmp(given, known) == 0) {
            found = units + i;
            rival = NULL;
            break;
        }
        if (same_but_for_case(given, known)) {
            rival = found;
            found = units + i;
        }
    }
    if (!found)
        return unknown_unit(text, length, dimension, error);
    if (rival)
        return ebi_fail(error, EB_ERROR_INPUT, "the unit '%s' could be %s or %s: write one of them",
                        given, rival->name, found->name);
    fmpq_set_si(scale, found->numerator, found->denominator);
    return EB_OK;
}
