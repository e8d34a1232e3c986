/* One output of a run: a stream, or FILE.partial, which becomes FILE only when it is whole. */
#ifndef EB_CLI_DELIVERY_OUTPUT_H
#define EB_CLI_DELIVERY_OUTPUT_H

#include <limits.h>

#include "cli/writer.h"

#define CLI_PATH_SIZE (PATH_MAX + 16)

typedef struct {
    const cli_writer *writer; /* NULL unless the output is open */
    const cli_document *document;
    int descriptor;
    char path[PATH_MAX];         /* with links followed */
    char partial[CLI_PATH_SIZE]; /* "" for a stream */
    cli_bytes opening;
    size_t length; /* of the opening and all whole blocks; 0 before the first block */
} cli_output;

/* Takes over a partial file that is there, without changing it. */
eb_status cli_output_open(cli_output *output, const cli_writer *writer,
                          const cli_document *document, eb_error *error);
/* Whether there is a partial file, and it is not empty. */
bool cli_output_holds_bytes(const cli_output *output);
/* Whether the partial file goes on with a block of this length and hash. If so, `length` grows. */
bool cli_output_verify(cli_output *output, size_t length, uint64_t hash);
/* Drops whatever the partial file holds past `length`. */
eb_status cli_output_trim(cli_output *output, eb_error *error);
eb_status cli_output_add(cli_output *output, const char *block, size_t length, eb_error *error);
/* Completes the output. A durable one reaches the disk before it replaces an earlier result. */
eb_status cli_output_finish(cli_output *output, slong rows, bool durable, eb_error *error);
/* Removes the partial file unless it is to be kept. */
void cli_output_close(cli_output *output, bool keep);

/* Writes all the bytes, or returns false and sets errno. */
bool cli_write_all(int descriptor, const void *data, size_t length);

#endif
