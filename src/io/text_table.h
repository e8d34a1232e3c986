/* The state of a table of text, shared by the search for its header and the reading of its rows. */
#ifndef EB_IO_TEXT_TABLE_H
#define EB_IO_TEXT_TABLE_H

#include "io/fields.h"
#include "io/lines.h"
#include "io/reader.h"

enum { EBI_MAX_OPENING_LINES = 2000 };

typedef struct {
    char *text;
    slong number;
} ebi_kept_line;

typedef struct {
    ebi_lines lines;
    /* The lines that were read to find the layout, without the empty ones. Rows start at `next`. */
    ebi_kept_line opening[EBI_MAX_OPENING_LINES];
    slong kept, next;
    slong names_tried;
    char delimiter;
    char mark; /* the decimal mark, if the user gave it */
    /* The first lines that showed each kind of decimal mark, or 0. */
    slong point_line, comma_line, doubtful_line;
    ebi_fields fields;
    ebi_cell_memory memory;
} ebi_text_table;

/* Reads the opening lines, and finds the delimiter, the header and the first row. */
eb_status ebi_text_table_survey(ebi_reader *reader, ebi_text_table *table, eb_error *error);

#endif
