#include "precision/measure.h"

#include <stdbool.h>

static void raise_to(mag_t largest, const acb_t value, mag_t scratch)
{
    acb_get_mag(scratch, value);
    mag_max(largest, largest, scratch);
}

/* The quantity whose values are the columns from `first` up to its err column, `end`. */
static void measure_quantity(ebi_deviation *deviation, const eb_table *trial,
                             const eb_table *reference, slong first, slong end)
{
    acb_t value, exact;
    mag_t size, error, radius, scratch;
    acb_init(value);
    acb_init(exact);
    mag_init(size);
    mag_init(error);
    mag_init(radius);
    mag_init(scratch);
    bool vanishes = true;
    for (slong row = 0; row < eb_table_rows(trial); row++) {
        if (eb_table_status(reference, row) == EB_ROW_MASKED)
            continue;
        for (slong column = first; column < end; column += 2) {
            eb_table_get_acb(value, trial, row, column);
            eb_table_get_acb(exact, reference, row, column);
            vanishes = vanishes && acb_contains_zero(exact);
            raise_to(size, exact, scratch);
            mag_max(radius, radius, arb_radref(acb_realref(value)));
            acb_get_mid(value, value);
            acb_sub(value, value, exact, MAG_BITS);
            if (!acb_is_finite(value))
                mag_inf(error);
            else
                raise_to(error, value, scratch);
        }
    }
    if (!vanishes) {
        mag_div(error, error, size);
        mag_div(radius, radius, size);
    }
    mag_max(deviation->error, deviation->error, error);
    mag_max(deviation->radius, deviation->radius, radius);
    acb_clear(value);
    acb_clear(exact);
    mag_clear(size);
    mag_clear(error);
    mag_clear(radius);
    mag_clear(scratch);
}

/* A row of the fast path that was redone in balls is the one to report. */
static int doubt(eb_row_status status)
{
    static const int rank[] = {[EB_ROW_MASKED] = 0,    [EB_ROW_FLOAT] = 1,     [EB_ROW_PROVED] = 2,
                               [EB_ROW_TRUNCATED] = 3, [EB_ROW_ESTIMATED] = 4, [EB_ROW_FAILED] = 5};
    return rank[status];
}

void ebi_deviation_init(ebi_deviation *deviation, const eb_table *trial, const eb_table *reference)
{
    slong columns = eb_table_columns(trial), terms = eb_table_find(trial, "terms");
    *deviation = (ebi_deviation){.status = EB_ROW_MASKED};
    mag_init(deviation->error);
    mag_init(deviation->radius);
    for (slong column = 0, first = -1; column < columns; column++) {
        eb_column_kind kind = eb_table_column_kind(trial, column);
        if (kind == EB_COLUMN_RE && first < 0)
            first = column;
        if (kind == EB_COLUMN_ERR) {
            measure_quantity(deviation, trial, reference, first, column);
            first = -1;
        }
    }
    for (slong row = 0; row < eb_table_rows(trial); row++) {
        const double *cells = eb_table_doubles(trial) + row * columns;
        if (terms >= 0)
            deviation->terms = fmax(deviation->terms, cells[terms]);
        if (doubt(eb_table_status(trial, row)) > doubt(deviation->status)) {
            deviation->status = eb_table_status(trial, row);
            deviation->note = eb_table_note(trial, row);
        }
    }
}

void ebi_deviation_clear(ebi_deviation *deviation)
{
    mag_clear(deviation->error);
    mag_clear(deviation->radius);
}
