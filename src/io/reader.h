/* The one reader of users' tables, text or .npy, row by row. docs/input-files.md has its rules. */
#ifndef EB_IO_READER_H
#define EB_IO_READER_H

#include <sys/types.h>

#include "io/names.h"

typedef struct ebi_reader ebi_reader;

typedef struct {
    eb_status (*next)(bool *found, ebi_reader *reader, eb_error *error);
    eb_status (*cell)(ebi_cell *cell, ebi_reader *reader, slong column, eb_error *error);
    void (*free_state)(void *state);
} ebi_format;

struct ebi_reader {
    const char *name; /* of the file, for messages */
    slong columns;
    ebi_name *names; /* NULL without a header */
    /* The names may be no header at all, but a title or a comment with that many words. */
    bool names_in_doubt;
    slong header_line;
    slong first_column;              /* 1 where pandas' index precedes unnamed columns, else 0 */
    char length_unit[EBI_UNIT_SIZE]; /* as the file's metadata state it, or empty */
    bool from_comsol;
    bool binary;      /* a .npy file, which has rows in place of lines */
    off_t doubles_at; /* if not 0, the table lies here as native doubles, row by row */
    slong total_rows; /* of a .npy file */
    slong rows;       /* read so far */
    slong line;       /* of the current row */

    FILE *file;
    const ebi_format *format;
    void *state;
};

/* `path` may be "-", and must outlive the reader. `layout` may be NULL. */
eb_status ebi_reader_open(ebi_reader **reader, const char *path, const eb_layout *layout,
                          eb_error *error);
void ebi_reader_free(ebi_reader *reader);

/* Moves to the next row. A table without any is an error. */
eb_status ebi_reader_next(bool *found, ebi_reader *reader, eb_error *error);
/* A cell of the current row, of any kind. It is valid until the next call. */
eb_status ebi_reader_cell(ebi_cell *cell, ebi_reader *reader, slong column, eb_error *error);
/* A cell that must be a finite real number, or a complex one with no imaginary part. */
eb_status ebi_reader_real(ebi_real *real, ebi_reader *reader, slong column, eb_error *error);

/* Reports bad input at the current row, or at the header before the first row. */
eb_status ebi_reader_fail(const ebi_reader *reader, eb_error *error, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
/* Reports that the cell of this column `is` something, as in "is not a number". */
eb_status ebi_reader_refuse(const ebi_reader *reader, const ebi_cell *cell, slong column,
                            const char *is, eb_error *error);
/* "nodes.csv:12", or "nodes.npy: row 12"; line 0 is left out. */
void ebi_describe_line(char *text, size_t size, const char *name, slong line, bool binary);

/* For the formats: gives the reader `reader->columns` names. */
eb_status ebi_reader_set_names(ebi_reader *reader, const ebi_span *names, eb_error *error);
eb_status ebi_text_table_open(ebi_reader *reader, ebi_span head, char mark, eb_error *error);
eb_status ebi_npy_open(ebi_reader *reader, ebi_span head, eb_error *error);

#endif
