/* Access to a user's results once they are read. */
#include "compare/results.h"

#include <complex.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "base/error.h"

void ebi_results_clear(ebi_results *results)
{
    for (int i = 0; i < EBI_MAX_COMPONENTS; i++)
        fmpq_clear(results->scales + i);
    fmpq_clear(results->length_scale);
    ebi_places_clear(&results->places);
    ebi_spool_clear(&results->records);
    ebi_spool_clear(&results->texts);
}

void ebi_notice_add(char *notice, const char *format, ...)
{
    size_t used = strlen(notice);
    if (used && used + 1 < EB_MESSAGE_SIZE)
        notice[used++] = '\n';
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(notice + used, EB_MESSAGE_SIZE - used, format, arguments);
    va_end(arguments);
}

eb_status ebi_results_get(ebi_record *record, ebi_window *window, const ebi_results *results,
                          slong index, eb_error *error)
{
    size_t size = ebi_record_size(results);
    return ebi_window_read(record, window, &results->records, index * (off_t)size, size, error);
}

bool ebi_record_is_finite(const ebi_record *record, const ebi_results *results)
{
    double complex values[EBI_MAX_COMPONENTS];
    ebi_record_get_doubles(values, record, results);
    for (int i = 0; i < results->count; i++)
        if (!isfinite(creal(values[i])) || !isfinite(cimag(values[i])))
            return false;
    return true;
}

void ebi_record_get_doubles(double complex *values, const ebi_record *record,
                            const ebi_results *results)
{
    for (slong i = 0; i < results->count; i++) {
        values[i] = record->values[2 * i] + record->values[2 * i + 1] * I;
        if (!fmpq_is_one(results->scales + i))
            values[i] *= ebi_rational_get_double(results->scales + i);
    }
    if (results->form == EBI_LEVELS)
        values[0] = pow(10, record->values[0] / 20);
}

void ebi_amplitude_of_level(acb_t value, slong prec)
{
    arb_t factor;
    arb_init(factor);
    arb_const_log10(factor, prec);
    arb_div_ui(factor, factor, 20, prec);
    acb_mul_arb(value, value, factor, prec);
    acb_exp(value, value, prec);
    arb_clear(factor);
}

eb_status ebi_record_get_balls(acb_ptr values, const ebi_record *record, const ebi_results *results,
                               slong prec, eb_error *error)
{
    char *texts = calloc((size_t)record->text_size + 2 * (size_t)results->count, 1);
    if (!texts)
        return ebi_out_of_memory(error);
    eb_status status = ebi_spool_read(texts, &results->texts, record->text_start,
                                      (size_t)record->text_size, error);
    fmpq_t exact;
    fmpq_init(exact);
    const char *text = texts;
    for (int i = 0; i < 2 * results->count && !status; i++, text += strlen(text) + 1) {
        ebi_real real = {.value = record->values[i], .exact = {*text ? text : NULL, strlen(text)}};
        status = ebi_real_get_exact(exact, &real, error);
        fmpq_mul(exact, exact, results->scales + i / 2);
        arb_set_fmpq(i % 2 ? acb_imagref(values + i / 2) : acb_realref(values + i / 2), exact,
                     prec);
    }
    if (results->form == EBI_LEVELS)
        ebi_amplitude_of_level(values, prec);
    fmpq_clear(exact);
    free(texts);
    return status;
}
