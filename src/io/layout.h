/* Which column of a table plays which role: by the user's word, by name or by position. */
#ifndef EB_IO_LAYOUT_H
#define EB_IO_LAYOUT_H

#include "io/reader.h"
#include "model/unit.h"

enum { EBI_MAX_ROLES = 32, EBI_NO_COLUMN = -1, EBI_ZERO_COLUMN = -2 };

struct eb_layout {
    char *text; /* holds the roles' texts and the columns */
    int role_count;
    ebi_name roles[EBI_MAX_ROLES];
    const char *columns[EBI_MAX_ROLES];
    char length_unit[EBI_UNIT_SIZE];
    char mark;
};

/* The column that the user gave for the role with this index. */
eb_status ebi_layout_column(slong *column, const eb_layout *layout, int role,
                            const ebi_reader *reader, eb_error *error);

/* The column for a key such as "x" or "frequency", by the layout, which may be NULL, or by its
 * name; else EBI_NO_COLUMN. Two columns of that name are an error. */
eb_status ebi_find_column(slong *column, const ebi_reader *reader, const eb_layout *layout,
                          const char *key, eb_error *error);

/* Whether columns go by position: the table has no header, or only what may be a title. */
bool ebi_goes_by_position(const ebi_reader *reader);
/* Reports that no column is named as `wanted`, with the names that there are. */
eb_status ebi_lacks_column(const ebi_reader *reader, const char *wanted, const char *role,
                           eb_error *error);
/* What the unit in a column's name is worth in SI; 1 if it has none. */
eb_status ebi_column_scale(fmpq_t scale, const ebi_reader *reader, slong column,
                           ebi_dimension dimension, eb_error *error);

typedef struct {
    slong columns[3]; /* all EBI_NO_COLUMN if none has a coordinate's name */
    fmpq scales[3];   /* to metres */
} ebi_coordinates;

/* Finds the coordinates by the layout or by name. Clear them whatever the status. */
eb_status ebi_coordinates_find(ebi_coordinates *found, const ebi_reader *reader,
                               const eb_layout *layout, eb_error *error);
/* Takes the table's first three columns. */
void ebi_coordinates_by_position(ebi_coordinates *found, const ebi_reader *reader);
void ebi_coordinates_clear(ebi_coordinates *found);

#endif
