/* Lists as they are typed: "1,2.5,4", "lin:FIRST:LAST:COUNT", "log:FIRST:LAST:COUNT", and among
 * orders also "0:20,50". */
#include <string.h>

#include "base/error.h"
#include "model/input_limits.h"
#include "model/list_builder.h"
#include "model/number.h"
#include "model/text.h"

#include <flint/fmpq_vec.h>

#define FORMS "a list is 1,2.5,4 or lin:FIRST:LAST:COUNT or log:FIRST:LAST:COUNT or @FILE"

/* Each function here gets room for FIRST, LAST and COUNT in `ends`. */
enum { FIRST, LAST, COUNT, SCRATCH };

/* `text` follows "lin:" or "log:". */
static eb_status parse_spaced(eb_list *list, fmpq *ends, const char *text, bool logarithmic,
                              eb_error *error)
{
    for (int i = FIRST; i <= COUNT; i++) {
        size_t length = strcspn(text, ":");
        if ((text[length] == ':') != (i < COUNT))
            return ebi_fail(error, EB_ERROR_INPUT, FORMS);
        ebi_dimension unit = i < COUNT ? ebi_list_dimension(ebi_list_kind(list)) : EBI_UNIT_NONE;
        eb_status status = ebi_parse_real(ends + i, text, length, unit, error);
        if (status)
            return status;
        text += length + 1;
    }
    const fmpq *count = ends + COUNT;
    if (!fmpz_is_one(fmpq_denref(count)) || fmpq_sgn(count) <= 0 ||
        fmpq_cmp_ui(count, EBI_MAX_RANGE_LENGTH) > 0)
        return ebi_fail(error, EB_ERROR_INPUT,
                        "COUNT must be a whole number from 1 to the limit of %d, not %s",
                        EBI_MAX_RANGE_LENGTH, ebi_rational_show(count).text);
    return ebi_list_set_range(list, logarithmic, ends + FIRST, ends + LAST,
                              fmpz_get_si(fmpq_numref(count)), error);
}

/* FIRST:LAST, upwards or downwards. It takes no memory if it is the `whole` list. */
static eb_status parse_orders(eb_list *list, fmpq *ends, const char *text, size_t length,
                              bool whole, eb_error *error)
{
    size_t colon = strcspn(text, ":");
    if (ebi_list_kind(list) != EB_LIST_ORDERS || memchr(text + colon + 1, ':', length - colon - 1))
        return ebi_fail(error, EB_ERROR_INPUT, FORMS);
    eb_status status = ebi_parse_real(ends + FIRST, text, colon, EBI_UNIT_NONE, error);
    if (!status)
        status =
            ebi_parse_real(ends + LAST, text + colon + 1, length - colon - 1, EBI_UNIT_NONE, error);
    for (int i = FIRST; i <= LAST && !status; i++)
        status = ebi_list_check_value(ends + i, EB_LIST_ORDERS, error);
    if (status)
        return status;
    slong first = fmpz_get_si(fmpq_numref(ends + FIRST));
    slong span = fmpz_get_si(fmpq_numref(ends + LAST)) - first;
    slong count = FLINT_ABS(span) + 1;
    if (whole)
        return ebi_list_set_range(list, false, ends + FIRST, ends + LAST, count, error);
    status = ebi_list_check_length(eb_list_length(list) + count, error);
    for (slong i = 0; i < count && !status; i++) {
        fmpq_set_si(ends, span < 0 ? first - i : first + i, 1);
        status = ebi_list_append(list, ends, NULL, 0, error);
    }
    return status;
}

static eb_status parse_items(eb_list *list, fmpq *ends, const char *text, eb_error *error)
{
    slong items = 1;
    for (const char *at = text; *at; at++)
        items += *at == ',';
    eb_status status = ebi_list_check_length(items, error);
    for (slong i = 0; i < items && !status; i++) {
        size_t length = strcspn(text, ",");
        if (memchr(text, ':', length)) {
            status = parse_orders(list, ends, text, length, items == 1, error);
        } else {
            status =
                ebi_parse_real(ends, text, length, ebi_list_dimension(ebi_list_kind(list)), error);
            if (!status)
                status = ebi_list_append(list, ends, NULL, 0, error);
        }
        text += length + 1;
    }
    return status;
}

eb_status ebi_list_parse_inline(eb_list **list, const char *text, eb_list_kind kind,
                                eb_error *error)
{
    eb_status status = ebi_list_new(list, kind, error);
    if (status)
        return status;
    const char *start = text + strspn(text, " \t");
    bool linear = ebi_text_same(start, strnlen(start, 4), "lin:");
    bool logarithmic = ebi_text_same(start, strnlen(start, 4), "log:");
    fmpq *ends = _fmpq_vec_init(SCRATCH);
    status = linear || logarithmic ? parse_spaced(*list, ends, start + 4, logarithmic, error)
                                   : parse_items(*list, ends, start, error);
    _fmpq_vec_clear(ends, SCRATCH);
    if (status) {
        eb_list_free(*list);
        *list = NULL;
    }
    if (status && strpbrk(text, ",:"))
        ebi_prefix(error, status, "list '%s'", ebi_text_excerpt(text, strlen(text)).text);
    return status;
}
