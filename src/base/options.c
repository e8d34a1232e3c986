#include "base/options.h"

#include <stdlib.h>
#include <string.h>

#include "base/error.h"

#define MAX_EMAX ((slong)1 << 29)

eb_options ebi_options_or_defaults(const eb_options *options)
{
    if (options)
        return *options;
    return (eb_options){.arithmetic = EBI_DIGITS,
                        .digits = 16,
                        .proof_budget = 100000,
                        .quantity_count = 1,
                        .quantities = {EBI_P},
                        .part = EB_PART_TOTAL,
                        .surface_tolerance = 1e-4};
}

eb_status eb_options_new(eb_options **options, eb_error *error)
{
    *options = malloc(sizeof **options);
    if (!*options)
        return ebi_out_of_memory(error);
    **options = ebi_options_or_defaults(NULL);
    return EB_OK;
}

void eb_options_free(eb_options *options)
{
    free(options);
}

static eb_status set_in_range(slong *field, slong value, slong least, slong most, const char *name,
                              eb_error *error)
{
    if (value < least || value > most)
        return ebi_fail(error, EB_ERROR_INPUT, "%s must be from %ld to %ld, not %ld", name,
                        (long)least, (long)most, (long)value);
    *field = value;
    return EB_OK;
}

eb_status eb_options_set_digits(eb_options *options, slong digits, eb_error *error)
{
    eb_status status = set_in_range(&options->digits, digits, 1, EBI_MAX_DIGITS, "digits", error);
    if (status == EB_OK)
        options->arithmetic = EBI_DIGITS;
    return status;
}

eb_status eb_options_set_bits(eb_options *options, slong bits, eb_error *error)
{
    eb_status status = set_in_range(&options->bits, bits, 2, EBI_MAX_BITS, "bits", error);
    if (status == EB_OK)
        options->arithmetic = EBI_BITS;
    return status;
}

static bool processor_has(ebi_instructions instructions)
{
#ifdef EBI_HAVE_AVX512
    if (instructions == EBI_AVX512)
        return __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq");
#endif
#ifdef EBI_HAVE_AVX2
    if (instructions == EBI_AVX2)
        return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
#endif
    return instructions == EBI_PORTABLE;
}

eb_status eb_options_set_double(eb_options *options, const char *instructions, eb_error *error)
{
    static const char *const names[] = {"portable", "avx2", "avx512"};
    for (int set = EBI_AVX512; set >= EBI_PORTABLE; set--) {
        if (instructions ? strcmp(instructions, names[set]) != 0 : !processor_has(set))
            continue;
        if (!processor_has(set))
            return ebi_fail(error, EB_ERROR_INPUT, "this processor or build has no %s", names[set]);
        options->arithmetic = EBI_DOUBLE;
        options->instructions = set;
        return EB_OK;
    }
    return ebi_fail(error, EB_ERROR_INPUT,
                    "unknown instruction set '%s': use avx512, avx2 or portable", instructions);
}

static bool parse_format(long *bits, long *emax, const char *format)
{
    static const struct {
        const char *name;
        long bits, emax;
    } formats[] = {{"binary32", 24, 127}, {"binary64", 53, 1023}, {"binary128", 113, 16383}};
    for (size_t i = 0; i < sizeof formats / sizeof *formats; i++) {
        if (strcmp(format, formats[i].name) == 0) {
            *bits = formats[i].bits;
            *emax = formats[i].emax;
            return true;
        }
    }
    char *end;
    *bits = strtol(format, &end, 10);
    if (*end != ':')
        return false;
    *emax = strtol(end + 1, &end, 10);
    return *end == '\0' && *bits >= 2 && *bits <= EBI_MAX_BITS && *emax >= 3 && *emax <= MAX_EMAX;
}

eb_status eb_options_set_emulation(eb_options *options, const char *format, int scaled,
                                   eb_error *error)
{
    long bits, emax;
    if (!parse_format(&bits, &emax, format))
        return ebi_fail(error, EB_ERROR_INPUT,
                        "unknown format '%s': use binary32, binary64, binary128 or BITS:EMAX, "
                        "with BITS from 2 to %d and EMAX from 3 to %ld",
                        format, EBI_MAX_BITS, (long)MAX_EMAX);
    options->arithmetic = EBI_EMULATED;
    options->bits = bits;
    options->emax = emax;
    options->scaled = scaled != 0;
    return EB_OK;
}

eb_status eb_options_set_terms(eb_options *options, slong terms, eb_error *error)
{
    return set_in_range(&options->terms, terms, 0, EBI_MAX_TERMS, "terms", error);
}

eb_status eb_options_set_threads(eb_options *options, slong threads, eb_error *error)
{
    return set_in_range(&options->threads, threads, 0, EBI_MAX_THREADS, "threads", error);
}

eb_status eb_options_set_proof_budget(eb_options *options, slong orders, eb_error *error)
{
    return set_in_range(&options->proof_budget, orders, 0, EBI_MAX_TERMS, "the proof's budget",
                        error);
}

void eb_options_set_require_proof(eb_options *options, int required)
{
    options->require_proof = required != 0;
}

static int find_quantity(const char *name, size_t length)
{
    for (int q = 0; q < EBI_QUANTITIES; q++) {
        const char *known = ebi_quantity_table[q].name;
        if (strlen(known) == length && strncmp(known, name, length) == 0)
            return q;
    }
    return -1;
}

eb_status eb_options_set_quantities(eb_options *options, const char *names, eb_error *error)
{
    eb_options changed = *options;
    unsigned seen = 0;
    changed.quantity_count = 0;
    for (const char *name = names;; name++) {
        name += strspn(name, " ");
        size_t length = strcspn(name, ",");
        size_t trimmed = length;
        while (trimmed > 0 && name[trimmed - 1] == ' ')
            trimmed--;
        int q = find_quantity(name, trimmed);
        if (q < 0)
            return ebi_fail(error, EB_ERROR_INPUT,
                            "unknown quantity '%.*s': use p, grad_p, u, v, grad_u, stress, "
                            "u_spherical, v_spherical or stress_spherical",
                            (int)FLINT_MIN(trimmed, 80), name);
        if (seen & 1U << q)
            return ebi_fail(error, EB_ERROR_INPUT, "the quantity %s is named twice",
                            ebi_quantity_table[q].name);
        seen |= 1U << q;
        changed.quantities[changed.quantity_count++] = q;
        name += length;
        if (*name == '\0')
            break;
    }
    *options = changed;
    return EB_OK;
}

eb_status eb_options_set_part(eb_options *options, eb_part part, eb_error *error)
{
    if (part != EB_PART_TOTAL && part != EB_PART_SCATTERED && part != EB_PART_INCIDENT)
        return ebi_fail(error, EB_ERROR_INPUT, "the part must be total, scattered or incident");
    options->part = part;
    return EB_OK;
}

eb_status eb_options_set_layer(eb_options *options, slong layer, eb_error *error)
{
    if (layer < 0)
        return ebi_fail(error, EB_ERROR_INPUT, "layers are counted from 1, the outermost");
    options->layer = layer;
    return EB_OK;
}

eb_status eb_options_set_surface_tolerance(eb_options *options, double tolerance, eb_error *error)
{
    if (!(tolerance >= 0 && tolerance <= 0.1))
        return ebi_fail(error, EB_ERROR_INPUT,
                        "the surface tolerance must be from 0 to 0.1 of the radius, not %g",
                        tolerance);
    options->surface_tolerance = tolerance;
    return EB_OK;
}
