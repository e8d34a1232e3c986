/* Finding the layout of a table of text. One line that is clearly a row gives the delimiter and the
 * number of columns, and the header is sought above it. Only what lies above the header, or has
 * another shape than a row, is passed over as a title. */
#include "io/text_table.h"

#include <stdlib.h>
#include <string.h>

#include "base/error.h"

/* These bound the time that a file which is no table can take. */
enum { MOST_NAMES_TRIED = 100000, MOST_OPENING_BYTES = 4 << 20 };

typedef struct {
    slong numbers, words;
    slong like_numbers; /* the numbers, and the words that start as numbers do */
    slong known;        /* words that are known names of columns */
} census;

static census count_fields(ebi_text_table *table, bool names)
{
    census found = {0};
    for (slong i = 0; i < table->fields.filled; i++) {
        ebi_cell cell;
        ebi_span field = table->fields.items[i];
        ebi_cell_parse(&cell, field, table->mark, &table->memory);
        bool word = cell.kind == EBI_CELL_WORD;
        bool number = !word && cell.kind != EBI_CELL_EMPTY;
        found.numbers += number;
        found.words += word;
        found.like_numbers += number || ebi_starts_as_number(field);
        found.known +=
            names && word && table->names_tried++ < MOST_NAMES_TRIED && ebi_is_known_name(field);
    }
    return found;
}

/* Leaves the line split by the delimiter that gives most numbers and fewest words. Cutting 1,5;2,5
 * at its commas gives as many numbers as cutting it at the semicolon, but also a word. */
static census split_as_row(ebi_text_table *table, const char *line)
{
    census best = {0};
    slong best_score = WORD_MIN;
    table->delimiter = ' ';
    for (const char *delimiter = ";\t,| "; *delimiter; delimiter++) {
        ebi_fields_split(&table->fields, line, *delimiter);
        if (table->fields.count < 2 && *delimiter != ' ')
            continue;
        census found = count_fields(table, false);
        slong score = found.numbers ? 2 * found.numbers - FLINT_MIN(found.words, found.numbers) : 0;
        if (score > best_score) {
            best = found;
            best_score = score;
            table->delimiter = *delimiter;
        }
    }
    ebi_fields_split(&table->fields, line, table->delimiter);
    return best;
}

static bool is_metadata(const ebi_fields *fields)
{
    return fields->filled && fields->items[0].length &&
           strchr(":=", fields->items[0].text[fields->items[0].length - 1]);
}

static void read_metadata(ebi_reader *reader, const char *comment)
{
    static const char key[] = "length unit";
    comment += strspn(comment, " ");
    if (strstr(comment, "COMSOL"))
        reader->from_comsol = true;
    if (strlen(comment) < sizeof key || !ebi_text_same(comment, sizeof key - 1, key))
        return;
    const char *unit = comment + sizeof key - 1;
    unit += strspn(unit, " \t:,;=\"");
    (void)snprintf(reader->length_unit, sizeof reader->length_unit, "%.*s",
                   (int)strcspn(unit, " \t,;\""), unit);
}

/* Keeps lines up to the one after the first clear row, and gives that row's index. Failing that,
 * it gives the first line that starts with a number, or else -1. */
static eb_status keep_opening(slong *row, ebi_reader *reader, ebi_text_table *table,
                              eb_error *error)
{
    bool clear = false;
    bool named = false; /* a header has been seen */
    size_t bytes = 0;
    *row = -1;
    while (table->kept < EBI_MAX_OPENING_LINES && bytes < MOST_OPENING_BYTES) {
        char *line = NULL;
        eb_status status = ebi_lines_next(&line, &table->lines, error);
        if (status || !line)
            return status;
        if (ebi_line_is_empty(line))
            continue;
        char *copy = strdup(line);
        if (!copy)
            return ebi_out_of_memory(error);
        bytes += strlen(line);
        table->opening[table->kept++] = (ebi_kept_line){copy, table->lines.number};
        if (clear)
            break;
        const char *comment = ebi_comment_text(line);
        read_metadata(reader, comment ? comment : line);
        if (comment)
            continue;
        census found = split_as_row(table, line);
        if (table->fields.too_many) {
            reader->line = table->lines.number;
            return ebi_reader_fail(reader, error,
                                   "the line has more than %d fields: write one row a line",
                                   EBI_MAX_FIELDS);
        }
        clear = found.numbers > (named ? 1 : found.words) && !is_metadata(&table->fields);
        named = named || (!found.numbers && count_fields(table, true).known > 2);
        if (clear ||
            (*row < 0 && table->fields.filled && ebi_starts_as_number(table->fields.items[0])))
            *row = table->kept - 1;
    }
    return EB_OK;
}

