/* Building tables of results. A cell is a double, with more digits beside it where there are any.
 * A setter that runs out of memory marks the table, and ebi_table_check reports it. Threads may
 * not set cells of one table at once. */
#ifndef EB_TABLE_TABLE_H
#define EB_TABLE_TABLE_H

#include "base/compat.h"

/* A header is a table without rows. NULL if out of memory. */
eb_table *ebi_table_new_header(void);
/* The column's name is `name` followed by `suffix`. */
void ebi_table_add_column(eb_table *header, const char *name, const char *suffix,
                          eb_column_kind kind);
/* A column of words; `words` is static and ends with NULL. */
void ebi_table_add_labels(eb_table *header, const char *name, const char *const *words);
/* NAME_re and NAME_im for each of `names`, then QUANTITY_err. */
void ebi_table_add_quantity(eb_table *header, const char *quantity, const char *const *names,
                            int count);

/* A table with the header's columns and `rows` rows of unset cells; it does not borrow the header.
 * NULL if out of memory. */
eb_table *ebi_table_new(const eb_table *header, slong rows);
eb_status ebi_table_check(const eb_table *table, eb_error *error);

/* A row's cells, to be written directly. The rows are contiguous. */
double *ebi_table_row(eb_table *table, slong row);

/* An input echoed back: exactly if it is a decimal of moderate length, else to `digits` digits. */
void ebi_table_set_exact(eb_table *table, slong row, slong column, const fmpq_t value,
                         slong digits);
/* A real number without an err column: at most `digits` digits, and none that the ball leaves in
 * doubt. */
void ebi_table_set_real(eb_table *table, slong row, slong column, const arb_t value, slong digits);
/* A quantity: `count` complex values from `column` on, then err. The true values lie within
 * `radius`, which may be infinite, of the midpoints of `values`, whose own radii are ignored. NULL
 * for `radius` means that there is no bound, and err is nan. Printing adds at most 10^-digits/10 of
 * the largest modulus to err, and rounding err upwards at most a tenth of it. */
void ebi_table_set_quantity(eb_table *table, slong row, slong column, acb_srcptr values, int count,
                            const mag_t radius, slong digits);
/* The same for one real value, and then its err. */
void ebi_table_set_bounded(eb_table *table, slong row, slong column, const arb_t value,
                           const mag_t radius, slong digits);
void ebi_table_set_note(eb_table *table, slong row, const char *note);

#endif
