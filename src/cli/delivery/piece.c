#include "cli/delivery/piece.h"

#include <string.h>

#define MAX_PLACE_COLUMNS 5

/* "frequency 100, theta 180: " and the note. The leading columns say where a row is. */
static void add_note(cli_bytes *piece, const eb_table *rows, slong row, eb_row_status status)
{
    const char *note = eb_table_note(rows, row);
    cli_bytes_print(piece, "%c", '0' + status);
    for (slong c = 0; c < FLINT_MIN(eb_table_columns(rows), MAX_PLACE_COLUMNS); c++) {
        eb_column_kind kind = eb_table_column_kind(rows, c);
        if (kind == EB_COLUMN_RE || kind == EB_COLUMN_STATUS)
            break;
        char text[EB_DOUBLE_TEXT_SIZE];
        if (eb_table_text(text, sizeof text, rows, row, c) >= sizeof text &&
            kind != EB_COLUMN_LABEL)
            eb_double_text(text, eb_table_doubles(rows)[row * eb_table_columns(rows) + c]);
        cli_bytes_print(piece, "%s%s %s", c ? ", " : "", eb_table_column_name(rows, c), text);
    }
    cli_bytes_print(piece, ": %s%c", note ? note : "the accuracy was not reached", '\0');
}

eb_status cli_piece_make(cli_bytes *piece, const eb_table *rows, const cli_plan *plan,
                         eb_error *error)
{
    cli_summary summary = {0};
    cli_bytes_add(piece, &summary, sizeof summary);
    for (int i = 0; i < CLI_OUTPUTS; i++) {
        size_t start = piece->length;
        if (plan->writer[i])
            plan->writer[i]->format(piece, rows, &plan->document[i]);
        if (piece->out_of_memory)
            return cli_out_of_memory(error);
        summary.length[i] = piece->length - start;
        summary.hash[i] = cli_hash(0, piece->data + start, summary.length[i]);
    }
    int notes[CLI_ROW_STATUSES] = {0};
    for (slong row = 0, count = eb_table_rows(rows); row < count; row++) {
        eb_row_status status = eb_table_status(rows, row);
        summary.rows[status]++;
        if ((status == EB_ROW_FAILED || (status == EB_ROW_ESTIMATED && eb_table_note(rows, row))) &&
            notes[status]++ < CLI_NOTES_SHOWN)
            add_note(piece, rows, row, status);
    }
    memcpy(piece->data, &summary, sizeof summary);
    return piece->out_of_memory ? cli_out_of_memory(error) : EB_OK;
}
