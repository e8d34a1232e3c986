/* The frame of a unit test program: START_TEST blocks, then TEST_MAIN(first, second, ...). */
#ifndef EB_TESTS_SUPPORT_TEST_H
#define EB_TESTS_SUPPORT_TEST_H

#include <check.h>
#include <stdlib.h>

#include "base/compat.h"

/* Generous, because sanitizers and a busy machine both slow tests down. */
#define TEST_TIMEOUT_SECONDS 300

static inline int test_run(const char *name, const TTest *const *tests, size_t count)
{
    Suite *suite = suite_create(name);
    TCase *group = tcase_create("all");
    tcase_set_timeout(group, TEST_TIMEOUT_SECONDS);
    tcase_add_checked_fixture(group, NULL, flint_cleanup);
    for (size_t i = 0; i < count; i++)
        tcase_add_test(group, tests[i]);
    suite_add_tcase(suite, group);

    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_ENV);
    int failed = srunner_ntests_failed(runner);
    srunner_free(runner);
    return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}

#define TEST_MAIN(...)                                                                             \
    int main(void)                                                                                 \
    {                                                                                              \
        const TTest *const tests[] = {__VA_ARGS__};                                                \
        return test_run(__FILE__, tests, sizeof tests / sizeof tests[0]);                          \
    }

#endif
