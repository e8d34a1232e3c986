#include <string.h>

#include "base/error.h"
#include "support/test.h"

START_TEST(a_failure_fills_the_error)
{
    eb_error error;
    ck_assert_int_eq(ebi_fail(&error, EB_ERROR_INPUT, "%s:%d: bad", "a.yaml", 3), EB_ERROR_INPUT);
    ck_assert_int_eq(error.status, EB_ERROR_INPUT);
    ck_assert_str_eq(error.message, "a.yaml:3: bad");
}
END_TEST

START_TEST(the_error_is_optional)
{
    ck_assert_int_eq(ebi_out_of_memory(NULL), EB_ERROR_MEMORY);
}
END_TEST

START_TEST(a_long_message_is_cut)
{
    eb_error error;
    ebi_fail(&error, EB_ERROR_IO, "%*s", 2 * EB_MESSAGE_SIZE, "x");
    ck_assert_uint_eq(strlen(error.message), EB_MESSAGE_SIZE - 1);
}
END_TEST

TEST_MAIN(a_failure_fills_the_error, the_error_is_optional, a_long_message_is_cut)