static bool fits(const ebi_fields *names, slong least, slong most)
{
    return names->filled >= least && names->filled <= most;
}

/* Tries each way of cutting the line into `least` to `most` names. `known` gets the largest
 * number of known names that any of them gave. */
static bool split_as_header(slong *known, ebi_text_table *table, const char *line, slong least,
                            slong most)
{
    const char ways[] = {table->delimiter, EBI_TIGHT_COMMA, ',', ';', '\t', EBI_WIDE_BLANKS, ' '};
    *known = 0;
    for (size_t i = 0; i < sizeof ways; i++) {
        ebi_fields_split(&table->fields, line, ways[i]);
        ebi_fields_join_names(&table->fields, ways[i]);
        census found = count_fields(table, true);
        /* "x,y" is not one name, and "Title;;" is a title. */
        if (fits(&table->fields, least, most) && 2 * found.known >= *known &&
            (least > 1 || !strpbrk(line, ",;") || table->fields.count > 1)) {
            *known = found.known;
            return found.numbers == 0;
        }
        *known = FLINT_MAX(*known, found.known);
    }
    return false;
}

static bool is_units_row(ebi_text_table *table, const char *line, slong columns)
{
    ebi_fields_split(&table->fields, line, table->delimiter);
    slong units = 0;
    for (slong i = 0; i < table->fields.filled; i++) {
        ebi_span field = table->fields.items[i];
        bool unit = ebi_is_unit(field) ||
                    (field.length && strchr("([", field.text[0]) && !strpbrk(line, "0123456789"));
        if (!unit && field.length > 1)
            return false;
        units += unit || (field.length && field.text[0] == '-');
    }
    return units && !count_fields(table, false).numbers && table->fields.count >= columns;
}

static const char *header_text(const char *line)
{
    const char *comment = ebi_comment_text(line);
    if (!comment)
        return line;
    comment += strspn(comment, " \t");
    size_t label = strcspn(comment, ": ,");
    if (comment[label] != ':' || comment[label + 1] != ' ')
        return comment;
    return ebi_text_same(comment, label, "columns") ? comment + label + 1 : "";
}

/* A comment such as "x y z p" above five columns agrees with reading them by position. */
static bool agrees_with_positions(ebi_text_table *table, const char *text)
{
    ebi_fields_split(&table->fields, text, strchr(text, ',') ? ',' : ' ');
    for (slong i = 0; i < 3; i++) {
        if (i == table->fields.count)
            return false;
        ebi_span name = table->fields.items[i];
        if (name.length != 1 || ebi_text_lower(name.text[0]) != "xyz"[i])
            return false;
    }
    return !strpbrk(text, "([");
}

static eb_status take_header(ebi_reader *reader, ebi_text_table *table, slong index,
                             eb_error *error)
{
    reader->columns = table->fields.filled;
    reader->header_line = table->opening[index].number;
    table->next = index + 1;
    eb_status status = ebi_reader_set_names(reader, table->fields.items, error);
    if (status || table->next == table->kept)
        return status;
    const char *below = table->opening[table->next].text;
    if (is_units_row(table, header_text(below), reader->columns)) {
        for (slong i = 0; i < reader->columns; i++)
            if (table->fields.items[i].length > 1 || ebi_is_unit(table->fields.items[i]))
                ebi_name_set_unit(reader->names + i, table->fields.items[i]);
        table->next++;
    }
    return EB_OK;
}

/* Takes the nearest line above the row that has a name for each column, one of them known. */
static eb_status find_known_header(ebi_reader *reader, ebi_text_table *table, slong row, slong most,
                                   eb_error *error)
{
    table->names_tried = 0;
    for (slong i = row - 1; i >= 0; i--) {
        const char *line = table->opening[i].text;
        const char *text = header_text(line);
        slong known = 0;
        if (i && is_units_row(table, text, reader->columns))
            continue;
        if (split_as_header(&known, table, text, reader->columns, most) && known)
            return take_header(reader, table, i, error);
        if (known < 2 || (text != line && (i < row - 1 || agrees_with_positions(table, text))))
            continue;
        reader->line = table->opening[row].number;
        return ebi_reader_fail(
            reader, error, "this row has %ld field%s, which the names on line %ld do not match",
            reader->columns, reader->columns == 1 ? "" : "s", table->opening[i].number);
    }
    return EB_OK;
}

