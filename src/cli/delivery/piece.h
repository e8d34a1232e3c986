/* What a run writes, and one block's share of it. Nothing here touches a file, so any thread or
 * rank can make a piece. */
#ifndef EB_CLI_DELIVERY_PIECE_H
#define EB_CLI_DELIVERY_PIECE_H

#include "cli/frame.h"
#include "cli/writer.h"

enum { CLI_DATA, CLI_PLOT, CLI_OUTPUTS };
enum { CLI_ROW_STATUSES = EB_ROW_MASKED + 1 };

/* Of the rows that failed, and of those that are estimated, this many are explained. */
#define CLI_NOTES_SHOWN 5

typedef struct {
    const cli_writer *writer[CLI_OUTPUTS]; /* NULL for a plot that was not asked for */
    cli_document document[CLI_OUTPUTS];
} cli_plan;

eb_status cli_plan_init(cli_plan *plan, const cli_request *request, const eb_table *header,
                        eb_error *error);

/* Two runs with the same fingerprint write the same bytes. */
enum { CLI_FINGERPRINT_PARTS = 7 };
typedef struct {
    uint64_t part[CLI_FINGERPRINT_PARTS];
} cli_fingerprint;

eb_status cli_plan_fingerprint(cli_fingerprint *fingerprint, const cli_plan *plan, slong blocks,
                               eb_error *error);
/* The first part that differs, as in "the model", or NULL. */
const char *cli_fingerprint_difference(const cli_fingerprint *a, const cli_fingerprint *b);

/* All words of 64 bits, so that it can be stored and sent as an array of them. */
typedef struct {
    uint64_t rows[CLI_ROW_STATUSES];
    uint64_t length[CLI_OUTPUTS], hash[CLI_OUTPUTS];
} cli_summary;

/* A piece is a cli_bytes that holds a cli_summary, the bytes of each output in turn, and then
 * notes: each a byte with the row's status and a string. */
eb_status cli_piece_make(cli_bytes *piece, const eb_table *rows, const cli_plan *plan,
                         eb_error *error);

#endif
