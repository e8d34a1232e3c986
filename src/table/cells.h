/* How a table is stored. Only src/table and the collection of blocks need this. */
#ifndef EB_TABLE_CELLS_H
#define EB_TABLE_CELLS_H

#include <stdbool.h>

#include "table/table.h"

#define EBI_COLUMN_NAME_SIZE 48

typedef struct {
    char name[EBI_COLUMN_NAME_SIZE];
    eb_column_kind kind;
    const char *const *words;
    int word_count;
} ebi_column;

struct eb_table {
    slong rows, columns;
    slong capacity;      /* rows for which there is room */
    slong status_column; /* -1 if there is none */
    ebi_column *column;
    double *cells;
    /* For each row, where in `texts` each cell's text and then the row's note begin; 0 stands for
     * none. NULL until there is a text, so that a table of doubles pays nothing for it. */
    size_t *text_at;
    char *texts;
    size_t texts_length, texts_capacity;
    bool out_of_memory;
};

/* A cell's text, or NULL if its double says it all. Column `columns` is the row's note. */
static inline const char *ebi_table_stored_text(const eb_table *table, slong row, slong column)
{
    size_t at = table->text_at ? table->text_at[row * (table->columns + 1) + column] : 0;
    return at ? table->texts + at : NULL;
}

/* Room for a cell's text and its NUL; NULL if out of memory. */
char *ebi_table_reserve_text(eb_table *table, slong row, slong column, size_t size);
/* Sets a cell to a double without further digits. */
void ebi_table_set_double(eb_table *table, slong row, slong column, double value);
/* Adds the rows of a table with the same columns. */
void ebi_table_append(eb_table *table, const eb_table *more);
/* Roughly the memory that the table holds. */
size_t ebi_table_bytes(const eb_table *table);

#endif
