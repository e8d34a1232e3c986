#include "io/lines.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "base/error.h"

eb_status ebi_io_failure(eb_error *error, eb_status status, const char *name, const char *action)
{
    char reason[128] = "unknown error";
    (void)strerror_r(errno, reason, sizeof reason);
    return ebi_fail(error, status, "%s: cannot %s: %s", name, action, reason);
}

void ebi_lines_init(ebi_lines *lines, FILE *file, const char *name, const void *head, size_t size)
{
    size_t mark = 0;
    memset(lines, 0, sizeof *lines);
    lines->file = file;
    lines->name = name;
    lines->encoding = ebi_text_detect(&mark, head, size);
    lines->raw_size = size - mark;
    memcpy(lines->raw, (const char *)head + mark, lines->raw_size);
}

void ebi_lines_clear(ebi_lines *lines)
{
    free(lines->text);
}

static bool is_ascii(const unsigned char *bytes, size_t size)
{
    unsigned bits = 0;
    for (size_t i = 0; i < size; i++)
        bits |= bytes[i];
    return bits < 0x80;
}

static eb_status decode_more(ebi_lines *lines, eb_error *error)
{
    size_t kept = lines->end - lines->start;
    if (kept > EBI_MAX_LINE_BYTES)
        return ebi_fail(error, EB_ERROR_INPUT, "%s:%ld: the line is longer than %d MB", lines->name,
                        lines->number + 1, EBI_MAX_LINE_BYTES >> 20);
    if (lines->start)
        memmove(lines->text, lines->text + lines->start, kept);
    lines->start = 0;
    lines->end = kept;
    size_t needed = kept + 3 * sizeof lines->raw + 1;
    if (needed > lines->capacity) {
        char *text = realloc(lines->text, needed + kept);
        if (!text)
            return ebi_out_of_memory(error);
        lines->text = text;
        lines->capacity = needed + kept;
    }

    size_t size = lines->raw_size;
    size += fread(lines->raw + size, 1, sizeof lines->raw - size, lines->file);
    if (ferror(lines->file))
        return ebi_io_failure(error, EB_ERROR_IO, lines->name, "read it");
    lines->exhausted = size < sizeof lines->raw;
    size_t used = size;
    if (lines->encoding == EBI_UTF8 && is_ascii(lines->raw, size)) {
        memcpy(lines->text + kept, lines->raw, size);
        lines->end += size;
    } else {
        lines->end += ebi_text_convert(lines->text + kept, &used, lines->raw, size, lines->encoding,
                                       lines->exhausted);
    }
    lines->text[lines->end] = '\0';
    lines->raw_size = size - used;
    memmove(lines->raw, lines->raw + used, lines->raw_size);
    return EB_OK;
}

eb_status ebi_lines_next(char **line, ebi_lines *lines, eb_error *error)
{
    *line = NULL;
    size_t length = 0;
    for (;;) {
        if (lines->after_return && lines->start < lines->end) {
            lines->start += lines->text[lines->start] == '\n';
            lines->after_return = false;
        }
        if (lines->text)
            length += strcspn(lines->text + lines->start + length, "\r\n");
        if (lines->text && (lines->start + length < lines->end || lines->exhausted))
            break;
        eb_status status = decode_more(lines, error);
        if (status)
            return status;
    }
    if (lines->start == lines->end)
        return EB_OK;

    char *text = lines->text + lines->start;
    bool ended = lines->start + length < lines->end;
    lines->number++;
    if (ended && !text[length])
        return ebi_fail(error, EB_ERROR_INPUT,
                        "%s:%ld: a zero byte: this is neither a table of text nor a .npy file",
                        lines->name, lines->number);
    lines->after_return = text[length] == '\r';
    text[length] = '\0';
    lines->start += length + ended;
    /* Files that were joined bring their byte-order marks along. */
    *line = strncmp(text, "\xef\xbb\xbf", 3) == 0 ? text + 3 : text;
    return EB_OK;
}
