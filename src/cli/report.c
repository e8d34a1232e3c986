/* Messages on standard error. */
#include <stdarg.h>

#include "cli/frame.h"

static bool progress_shown; /* guarded by the lock of stderr */

eb_status cli_fail(eb_error *error, eb_status status, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    error->status = status;
    (void)vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
    return status;
}

eb_status cli_out_of_memory(eb_error *error)
{
    return cli_fail(error, EB_ERROR_MEMORY, "out of memory");
}

void cli_show_progress(const char *line)
{
    flockfile(stderr);
    if (progress_shown || *line)
        (void)fprintf(stderr, "\r%s\033[K", line);
    progress_shown = *line != '\0';
    funlockfile(stderr);
}

void cli_say(const char *format, ...)
{
    char line[2 * EB_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    /* Messages quote users' files, which must not be able to drive the terminal. */
    for (char *c = line; *c; c++)
        if ((unsigned char)*c < ' ' && *c != '\n' && *c != '\t')
            *c = '?';
    flockfile(stderr);
    cli_show_progress("");
    (void)fprintf(stderr, "echoball: %s\n", line);
    funlockfile(stderr);
}

int cli_report(const eb_error *error)
{
    if (error->message[0])
        cli_say("%s", error->message);
    return error->status == EB_ERROR_INPUT ? CLI_EXIT_INPUT : CLI_EXIT_FAILURE;
}
