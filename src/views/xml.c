#include "views/xml.h"

#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <string.h>
#include <unistd.h>

#define LINE_SIZE 1024

static void write_at(view_xml *file, off_t *at, const char *text, size_t length)
{
    while (length > 0 && !file->failure) {
        ssize_t written = pwrite(file->descriptor, text, length, *at);
        if (written < 0) {
            file->failure = errno == EINTR ? 0 : errno;
            continue;
        }
        text += written;
        length -= written;
        *at += written;
    }
}

static __attribute__((format(printf, 2, 0))) void print(view_xml *file, const char *format,
                                                        va_list arguments)
{
    char line[LINE_SIZE];
    (void)vsnprintf(line, sizeof line, format, arguments);
    write_at(file, &file->end, line, strlen(line));
}

void view_xml_print(view_xml *file, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    print(file, format, arguments);
    va_end(arguments);
}

void view_xml_open(view_xml *file, const char *target, const char *type)
{
    const uint16_t one = 1;
    *file = (view_xml){.descriptor = open(target, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666)};
    if (file->descriptor < 0)
        file->failure = errno;
    view_xml_print(file,
                   "<?xml version=\"1.0\"?>\n<!-- echoball %s -->\n<VTKFile type=\"%s\" "
                   "version=\"1.0\" byte_order=\"%sEndian\" header_type=\"UInt64\">\n",
                   eb_version(), type, *(const char *)&one ? "Little" : "Big");
}

int view_xml_close(view_xml *file)
{
    view_xml_print(file, "</VTKFile>\n");
    if (file->descriptor >= 0 && close(file->descriptor) != 0 && !file->failure)
        file->failure = errno;
    return file->failure;
}

static size_t encoded_size(size_t size)
{
    return (size + 2) / 3 * 4;
}

static void flush(view_xml_array *array)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    char text[sizeof array->bytes / 3 * 4];
    size_t length = 0, padding = (3 - array->held % 3) % 3;
    memset(array->bytes + array->held, 0, padding);
    for (const unsigned char *next = array->bytes; next < array->bytes + array->held; next += 3) {
        unsigned group = (unsigned)next[0] << 16 | (unsigned)next[1] << 8 | next[2];
        for (int shift = 18; shift >= 0; shift -= 6)
            text[length++] = digits[group >> shift & 63];
    }
    memset(text + length - padding, '=', padding);
    write_at(array->file, &array->at, text, length);
    array->held = 0;
}

void view_xml_add(view_xml_array *array, const void *data, size_t size)
{
    for (const char *next = data; size > 0;) {
        size_t count = FLINT_MIN(size, sizeof array->bytes - array->held);
        memcpy(array->bytes + array->held, next, count);
        array->held += count;
        array->missing -= count;
        next += count;
        size -= count;
        if (array->held == sizeof array->bytes || array->missing == 0)
            flush(array);
    }
}

void view_xml_declare(view_xml_array *array, view_xml *file, size_t size, const char *attributes,
                      ...)
{
    const uint64_t header = size;
    va_list arguments;
    va_start(arguments, attributes);
    view_xml_print(file, "<DataArray ");
    print(file, attributes, arguments);
    va_end(arguments);
    view_xml_print(file, " format=\"binary\">");
    array->file = file;
    array->at = file->end;
    array->missing = sizeof header + size;
    array->held = 0;
    file->end += (off_t)encoded_size(array->missing);
    view_xml_print(file, "</DataArray>\n");
    view_xml_add(array, &header, sizeof header);
}
