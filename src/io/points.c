#include "io/point_store.h"

#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "io/fields.h"
#include "model/number.h"
#include "model/text.h"

#define POINT_BYTES (3 * sizeof(double))

typedef struct {
    slong line;
    off_t text_end;
} entry;

eb_status ebi_points_new(eb_points **points, const char *name, eb_error *error)
{
    eb_points *made = calloc(1, sizeof *made);
    *points = NULL;
    if (!made)
        return ebi_out_of_memory(error);
    for (int i = 0; i < 3; i++) {
        fmpq_init(made->scales + i);
        fmpq_one(made->scales + i);
    }
    made->name = name ? strdup(name) : NULL;
    return ebi_points_finish(points, made, name && !made->name ? ebi_out_of_memory(error) : EB_OK);
}

eb_status ebi_points_finish(eb_points **result, eb_points *points, eb_status status)
{
    if (status)
        eb_points_free(points);
    *result = status ? NULL : points;
    return status;
}

eb_status ebi_points_slice(eb_points **slice, const eb_points *whole, slong first, slong count,
                           eb_error *error)
{
    eb_status status = ebi_points_new(slice, NULL, error);
    if (*slice) {
        (*slice)->whole = whole;
        (*slice)->first = first;
        (*slice)->count = count;
    }
    return status;
}

void eb_points_free(eb_points *points)
{
    if (!points)
        return;
    for (int i = 0; i < 3; i++) {
        fmpq_clear(points->scales + i);
        fmpz_clear(points->grid.denominators + i);
        for (int j = 0; j < 4; j++)
            fmpz_clear(points->grid.terms[i] + j);
    }
    ebi_spool_clear(&points->doubles);
    ebi_spool_clear(&points->index);
    ebi_spool_clear(&points->texts);
    free(points->name);
    free(points);
}

/* Each step is a bijection of the state, so a change to one word always shows. */
static uint64_t mix(uint64_t hash, uint64_t word)
{
    hash = (hash ^ word) * 0x9e3779b97f4a7c15U + 1;
    return hash ^ (hash >> 29);
}

void ebi_points_hash(eb_points *points, const void *bytes, size_t size)
{
    const unsigned char *at = bytes;
    uint64_t hash = points->hash;
    for (uint64_t word = 0; size >= sizeof word; size -= sizeof word, at += sizeof word) {
        memcpy(&word, at, sizeof word);
        hash = mix(hash, word);
    }
    while (size--)
        hash = mix(hash, *at++);
    points->hash = hash;
}

void eb_points_fingerprint(char text[EB_FINGERPRINT_SIZE], const eb_points *points)
{
    (void)snprintf(text, EB_FINGERPRINT_SIZE, "%016llx",
                   (unsigned long long)mix(points->hash, (uint64_t)points->count));
}

static eb_status add_text(eb_points *points, const char *text, size_t length, eb_error *error)
{
    ebi_points_hash(points, text, length);
    eb_status status = ebi_spool_append(&points->texts, text, length, error);
    return status ? status : ebi_spool_append(&points->texts, "", 1, error);
}

static eb_status add_rational(eb_points *points, const fmpq_t value, eb_error *error)
{
    char *text = fmpq_get_str(NULL, 10, value);
    eb_status status = add_text(points, text, strlen(text), error);
    flint_free(text);
    return status;
}

static eb_status end_point(eb_points *points, const double xyz[3], slong line, eb_error *error)
{
    entry place = {line, ebi_spool_size(&points->texts)};
    points->count++;
    ebi_points_hash(points, xyz, POINT_BYTES);
    eb_status status = ebi_spool_append(&points->doubles, xyz, POINT_BYTES, error);
    if (status || !place.text_end)
        return status;
    return ebi_spool_append(&points->index, &place, sizeof place, error);
}

eb_status ebi_points_add_exact(eb_points *points, const fmpq *xyz, eb_error *error)
{
    double nearest[3];
    eb_status status = EB_OK;
    for (int i = 0; i < 3 && !status; i++) {
        nearest[i] = ebi_rational_get_double(xyz + i);
        status = add_rational(points, xyz + i, error);
    }
    return status ? status : end_point(points, nearest, 0, error);
}

eb_status ebi_points_for_table(eb_points **points, const ebi_reader *reader,
                               const ebi_coordinates *coordinates, eb_error *error)
{
    eb_status status = ebi_points_new(points, reader->name, error);
    if (status)
        return status;
    (*points)->binary = reader->binary;
    for (int i = 0; i < 3; i++)
        fmpq_set((*points)->scales + i, coordinates->scales + i);
    return EB_OK;
}

