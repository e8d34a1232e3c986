/* Output formats. A writer only turns blocks of rows into bytes. The frame puts those in order in a
 * partial file and renames it at the end, so that every format is threaded, can be resumed and runs
 * on a cluster. A writer therefore keeps no state: `format` runs on any thread of any process. */
#ifndef EB_CLI_WRITER_H
#define EB_CLI_WRITER_H

#include "cli/cli.h"

/* A growing buffer, empty when zeroed. Running out of memory marks it, and the frame reports it. */
typedef struct {
    char *data;
    size_t length, capacity;
    bool out_of_memory;
} cli_bytes;

/* Room for `count` more bytes at the end, or NULL. Add to `length` as many as you use. */
char *cli_bytes_reserve(cli_bytes *bytes, size_t count);
void cli_bytes_add(cli_bytes *bytes, const void *data, size_t count);
/* Leaves a NUL after the end. */
void cli_bytes_print(cli_bytes *bytes, const char *format, ...)
    __attribute__((format(printf, 2, 3)));
/* `text` as a JSON string, with its quotes. */
void cli_bytes_add_json(cli_bytes *bytes, const char *text);
void cli_bytes_clear(cli_bytes *bytes);

/* What is being written. */
typedef struct {
    const cli_request *request;
    const eb_table *header; /* the columns; ignore its rows */
    const char *path;       /* as the user gave it; NULL for standard output */
} cli_document;

/* Only `endings` and `format` are required. */
struct cli_writer {
    const char *endings; /* in lower case, as in ".png .svg .pdf" */
    /* Before any work: refuses with EB_ERROR_INPUT what does not suit the format. */
    eb_status (*check)(const cli_document *document, eb_error *error);
    /* The bytes before the rows. With `counts_rows` it is called again at the end, with the true
     * number of rows in place of 0, and must give as many bytes. */
    void (*open)(cli_bytes *bytes, const cli_document *document, slong rows);
    bool counts_rows;
    void (*format)(cli_bytes *bytes, const eb_table *rows, const cli_document *document);
    const char *separator; /* between blocks that have bytes */
    const char *closing;
    /* For a format that cannot be written row by row: the bytes above are then only a spool, which
     * this reads, from its start, to write the file `target`. The frame renames that to the
     * document's path, or removes it on failure. A plot is converted after --output is complete. */
    eb_status (*convert)(const char *target, FILE *spool, slong rows, const cli_document *document,
                         eb_error *error);
};

/* The formats of --output, ending with NULL. */
extern const cli_writer *const cli_writers[];
extern const cli_writer cli_writer_csv, cli_writer_json, cli_writer_npy;

/* Whether the path ends in one of `endings`, in any case. */
bool cli_has_ending(const char *path, const char *endings);

#endif
