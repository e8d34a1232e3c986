#include "model/list_builder.h"

#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "model/exact.h"
#include "model/input_limits.h"
#include "model/range.h"
#include "model/text.h"
#include "model/writer.h"

/* A range; or doubles that are the values; or exact values, each with its nearest double. */
struct eb_list {
    eb_list_kind kind;
    slong length, capacity;
    ebi_range *range;
    double *doubles;
    fmpq *exact;
    size_t long_bytes; /* what the exact values' digits take */
};

static const struct {
    const char *name;
    ebi_dimension dimension;
} kinds[] = {
    [EB_LIST_HERTZ] = {"frequency", EBI_UNIT_FREQUENCY},
    [EB_LIST_OMEGA] = {"angular frequency", EBI_UNIT_ANGULAR_FREQUENCY},
    [EB_LIST_KA] = {"ka", EBI_UNIT_NONE},
    [EB_LIST_DEGREES] = {"angle", EBI_UNIT_ANGLE},
    [EB_LIST_ORDERS] = {"order", EBI_UNIT_NONE},
    [EB_LIST_PLAIN] = {"number", EBI_UNIT_NONE},
};

static bool is_frequency(eb_list_kind kind)
{
    return kind == EB_LIST_HERTZ || kind == EB_LIST_OMEGA || kind == EB_LIST_KA;
}

ebi_dimension ebi_list_dimension(eb_list_kind kind)
{
    return (unsigned)kind <= EB_LIST_PLAIN ? kinds[kind].dimension : EBI_UNIT_NONE;
}

static bool is_angle(const fmpq *value)
{
    fmpq_t size;
    fmpq_init(size);
    fmpq_abs(size, value);
    bool within = fmpq_cmp_ui(size, 360) <= 0;
    fmpq_clear(size);
    return within;
}

eb_status ebi_list_check_value(const fmpq *value, eb_list_kind kind, eb_error *error)
{
    if (is_frequency(kind) && fmpq_sgn(value) <= 0)
        return ebi_fail(error, EB_ERROR_INPUT, "%s must be positive, not %s", kinds[kind].name,
                        ebi_rational_show(value).text);
    if (is_frequency(kind) && !ebi_rational_within(value, EBI_MAX_SIZE_EXPONENT))
        return ebi_fail(error, EB_ERROR_INPUT, "%s %s is past the limit: 1e-%d to 1e%d",
                        kinds[kind].name, ebi_rational_show(value).text, EBI_MAX_SIZE_EXPONENT,
                        EBI_MAX_SIZE_EXPONENT);
    if (kind == EB_LIST_DEGREES && !is_angle(value))
        return ebi_fail(error, EB_ERROR_INPUT, "angle %s is not between -360 and 360 degrees",
                        ebi_rational_show(value).text);
    if (kind == EB_LIST_ORDERS && (!fmpz_is_one(fmpq_denref(value)) || fmpq_sgn(value) < 0 ||
                                   fmpq_cmp_ui(value, EBI_MAX_ORDER) > 0))
        return ebi_fail(error, EB_ERROR_INPUT, "order %s is not a whole number from 0 to %d",
                        ebi_rational_show(value).text, EBI_MAX_ORDER);
    return EB_OK;
}

eb_status ebi_list_check_length(slong length, eb_error *error)
{
    if (length <= EBI_MAX_LIST_LENGTH)
        return EB_OK;
    return ebi_fail(error, EB_ERROR_INPUT,
                    "the list is past the limit of %d numbers; lin: and log: may be longer",
                    EBI_MAX_LIST_LENGTH);
}

eb_status ebi_list_new(eb_list **list, eb_list_kind kind, eb_error *error)
{
    *list = NULL;
    if ((unsigned)kind > EB_LIST_PLAIN)
        return ebi_fail(error, EB_ERROR_INPUT, "unknown kind of list: %d", (int)kind);
    *list = calloc(1, sizeof **list);
    if (!*list)
        return ebi_out_of_memory(error);
    (*list)->kind = kind;
    return EB_OK;
}

void eb_list_free(eb_list *list)
{
    if (!list)
        return;
    if (list->range)
        ebi_range_clear(list->range);
    for (slong i = 0; list->exact && i < list->length; i++)
        fmpq_clear(list->exact + i);
    free(list->range);
    free(list->doubles);
    free(list->exact);
    free(list);
}

