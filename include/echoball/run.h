/* ---- Results as text ---- */

/* A cell as the command prints it, with every digit. The text of err bounds the distance from the
 * texts of its values to the true ones. As with snprintf, at most `size` bytes are written, the
 * last of them a NUL, and the whole text's length is returned. */
size_t eb_table_text(char *text, size_t size, const eb_table *table, slong row, slong column);
/* The words of a label or status column, ending with NULL; NULL for a column of numbers. */
const char *const *eb_table_column_words(const eb_table *table, slong column);

/* The rows as CSV, after a line of names if `header` is not 0. Like eb_table_text, but the result
 * may exceed the text's length when `size` is too small: call again with room for that and a NUL.
 */
size_t eb_table_csv(char *text, size_t size, const eb_table *table, int header);

#define EB_DOUBLE_TEXT_SIZE 40
/* The shortest decimal that reads back as `value`, in any locale. Returns its length. */
size_t eb_double_text(char text[EB_DOUBLE_TEXT_SIZE], double value);

/* ---- Running a job block by block ---- */

/* Where a run's rows go. A status other than EB_OK ends the run. */
typedef struct {
    /* Optional. Prepares a block for `emit`, on any thread, in any order and several at once. */
    eb_status (*format)(void **formatted, const eb_table *rows, void *data, eb_error *error);
    /* Takes the blocks in order and one at a time, though not always on the same thread. */
    eb_status (*emit)(const eb_table *rows, const void *formatted, void *data, eb_error *error);
    /* Optional. Frees each result of `format` that is not NULL, whether emitted or not. */
    void (*release)(void *formatted);
    void *data;
} eb_sink;

/* Computes the blocks from `first` up to but not including `last`, in bounded memory. If one fails,
 * all before it are still emitted. Setting `*stop`, from any thread or a signal handler, ends the
 * run with EB_STOPPED; a run that fails sets it too. `stop` may be NULL. */
eb_status eb_job_run(const eb_job *job, slong first, slong last, const eb_sink *sink,
                     volatile int *stop, eb_error *error);
/* eb_job_collect with the `stop` of eb_job_run. */
eb_status eb_job_collect_until(eb_table **table, const eb_job *job, volatile int *stop,
                               eb_error *error);

/* For schedulers of the caller's own: the memory that one thread keeps from block to block. */
typedef struct eb_worker eb_worker;

/* Each block may use `threads` threads. The job and `stop`, which may be NULL, are borrowed. */
eb_status eb_worker_new(eb_worker **worker, const eb_job *job, slong threads,
                        const volatile int *stop, eb_error *error);
eb_status eb_worker_compute(eb_table **rows, eb_worker *worker, slong block, eb_error *error);
void eb_worker_free(eb_worker *worker);
