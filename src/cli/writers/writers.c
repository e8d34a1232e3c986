/* The formats of --output. */
#include <string.h>
#include <strings.h>

#include "cli/writer.h"
#include "views/views.h"

const cli_writer *const cli_writers[] = {&cli_writer_csv,
                                         &cli_writer_json,
                                         &cli_writer_npy,
                                         &view_writer_vtu,
                                         &view_writer_vti,
                                         &view_writer_pvd,
                                         NULL};

bool cli_has_ending(const char *path, const char *endings)
{
    size_t path_length = strlen(path);
    while (*endings) {
        size_t length = strcspn(endings, " ");
        if (length <= path_length && strncasecmp(path + path_length - length, endings, length) == 0)
            return true;
        endings += length + (endings[length] == ' ');
    }
    return false;
}
