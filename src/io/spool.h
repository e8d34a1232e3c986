/* Bytes that are written once, in order, and then read from anywhere by any number of threads. Few
 * stay in memory; many go to a nameless temporary file under $TMPDIR. */
#ifndef EB_IO_SPOOL_H
#define EB_IO_SPOOL_H

#include <stdbool.h>
#include <sys/types.h>

#include "base/compat.h"

/* Zeroed, it is empty. */
typedef struct {
    char *buffer; /* the bytes after the first `stored` */
    size_t buffered, capacity;
    bool has_file;
    bool in_memory; /* never to be given a file */
    int file;
    off_t start, stored;
} ebi_spool;

void ebi_spool_clear(ebi_spool *spool);
/* Makes an empty spool stand for `size` bytes of an open file, from `start` on. */
eb_status ebi_spool_borrow(ebi_spool *spool, FILE *file, off_t start, off_t size, eb_error *error);

eb_status ebi_spool_append(ebi_spool *spool, const void *bytes, size_t size, eb_error *error);
eb_status ebi_spool_read(void *bytes, const ebi_spool *spool, off_t offset, size_t size,
                         eb_error *error);

/* One thread's view of a spool, which makes small reads in rising order cheap. Zeroed, it is empty.
 */
typedef struct {
    off_t offset;
    size_t size;
    char bytes[1 << 14];
} ebi_window;

eb_status ebi_window_read(void *bytes, ebi_window *window, const ebi_spool *spool, off_t offset,
                          size_t size, eb_error *error);

static inline off_t ebi_spool_size(const ebi_spool *spool)
{
    return spool->stored + (off_t)spool->buffered;
}

#endif
