/* Users' text: decoding it to UTF-8, matching words in it, and quoting it in messages. Nothing here
 * depends on the locale. */
#ifndef EB_MODEL_TEXT_H
#define EB_MODEL_TEXT_H

#include <stdbool.h>

#include "base/compat.h"

typedef enum {
    EBI_UTF8, /* with any byte that is not valid UTF-8 read as Windows' Latin-1 */
    EBI_UTF16_LE,
    EBI_UTF16_BE,
    EBI_UTF32_LE,
    EBI_UTF32_BE
} ebi_encoding;

/* The encoding, from a file's first four bytes or more. `mark` gets the byte-order mark's size. */
ebi_encoding ebi_text_detect(size_t *mark, const void *bytes, size_t size);

/* Converts one piece of a stream, and returns the size written; `utf8` has room for 3 * size bytes.
 * Unless the piece is the last, a character cut off by its end is left: `used` tells how many bytes
 * were read. A broken character becomes U+FFFD; NULs and line ends pass unchanged. */
size_t ebi_text_convert(char *utf8, size_t *used, const void *bytes, size_t size,
                        ebi_encoding encoding, bool last);

/* Decodes a whole file into a string for `free`, without its byte-order mark. Refuses NULs. */
eb_status ebi_text_decode(char **utf8, size_t *length, const void *bytes, size_t size,
                          const char *name, eb_error *error);

/* The line, from 1, that holds this offset. A line ends in LF, CRLF or CR. */
slong ebi_text_line(const char *text, size_t offset);

static inline char ebi_text_lower(char c)
{
    return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

/* Whether the text is this word, in any letter case. */
bool ebi_text_same(const char *text, size_t length, const char *word);

/* The start of a user's text, fit for a message: short, and without control characters. */
typedef struct {
    char text[64];
} ebi_excerpt;
ebi_excerpt ebi_text_excerpt(const char *text, size_t length);

/* Both leave EB_OK alone, and return `status`. They put "PREFIX: " or "NAME:LINE: " before the
 * message; line 0 is left out. */
eb_status ebi_prefix(eb_error *error, eb_status status, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
eb_status ebi_locate(eb_error *error, eb_status status, const char *name, slong line);

#endif
