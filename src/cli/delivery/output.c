#include "cli/delivery/output.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/frame.h"

bool cli_write_all(int descriptor, const void *data, size_t length)
{
    for (const char *next = data; length > 0;) {
        ssize_t written = write(descriptor, next, length);
        if (written >= 0) {
            next += written;
            length -= written;
        } else if (errno == EAGAIN) {
            poll(&(struct pollfd){.fd = descriptor, .events = POLLOUT}, 1, -1);
        } else if (errno != EINTR) {
            return false;
        }
    }
    return true;
}

static eb_status cannot_write(const cli_output *output, eb_error *error)
{
    const char *path = output->document->path;
    if (errno == EPIPE) /* the reader has had enough, as `head` does: nothing to say */
        return cli_fail(error, EB_ERROR_IO, "%s", "");
    return cli_fail(error, EB_ERROR_IO, "cannot write %s: %s", path ? path : "to standard output",
                    strerror(errno));
}

static bool is_file(const char *path, const struct stat *file)
{
    struct stat about;
    return path && stat(path, &about) == 0 && about.st_dev == file->st_dev &&
           about.st_ino == file->st_ino;
}

static bool is_an_input(const struct stat *file, const cli_request *request)
{
    bool found = is_file(request->model_path, file) ||
                 is_file(cli_value(request, "points"), file) ||
                 is_file(cli_value(request, "waveform"), file);
    for (int i = 0; i < request->operand_count; i++)
        found = found || is_file(request->operands[i], file);
    for (int i = 0; i < request->given_count; i++)
        found = found ||
                (request->given[i].value[0] == '@' && is_file(request->given[i].value + 1, file));
    return found;
}

static eb_status open_stream(cli_output *output, const cli_writer *writer, eb_error *error)
{
    const char *path = output->document->path;
    if (writer->counts_rows || writer->convert)
        return cli_fail(error, EB_ERROR_INPUT, "%s is not a regular file, which %s needs",
                        path ? path : "standard output", writer->endings);
    (void)fflush(stdout);
    output->descriptor = path ? open(path, O_WRONLY | O_CLOEXEC) : STDOUT_FILENO;
    return output->descriptor < 0 ? cannot_write(output, error) : EB_OK;
}

