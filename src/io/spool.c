#include "io/spool.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/error.h"
#include "io/lines.h"

enum { MEMORY_LIMIT = 1 << 20 };

void ebi_spool_clear(ebi_spool *spool)
{
    free(spool->buffer);
    if (spool->has_file)
        (void)close(spool->file);
}

eb_status ebi_spool_borrow(ebi_spool *spool, FILE *file, off_t start, off_t size, eb_error *error)
{
    int copy = fcntl(fileno(file), F_DUPFD_CLOEXEC, 0);
    if (copy < 0)
        return ebi_io_failure(error, EB_ERROR_IO, "the file of points", "keep it open");
    *spool = (ebi_spool){.has_file = true, .file = copy, .start = start, .stored = size};
    return EB_OK;
}

static eb_status store(ebi_spool *spool, eb_error *error)
{
    const char *folder = getenv("TMPDIR");
    if (!folder || !*folder)
        folder = "/tmp";
    if (!spool->has_file) {
        char path[4096];
        (void)snprintf(path, sizeof path, "%s/echoball-XXXXXX", folder);
        spool->file = mkstemp(path);
        if (spool->file < 0)
            return ebi_io_failure(error, EB_ERROR_IO, folder, "make a temporary file (see TMPDIR)");
        spool->has_file = true;
        (void)unlink(path);
        (void)fcntl(spool->file, F_SETFD, FD_CLOEXEC);
    }
    for (size_t done = 0; done < spool->buffered;) {
        ssize_t written = write(spool->file, spool->buffer + done, spool->buffered - done);
        if (written < 0 && errno != EINTR)
            return ebi_io_failure(error, EB_ERROR_IO, folder,
                                  "write a temporary file (see TMPDIR)");
        done += written > 0 ? (size_t)written : 0;
    }
    spool->stored += (off_t)spool->buffered;
    spool->buffered = 0;
    return EB_OK;
}

eb_status ebi_spool_append(ebi_spool *spool, const void *bytes, size_t size, eb_error *error)
{
    if (!size)
        return EB_OK;
    if (spool->buffered + size > MEMORY_LIMIT && !spool->in_memory) {
        eb_status status = store(spool, error);
        if (status)
            return status;
    }
    if (spool->buffered + size > spool->capacity) {
        size_t capacity = 2 * spool->buffered + size;
        char *buffer = realloc(spool->buffer, capacity);
        if (!buffer)
            return ebi_out_of_memory(error);
        spool->buffer = buffer;
        spool->capacity = capacity;
    }
    memcpy(spool->buffer + spool->buffered, bytes, size);
    spool->buffered += size;
    return EB_OK;
}

eb_status ebi_spool_read(void *bytes, const ebi_spool *spool, off_t offset, size_t size,
                         eb_error *error)
{
    char *to = bytes;
    while (size && offset < spool->stored) {
        size_t wanted = FLINT_MIN(size, (size_t)(spool->stored - offset));
        ssize_t got = pread(spool->file, to, wanted, spool->start + offset);
        if (got < 0 && errno == EINTR)
            continue;
        if (got < 0)
            return ebi_io_failure(error, EB_ERROR_IO, "the file of points", "read it");
        if (!got)
            return ebi_fail(error, EB_ERROR_IO, "the file of points shrank while it was in use");
        to += got;
        offset += got;
        size -= (size_t)got;
    }
    if (size)
        memcpy(to, spool->buffer + (offset - spool->stored), size);
    return EB_OK;
}

eb_status ebi_window_read(void *bytes, ebi_window *window, const ebi_spool *spool, off_t offset,
                          size_t size, eb_error *error)
{
    if (size > sizeof window->bytes || offset >= spool->stored)
        return ebi_spool_read(bytes, spool, offset, size, error);
    if (offset < window->offset || offset + (off_t)size > window->offset + (off_t)window->size) {
        size_t wanted = FLINT_MIN(sizeof window->bytes, (size_t)(ebi_spool_size(spool) - offset));
        window->size = 0;
        eb_status status = ebi_spool_read(window->bytes, spool, offset, wanted, error);
        if (status)
            return status;
        window->offset = offset;
        window->size = wanted;
    }
    memcpy(bytes, window->bytes + (offset - window->offset), size);
    return EB_OK;
}
