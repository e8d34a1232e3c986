/* Reading the values of a request's options. */
#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "cli/frame.h"

const char *cli_value(const cli_request *request, const char *name)
{
    for (int i = 0; i < request->given_count; i++)
        if (strcmp(request->given[i].option->name, name) == 0)
            return request->given[i].value;
    return NULL;
}

eb_status cli_integer(slong *value, const cli_request *request, const char *name, slong least,
                      slong most, eb_error *error)
{
    const char *text = cli_value(request, name);
    if (!text)
        return EB_OK;
    char *end;
    errno = 0;
    long number = strtol(text, &end, 10);
    if (end == text || *end)
        return cli_fail(error, EB_ERROR_INPUT, "--%s needs a whole number, not '%s'", name, text);
    if (number < least)
        return cli_fail(error, EB_ERROR_INPUT, "--%s must be at least %ld, not %s", name,
                        (long)least, text);
    if (errno == ERANGE)
        return cli_fail(error, EB_ERROR_INPUT, "--%s: %s is out of range", name, text);
    if (number > most)
        return cli_fail(error, EB_ERROR_INPUT, "--%s must be at most %ld, not %s", name, (long)most,
                        text);
    *value = number;
    return EB_OK;
}

eb_status cli_real(double *value, const cli_request *request, const char *name, eb_error *error)
{
    const char *text = cli_value(request, name);
    if (!text)
        return EB_OK;
    char *end;
    double number = strtod(text, &end);
    if (end == text || *end || !isfinite(number))
        return cli_fail(error, EB_ERROR_INPUT, "--%s needs a finite number, not '%s'", name, text);
    *value = number;
    return EB_OK;
}

eb_status cli_choice(int *value, const cli_request *request, const char *name,
                     const char *const *words, eb_error *error)
{
    const char *text = cli_value(request, name);
    if (!text)
        return EB_OK;
    char known[EB_MESSAGE_SIZE / 2] = "";
    for (int i = 0; words[i]; i++) {
        if (strcmp(text, words[i]) == 0) {
            *value = i;
            return EB_OK;
        }
        size_t length = strlen(known);
        const char *joint = words[i + 1] ? ", " : " or ";
        (void)snprintf(known + length, sizeof known - length, "%s%s", i ? joint : "", words[i]);
    }
    return cli_fail(error, EB_ERROR_INPUT, "--%s must be %s, not '%s'", name, known, text);
}

eb_status cli_one_of(int *which, const cli_request *request, const char *const *names,
                     eb_error *error)
{
    *which = -1;
    for (int i = 0; names[i]; i++) {
        if (!cli_value(request, names[i]))
            continue;
        if (*which >= 0)
            return cli_fail(error, EB_ERROR_INPUT, "give either --%s or --%s, not both",
                            names[*which], names[i]);
        *which = i;
    }
    return EB_OK;
}

static void release_list(void *list)
{
    eb_list_free(list);
}

eb_status cli_list(eb_list **list, cli_request *request, const char *name, eb_list_kind kind,
                   eb_error *error)
{
    const char *text = cli_value(request, name);
    eb_error cause;
    *list = NULL;
    if (!text)
        return EB_OK;
    if (eb_list_parse(list, text, kind, &cause) != EB_OK)
        return cli_fail(error, cause.status, "--%s: %s", name, cause.message);
    if (cli_keep(request, *list, release_list, error) != EB_OK)
        return error->status;
    char *listed = NULL;
    if (text[0] == '@' && eb_list_canonical(&listed, *list, error) != EB_OK)
        return error->status;
    request->lists_hash = cli_hash_text(request->lists_hash, listed ? listed : text);
    free(listed);
    return EB_OK;
}
