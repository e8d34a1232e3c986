/* Which columns of a table of results hold what. */
#ifndef EB_COMPARE_PLAN_H
#define EB_COMPARE_PLAN_H

#include "base/options.h"
#include "compare/settings.h"
#include "io/layout.h"

/* What the file keeps of each complex value. */
typedef enum {
    EBI_COMPLEX_VALUES,
    EBI_REAL_PARTS,
    EBI_IMAGINARY_PARTS,
    EBI_MODULI,
    EBI_LEVELS /* target strengths, in decibels */
} ebi_form;

enum { EBI_NAME_PARTS = EBI_PHASE + 1 };

/* The values at one frequency: for each component, its columns by ebi_name_part. */
typedef struct {
    slong columns[EBI_MAX_COMPONENTS][EBI_NAME_PARTS];
    ebi_span frequency; /* as the columns' names state it, or empty */
} ebi_group;

typedef struct {
    int quantity;
    ebi_form form;
    int count;                          /* of the components that the file has */
    int components[EBI_MAX_COMPONENTS]; /* which they are */
    ebi_group *groups;
    slong group_count;
    ebi_coordinates coordinates;
    slong frequency_column, angle_column; /* or EBI_NO_COLUMN */
    eb_list_kind frequency_kind;
} ebi_plan;

/* What is known before the file is read. */
typedef struct {
    const eb_layout *layout;
    const eb_list *frequencies; /* or NULL */
    const eb_compare_settings *settings;
    eb_part part;
} ebi_reading;

/* The reader stands on its first row. Clear the plan whatever the status. */
eb_status ebi_plan_find(ebi_plan *plan, ebi_reader *reader, const ebi_reading *reading,
                        eb_error *error);
void ebi_plan_clear(ebi_plan *plan);
/* As in "x=1, y=2, z=3, p=4". */
void ebi_plan_describe(char *text, size_t size, const ebi_plan *plan, const ebi_reader *reader);

/* How well a name fits a component of a quantity: 0 not at all, and more is better. */
int ebi_name_rank(const ebi_name *name, int quantity, int component, eb_part part);

/* Between the files of the plan. */
eb_status ebi_plan_add_group(ebi_plan *plan, ebi_span frequency, eb_error *error);
eb_status ebi_plan_by_position(ebi_plan *plan, ebi_reader *reader, const ebi_reading *reading,
                               eb_error *error);
bool ebi_cell_is_complex(ebi_reader *reader, slong column);

#endif
