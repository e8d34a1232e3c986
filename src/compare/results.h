/* A user's results, read from a table. The values are spooled, not held in memory. */
#ifndef EB_COMPARE_RESULTS_H
#define EB_COMPARE_RESULTS_H

#include "compare/places.h"
#include "compare/plan.h"
#include "compare/rounding.h"
#include "io/spool.h"

/* One row's values at one frequency. Only as many values are stored as there are components. */
typedef struct {
    slong line;
    /* In the spool of texts: each value's exact text and a NUL. A short decimal has an empty text,
     * since its double is far nearer to it than its last digit. */
    off_t text_start, text_size;
    double values[2 * EBI_MAX_COMPONENTS]; /* in the file's units; a real value has a zero beside */
} ebi_record;

typedef struct {
    int quantity, count, components[EBI_MAX_COMPONENTS];
    ebi_form form;
    fmpq scales[EBI_MAX_COMPONENTS]; /* to SI */
    ebi_places places;
    ebi_spool records, texts;

    bool binary, from_comsol;
    bool states_frequency_unit, states_angle_unit;
    bool frequencies_given; /* the file itself has none */
    slong only_real_column; /* the lone column of values, if none of them is complex */
    fmpq_t length_scale;    /* of the coordinates */
    ebi_rounding values, coordinates, frequencies, angles;
    double angle_scale; /* degrees in the unit of `angles` */
    char columns[EB_MESSAGE_SIZE], notice[EB_MESSAGE_SIZE];
} ebi_results;

/* `results` is zeroed. Clear it whatever the status. */
eb_status ebi_results_read(ebi_results *results, const char *path, const eb_model *model,
                           const ebi_reading *reading, eb_error *error);
void ebi_results_clear(ebi_results *results);

eb_status ebi_results_get(ebi_record *record, ebi_window *window, const ebi_results *results,
                          slong index, eb_error *error);
bool ebi_record_is_finite(const ebi_record *record, const ebi_results *results);
/* The values in SI, with a target strength as its amplitude 10^(ts/20). */
void ebi_record_get_doubles(double _Complex *values, const ebi_record *record,
                            const ebi_results *results);
eb_status ebi_record_get_balls(acb_ptr values, const ebi_record *record, const ebi_results *results,
                               slong prec, eb_error *error);

/* Turns decibels into an amplitude. */
void ebi_amplitude_of_level(acb_t value, slong prec);
/* Adds a line to a notice of EB_MESSAGE_SIZE bytes. */
void ebi_notice_add(char *notice, const char *format, ...) __attribute__((format(printf, 2, 3)));

static inline size_t ebi_record_size(const ebi_results *results)
{
    return offsetof(ebi_record, values) + 2 * (size_t)results->count * sizeof(double);
}

#endif
