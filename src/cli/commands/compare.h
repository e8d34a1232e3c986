/* What `compare` found, and its two reports. */
#ifndef EB_CLI_COMMANDS_COMPARE_H
#define EB_CLI_COMMANDS_COMPARE_H

#include "cli/cli.h"

typedef struct {
    int count;
    eb_comparison **comparisons;
    /* For a mesh refinement; else `sizes` is NULL. */
    double *sizes;
    double *steps; /* the order from the file before to each file */
    double order, least_order;
    int finest;
    /* Why the results do not pass, or empty. */
    char failure[EB_MESSAGE_SIZE];
} cli_findings;

void cli_compare_print(FILE *stream, const cli_findings *findings);
eb_status cli_compare_print_json(FILE *stream, const cli_findings *findings,
                                 const cli_request *request, eb_error *error);

#endif
