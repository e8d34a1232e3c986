/* Taking a run's pieces, in order, to its outputs. */
#ifndef EB_CLI_DELIVERY_DELIVERY_H
#define EB_CLI_DELIVERY_DELIVERY_H

#include "cli/delivery/piece.h"

typedef struct cli_delivery cli_delivery;

/* Where the pieces come from. */
typedef struct {
    slong blocks;
    /* Hands cli_delivery_add the blocks from `first` on, unless cli_stop is set. */
    eb_status (*produce)(cli_delivery *delivery, const cli_plan *plan, slong first,
                         const void *data, eb_error *error);
    const void *data;
    const char *notice; /* may be NULL */
} cli_source;

/* Opens or resumes the outputs, has the source fill them, and reports. Returns the exit status. */
int cli_deliver(const cli_plan *plan, const cli_source *source);
eb_status cli_delivery_add(cli_delivery *delivery, const cli_bytes *piece, eb_error *error);

#endif
