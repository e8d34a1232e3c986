/* The text of --help. */
#include <string.h>

#include "cli/frame.h"

#define WIDTH 80
#define HELP_COLUMN 26

bool cli_asks_for_help(int argc, char **argv)
{
    for (int i = 1; i < argc && strcmp(argv[i], "--") != 0; i++)
        if (strcmp(argv[i], "--help") == 0 || strcmp(argv[i], "-h") == 0)
            return true;
    return false;
}

/* Prints from column `indent` on, breaking at spaces and at the text's own line ends. */
static void print_wrapped(const char *text, int indent)
{
    while (*text) {
        size_t length = strcspn(text, "\n"), room = WIDTH - indent;
        if (length > room) {
            for (length = room; length > 0 && text[length] != ' ';)
                length--;
            if (length == 0)
                length = strcspn(text, " \n");
        }
        printf("%.*s\n", (int)length, text);
        text += length + (text[length] != '\0');
        if (*text)
            printf("%*s", indent, "");
    }
}

void cli_print_overview(FILE *stream, const cli_command *const *commands)
{
    (void)fputs("Usage: echoball COMMAND ARGUMENT...\n\n"
                "Exact acoustic and elastic scattering by layered spheres, with error bounds.\n\n"
                "Commands:\n",
                stream);
    for (const cli_command *const *command = commands; *command; command++)
        (void)fprintf(stream, "  %-12s%s\n", (*command)->name, (*command)->summary);
    (void)fputs("\nOptions:\n"
                "  --help      show this, or after a command its own options\n"
                "  --version   show the version\n\n"
                "Exit status:\n"
                "  0  all is well\n"
                "  1  reading or writing failed, or a comparison exceeded its tolerance\n"
                "  2  bad input\n"
                "  3  some row failed; the others are still written\n\n"
                "Example:\n"
                "  echoball far examples/skelton.yaml --freq lin:1000:50000:50\n",
                stream);
}

static void print_option(const cli_option *option)
{
    int column = printf("  --%s", option->name);
    if (option->argument)
        column += printf(" %s", option->argument);
    if (column + 2 > HELP_COLUMN) {
        printf("\n");
        column = 0;
    }
    printf("%*s", HELP_COLUMN - column, "");
    print_wrapped(option->help, HELP_COLUMN);
}

void cli_print_help(const cli_command *command)
{
    printf("Usage: echoball %s %s\n\n", command->name, command->usage);
    print_wrapped(command->description ? command->description : command->summary, 0);
    const cli_group *group;
    const char *title = "";
    for (int i = 0; (group = cli_group_of(command, i)); i++) {
        if (strcmp(title, group->title) != 0)
            printf("\n%s:\n", group->title);
        title = group->title;
        for (const cli_option *option = group->options; option->name; option++)
            print_option(option);
    }
    printf("\nExample:\n");
    for (const char *line = command->example; *line;) {
        size_t length = strcspn(line, "\n");
        printf("  %.*s\n", (int)length, line);
        line += length + (line[length] != '\0');
    }
}
