/* Cutting a line of a table into fields. */
#ifndef EB_IO_FIELDS_H
#define EB_IO_FIELDS_H

#include "io/cell.h"

enum { EBI_MAX_FIELDS = 100000 };

typedef struct {
    ebi_span *items; /* without quotes or surrounding blanks; they point into the line */
    slong count, capacity;
    slong filled;  /* the count without the empty fields at the end */
    bool too_many; /* the line was cut off at EBI_MAX_FIELDS */
    bool out_of_memory;
} ebi_fields;

/* Two ways to cut a header whose names hold the delimiter. */
enum { EBI_WIDE_BLANKS = 1, EBI_TIGHT_COMMA = 2 };

/* A delimiter of ' ' stands for any run of blanks. Quotes and brackets protect delimiters, and a
 * comment at the end of the line is left out. */
void ebi_fields_split(ebi_fields *fields, const char *line, char delimiter);
/* Joins the pieces of names such as "p (Pa) @ freq=100, R=2". */
void ebi_fields_join_names(ebi_fields *fields, char delimiter);
void ebi_fields_clear(ebi_fields *fields);

/* The text after the line's comment sign, or NULL if the line is no comment. */
const char *ebi_comment_text(const char *line);
/* Whether the line holds only blanks, delimiters, a rule of dashes or a code fence. */
bool ebi_line_is_empty(const char *line);

ebi_span ebi_span_trim(ebi_span text);

#endif
