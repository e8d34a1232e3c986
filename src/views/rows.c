#include "views/rows.h"

#include <math.h>
#include <stdlib.h>

#define WINDOW_ROWS 512
#define MOST_DISTINCT 32

void view_spool(cli_bytes *bytes, const eb_table *rows, const cli_document *document)
{
    (void)document;
    size_t cells = (size_t)eb_table_rows(rows) * (size_t)eb_table_columns(rows);
    if (cells > 0)
        cli_bytes_add(bytes, eb_table_doubles(rows), cells * sizeof(double));
}

eb_status view_rows_open(view_rows *rows, FILE *spool, slong count, const cli_document *document,
                         eb_error *error)
{
    *rows = (view_rows){.request = document->request,
                        .header = document->header,
                        .count = count,
                        .columns = eb_table_columns(document->header),
                        .spool = spool,
                        .status_column = eb_table_find(document->header, "status")};
    rows->window = malloc(WINDOW_ROWS * rows->columns * sizeof(double));
    return rows->window ? EB_OK : cli_fail(error, EB_ERROR_MEMORY, "out of memory");
}

eb_status view_rows_close(view_rows *rows, eb_status status, eb_error *error)
{
    free(rows->window);
    rows->window = NULL;
    if (status == EB_OK && rows->unreadable)
        return cli_fail(error, EB_ERROR_IO, "cannot read the rows back from their partial file");
    return status;
}

const double *view_row(view_rows *rows, slong index)
{
    if (index < rows->first || index >= rows->first + rows->held) {
        size_t size = rows->columns * sizeof(double);
        rows->first = index;
        rows->held = fseeko(rows->spool, (off_t)(index * size), SEEK_SET) == 0
                         ? (slong)fread(rows->window, size, WINDOW_ROWS, rows->spool)
                         : 0;
    }
    if (rows->held == 0) {
        rows->unreadable = true;
        for (slong i = 0; i < rows->columns; i++)
            rows->window[i] = NAN;
    }
    return rows->window + (index - rows->first) * rows->columns;
}

slong view_column(const view_rows *rows, const char *name)
{
    return eb_table_find(rows->header, name);
}

double view_value(const view_rows *rows, const double *row, slong column)
{
    double status = rows->status_column < 0 ? EB_ROW_FLOAT : row[rows->status_column];
    return status == EB_ROW_FAILED || status == EB_ROW_MASKED ? NAN : row[column];
}

bool view_is_masked(view_rows *rows, slong index)
{
    return rows->status_column >= 0 && view_row(rows, index)[rows->status_column] == EB_ROW_MASKED;
}

int view_distinct(view_rows *rows, slong column, int most)
{
    double seen[MOST_DISTINCT + 1];
    int count = 0;
    for (slong i = 0; i < rows->count && count <= FLINT_MIN(most, MOST_DISTINCT); i++) {
        int known = 0;
        seen[count] = view_row(rows, i)[column];
        while (known < count && seen[known] != seen[count])
            known++;
        count += known == count;
    }
    return count;
}
