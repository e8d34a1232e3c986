/* The frequencies of a table of results: in a column, in the names of its columns, or given. Where
 * the file states them and some are given too, the given ones select from the file's and stand in
 * for them, since a file's have often been rounded. */
#ifndef EB_COMPARE_FREQUENCIES_H
#define EB_COMPARE_FREQUENCIES_H

#include "compare/results.h"

typedef struct {
    const eb_list *given; /* or NULL */
    const eb_model *model;
    double *hertz; /* of each given one */
    bool *used;
    double unit; /* hertz in 1 of the file's kind */
    slong latest;
    slong left_out; /* rows or groups */
} ebi_selection;

/* Also makes the results' list of frequencies. Clear the selection whatever the status. */
eb_status ebi_selection_init(ebi_selection *selection, ebi_results *results, const eb_model *model,
                             const eb_list *given, eb_list_kind kind, eb_error *error);
void ebi_selection_clear(ebi_selection *selection);

/* Whether a frequency of the file is wanted. If so, it is replaced by the given one. */
bool ebi_selection_takes(fmpq_t frequency, ebi_selection *selection);

/* For a table without a column of frequencies: lists that of each group, and drops from the plan
 * the groups that are not wanted. */
eb_status ebi_select_groups(ebi_results *results, ebi_plan *plan, ebi_selection *selection,
                            const ebi_reader *reader, eb_error *error);

/* Refuses a given frequency that the file lacks. */
eb_status ebi_selection_check(const ebi_selection *selection, const char *name, eb_error *error);

#endif
