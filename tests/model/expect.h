/* Assertions that the tests of models and lists share. */
#ifndef EB_TESTS_MODEL_EXPECT_H
#define EB_TESTS_MODEL_EXPECT_H

#include <string.h>

#include "model/writer.h"
#include "support/test.h"

#define COUNT(array) (sizeof(array) / sizeof *(array))

/* `expected` is a whole number or a ratio in lowest terms. */
static inline void expect_rational(const fmpq *value, const char *expected)
{
    char *text = fmpq_get_str(NULL, 10, value);
    ck_assert_str_eq(text, expected);
    flint_free(text);
}

static inline void expect_refusal(eb_status status, const eb_error *error, const char *part)
{
    ck_assert_msg(status == EB_ERROR_INPUT, "status %d where '%s' was due", (int)status, part);
    ck_assert_int_eq(error->status, status);
    ck_assert_msg(strstr(error->message, part), "'%s' lacks '%s'", error->message, part);
}

/* `start`, then `count` times `piece`, then `end`; for `free`. */
static inline char *repeated(const char *start, const char *piece, long count, const char *end)
{
    ebi_writer out = {0};
    ebi_write(&out, start);
    for (long i = 0; i < count; i++)
        ebi_write(&out, piece);
    ebi_write(&out, end);
    ck_assert(!out.failed);
    return out.text;
}

#endif
