/* The lines of a stream of text in any encoding, as UTF-8. A line ends in LF, CRLF or CR. */
#ifndef EB_IO_LINES_H
#define EB_IO_LINES_H

#include "model/text.h"

enum { EBI_LINES_CHUNK = 1 << 16, EBI_MAX_LINE_BYTES = 32 << 20 };

typedef struct {
    FILE *file;
    const char *name;
    slong number; /* of the latest line */
    ebi_encoding encoding;
    unsigned char raw[EBI_LINES_CHUNK];
    size_t raw_size;
    char *text; /* decoded; what lies from `start` to `end` is still to be handed out */
    size_t start, end, capacity;
    bool exhausted, after_return;
} ebi_lines;

/* `head` holds the bytes already read from the file: at least four, unless there are no more. */
void ebi_lines_init(ebi_lines *lines, FILE *file, const char *name, const void *head, size_t size);
void ebi_lines_clear(ebi_lines *lines);

/* The next line without its end, valid until the next call; NULL after the last. */
eb_status ebi_lines_next(char **line, ebi_lines *lines, eb_error *error);

/* Reports errno as "NAME: cannot ACTION: reason". */
eb_status ebi_io_failure(eb_error *error, eb_status status, const char *name, const char *action);

#endif
