/* Reporting a failure to the caller. */
#ifndef EB_BASE_ERROR_H
#define EB_BASE_ERROR_H

#include "base/compat.h"

/* Fills `error`, which may be NULL, and returns `status`. */
eb_status ebi_fail(eb_error *error, eb_status status, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

eb_status ebi_out_of_memory(eb_error *error);

#endif
