/* A VTK XML file with its arrays in base64. An array's place is reserved when it is declared, so
 * that one pass over the rows can fill many. */
#ifndef EB_VIEWS_XML_H
#define EB_VIEWS_XML_H

#include <sys/types.h>

#include "cli/writer.h"

typedef struct {
    int descriptor;
    off_t end;
    int failure; /* the first errno */
} view_xml;

typedef struct {
    view_xml *file;
    off_t at;
    size_t missing; /* bytes */
    size_t held;
    unsigned char bytes[3 * 2048];
} view_xml_array;

/* Creates a new file. Failures are kept for view_xml_close. */
void view_xml_open(view_xml *file, const char *target, const char *type);
/* Returns 0 or an errno. */
int view_xml_close(view_xml *file);

void view_xml_print(view_xml *file, const char *format, ...) __attribute__((format(printf, 2, 3)));
/* Declares a DataArray of `size` bytes, all of which must then be added. */
void view_xml_declare(view_xml_array *array, view_xml *file, size_t size, const char *attributes,
                      ...) __attribute__((format(printf, 4, 5)));
void view_xml_add(view_xml_array *array, const void *data, size_t size);

#endif
