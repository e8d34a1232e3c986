/* One JSON object: what was asked, then the columns and rows, with the same digits as CSV. */
#include <string.h>

#include "cli/frame.h"
#include "cli/writer.h"

static void add_option(cli_bytes *bytes, const cli_request *request, const cli_option *option)
{
    cli_bytes_print(bytes, "\"%s\": %s", option->name, option->repeats ? "[" : "");
    for (int i = 0, count = 0; i < request->given_count; i++) {
        if (request->given[i].option != option)
            continue;
        cli_bytes_print(bytes, "%s%s", count++ ? ", " : "", option->argument ? "" : "true");
        if (option->argument)
            cli_bytes_add_json(bytes, request->given[i].value);
    }
    cli_bytes_print(bytes, "%s", option->repeats ? "]" : "");
}

/* In the order of --help, so that the order on the command line does not change the bytes. */
static void add_options(cli_bytes *bytes, const cli_request *request)
{
    const cli_group *group;
    for (int g = 0, count = 0; (group = cli_group_of(request->command, g)); g++) {
        for (const cli_option *option = group->options; option->name; option++) {
            if (option->incidental || !cli_value(request, option->name))
                continue;
            cli_bytes_print(bytes, "%s", count++ ? ", " : "");
            add_option(bytes, request, option);
        }
    }
}

static void open_json(cli_bytes *bytes, const cli_document *document, slong rows)
{
    (void)rows;
    const cli_request *request = document->request;
    cli_bytes_print(bytes, "{\n\"program\": \"echoball\",\n\"version\": \"%s\",\n", eb_version());
    cli_bytes_print(bytes, "\"command\": \"%s\",\n", request->command->name);
    if (request->model) {
        cli_bytes_print(bytes, "\"model\": ");
        cli_bytes_add_json(bytes, eb_model_text(request->model));
        cli_bytes_print(bytes, ",\n");
    }
    for (int i = 0; i < request->operand_count; i++) {
        cli_bytes_print(bytes, "%s", i ? ", " : "\"arguments\": [");
        cli_bytes_add_json(bytes, request->operands[i]);
    }
    cli_bytes_print(bytes, "%s\"options\": {", request->operand_count ? "],\n" : "");
    add_options(bytes, request);
    cli_bytes_print(bytes, "},\n\"columns\": [");
    for (slong c = 0; c < eb_table_columns(document->header); c++) {
        cli_bytes_print(bytes, "%s", c ? ", " : "");
        cli_bytes_add_json(bytes, eb_table_column_name(document->header, c));
    }
    cli_bytes_print(bytes, "],\n\"rows\": [\n");
}

static void add_cell(cli_bytes *bytes, const eb_table *rows, slong row, slong column)
{
    size_t length = 2 * (size_t)EB_DOUBLE_TEXT_SIZE, size;
    char *text;
    do {
        size = length + 1;
        text = cli_bytes_reserve(bytes, size + 2);
        if (!text)
            return;
        length = eb_table_text(text, size, rows, row, column);
    } while (length >= size);

    /* JSON has no numbers for nan and inf. */
    bool word = eb_table_column_words(rows, column) != NULL;
    if (!word && text[0] == 'n') {
        cli_bytes_add(bytes, "null", 4);
    } else if (word || text[length - 1] == 'f') {
        memmove(text + 1, text, length);
        text[0] = text[length + 1] = '"';
        bytes->length += length + 2;
    } else {
        bytes->length += length;
    }
}

static void format_json(cli_bytes *bytes, const eb_table *rows, const cli_document *document)
{
    (void)document;
    for (slong row = 0; row < eb_table_rows(rows); row++) {
        if (row > 0)
            cli_bytes_add(bytes, ",\n", 2);
        for (slong c = 0; c < eb_table_columns(rows); c++) {
            cli_bytes_add(bytes, c ? "," : "[", 1);
            add_cell(bytes, rows, row, c);
        }
        cli_bytes_add(bytes, "]", 1);
    }
}

const cli_writer cli_writer_json = {.endings = ".json",
                                    .open = open_json,
                                    .format = format_json,
                                    .separator = ",\n",
                                    .closing = "\n]\n}\n"};
