#include "io/text_table.h"

#include <stdlib.h>
#include <string.h>

#include "base/error.h"

static void free_state(void *state)
{
    ebi_text_table *table = state;
    for (slong i = 0; i < table->kept; i++)
        free(table->opening[i].text);
    ebi_lines_clear(&table->lines);
    ebi_fields_clear(&table->fields);
    free(table);
}

/* COMSOL's sections and Octave's variables are further tables, which only a comment announces. */
static bool announces_table(const char *comment)
{
    return strncmp(comment, " Elements (", 11) == 0 || strncmp(comment, " name: ", 7) == 0;
}

static eb_status next_line(char **line, ebi_reader *reader, eb_error *error)
{
    ebi_text_table *table = reader->state;
    if (table->next < table->kept) {
        *line = table->opening[table->next].text;
        reader->line = table->opening[table->next++].number;
        return EB_OK;
    }
    eb_status status = ebi_lines_next(line, &table->lines, error);
    reader->line = table->lines.number;
    return status;
}

/* Semicolons are used where commas are decimal. Elsewhere 1,234 alone does not tell. */
static eb_status check_doubtful_commas(ebi_reader *reader, eb_error *error)
{
    const ebi_text_table *table = reader->state;
    if (!table->doubtful_line || table->comma_line || table->mark || table->delimiter == ';')
        return EB_OK;
    reader->line = table->doubtful_line;
    return ebi_reader_fail(reader, error,
                           "a comma before three digits may mark decimals or thousands: say "
                           "--decimal-mark comma or --decimal-mark point");
}

static eb_status next_row(bool *found, ebi_reader *reader, eb_error *error)
{
    ebi_text_table *table = reader->state;
    ebi_fields *fields = &table->fields;
    for (;;) {
        char *line = NULL;
        eb_status status = next_line(&line, reader, error);
        if (status)
            return status;
        if (!line)
            return check_doubtful_commas(reader, error);
        const char *comment = ebi_comment_text(line);
        if (comment && announces_table(comment))
            return ebi_reader_fail(reader, error, "a second table starts here: save one a file");
        if (comment || ebi_line_is_empty(line))
            continue;
        ebi_fields_split(fields, line, table->delimiter);
        if (fields->out_of_memory)
            return ebi_out_of_memory(error);
        if (fields->too_many || fields->count < reader->columns || fields->filled > reader->columns)
            return ebi_reader_fail(reader, error, "'%s' has %ld field%s, but the table has %ld",
                                   ebi_text_excerpt(line, strlen(line)).text, fields->filled,
                                   fields->filled == 1 ? "" : "s", reader->columns);
        *found = true;
        return EB_OK;
    }
}

static void note_line(slong *first, bool shown, slong line)
{
    if (shown && !*first)
        *first = line;
}

static eb_status get_cell(ebi_cell *cell, ebi_reader *reader, slong column, eb_error *error)
{
    ebi_text_table *table = reader->state;
    ebi_cell_parse(cell, table->fields.items[column], table->mark, &table->memory);
    if (cell->kind != EBI_CELL_NUMBER)
        return EB_OK;
    note_line(&table->point_line, cell->point, reader->line);
    note_line(cell->doubtful_comma ? &table->doubtful_line : &table->comma_line, cell->comma,
              reader->line);
    slong comma_line = table->comma_line ? table->comma_line : table->doubtful_line;
    if (table->point_line && comma_line)
        return ebi_reader_fail(reader, error,
                               "line %ld has a decimal point and line %ld a comma; if one of them "
                               "separates thousands, say --decimal-mark point or comma",
                               table->point_line, comma_line);
    return EB_OK;
}

eb_status ebi_text_table_open(ebi_reader *reader, ebi_span head, char mark, eb_error *error)
{
    static const ebi_format format = {next_row, get_cell, free_state};
    ebi_text_table *table = calloc(1, sizeof *table);
    if (!table)
        return ebi_out_of_memory(error);
    reader->format = &format;
    reader->state = table;
    table->mark = mark;
    ebi_lines_init(&table->lines, reader->file, reader->name, head.text, head.length);
    eb_status status = ebi_text_table_survey(reader, table, error);
    return table->fields.out_of_memory ? ebi_out_of_memory(error) : status;
}
