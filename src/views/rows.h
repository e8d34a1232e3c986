/* A run's rows, spooled to disk as doubles and read back in constant memory. */
#ifndef EB_VIEWS_ROWS_H
#define EB_VIEWS_ROWS_H

#include "cli/writer.h"

/* A writer's `format`: every cell as a double. */
void view_spool(cli_bytes *bytes, const eb_table *rows, const cli_document *document);

typedef struct {
    const cli_request *request;
    const eb_table *header;
    slong count, columns;

    FILE *spool;
    double *window; /* `held` rows from `first` on */
    slong first, held, status_column;
    bool unreadable;
} view_rows;

eb_status view_rows_open(view_rows *rows, FILE *spool, slong count, const cli_document *document,
                         eb_error *error);
/* Returns `status`, or a failure to read if that is EB_OK. */
eb_status view_rows_close(view_rows *rows, eb_status status, eb_error *error);

/* Valid until the next call, and quick for rows taken in order. NaNs if it cannot be read. */
const double *view_row(view_rows *rows, slong index);
/* The column's index, or -1. */
slong view_column(const view_rows *rows, const char *name);
/* A cell, or NaN if its row failed or is masked. */
double view_value(const view_rows *rows, const double *row, slong column);
bool view_is_masked(view_rows *rows, slong index);

/* How many different values a column has, counting no further than `most` + 1. */
int view_distinct(view_rows *rows, slong column, int most);

#endif