static eb_status make_room(eb_list *list, const fmpq *value, eb_error *error)
{
    list->long_bytes += (fmpz_bits(fmpq_numref(value)) + fmpz_bits(fmpq_denref(value))) / 8;
    if (list->long_bytes > EBI_MAX_LIST_BYTES)
        return ebi_fail(error, EB_ERROR_INPUT,
                        "the list's exact values are past the limit of %d MiB",
                        EBI_MAX_LIST_BYTES >> 20);
    if (list->length < list->capacity)
        return EB_OK;
    size_t capacity = 2 * (size_t)list->capacity + 16;
    double *doubles = realloc(list->doubles, capacity * sizeof *doubles);
    if (!doubles)
        return ebi_out_of_memory(error);
    list->doubles = doubles;
    fmpq *exact = realloc(list->exact, capacity * sizeof *exact);
    if (!exact)
        return ebi_out_of_memory(error);
    list->exact = exact;
    list->capacity = (slong)capacity;
    return EB_OK;
}

eb_status ebi_list_append(eb_list *list, const fmpq *value, const char *source, slong line,
                          eb_error *error)
{
    eb_status status = ebi_list_check_value(value, list->kind, error);
    if (!status)
        status = ebi_list_check_length(list->length + 1, error);
    if (!status)
        status = make_room(list, value, error);
    if (status)
        return source ? ebi_locate(error, status, source, line) : status;
    fmpq_init(list->exact + list->length);
    fmpq_set(list->exact + list->length, value);
    list->doubles[list->length++] = ebi_rational_get_double(value);
    return EB_OK;
}

eb_status ebi_list_set_range(eb_list *list, bool logarithmic, const fmpq *first, const fmpq *last,
                             slong count, eb_error *error)
{
    eb_status status = ebi_list_check_value(first, list->kind, error);
    if (!status)
        status = ebi_list_check_value(last, list->kind, error);
    if (status)
        return status;
    if (logarithmic && (fmpq_sgn(first) <= 0 || fmpq_sgn(last) <= 0))
        return ebi_fail(error, EB_ERROR_INPUT, "both ends of a log: list must be positive");
    list->range = malloc(sizeof *list->range);
    if (!list->range)
        return ebi_out_of_memory(error);
    ebi_range_kind rounded = list->kind == EB_LIST_ORDERS ? EBI_RANGE_LOG_WHOLE : EBI_RANGE_LOG;
    ebi_range_init(list->range, logarithmic ? rounded : EBI_RANGE_LINEAR, first, last, count);
    list->length = count;
    if (list->kind == EB_LIST_ORDERS && !fmpz_is_one(fmpq_denref(list->range->step)))
        return ebi_fail(error, EB_ERROR_INPUT, "orders are whole numbers, but the step is %s",
                        ebi_rational_show(list->range->step).text);
    return EB_OK;
}

static eb_status copy_doubles(eb_list *list, const double *values, slong count, eb_error *error)
{
    if (count < 1 || count > EBI_MAX_RANGE_LENGTH)
        return ebi_fail(error, EB_ERROR_INPUT, "a list holds from 1 to %d numbers, not %ld",
                        EBI_MAX_RANGE_LENGTH, (long)count);
    eb_status status = EB_OK;
    fmpq_t exact;
    fmpq_init(exact);
    for (slong i = 0; i < count && !status; i++) {
        if (isfinite(values[i])) {
            ebi_rational_set_double(exact, values[i]);
            status = ebi_list_check_value(exact, list->kind, error);
        } else {
            status = ebi_fail(error, EB_ERROR_INPUT, "%s is not finite", kinds[list->kind].name);
        }
        ebi_prefix(error, status, "at index %ld", (long)i);
    }
    fmpq_clear(exact);
    if (status)
        return status;
    list->doubles = malloc((size_t)count * sizeof *values);
    if (!list->doubles)
        return ebi_out_of_memory(error);
    memcpy(list->doubles, values, (size_t)count * sizeof *values);
    list->length = count;
    return EB_OK;
}

