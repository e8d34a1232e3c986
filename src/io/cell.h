/* One cell of a user's table, in any of the spellings that programs give to numbers. */
#ifndef EB_IO_CELL_H
#define EB_IO_CELL_H

#include <stdbool.h>

#include "base/compat.h"
#include "model/input_limits.h"

typedef struct {
    const char *text;
    size_t length;
} ebi_span;

typedef struct {
    double value; /* the nearest double */
    /* The exact value as ebi_parse_real reads it; without text, `value` is exact. */
    ebi_span exact;
    int digits; /* significant decimal digits as written; 0 for zero, and if it is not a decimal */
    int place;  /* the power of ten of a decimal's last digit */
    bool whole; /* written without a decimal mark or an exponent */
} ebi_real;

typedef enum {
    EBI_CELL_NUMBER,
    EBI_CELL_NOT_FINITE, /* NaN, an infinity, Fortran's asterisks, a spreadsheet's error */
    EBI_CELL_EMPTY,
    EBI_CELL_WORD
} ebi_cell_kind;

typedef struct {
    ebi_cell_kind kind;
    bool is_complex; /* written with an imaginary part, even one of zero */
    bool single;     /* stored in single precision */
    ebi_real re, im;
    ebi_span text;
    /* What the spelling shows of the file's decimal mark. 1,234 is a doubtful comma. */
    bool point, comma, doubtful_comma;
} ebi_cell;

/* Room to respell a cell. A cell's exact values point into it, until it is used again. */
typedef struct {
    char plain[EBI_MAX_NUMBER_LENGTH + 1];
    char parts[2][EBI_MAX_NUMBER_LENGTH + 32];
} ebi_cell_memory;

/* `mark` is the decimal mark, '.' or ',', or 0 if it is not known. */
void ebi_cell_parse(ebi_cell *cell, ebi_span text, char mark, ebi_cell_memory *memory);

/* Whether the text starts as a number does, whatever follows. */
bool ebi_starts_as_number(ebi_span text);
/* The length of a spreadsheet's error, such as #DIV/0!, at the start of the text, or 0. */
size_t ebi_spreadsheet_error(ebi_span text);

eb_status ebi_real_get_exact(fmpq_t value, const ebi_real *real, eb_error *error);

static inline bool ebi_is_digit(char c)
{
    return c >= '0' && c <= '9';
}

#endif
