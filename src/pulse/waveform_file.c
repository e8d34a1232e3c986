/* A waveform from a user's table. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "io/layout.h"
#include "model/number.h"
#include "model/text.h"
#include "pulse/waveform.h"

enum { TIME, VALUE, ROLES };

/* How far, in steps, a time may be off the even spacing: always, and if its digits are too few. */
#define JITTER 0.01
#define MOST_ROUNDING 0.2

typedef struct {
    double time, rounding;
    slong line;
} stamp;

typedef struct {
    ebi_reader *reader;
    slong columns[ROLES];
    double scales[ROLES];
    double *values;
    stamp *stamps;
    slong count, capacity;
} table;

eb_status eb_seconds_parse(double *seconds, const char *text, eb_error *error)
{
    fmpq_t exact;
    fmpq_init(exact);
    eb_status status = ebi_parse_real(exact, text, strlen(text), EBI_UNIT_TIME, error);
    if (status == EB_OK)
        *seconds = ebi_rational_get_double(exact);
    fmpq_clear(exact);
    return status;
}

/* What follows the word in a name such as "t", "Time (ms)" or "time_us"; NULL for other names. */
static const char *after_time(const char *name)
{
    static const char *const words[] = {"times", "time", "t", "seconds", "second"};
    for (size_t i = 0; i < sizeof words / sizeof *words; i++) {
        size_t length = strlen(words[i]);
        if (strlen(name) >= length && ebi_text_same(name, length, words[i]) &&
            strchr(" _/([", name[length]))
            return name + length;
    }
    return NULL;
}

static eb_status unit_worth(double *worth, const char *unit, size_t length, ebi_dimension dimension,
                            eb_error *error)
{
    fmpq_t scale;
    fmpq_init(scale);
    eb_status status = ebi_parse_unit(scale, unit, length, dimension, error);
    if (status == EB_OK)
        *worth = ebi_rational_get_double(scale);
    fmpq_clear(scale);
    return status;
}

/* A unit of time that is not understood is refused, since overlooking it would shift every echo. */
static eb_status read_time_unit(table *t, eb_error *error)
{
    const ebi_name *name = t->reader->names + t->columns[TIME];
    const char *unit = name->unit[0] ? name->unit : after_time(name->text);
    if (!unit)
        unit = strpbrk(name->text, "([");
    if (!unit) {
        /* A name such as "delay_ms", or just "ms" from a row of units, may still end in one. */
        const char *end = unit = name->text + strlen(name->text);
        while (unit > name->text && !strchr(" _/", unit[-1]))
            unit--;
        (void)unit_worth(t->scales + TIME, unit, (size_t)(end - unit), EBI_UNIT_TIME, NULL);
        return EB_OK;
    }
    unit += strspn(unit, " _/([");
    size_t length = strcspn(unit, ")]");
    if (!length || ebi_text_same(unit, length, "sec") || ebi_text_same(unit, length, "seconds") ||
        unit_worth(t->scales + TIME, unit, length, EBI_UNIT_TIME, NULL) == EB_OK)
        return EB_OK;
    return ebi_reader_fail(t->reader, error, "the unit of time '%s' is not s, ms, us or ns",
                           ebi_text_excerpt(unit, length).text);
}

static eb_status apply_layout(table *t, const eb_layout *layout, eb_error *error)
{
    for (int i = 0; layout && i < layout->role_count; i++) {
        bool is_time = strcmp(layout->roles[i].key, "time") == 0;
        if (!is_time && strcmp(layout->roles[i].key, "value") != 0)
            return ebi_fail(error, EB_ERROR_INPUT,
                            "a waveform's columns are named as in time=1,value=2; it has no '%s'",
                            layout->roles[i].text);
        slong *column = t->columns + (is_time ? TIME : VALUE);
        eb_status status = ebi_layout_column(column, layout, i, t->reader, error);
        if (status != EB_OK)
            return status;
        if (*column < 0)
            return ebi_reader_fail(t->reader, error, "a waveform's column cannot be zero");
    }
    return EB_OK;
}

static eb_status choose_columns(table *t, bool has_rate, eb_error *error)
{
    const ebi_reader *reader = t->reader;
    slong *columns = t->columns;
    slong first = reader->names ? !reader->names[0].text[0] : reader->first_column;
    slong width = reader->columns - first;
    for (slong i = first; reader->names && i < reader->columns && columns[TIME] < 0; i++)
        if (i != columns[VALUE] && after_time(reader->names[i].text))
            columns[TIME] = i;
    if (has_rate && columns[TIME] >= 0)
        return ebi_reader_fail(reader, error, "the table has times, so give no sample rate");
    if (!has_rate && width < 2)
        return ebi_reader_fail(reader, error,
                               "one column is not times and values: add the times, or give the "
                               "sample rate");
    if (!has_rate && columns[TIME] < 0 && width == 2)
        columns[TIME] = first + (columns[VALUE] == first);
    if (columns[VALUE] < 0 && width == 2 - has_rate)
        columns[VALUE] = first + (columns[TIME] == first);
    if (columns[VALUE] < 0 || (!has_rate && columns[TIME] < 0))
        return ebi_reader_fail(reader, error,
                               "the table has %ld columns: choose, as in --waveform-columns %s",
                               (long)width, has_rate ? "value=2" : "time=1,value=2");
    if (columns[TIME] == columns[VALUE])
        return ebi_reader_fail(reader, error, "time and value cannot be the same column");
    if (!reader->names)
        return EB_OK;
    const char *unit = reader->names[columns[VALUE]].unit;
    (void)unit_worth(t->scales + VALUE, unit, strlen(unit), EBI_UNIT_PRESSURE, NULL);
    return has_rate ? EB_OK : read_time_unit(t, error);
}

