/* Frequencies and angles in a user's table. */
#ifndef EB_IO_LIST_FILE_H
#define EB_IO_LIST_FILE_H

#include "io/layout.h"

/* The key of the column that holds a list of this kind, as in "frequency". */
const char *ebi_list_key(eb_list_kind kind);

/* 180/pi to 60 digits. */
void ebi_degrees_a_radian(fmpq_t scale);

/* What a column's numbers must be multiplied by, given the unit in its name. For radians the factor
 * is the one above, and `radians` is set. */
eb_status ebi_list_scale(fmpq_t scale, bool *radians, const ebi_reader *reader, slong column,
                         eb_list_kind kind, eb_error *error);

/* The current row's number in this column, times `scale` unless it has a unit of its own.
 * `written` gets its digits. */
eb_status ebi_list_cell(fmpq_t value, ebi_real *written, ebi_reader *reader, slong column,
                        const fmpq_t scale, eb_list_kind kind, eb_error *error);

#endif