/* Keeps a coordinate's exact value, and gives its nearest double in metres. */
static eb_status add_coordinate(double *metres, eb_points *points, const ebi_real *real,
                                const fmpq_t scale, eb_error *error)
{
    *metres = real->value;
    if (fmpq_is_one(scale) && real->exact.text)
        return add_text(points, real->exact.text, real->exact.length, error);
    fmpq_t value;
    fmpq_init(value);
    eb_status status = ebi_real_get_exact(value, real, error);
    if (!status)
        status = real->exact.text ? add_text(points, real->exact.text, real->exact.length, error)
                                  : add_rational(points, value, error);
    fmpq_mul(value, value, scale);
    *metres = ebi_rational_get_double(value);
    fmpq_clear(value);
    return status;
}

eb_status ebi_points_add_row(eb_points *points, ebi_real written[3], ebi_reader *reader,
                             const ebi_coordinates *coordinates, eb_error *error)
{
    bool doubles_are_exact = reader->binary;
    for (int i = 0; i < 3; i++)
        doubles_are_exact = doubles_are_exact && fmpq_is_one(points->scales + i);
    double xyz[3];
    for (int i = 0; i < 3; i++) {
        ebi_real real = {0};
        eb_status status = EB_OK;
        if (coordinates->columns[i] != EBI_ZERO_COLUMN)
            status = ebi_reader_real(&real, reader, coordinates->columns[i], error);
        xyz[i] = real.value;
        if (!status && !doubles_are_exact)
            status = add_coordinate(xyz + i, points, &real, points->scales + i, error);
        if (status)
            return status;
        written[i] = real;
        written[i].exact = (ebi_span){0};
        if (!isfinite(xyz[i]))
            return ebi_reader_fail(reader, error, "a coordinate is too large");
    }
    return end_point(points, xyz, reader->line, error);
}

eb_status ebi_point_parse(fmpq *xyz, ebi_span text, eb_error *error)
{
    ebi_excerpt shown = ebi_text_excerpt(text.text, text.length);
    text = ebi_span_trim(text);
    if (text.length > 2 && strchr("([", text.text[0]) && strchr(")]", text.text[text.length - 1]))
        text = (ebi_span){text.text + 1, text.length - 2};
    const char *end = text.text + text.length;
    const char *at = text.text;
    for (int i = 0; i < 3; i++) {
        const char *comma = memchr(at, ',', (size_t)(end - at));
        if (!comma != (i == 2))
            return ebi_fail(error, EB_ERROR_INPUT, "the point '%s' is not of the form X,Y,Z",
                            shown.text);
        size_t length = (size_t)((comma ? comma : end) - at);
        eb_status status = ebi_parse_real(xyz + i, at, length, EBI_UNIT_LENGTH, error);
        if (!status && !isfinite(ebi_rational_get_double(xyz + i)))
            status = ebi_fail(error, EB_ERROR_INPUT, "a coordinate is too large");
        if (status)
            return ebi_prefix(error, status, "the point '%s'", shown.text);
        at = comma ? comma + 1 : end;
    }
    return EB_OK;
}

static eb_status new_in_memory(eb_points **points, slong count, eb_error *error)
{
    *points = NULL;
    if (count < 1)
        return ebi_fail(error, EB_ERROR_INPUT, "there are no points");
    eb_status status = ebi_points_new(points, NULL, error);
    if (*points)
        (*points)->doubles.in_memory = (*points)->index.in_memory = (*points)->texts.in_memory =
            true;
    return status;
}

eb_status eb_points_parse(eb_points **points, const char *const *texts, slong count,
                          eb_error *error)
{
    eb_status status = new_in_memory(points, count, error);
    fmpq *xyz = _fmpq_vec_init(3);
    for (slong i = 0; i < count && !status; i++) {
        status = ebi_point_parse(xyz, (ebi_span){texts[i], strlen(texts[i])}, error);
        if (!status)
            status = ebi_points_add_exact(*points, xyz, error);
    }
    _fmpq_vec_clear(xyz, 3);
    return ebi_points_finish(points, *points, status);
}

eb_status eb_points_from_doubles(eb_points **points, const double *xyz, slong count,
                                 eb_error *error)
{
    eb_status status = new_in_memory(points, count, error);
    if (!*points)
        return status;
    for (slong i = 0; i < 3 * count && !status; i++)
        if (!isfinite(xyz[i]))
            status = ebi_fail(error, EB_ERROR_INPUT,
                              "point %ld has a coordinate that is not finite", i / 3 + 1);
    if (!status) {
        (*points)->count = count;
        ebi_points_hash(*points, xyz, (size_t)count * POINT_BYTES);
        status = ebi_spool_append(&(*points)->doubles, xyz, (size_t)count * POINT_BYTES, error);
    }
    return ebi_points_finish(points, *points, status);
}

