/* What goes on beside a run: the clock, the line of progress, and signals. */
#ifndef EB_CLI_DELIVERY_WATCH_H
#define EB_CLI_DELIVERY_WATCH_H

#include <pthread.h>

#include "cli/cli.h"

/* Seconds on a clock that never goes back. */
double cli_now(void);

typedef struct {
    _Atomic slong blocks_done, rows_done; /* the run keeps these up to date */
    slong blocks_before, blocks;
    bool running;
    pthread_t thread;
    pthread_mutex_t lock;
    pthread_cond_t ended;
} cli_progress;

/* If standard error is a terminal, shows progress there from one second on. */
void cli_progress_start(cli_progress *progress, slong blocks);
/* Also for a zeroed one that never started. */
void cli_progress_end(cli_progress *progress);

/* The `stop` flag of the process's run. */
extern volatile int cli_stop;
/* From now on SIGINT, SIGTERM and SIGHUP set cli_stop, and end the process only if it lingers. */
void cli_catch_signals(bool can_resume);
/* Undoes that, and ends the process by the signal that was caught, if any. */
void cli_release_signals(void);

#endif
