#include "cli/writer.h"

static void open_csv(cli_bytes *bytes, const cli_document *document, slong rows)
{
    (void)rows;
    slong columns = eb_table_columns(document->header);
    for (slong c = 0; c < columns; c++)
        cli_bytes_print(bytes, "%s%c", eb_table_column_name(document->header, c),
                        c + 1 < columns ? ',' : '\n');
}

static void format_csv(cli_bytes *bytes, const eb_table *rows, const cli_document *document)
{
    (void)document;
    size_t size = eb_table_csv(NULL, 0, rows, 0) + 1;
    char *room = cli_bytes_reserve(bytes, size);
    if (room)
        bytes->length += eb_table_csv(room, size, rows, 0);
}

const cli_writer cli_writer_csv = {.endings = ".csv .txt", .open = open_csv, .format = format_csv};
