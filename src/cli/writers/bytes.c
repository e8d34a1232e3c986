#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "cli/writer.h"

char *cli_bytes_reserve(cli_bytes *bytes, size_t count)
{
    if (!bytes->out_of_memory && count >= bytes->capacity - bytes->length) {
        size_t capacity = 2 * bytes->length + count + 256;
        char *data = realloc(bytes->data, capacity);
        bytes->out_of_memory = !data;
        if (data) {
            bytes->data = data;
            bytes->capacity = capacity;
        }
    }
    return bytes->out_of_memory ? NULL : bytes->data + bytes->length;
}

void cli_bytes_add(cli_bytes *bytes, const void *data, size_t count)
{
    char *room = cli_bytes_reserve(bytes, count);
    if (room && count > 0) {
        memcpy(room, data, count);
        bytes->length += count;
    }
}

void cli_bytes_print(cli_bytes *bytes, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    size_t length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    char *room = cli_bytes_reserve(bytes, length + 1);
    if (room) {
        va_start(arguments, format);
        bytes->length += vsnprintf(room, length + 1, format, arguments);
        va_end(arguments);
    }
}

/* The length of the well-formed UTF-8 sequence of several bytes at `c`, or 0. */
static int sequence_length(const unsigned char *c)
{
    if (c[0] < 0xc2 || c[0] > 0xf4)
        return 0;
    int length = 2 + (c[0] >= 0xe0) + (c[0] >= 0xf0);
    unsigned code = c[0] & 0x7fU >> length;
    for (int i = 1; i < length; i++) {
        if ((c[i] & 0xc0) != 0x80)
            return 0;
        code = code << 6 | (c[i] & 0x3f);
    }
    static const unsigned least[] = {0, 0, 0x80, 0x800, 0x10000};
    bool valid = code >= least[length] && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
    return valid ? length : 0;
}

void cli_bytes_add_json(cli_bytes *bytes, const char *text)
{
    cli_bytes_add(bytes, "\"", 1);
    for (const unsigned char *c = (const unsigned char *)text; *c;) {
        int length = *c < 0x80 ? 1 : sequence_length(c);
        if (*c == '"' || *c == '\\' || *c == '\n')
            cli_bytes_print(bytes, "\\%c", *c == '\n' ? 'n' : *c);
        else if (*c < ' ' || length == 0) /* a stray byte is taken as Latin-1 */
            cli_bytes_print(bytes, "\\u%04x", *c);
        else
            cli_bytes_add(bytes, c, length);
        c += length ? length : 1;
    }
    cli_bytes_add(bytes, "\"", 1);
}

void cli_bytes_clear(cli_bytes *bytes)
{
    free(bytes->data);
    *bytes = (cli_bytes){0};
}
