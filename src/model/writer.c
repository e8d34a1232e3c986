#include "model/writer.h"

#include <stdlib.h>
#include <string.h>

#include "base/error.h"

void ebi_write(ebi_writer *writer, const char *text)
{
    size_t length = strlen(text);
    if (!writer->failed && writer->length + length >= writer->capacity) {
        writer->capacity = 2 * (writer->length + length) + 64;
        char *grown = realloc(writer->text, writer->capacity);
        writer->failed = !grown;
        if (grown)
            writer->text = grown;
    }
    if (writer->failed)
        return;
    memcpy(writer->text + writer->length, text, length + 1);
    writer->length += length;
}

void ebi_write_rational(ebi_writer *writer, const char *before, const fmpq *value)
{
    char *digits = fmpq_get_str(NULL, 10, value);
    ebi_write(writer, before);
    ebi_write(writer, digits);
    flint_free(digits);
}

eb_status ebi_writer_finish(char **text, ebi_writer *writer, eb_error *error)
{
    *text = writer->failed ? NULL : writer->text;
    if (!writer->failed)
        return EB_OK;
    free(writer->text);
    return ebi_out_of_memory(error);
}
