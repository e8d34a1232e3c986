#include "compare/places.h"

#include <stdlib.h>

#include "base/error.h"
#include "io/point_store.h"
#include "model/list_builder.h"

void ebi_places_clear(ebi_places *places)
{
    eb_points_free(places->points);
    eb_list_free(places->angles);
    eb_list_free(places->frequencies);
    free(places->runs);
}

eb_status ebi_places_add_run(ebi_places *places, ebi_run run, eb_error *error)
{
    slong count = places->run_count;
    if (!(count & (count - 1))) {
        ebi_run *runs = realloc(places->runs, (size_t)(2 * count + 1) * sizeof *runs);
        if (!runs)
            return ebi_out_of_memory(error);
        places->runs = runs;
    }
    places->runs[places->run_count++] = run;
    return EB_OK;
}

static bool element_is(const eb_list *list, slong index, const fmpq_t value)
{
    fmpq_t element;
    fmpq_init(element);
    ebi_list_get_exact(element, list, index);
    bool same = fmpq_equal(element, value);
    fmpq_clear(element);
    return same;
}

static bool keeps_angle(const ebi_places *places, slong row)
{
    if (!places->angles)
        return false;
    fmpq_t angle;
    fmpq_init(angle);
    ebi_list_get_exact(angle, places->angles, row);
    bool same = element_is(places->angles, row - 1, angle);
    fmpq_clear(angle);
    return same;
}

eb_status ebi_places_add_row(ebi_places *places, const fmpq_t frequency, eb_error *error)
{
    slong row = places->rows++;
    slong next = eb_list_length(places->frequencies);
    ebi_run *last = row ? places->runs + places->run_count - 1 : NULL;
    if (last && !last->sweep && element_is(places->frequencies, next - 1, frequency)) {
        last->count++;
        return EB_OK;
    }
    eb_status status = ebi_list_append(places->frequencies, frequency, NULL, 0, error);
    if (status)
        return status;
    if (last && (last->sweep || last->count == 1) && keeps_angle(places, row)) {
        last->sweep = true;
        last->count++;
        return EB_OK;
    }
    return ebi_places_add_run(places, (ebi_run){.row = row, .count = 1, .frequency = next}, error);
}

static eb_status copy_row(ebi_places *few, const ebi_places *places, slong row, slong frequency,
                          const fmpq_t scale, eb_error *error)
{
    fmpq *exact = _fmpq_vec_init(3);
    eb_status status = EB_OK;
    if (places->points) {
        status = ebi_points_get_exact(exact, places->points, row, error);
        for (int i = 0; i < 3; i++)
            fmpq_mul(exact + i, exact + i, scale);
        if (!status)
            status = ebi_points_add_exact(few->points, exact, error);
    } else {
        ebi_list_get_exact(exact, places->angles, row);
        status = ebi_list_append(few->angles, exact, NULL, 0, error);
    }
    ebi_list_get_exact(exact, places->frequencies, frequency);
    if (!status)
        status = ebi_places_add_row(few, exact, error);
    _fmpq_vec_clear(exact, 3);
    return status;
}

eb_status ebi_places_select(ebi_places *few, const ebi_places *places, const slong *records,
                            slong count, const fmpq_t scale, eb_error *error)
{
    *few = (ebi_places){.groups = 1};
    eb_status status = places->points ? ebi_points_new(&few->points, NULL, error)
                                      : ebi_list_new(&few->angles, EB_LIST_DEGREES, error);
    if (!status)
        status = ebi_list_new(&few->frequencies, ebi_list_kind(places->frequencies), error);
    const ebi_run *run = places->runs;
    for (slong i = 0; i < count && !status; i++) {
        slong row = records[i] / places->groups;
        while (run->group != records[i] % places->groups || row >= run->row + run->count)
            run++;
        status = copy_row(few, places, row, run->frequency + (run->sweep ? row - run->row : 0),
                          scale, error);
    }
    return status;
}
