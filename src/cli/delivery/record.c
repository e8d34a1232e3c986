#include "cli/delivery/record.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define TITLE "echoball resume record 1\n"
#define MAX_WORDS (sizeof(cli_entry) / sizeof(uint64_t) + 1)
#define LINE_SIZE (17 * MAX_WORDS + 2)

_Static_assert(sizeof(cli_fingerprint) <= sizeof(cli_entry), "a line holds either");

static eb_status cannot_write(const cli_record *record, eb_error *error)
{
    return cli_fail(error, EB_ERROR_IO, "cannot write %s: %s", record->path, strerror(errno));
}

eb_status cli_record_open(cli_record *record, const cli_output *output, eb_error *error)
{
    *record = (cli_record){0};
    (void)snprintf(record->path, sizeof record->path, "%s.resume", output->path);
    int descriptor = open(record->path, O_RDWR | O_CREAT | O_APPEND | O_NOFOLLOW | O_CLOEXEC, 0666);
    record->file = descriptor < 0 ? NULL : fdopen(descriptor, "r");
    if (record->file)
        return EB_OK;
    cannot_write(record, error);
    if (descriptor >= 0)
        close(descriptor);
    return EB_ERROR_IO;
}

/* A line is an object's words in hexadecimal, then their hash. */
static bool write_line(const cli_record *record, const void *object, size_t size)
{
    uint64_t words[MAX_WORDS];
    char line[LINE_SIZE], *end = line;
    size_t count = size / sizeof *words;
    memcpy(words, object, size);
    words[count] = cli_hash(0, object, size);
    for (size_t i = 0; i <= count; i++)
        end += snprintf(end, line + sizeof line - end, "%" PRIx64 "%c", words[i],
                        i < count ? ' ' : '\n');
    return cli_write_all(fileno(record->file), line, end - line);
}

static bool read_line(void *object, size_t size, const cli_record *record)
{
    uint64_t words[MAX_WORDS];
    char line[LINE_SIZE], *next = line;
    size_t count = size / sizeof *words;
    if (!fgets(line, sizeof line, record->file))
        return false;
    for (size_t i = 0; i <= count; i++)
        words[i] = strtoull(next, &next, 16);
    memcpy(object, words, size);
    return *next == '\n' && words[count] == cli_hash(0, object, size);
}

eb_status cli_record_read_fingerprint(cli_fingerprint *fingerprint, bool *found, cli_record *record,
                                      eb_error *error)
{
    char title[sizeof TITLE] = "";
    *found = false;
    if (!fgets(title, sizeof title, record->file))
        return EB_OK;
    if (strncmp(title, TITLE, strlen(title)) != 0)
        return cli_fail(error, EB_ERROR_INPUT,
                        "%s is not a resume record of this version of echoball; remove it to "
                        "start again",
                        record->path);
    *found = read_line(fingerprint, sizeof *fingerprint, record);
    return EB_OK;
}

bool cli_record_read_entry(cli_entry *entry, cli_record *record)
{
    return read_line(entry, sizeof *entry, record);
}

void cli_record_keep(cli_record *record)
{
    record->kept = ftello(record->file);
}

eb_status cli_record_begin(cli_record *record, const cli_fingerprint *fingerprint, eb_error *error)
{
    int descriptor = fileno(record->file);
    if (lseek(descriptor, 0, SEEK_END) != record->kept && ftruncate(descriptor, record->kept) != 0)
        return cannot_write(record, error);
    if (record->kept == 0 && (!cli_write_all(descriptor, TITLE, strlen(TITLE)) ||
                              !write_line(record, fingerprint, sizeof *fingerprint)))
        return cannot_write(record, error);
    return EB_OK;
}

eb_status cli_record_add(cli_record *record, const cli_entry *entry, eb_error *error)
{
    return write_line(record, entry, sizeof *entry) ? EB_OK : cannot_write(record, error);
}

void cli_record_close(cli_record *record, bool keep)
{
    if (!record->file)
        return;
    if (!keep)
        unlink(record->path);
    (void)fclose(record->file);
    record->file = NULL;
}
