/* Temporary files for tests of readers. */
#ifndef EB_TESTS_IO_FILES_H
#define EB_TESTS_IO_FILES_H

#include <string.h>
#include <unistd.h>

#include "support/test.h"

typedef struct {
    char path[512];
} test_file;

/* The caller unlinks the file. */
static inline test_file file_of_bytes(const void *bytes, size_t size)
{
    test_file made;
    const char *folder = getenv("TMPDIR");
    snprintf(made.path, sizeof made.path, "%s/table-XXXXXX", folder ? folder : "/tmp");
    int file = mkstemp(made.path);
    ck_assert_int_ge(file, 0);
    ck_assert_int_eq(write(file, bytes, size), size);
    close(file);
    return made;
}

static inline test_file file_of_text(const char *text)
{
    return file_of_bytes(text, strlen(text));
}

static inline test_file file_of_array(const char *descr, const char *order, const char *shape,
                                      const void *data, size_t size)
{
    enum { HEADER = 256 };
    char *bytes = malloc(HEADER + size);
    memset(bytes, ' ', HEADER);
    memcpy(bytes, "\x93NUMPY\1\0\xf6\0", 10); // NOLINT(bugprone-not-null-terminated-result)
    int length = sprintf(bytes + 10, "{'descr': %s, 'fortran_order': %s, 'shape': %s, }", descr,
                         order, shape);
    bytes[10 + length] = ' ';
    bytes[HEADER - 1] = '\n';
    memcpy(bytes + HEADER, data, size);
    test_file made = file_of_bytes(bytes, HEADER + size);
    free(bytes);
    return made;
}

static inline void assert_refused(eb_status status, const eb_error *error, const char *input,
                                  const char *cause)
{
    ck_assert_msg(status == EB_ERROR_INPUT, "accepted: %s", input);
    ck_assert_msg(strstr(error->message, cause), "'%s' lacks '%s'", error->message, cause);
}

static inline void assert_rational(const fmpq_t value, const char *wanted, const char *input)
{
    char *text = fmpq_get_str(NULL, 10, value);
    ck_assert_msg(strcmp(text, wanted) == 0, "%s, not %s, from: %s", text, wanted, input);
    flint_free(text);
}

#endif
