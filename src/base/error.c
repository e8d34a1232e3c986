#include "base/error.h"

#include <stdarg.h>

eb_status ebi_fail(eb_error *error, eb_status status, const char *format, ...)
{
    if (error) {
        va_list arguments;
        va_start(arguments, format);
        error->status = status;
        (void)vsnprintf(error->message, sizeof error->message, format, arguments);
        va_end(arguments);
    }
    return status;
}

eb_status ebi_out_of_memory(eb_error *error)
{
    return ebi_fail(error, EB_ERROR_MEMORY, "out of memory");
}
