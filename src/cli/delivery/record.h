/* The resume record, FILE.resume: a fingerprint, then a line for each block in FILE.partial.
 *
 * Each line holds its block's length and hash, and a hash of its own. Resuming keeps the blocks
 * whose bytes are really there, so nothing has to be synced for a kill or a power cut to be safe.
 */
#ifndef EB_CLI_DELIVERY_RECORD_H
#define EB_CLI_DELIVERY_RECORD_H

#include "cli/delivery/output.h"
#include "cli/delivery/piece.h"

typedef struct {
    uint64_t seconds; /* that the run had taken when the block was written */
    cli_summary summary;
} cli_entry;

typedef struct {
    char path[CLI_PATH_SIZE];
    FILE *file;
    off_t kept; /* the length that cli_record_begin leaves */
} cli_record;

/* Opens the record beside this output, creating an empty one if there is none. */
eb_status cli_record_open(cli_record *record, const cli_output *output, eb_error *error);
/* `*found` is false if the record has no whole first lines. One of another layout is an error. */
eb_status cli_record_read_fingerprint(cli_fingerprint *fingerprint, bool *found, cli_record *record,
                                      eb_error *error);
/* False at the end, or at a damaged line. */
bool cli_record_read_entry(cli_entry *entry, cli_record *record);
/* Keeps all that has been read so far. */
void cli_record_keep(cli_record *record);
/* Drops the rest, and starts with the fingerprint if nothing was kept. */
eb_status cli_record_begin(cli_record *record, const cli_fingerprint *fingerprint, eb_error *error);
eb_status cli_record_add(cli_record *record, const cli_entry *entry, eb_error *error);
void cli_record_close(cli_record *record, bool keep);

#endif
