#include "io/fields.h"

#include <stdlib.h>
#include <string.h>

#include "io/names.h"
#include "model/text.h"

#define BLANKS " \t\f\x1a"

static bool is_blank(char c)
{
    return c == ' ' || c == '\t' || c == '\f' || c == '\x1a';
}

ebi_span ebi_span_trim(ebi_span text)
{
    for (;;) {
        size_t cut = 0;
        if (text.length && is_blank(text.text[0]))
            cut = 1;
        else if (text.length >= 2 && memcmp(text.text, "\xc2\xa0", 2) == 0)
            cut = 2;
        text.text += cut;
        text.length -= cut;
        if (cut)
            continue;
        if (text.length && is_blank(text.text[text.length - 1]))
            text.length--;
        else if (text.length >= 2 && memcmp(text.text + text.length - 2, "\xc2\xa0", 2) == 0)
            text.length -= 2;
        else
            return text;
    }
}

const char *ebi_comment_text(const char *line)
{
    line += strspn(line, BLANKS);
    if (*line != '#' && *line != '%' && *line != '!' && strncmp(line, "//", 2) != 0)
        return NULL;
    /* A row may start with a spreadsheet's error, or with a cell too narrow for its number. */
    size_t hashes = strspn(line, "#");
    if (ebi_spreadsheet_error((ebi_span){line, strlen(line)}) ||
        (hashes > 2 && line[hashes] && strchr(",;\t", line[hashes]) && strpbrk(line, "0123456789")))
        return NULL;
    return line + strspn(line, "#%!/");
}

bool ebi_line_is_empty(const char *line)
{
    line += strspn(line, BLANKS);
    /* A lone "" is how a table of one column writes a missing value. */
    if (ebi_is_digit(*line) || strcmp(line, "\"\"") == 0)
        return false;
    if (!line[strspn(line, BLANKS ",;|\"")] || strncmp(line, "```", 3) == 0)
        return true;
    return !line[strspn(line, BLANKS "-=+|:")] && (strstr(line, "---") || strstr(line, "==="));
}

void ebi_fields_clear(ebi_fields *fields)
{
    free(fields->items);
}

static void append(ebi_fields *fields, const char *start, const char *end)
{
    fields->too_many = fields->count == EBI_MAX_FIELDS;
    if (fields->too_many)
        return;
    if (fields->count == fields->capacity) {
        slong capacity = 2 * fields->capacity + 16;
        ebi_span *items = realloc(fields->items, (size_t)capacity * sizeof *items);
        if (!items) {
            fields->out_of_memory = true;
            return;
        }
        fields->items = items;
        fields->capacity = capacity;
    }
    ebi_span field = ebi_span_trim((ebi_span){start, (size_t)(end - start)});
    if (field.length >= 2 && field.text[0] == '"' && field.text[field.length - 1] == '"')
        field = ebi_span_trim((ebi_span){field.text + 1, field.length - 2});
    fields->items[fields->count++] = field;
    if (field.length)
        fields->filled = fields->count;
}

static bool is_delimiter(const char *at, char delimiter)
{
    switch (delimiter) {
    case ' ':
        return is_blank(*at);
    case EBI_WIDE_BLANKS:
        return *at == '\t' || (*at == ' ' && is_blank(at[1]));
    case EBI_TIGHT_COMMA:
        return *at == ',' && at[1] != ' ';
    default:
        return *at == delimiter;
    }
}

static bool starts_comment(const char *at)
{
    return (*at == '#' || *at == '%' || *at == '!') && (at[1] == ' ' || at[1] >= 'a');
}

/* Whether " + 2.5i" follows, as MATLAB displays an imaginary part. Gives its end. */
static const char *spaced_imaginary_part(const char *at)
{
    if (at[0] != ' ' || (at[1] != '+' && at[1] != '-') || at[2] != ' ')
        return NULL;
    at += 2 + strspn(at + 2, " ");
    at += strcspn(at, BLANKS);
    return at[-1] == 'i' || at[-1] == 'j' || (at[-1] == 'm' && at[-2] == 'i') ? at : NULL;
}

/* Fortran's fixed widths leave no blank beside a bracket or the asterisks of an overflow. */
static bool fixed_width_ends(const char *start, const char *at)
{
    if (ebi_text_lower(*start) >= 'a')
        return false;
    if (*at == '(')
        return at[-1] == ')' || ebi_is_digit(at[-1]);
    if (*at == '*')
        return at[1] == '*' && ebi_is_digit(at[-1]);
    return at[-1] == '*' && *at == '-';
}

static const char *field_end(const char *start, char delimiter)
{
    const char *at = start;
    while (*at == ' ')
        at++;
    if (*at == '"') {
        const char *close = NULL;
        while (*at == '"' && (close = strchr(at + 1, '"')))
            at = close + 1;
    }
    for (int depth = 0; *at; at++) {
        if (ebi_is_digit(*at))
            continue;
        if (!depth && delimiter == ' ' && at > start && fixed_width_ends(start, at))
            break;
        if (*at == '(' || *at == '[') {
            depth++;
        } else if (depth) {
            depth -= *at == ')' || *at == ']';
        } else if (is_delimiter(at, delimiter) || (is_blank(*at) && starts_comment(at + 1))) {
            const char *end = delimiter == ' ' ? spaced_imaginary_part(at) : NULL;
            return end ? end : at;
        }
    }
    return at;
}

void ebi_fields_split(ebi_fields *fields, const char *line, char delimiter)
{
    bool blanks = delimiter == ' ' || delimiter == EBI_WIDE_BLANKS;
    fields->count = fields->filled = 0;
    fields->too_many = false;
    for (const char *at = line; !fields->out_of_memory && !fields->too_many; at += !blanks) {
        while (blanks && is_blank(*at))
            at++;
        if (blanks && !*at)
            return;
        if (blanks && fields->count && starts_comment(at))
            return;
        const char *end = field_end(at, delimiter);
        append(fields, at, end);
        if (!*end || (is_blank(*end) && starts_comment(end + 1)))
            return;
        at = end;
    }
}

static bool holds(ebi_span text, char c)
{
    return memchr(text.text, c, text.length) != NULL;
}

static bool continues_name(ebi_span name, ebi_span next, char delimiter)
{
    if (!name.length || !next.length)
        return false;
    bool parameters = holds(name, '@');
    if (parameters && holds(next, '=') && !holds(next, '@'))
        return true;
    if (delimiter != ' ')
        return false;
    return strchr("([@", next.text[0]) || name.text[name.length - 1] == '@' ||
           (parameters && ebi_is_unit(next));
}

void ebi_fields_join_names(ebi_fields *fields, char delimiter)
{
    slong count = 0;
    fields->filled = 0;
    for (slong i = 0; i < fields->count; i++) {
        ebi_span next = fields->items[i];
        ebi_span *name = fields->items + (count ? count - 1 : 0);
        if (count && continues_name(*name, next, delimiter))
            name->length = (size_t)(next.text - name->text) + next.length;
        else
            fields->items[count++] = next;
        if (next.length)
            fields->filled = count;
    }
    fields->count = count;
}