slong eb_points_length(const eb_points *points)
{
    return points->count;
}

bool ebi_points_are_grid(const eb_points *points)
{
    return points->grid.dimensions > 0;
}

eb_status ebi_points_get_doubles(double *xyz, const eb_points *points, slong first, slong count,
                                 eb_error *error)
{
    first += points->first;
    points = points->whole ? points->whole : points;
    if (!ebi_points_are_grid(points))
        return ebi_spool_read(xyz, &points->doubles, first * (off_t)POINT_BYTES,
                              (size_t)count * POINT_BYTES, error);
    ebi_grid_get_doubles(xyz, &points->grid, first, count);
    return EB_OK;
}

eb_status eb_points_get_doubles(double *xyz, const eb_points *points, slong first, slong count,
                                eb_error *error)
{
    if (first < 0 || count < 0 || count > points->count - first)
        return ebi_fail(error, EB_ERROR_INPUT, "%ld points from index %ld on are not among the %ld",
                        count, first, points->count);
    return ebi_points_get_doubles(xyz, points, first, count, error);
}

/* The entries of the point before this one, and of this one. */
static eb_status read_entries(entry pair[2], const eb_points *points, slong index, eb_error *error)
{
    slong before = index > 0;
    pair[0] = pair[1] = (entry){0};
    return ebi_spool_read(pair + 1 - before, &points->index, (index - before) * (off_t)sizeof *pair,
                          (size_t)(1 + before) * sizeof *pair, error);
}

/* The texts were checked when they were read: each is 12e-3, 1/3 or a hex float. */
static eb_status parse_kept(fmpq_t value, const char *text, eb_error *error)
{
    if (text[strspn(text, "-0123456789/")] || fmpq_set_str(value, text, 10) != 0)
        return ebi_parse_real(value, text, strlen(text), EBI_UNIT_NONE, error);
    fmpq_canonicalise(value);
    return EB_OK;
}

static eb_status get_from_texts(fmpq *xyz, const eb_points *points, slong index, eb_error *error)
{
    entry pair[2];
    eb_status status = read_entries(pair, points, index, error);
    if (status)
        return status;
    size_t size = (size_t)(pair[1].text_end - pair[0].text_end);
    char *texts = calloc(size + 1, 1);
    if (!texts)
        return ebi_out_of_memory(error);
    status = ebi_spool_read(texts, &points->texts, pair[0].text_end, size, error);
    const char *text = texts;
    for (int i = 0; i < 3 && !status; i++, text += strlen(text) + 1) {
        status = parse_kept(xyz + i, text, error);
        fmpq_mul(xyz + i, xyz + i, points->scales + i);
    }
    free(texts);
    return status;
}

eb_status ebi_points_get_exact(fmpq *xyz, const eb_points *points, slong index, eb_error *error)
{
    index += points->first;
    points = points->whole ? points->whole : points;
    if (ebi_points_are_grid(points)) {
        ebi_grid_get_exact(xyz, &points->grid, index);
        return EB_OK;
    }
    if (ebi_spool_size(&points->index))
        return get_from_texts(xyz, points, index, error);
    double values[3] = {0};
    eb_status status = ebi_points_get_doubles(values, points, index, 1, error);
    for (int i = 0; i < 3 && !status; i++) {
        if (!isfinite(values[i]))
            return ebi_fail(error, EB_ERROR_IO, "the file of points changed while it was in use");
        ebi_rational_set_double(xyz + i, values[i]);
    }
    return status;
}

void ebi_points_describe(char *text, size_t size, const eb_points *points, slong index)
{
    index += points->first;
    points = points->whole ? points->whole : points;
    char place[EB_MESSAGE_SIZE / 2] = "";
    if (points->name) {
        entry pair[2] = {{0}, {.line = index + 1}};
        if (!points->binary)
            (void)read_entries(pair, points, index, NULL);
        ebi_describe_line(place, sizeof place, points->name, pair[1].line, points->binary);
    }
    const char *colon = points->name ? ": " : "";
    fmpq *xyz = _fmpq_vec_init(3);
    if (ebi_points_get_exact(xyz, points, index, NULL))
        (void)snprintf(text, size, "%s%spoint %ld", place, colon, index + 1);
    else
        (void)snprintf(text, size, "%s%spoint (%s, %s, %s)", place, colon,
                       ebi_rational_show(xyz).text, ebi_rational_show(xyz + 1).text,
                       ebi_rational_show(xyz + 2).text);
    _fmpq_vec_clear(xyz, 3);
}