/* `earlier` is the file that will be replaced, or NULL. */
static eb_status open_partial(cli_output *output, const struct stat *earlier, eb_error *error)
{
    const char *path = output->document->path;
    if (earlier && is_an_input(earlier, output->document->request))
        return cli_fail(error, EB_ERROR_INPUT, "%s is an input of this run; write elsewhere", path);
    if (earlier && (access(path, W_OK) != 0 || !realpath(path, output->path)))
        return cannot_write(output, error);
    if (!earlier && snprintf(output->path, sizeof output->path, "%s", path) >= PATH_MAX) {
        errno = ENAMETOOLONG;
        return cannot_write(output, error);
    }
    (void)snprintf(output->partial, sizeof output->partial, "%s.partial", output->path);
    output->descriptor = open(output->partial, O_RDWR | O_CREAT | O_NOFOLLOW | O_CLOEXEC,
                              earlier ? (earlier->st_mode & 0777) | 0600 : 0666);
    if (output->descriptor < 0)
        return cannot_write(output, error);
    /* Some cluster file systems have no locks; the run goes on without one. */
    struct stat opened;
    if ((flock(output->descriptor, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) ||
        fstat(output->descriptor, &opened) != 0 || !is_file(output->partial, &opened)) {
        close(output->descriptor);
        return cli_fail(error, EB_ERROR_IO, "another run is writing %s", path);
    }
    return EB_OK;
}

eb_status cli_output_open(cli_output *output, const cli_writer *writer,
                          const cli_document *document, eb_error *error)
{
    struct stat about;
    *output = (cli_output){.document = document};
    bool exists = document->path && stat(document->path, &about) == 0;
    eb_status status = !document->path || (exists && !S_ISREG(about.st_mode))
                           ? open_stream(output, writer, error)
                           : open_partial(output, exists ? &about : NULL, error);
    if (status != EB_OK)
        return status;
    output->writer = writer;
    if (writer->open)
        writer->open(&output->opening, document, 0);
    return output->opening.out_of_memory ? cli_out_of_memory(error) : EB_OK;
}

bool cli_output_holds_bytes(const cli_output *output)
{
    struct stat about;
    return output->writer && output->partial[0] && fstat(output->descriptor, &about) == 0 &&
           about.st_size > 0;
}

/* What comes between the blocks so far and one of this length. */
static const char *separator(const cli_output *output, size_t length)
{
    bool between = length > 0 && output->length > output->opening.length;
    return between && output->writer->separator ? output->writer->separator : "";
}

bool cli_output_verify(cli_output *output, size_t length, uint64_t hash)
{
    struct stat about;
    const char *before = separator(output, length);
    size_t start = FLINT_MAX(output->length, output->opening.length), gap = strlen(before);
    if (fstat(output->descriptor, &about) != 0 || length > (size_t)about.st_size)
        return false;
    char *bytes = malloc(gap + length + 1);
    bool sound =
        bytes &&
        pread(output->descriptor, bytes, gap + length, (off_t)start) == (ssize_t)(gap + length) &&
        memcmp(bytes, before, gap) == 0 && cli_hash(0, bytes + gap, length) == hash;
    free(bytes);
    if (sound)
        output->length = start + gap + length;
    return sound;
}

static bool rewrite_opening(const cli_output *output)
{
    return lseek(output->descriptor, 0, SEEK_SET) == 0 &&
           cli_write_all(output->descriptor, output->opening.data, output->opening.length);
}

eb_status cli_output_trim(cli_output *output, eb_error *error)
{
    if (!output->partial[0] || (output->length == 0 && !cli_output_holds_bytes(output)))
        return EB_OK;
    if (ftruncate(output->descriptor, (off_t)output->length) != 0 ||
        (output->length > 0 && !rewrite_opening(output)) ||
        lseek(output->descriptor, 0, SEEK_END) < 0)
        return cannot_write(output, error);
    return EB_OK;
}

eb_status cli_output_add(cli_output *output, const char *block, size_t length, eb_error *error)
{
    /* The opening waits for the first block, so that a run that fails at once prints nothing. */
    const char *before = output->length ? separator(output, length) : output->opening.data;
    size_t gap = output->length ? strlen(before) : output->opening.length;
    if (!cli_write_all(output->descriptor, before, gap) ||
        !cli_write_all(output->descriptor, block, length))
        return cannot_write(output, error);
    output->length += gap + length;
    return EB_OK;
}

/* Closing a duplicate reports the errors that a network file system has put off, and keeps the
 * lock. */
static bool flush(int descriptor, bool durable)
{
    int duplicate = dup(descriptor);
    return duplicate >= 0 && close(duplicate) == 0 &&
           (!durable || fsync(descriptor) == 0 || errno == EINVAL);
}

static eb_status convert(cli_output *output, slong rows, bool durable, eb_error *error)
{
    char target[CLI_PATH_SIZE];
    (void)snprintf(target, sizeof target, "%s.converting", output->path);
    FILE *spool = fopen(output->partial, "rbe");
    if (!spool)
        return cannot_write(output, error);
    unlink(target);
    eb_status status = output->writer->convert(target, spool, rows, output->document, error);
    (void)fclose(spool);
    if (status == EB_OK) {
        int descriptor = open(target, O_RDONLY | O_CLOEXEC);
        if (descriptor < 0 || !flush(descriptor, durable) || rename(target, output->path) != 0)
            status = cannot_write(output, error);
        if (descriptor >= 0)
            close(descriptor);
    }
    if (status != EB_OK)
        unlink(target);
    return status;
}

eb_status cli_output_finish(cli_output *output, slong rows, bool durable, eb_error *error)
{
    const cli_writer *writer = output->writer;
    if (cli_output_add(output, "", 0, error) != EB_OK)
        return error->status;
    if (writer->closing &&
        !cli_write_all(output->descriptor, writer->closing, strlen(writer->closing)))
        return cannot_write(output, error);
    if (writer->counts_rows) {
        output->opening.length = 0;
        writer->open(&output->opening, output->document, rows);
        if (output->opening.out_of_memory)
            return cli_out_of_memory(error);
        if (!rewrite_opening(output))
            return cannot_write(output, error);
    }
    if (writer->convert)
        return convert(output, rows, durable, error);
    if (!flush(output->descriptor, durable && output->partial[0]) ||
        (output->partial[0] && rename(output->partial, output->path) != 0))
        return cannot_write(output, error);
    output->partial[0] = '\0';
    return EB_OK;
}

void cli_output_close(cli_output *output, bool keep)
{
    if (!output->writer)
        return;
    if (output->partial[0] && !keep)
        unlink(output->partial);
    if (output->document->path)
        close(output->descriptor);
    cli_bytes_clear(&output->opening);
    output->writer = NULL;
}
