#include "compare/frequencies.h"

#include <stdlib.h>

#include "base/error.h"
#include "model/list_builder.h"
#include "model/number.h"
#include "model/text.h"

/* Five significant digits, as in COMSOL's names, are within this of the true value. */
#define NEAR 5.01e-5

eb_status ebi_selection_init(ebi_selection *selection, ebi_results *results, const eb_model *model,
                             const eb_list *given, eb_list_kind kind, eb_error *error)
{
    *selection = (ebi_selection){.given = given, .model = model};
    eb_status status =
        ebi_list_new(&results->places.frequencies, given ? ebi_list_kind(given) : kind, error);
    if (status || !given)
        return status;
    slong count = eb_list_length(given);
    if (ebi_list_kind(given) > EB_LIST_KA || count > EBI_MAX_LIST_LENGTH)
        return ebi_fail(error, EB_ERROR_INPUT,
                        "a comparison takes a list of at most %d frequencies", EBI_MAX_LIST_LENGTH);
    selection->hertz = calloc((size_t)count, sizeof *selection->hertz);
    selection->used = calloc((size_t)count, sizeof *selection->used);
    if (!selection->hertz || !selection->used)
        return ebi_out_of_memory(error);
    for (slong i = 0; i < count; i++)
        selection->hertz[i] = eb_list_get_hertz(given, i, model);

    eb_list *one = NULL;
    status = eb_list_from_doubles(&one, &(double){1}, 1, kind, error);
    selection->unit = status ? NAN : eb_list_get_hertz(one, 0, model);
    eb_list_free(one);
    return status;
}

void ebi_selection_clear(ebi_selection *selection)
{
    free(selection->hertz);
    free(selection->used);
}

bool ebi_selection_takes(fmpq_t frequency, ebi_selection *selection)
{
    if (!selection->given)
        return true;
    double hertz = ebi_rational_get_double(frequency) * selection->unit;
    slong count = eb_list_length(selection->given);
    slong best = -1;
    double least = NEAR;
    /* Rows mostly follow the list, so the search starts where the last one ended. */
    for (slong step = 0; step < count && least > 1e-15; step++) {
        slong i = (selection->latest + step) % count;
        double distance = fabs(hertz / selection->hertz[i] - 1);
        if (distance < least) {
            least = distance;
            best = i;
        }
    }
    if (best < 0) {
        selection->left_out++;
        return false;
    }
    selection->latest = best;
    selection->used[best] = true;
    ebi_list_get_exact(frequency, selection->given, best);
    return true;
}

static eb_status take_given(ebi_results *results, const ebi_plan *plan, ebi_selection *selection,
                            const ebi_reader *reader, eb_error *error)
{
    if (!selection->given)
        return ebi_fail(error, EB_ERROR_INPUT,
                        "%s: the file states no frequency: give it with --freq, --ka or --omega",
                        reader->name);
    slong count = eb_list_length(selection->given);
    if (count != plan->group_count)
        return ebi_fail(error, EB_ERROR_INPUT,
                        "%s: %ld frequencies are given, but the file has values for one",
                        reader->name, count);
    results->frequencies_given = true;
    fmpq_t frequency;
    fmpq_init(frequency);
    eb_status status = EB_OK;
    for (slong i = 0; i < count && !status; i++) {
        selection->used[i] = true;
        ebi_list_get_exact(frequency, selection->given, i);
        status = ebi_list_append(results->places.frequencies, frequency, NULL, 0, error);
    }
    fmpq_clear(frequency);
    return status;
}

static eb_status read_label(fmpq_t frequency, ebi_results *results, ebi_span label, eb_error *error)
{
    ebi_real written = {0};
    for (size_t i = 0; i < label.length && (ebi_is_digit(label.text[i]) || label.text[i] == '.');
         i++)
        written.digits += label.text[i] != '.' && (written.digits || label.text[i] != '0');
    eb_status status =
        ebi_parse_real(frequency, label.text, label.length, EBI_UNIT_FREQUENCY, error);
    written.value = ebi_rational_get_double(frequency);
    if (!status && written.value > 0 && isfinite(written.value)) {
        written.place = (int)floor(log10(written.value)) + 1 - written.digits;
        ebi_rounding_add(&results->frequencies, &written);
    }
    return status;
}

eb_status ebi_select_groups(ebi_results *results, ebi_plan *plan, ebi_selection *selection,
                            const ebi_reader *reader, eb_error *error)
{
    if (!plan->groups->frequency.length)
        return take_given(results, plan, selection, reader, error);
    fmpq_t frequency;
    fmpq_init(frequency);
    eb_status status = EB_OK;
    slong kept = 0;
    for (slong i = 0; i < plan->group_count && !status; i++) {
        status = read_label(frequency, results, plan->groups[i].frequency, error);
        if (status || !ebi_selection_takes(frequency, selection))
            continue;
        plan->groups[kept++] = plan->groups[i];
        status = ebi_list_append(results->places.frequencies, frequency, NULL, 0, error);
    }
    plan->group_count = kept;
    fmpq_clear(frequency);
    status = ebi_prefix(error, status, "the frequency in a column's name");
    status = ebi_locate(error, status, reader->name, reader->header_line);
    return status ? status : ebi_selection_check(selection, reader->name, error);
}

eb_status ebi_selection_check(const ebi_selection *selection, const char *name, eb_error *error)
{
    for (slong i = 0; selection->given && i < eb_list_length(selection->given); i++) {
        char hertz[EB_DOUBLE_TEXT_SIZE];
        if (selection->used[i])
            continue;
        eb_double_text(hertz, selection->hertz[i]);
        return ebi_fail(error, EB_ERROR_INPUT,
                        "%s: the file states its frequencies, and %s Hz is not among them; give "
                        "none, to compare all that it has",
                        name, hertz);
    }
    return EB_OK;
}
