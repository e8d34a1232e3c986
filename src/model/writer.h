/* A string that grows. A failed allocation is reported once, at the end. */
#ifndef EB_MODEL_WRITER_H
#define EB_MODEL_WRITER_H

#include "model/model.h"

/* Starts as {0}. */
typedef struct {
    char *text;
    size_t length, capacity;
    bool failed;
} ebi_writer;

void ebi_write(ebi_writer *writer, const char *text);
/* `before`, then the number as a whole number or a ratio in lowest terms. */
void ebi_write_rational(ebi_writer *writer, const char *before, const fmpq *value);
/* Hands over the string, for `free`. */
eb_status ebi_writer_finish(char **text, ebi_writer *writer, eb_error *error);

#endif
