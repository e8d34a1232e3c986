#include "model/text.h"

#include <stdarg.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "base/error.h"

enum { REPLACEMENT = 0xfffd };

ebi_encoding ebi_text_detect(size_t *mark, const void *bytes, size_t size)
{
    static const struct {
        const char *bytes;
        size_t size;
        ebi_encoding encoding;
    } marks[] = {{"\xef\xbb\xbf", 3, EBI_UTF8},
                 {"\xff\xfe\0\0", 4, EBI_UTF32_LE},
                 {"\0\0\xfe\xff", 4, EBI_UTF32_BE},
                 {"\xff\xfe", 2, EBI_UTF16_LE},
                 {"\xfe\xff", 2, EBI_UTF16_BE}};
    for (size_t i = 0; i < sizeof marks / sizeof *marks; i++) {
        *mark = marks[i].size;
        if (size >= *mark && memcmp(bytes, marks[i].bytes, *mark) == 0)
            return marks[i].encoding;
    }
    /* Without a mark, the zero bytes of a first character in ASCII tell. */
    const unsigned char *b = bytes;
    *mark = 0;
    if (size >= 4 && !b[1] && !b[2] && !b[0] != !b[3])
        return b[0] ? EBI_UTF32_LE : EBI_UTF32_BE;
    if (size >= 2 && !b[0] != !b[1])
        return b[0] ? EBI_UTF16_LE : EBI_UTF16_BE;
    return EBI_UTF8;
}

static bool is_character(uint32_t code)
{
    return code < 0xd800 || (code > 0xdfff && code <= 0x10ffff);
}

/* Windows-1252 is Latin-1 with punctuation in place of the controls from 0x80 to 0x9f. */
static uint32_t from_latin1(unsigned char byte)
{
    static const uint16_t punctuation[32] = {
        0x20ac, 0xfffd, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021, 0x02c6, 0x2030, 0x0160,
        0x2039, 0x0152, 0xfffd, 0x017d, 0xfffd, 0xfffd, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022,
        0x2013, 0x2014, 0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0xfffd, 0x017e, 0x0178};
    return byte >= 0x80 && byte < 0xa0 ? punctuation[byte - 0x80] : byte;
}

/* Each reader returns the character's size in bytes, or 0 if more bytes are needed. */
static size_t read_utf8(uint32_t *code, const unsigned char *b, size_t size, bool last)
{
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    *code = from_latin1(b[0]);
    if (b[0] < 0xc2 || b[0] > 0xf4)
        return 1;
    size_t width = 2 + (size_t)(b[0] >= 0xe0) + (size_t)(b[0] >= 0xf0);
    uint32_t value = b[0] & (0x7fU >> width);
    for (size_t i = 1; i < width; i++) {
        if (i == size)
            return last;
        if ((b[i] & 0xc0) != 0x80)
            return 1;
        value = value << 6 | (b[i] & 0x3fU);
    }
    if (value < least[width] || !is_character(value))
        return 1;
    *code = value;
    return width;
}

static uint32_t code_unit(const unsigned char *b, size_t width, bool big_endian)
{
    uint32_t value = 0;
    for (size_t i = 0; i < width; i++)
        value = value << 8 | b[big_endian ? i : width - 1 - i];
    return value;
}

static size_t read_wide(uint32_t *code, const unsigned char *b, size_t size, ebi_encoding encoding,
                        bool last)
{
    size_t width = encoding == EBI_UTF16_LE || encoding == EBI_UTF16_BE ? 2 : 4;
    bool big_endian = encoding == EBI_UTF16_BE || encoding == EBI_UTF32_BE;
    *code = REPLACEMENT;
    if (size < width)
        return last ? size : 0;
    uint32_t high = code_unit(b, width, big_endian);
    if (is_character(high))
        *code = high;
    if (width == 4 || high >> 10 != 0x36)
        return width;
    if (size < 4)
        return last ? 2 : 0;
    uint32_t low = code_unit(b + 2, 2, big_endian);
    if (low >> 10 != 0x37)
        return 2;
    *code = 0x10000 + ((high & 0x3ff) << 10 | (low & 0x3ff));
    return 4;
}

