/* The exact values at a solver's places, for the problem that the settings say it solved. */
#ifndef EB_COMPARE_REFERENCE_H
#define EB_COMPARE_REFERENCE_H

#include "compare/results.h"

/* One row of a job. It is valid during the visit only. */
typedef struct {
    slong record;
    eb_row_status status;
    double hertz, place[3], layer, terms;
    const eb_table *table;
    slong row;
    const slong *columns; /* of each component's real part, or of ts */
    slong bound_column;   /* of the real part of the quantity's first component, or of p0 */
    slong error_column;
    /* The incident wave continued into the sphere, where it is to be added; else NULL. */
    const eb_table *incident;
    slong incident_row;
    int incident_sign;
    const eb_list *frequencies; /* the job's, and the row's index there */
    slong frequency;
    const eb_model *model;
} ebi_sample;

typedef struct {
    const eb_model *model;
    const ebi_results *results;
    const ebi_places *places; /* the results' own, or a selection */
    eb_compare_settings settings;
    eb_options options;
} ebi_problem;

typedef struct {
    eb_status (*visit)(const ebi_sample *sample, void *data, eb_error *error);
    void *data;
    char notice[EB_MESSAGE_SIZE]; /* gets the first job's */
} ebi_visitor;

/* Visits every record, in the order of the runs. */
eb_status ebi_reference_visit(const ebi_problem *problem, ebi_visitor *visitor, eb_error *error);

/* The sample's values, with a target strength as its amplitude. Returns whether there are any. */
bool ebi_sample_get_doubles(double _Complex *values, const ebi_sample *sample,
                            const ebi_results *results);
void ebi_sample_get_balls(acb_ptr values, const ebi_sample *sample, const ebi_results *results,
                          slong prec);

/* What a solver that multiplies by `factor`, and keeps this form, writes for an exact value. */
double _Complex ebi_as_written(double _Complex exact, bool conjugate, double _Complex factor,
                               ebi_form form);
/* The largest ka of the problem's frequencies. */
double ebi_problem_largest_ka(const ebi_problem *problem);

#endif