static bool make_room(table *t)
{
    if (t->count < t->capacity)
        return true;
    t->capacity = FLINT_MAX(2 * t->capacity, 1024);
    double *values = realloc(t->values, (size_t)t->capacity * sizeof *values);
    if (values)
        t->values = values;
    stamp *stamps = realloc(t->stamps, (size_t)t->capacity * sizeof *stamps);
    if (stamps)
        t->stamps = stamps;
    return values && stamps;
}

static eb_status add_row(table *t, eb_error *error)
{
    if (t->count == EBI_MAX_SAMPLES)
        return ebi_reader_fail(t->reader, error, "a waveform has at most %d samples",
                               EBI_MAX_SAMPLES);
    ebi_real time = {0}, value;
    eb_status status = ebi_reader_real(&value, t->reader, t->columns[VALUE], error);
    if (status == EB_OK && t->columns[TIME] >= 0)
        status = ebi_reader_real(&time, t->reader, t->columns[TIME], error);
    if (status != EB_OK)
        return status;
    if (!make_room(t))
        return ebi_out_of_memory(error);
    double rounding = time.digits ? pow(10, time.place) : 0;
    t->values[t->count] = value.value * t->scales[VALUE];
    t->stamps[t->count++] =
        (stamp){time.value * t->scales[TIME], rounding * t->scales[TIME], t->reader->line};
    return EB_OK;
}

/* A gap puts every time off the even spacing, so each step is first held against the one before. */
static eb_status find_spacing(double *start, double *step, table *t, eb_error *error)
{
    const stamp *s = t->stamps;
    *start = s[0].time;
    *step = (s[t->count - 1].time - s[0].time) / (double)(t->count - 1);
    slong odd = 0;
    for (slong i = 1; i < t->count && !odd; i++) {
        double own = s[i].time - s[i - 1].time;
        double before = i > 1 ? s[i - 1].time - s[i - 2].time : own;
        if (!(own > 0) || fabs(own - before) > 4 * MOST_ROUNDING * fmin(own, before))
            odd = i;
    }
    for (slong i = 1; i < t->count && !odd; i++) {
        double allowed = fmin(fmax(JITTER * *step, s[i].rounding), MOST_ROUNDING * *step);
        if (!(fabs(s[i].time - (*start + (double)i * *step)) <= allowed))
            odd = i;
    }
    if (!odd)
        return EB_OK;
    t->reader->line = s[odd].line;
    return ebi_reader_fail(t->reader, error,
                           "times must rise in even steps, but %.10g s follows %.10g s, and the "
                           "mean step is %.6g s: resample the waveform",
                           s[odd].time, s[odd - 1].time, *step);
}

static eb_status read_table(eb_waveform **waveform, table *t, double rate, eb_error *error)
{
    bool found = false;
    eb_status status = choose_columns(t, rate > 0, error);
    while (!status && !(status = ebi_reader_next(&found, t->reader, error)) && found)
        status = add_row(t, error);
    double start = 0, step = rate > 0 ? 1 / rate : 0;
    if (!status && rate == 0 && t->count > 1)
        status = find_spacing(&start, &step, t, error);
    if (status)
        return status;
    eb_error cause;
    status = eb_waveform_from_samples(waveform, t->values, t->count, start, step, &cause);
    return status ? ebi_fail(error, status, "%s: %s", t->reader->name, cause.message) : EB_OK;
}

eb_status eb_waveform_read(eb_waveform **waveform, const char *path, double rate,
                           const eb_layout *layout, eb_error *error)
{
    *waveform = NULL;
    if (!(rate >= 0))
        return ebi_fail(error, EB_ERROR_INPUT, "the sample rate must be positive, not %g", rate);
    table t = {.columns = {EBI_NO_COLUMN, EBI_NO_COLUMN}, .scales = {1, 1}};
    eb_status status = ebi_reader_open(&t.reader, path, layout, error);
    if (!status)
        status = apply_layout(&t, layout, error);
    if (!status)
        status = read_table(waveform, &t, rate, error);
    ebi_reader_free(t.reader);
    free(t.values);
    free(t.stamps);
    return status;
}