eb_status eb_list_from_doubles(eb_list **list, const double *values, slong count, eb_list_kind kind,
                               eb_error *error)
{
    eb_status status = ebi_list_new(list, kind, error);
    if (*list)
        status = copy_doubles(*list, values, count, error);
    if (status) {
        eb_list_free(*list);
        *list = NULL;
    }
    return status;
}

slong eb_list_length(const eb_list *list)
{
    return list->length;
}

eb_list_kind ebi_list_kind(const eb_list *list)
{
    return list->kind;
}

eb_list_kind eb_list_get_kind(const eb_list *list)
{
    return list->kind;
}

double eb_list_get_double(const eb_list *list, slong index)
{
    if (index < 0 || index >= list->length)
        return NAN;
    return list->range ? ebi_range_get_double(list->range, index) : list->doubles[index];
}

void ebi_list_get_exact(fmpq_t value, const eb_list *list, slong index)
{
    if (list->range)
        ebi_range_get_exact(value, list->range, index);
    else if (list->exact)
        fmpq_set(value, list->exact + index);
    else
        ebi_rational_set_double(value, list->doubles[index]);
}

slong ebi_list_greatest(const eb_list *list)
{
    if (list->range)
        return fmpq_cmp(list->range->last, list->range->first) > 0 ? list->length - 1 : 0;
    slong best = 0;
    for (slong i = 1; i < list->length; i++)
        if (list->doubles[i] > list->doubles[best])
            best = i;
    return best;
}

void ebi_omega_unit(arb_t unit, eb_list_kind kind, const eb_model *model, slong prec)
{
    if (kind == EB_LIST_HERTZ) {
        arb_const_pi(unit, prec);
        arb_mul_2exp_si(unit, unit, 1);
    } else if (kind == EB_LIST_KA) {
        acb_t speed;
        acb_init(speed);
        ebi_exact_get_acb(speed, &model->layers[0].lossless_speed_squared, prec + 16);
        acb_sqrt(speed, speed, prec + 16);
        arb_mul_fmpz(unit, acb_realref(speed), fmpq_denref(model->layers[1].radius), prec + 16);
        arb_div_fmpz(unit, unit, fmpq_numref(model->layers[1].radius), prec);
        acb_clear(speed);
    } else {
        arb_one(unit);
    }
}

double eb_list_get_hertz(const eb_list *list, slong index, const eb_model *model)
{
    enum { BITS = 128 };
    if (!is_frequency(list->kind) || index < 0 || index >= list->length ||
        (list->kind == EB_LIST_KA && !model))
        return NAN;
    if (list->kind == EB_LIST_HERTZ)
        return eb_list_get_double(list, index);
    fmpq_t exact;
    arb_t hertz;
    arb_t unit;
    fmpq_init(exact);
    arb_init(hertz);
    arb_init(unit);
    ebi_list_get_exact(exact, list, index);
    arb_set_fmpq(hertz, exact, BITS);
    ebi_omega_unit(unit, list->kind, model, BITS);
    arb_mul(hertz, hertz, unit, BITS);
    ebi_omega_unit(unit, EB_LIST_HERTZ, model, BITS);
    arb_div(hertz, hertz, unit, BITS);
    double value = arf_get_d(arb_midref(hertz), ARF_RND_NEAR);
    fmpq_clear(exact);
    arb_clear(hertz);
    arb_clear(unit);
    return value;
}

eb_status eb_list_canonical(char **text, const eb_list *list, eb_error *error)
{
    ebi_writer out = {0};
    fmpq_t value;
    fmpq_init(value);
    ebi_write(&out, kinds[list->kind].name);
    if (list->range) {
        ebi_write(&out, list->range->kind == EBI_RANGE_LINEAR ? " lin" : " log");
        ebi_write_rational(&out, ":", list->range->first);
        ebi_write_rational(&out, ":", list->range->last);
        fmpq_set_si(value, list->length, 1);
        ebi_write_rational(&out, ":", value);
    }
    for (slong i = 0; !list->range && i < list->length; i++) {
        ebi_list_get_exact(value, list, i);
        ebi_write_rational(&out, i ? "," : " ", value);
    }
    fmpq_clear(value);
    return ebi_writer_finish(text, &out, error);
}
