/* What the jobs far, modes and field share: rows by frequency and then by item (an angle or a
 * point), cut into blocks, and each thread's solvers. */
#ifndef EB_JOBS_SWEEP_H
#define EB_JOBS_SWEEP_H

#include "fast/fast.h"

typedef struct ebi_sweep ebi_sweep;

/* One block: frequencies times items. */
typedef struct {
    slong first_frequency, frequencies, first_item, items;
} ebi_block;

typedef struct {
    const ebi_sweep *sweep;
    const ebi_worker *worker;
    const ebi_engine *engine;
    void *solver;
    const ebi_fast_kernels *kernels; /* NULL unless the arithmetic is the fast path */
    void *fast;
    ebi_answer answer;
    fmpq_t frequency;
} ebi_workspace;

/* Makes and fills a block's table. */
typedef eb_status (*ebi_block_filler)(eb_table **rows, ebi_workspace *space, ebi_block block,
                                      eb_error *error);

struct ebi_sweep {
    eb_job job;
    ebi_purpose purpose;
    ebi_block_filler fill;
    eb_model model; /* a shallow copy, whose load is a plane wave for EBI_MODES */
    const eb_list *frequencies;
    const void *items; /* the list of angles or the points; may be NULL */
    slong item_count, items_per_block, frequencies_per_block;
    double omega_unit, hertz_unit;
    eb_options precise; /* the options of rows that the fast path does not give */
};

/* Checks the frequencies against the limits, and starts the header with their column. */
eb_status ebi_sweep_new(ebi_sweep **result, ebi_purpose purpose, ebi_block_filler fill,
                        const eb_model *model, const eb_list *frequencies,
                        const eb_options *options, eb_error *error);
/* Cuts the rows into blocks of at most so many items, and of so many frequencies if one block holds
 * all items. Hands the job over if `status` is EB_OK and the header is whole; else frees it. */
eb_status ebi_sweep_finish(eb_job **job, ebi_sweep *sweep, eb_status status, slong items_per_block,
                           slong frequencies_per_block, eb_error *error);

static inline bool ebi_sweep_is_fast(const ebi_sweep *sweep)
{
    return sweep->job.options.arithmetic == EBI_DOUBLE;
}

/* Tunes the workspace's engine to the frequency of this index. */
void ebi_workspace_tune(ebi_workspace *space, slong frequency);
/* The digits that the engine's values are printed with. */
slong ebi_sweep_digits(const ebi_sweep *sweep);
/* These write an input with its digits. On the fast path they leave the double that is in the cell,
 * so that one input reads the same in every row. */
void ebi_sweep_echo(eb_table *rows, slong row, slong column, const ebi_sweep *sweep,
                    const fmpq_t input);
void ebi_workspace_echo_frequency(eb_table *rows, slong row, const ebi_workspace *space);
/* Writes the frequency that the engine is tuned to, and its answer: the quantities from `column`
 * on, the status and the note. Returns the column after the quantities. */
slong ebi_workspace_write(eb_table *rows, slong row, slong column, ebi_workspace *space);

#endif