static size_t write_utf8(char *out, uint32_t code)
{
    static const unsigned lead[] = {0, 0, 0xc0, 0xe0, 0xf0};
    size_t width = 1 + (size_t)(code >= 0x80) + (size_t)(code >= 0x800) + (size_t)(code >= 0x10000);
    for (size_t i = width - 1; i > 0; i--, code >>= 6)
        out[i] = (char)(0x80 | (code & 0x3f));
    out[0] = (char)(lead[width] | code);
    return width;
}

size_t ebi_text_convert(char *utf8, size_t *used, const void *bytes, size_t size,
                        ebi_encoding encoding, bool last)
{
    const unsigned char *b = bytes;
    size_t at = 0;
    size_t written = 0;
    while (at < size) {
        if (encoding == EBI_UTF8 && b[at] < 0x80) {
            utf8[written++] = (char)b[at++];
            continue;
        }
        uint32_t code = 0;
        size_t width = encoding == EBI_UTF8 ? read_utf8(&code, b + at, size - at, last)
                                            : read_wide(&code, b + at, size - at, encoding, last);
        if (!width)
            break;
        at += width;
        written += write_utf8(utf8 + written, code);
    }
    *used = at;
    return written;
}

eb_status ebi_text_decode(char **utf8, size_t *length, const void *bytes, size_t size,
                          const char *name, eb_error *error)
{
    *utf8 = NULL;
    char *text = size < SIZE_MAX / 4 ? calloc(3 * size + 1, 1) : NULL;
    if (!text)
        return ebi_out_of_memory(error);
    size_t mark = 0;
    size_t used = 0;
    ebi_encoding encoding = ebi_text_detect(&mark, bytes, size);
    *length =
        ebi_text_convert(text, &used, (const char *)bytes + mark, size - mark, encoding, true);
    if (strlen(text) < *length) {
        slong line = ebi_text_line(text, strlen(text));
        free(text);
        ebi_fail(error, EB_ERROR_INPUT, "a NUL byte: this is not a text file");
        return ebi_locate(error, EB_ERROR_INPUT, name, line);
    }
    char *fitted = realloc(text, *length + 1);
    *utf8 = fitted ? fitted : text;
    return EB_OK;
}

slong ebi_text_line(const char *text, size_t offset)
{
    slong line = 1;
    for (size_t i = 0; i < offset; i++)
        line += text[i] == '\r' || (text[i] == '\n' && (i == 0 || text[i - 1] != '\r'));
    return line;
}

bool ebi_text_same(const char *text, size_t length, const char *word)
{
    if (strlen(word) != length)
        return false;
    for (size_t i = 0; i < length; i++)
        if (ebi_text_lower(text[i]) != ebi_text_lower(word[i]))
            return false;
    return true;
}

ebi_excerpt ebi_text_excerpt(const char *text, size_t length)
{
    enum { SHOWN = 48 };
    ebi_excerpt excerpt = {""};
    size_t at = 0;
    size_t size = 0;
    while (at < length && size < SHOWN) {
        uint32_t code = 0;
        at += read_utf8(&code, (const unsigned char *)text + at, length - at, true);
        if (code < 0x20 || (code >= 0x7f && code < 0xa0))
            code = '?';
        size += write_utf8(excerpt.text + size, code);
    }
    if (at < length)
        memcpy(excerpt.text + size, "...", 4);
    return excerpt;
}

eb_status ebi_prefix(eb_error *error, eb_status status, const char *format, ...)
{
    if (!status || !error)
        return status;
    char prefix[EB_MESSAGE_SIZE / 2];
    eb_error cause = *error;
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(prefix, sizeof prefix, format, arguments);
    va_end(arguments);
    return ebi_fail(error, status, "%s: %s", prefix, cause.message);
}

eb_status ebi_locate(eb_error *error, eb_status status, const char *name, slong line)
{
    /* A long path keeps its end, and leaves room for the line and the cause. */
    enum { SHOWN = 400 };
    size_t length = strlen(name);
    const char *dots = length > SHOWN ? "..." : "";
    const char *end = length > SHOWN ? name + length - SHOWN : name;
    if (line > 0)
        return ebi_prefix(error, status, "%s%s:%ld", dots, end, (long)line);
    return ebi_prefix(error, status, "%s%s", dots, end);
}