/* Whether the fields are 0, 1, 2 ... from `first` on: pandas' names for unnamed columns. */
static bool counts_columns(const ebi_fields *fields, slong first)
{
    for (slong i = first; i < fields->filled; i++) {
        char number[24];
        (void)snprintf(number, sizeof number, "%ld", i - first);
        if (!ebi_text_same(fields->items[i].text, fields->items[i].length, number))
            return false;
    }
    return fields->filled > first && (!first || !fields->items[0].length);
}

static eb_status pass_numbered_header(ebi_reader *reader, ebi_text_table *table, eb_error *error)
{
    const ebi_kept_line *line = table->opening + table->next;
    ebi_fields *fields = &table->fields;
    ebi_fields_split(fields, line->text, table->delimiter);
    if (counts_columns(fields, 1)) {
        reader->first_column = 1;
        table->next++;
        return EB_OK;
    }
    if (table->delimiter != ',' || !counts_columns(fields, 0) || table->next + 1 == table->kept)
        return EB_OK;
    ebi_fields_split(fields, line[1].text, ',');
    for (slong i = 0; i < fields->count; i++)
        if (!memchr(fields->items[i].text, '.', fields->items[i].length))
            return EB_OK;
    reader->line = line->number;
    return ebi_reader_fail(reader, error,
                           "this may be a row, or pandas' numbering of the columns: give the "
                           "columns names, or write the row with decimal points");
}

/* Rows start at the first line that has a row's shape and a number. The line above
 * may hold names that are not known. */
static eb_status find_first_row(ebi_reader *reader, ebi_text_table *table, slong row, slong most,
                                eb_error *error)
{
    for (table->next = 0; table->next < row; table->next++) {
        const char *line = table->opening[table->next].text;
        ebi_fields_split(&table->fields, line, table->delimiter);
        if (ebi_comment_text(line) || is_metadata(&table->fields))
            continue;
        census found = count_fields(table, false);
        /* A row with a cell too few or too many must be refused, not skipped. */
        bool starts = table->fields.filled && ebi_starts_as_number(table->fields.items[0]);
        if ((found.numbers && fits(&table->fields, reader->columns, most)) ||
            (starts && 2 * found.like_numbers >= table->fields.filled) ||
            (reader->columns == 1 && table->fields.filled == 2 && found.numbers))
            break;
    }
    slong above = table->next - 1;
    slong known = 0;
    if (above >= 0) {
        const char *line = table->opening[above].text;
        if (split_as_header(&known, table, header_text(line), reader->columns, most)) {
            reader->names_in_doubt = ebi_comment_text(line) || !strpbrk(line, ",;\t|");
            if (!reader->names_in_doubt || table->fields.filled == reader->columns)
                return take_header(reader, table, above, error);
        }
    }
    return pass_numbered_header(reader, table, error);
}

/* Under a lone name, 1,5 is one number. */
static bool has_lone_name(ebi_text_table *table, slong row)
{
    if (table->delimiter != ',' || table->fields.filled != 2 ||
        strchr(table->opening[row].text, '.'))
        return false;
    const char *above = row ? header_text(table->opening[row - 1].text) : "";
    return table->mark == ',' || ebi_is_known_name(ebi_span_trim((ebi_span){above, strlen(above)}));
}

eb_status ebi_text_table_survey(ebi_reader *reader, ebi_text_table *table, eb_error *error)
{
    slong row = 0;
    eb_status status = keep_opening(&row, reader, table, error);
    if (status)
        return status;
    if (row < 0)
        return ebi_reader_fail(reader, error, "%s",
                               table->kept ? "no row of numbers was found" : "the file is empty");

    census found = split_as_row(table, table->opening[row].text);
    const ebi_span *fields = table->fields.items;
    /* "38 kHz" is one number too. */
    bool with_unit = table->delimiter == ' ' && table->fields.filled == 2 && found.words == 1 &&
                     ebi_is_unit(fields[1]);
    if (with_unit || has_lone_name(table, row)) {
        table->delimiter = '\n';
        ebi_fields_split(&table->fields, table->opening[row].text, table->delimiter);
    }
    reader->columns = FLINT_MAX(table->fields.filled, 1);
    slong most = table->fields.count;
    status = find_known_header(reader, table, row, most, error);
    if (status || reader->names)
        return status;
    return find_first_row(reader, table, row, most, error);
}
