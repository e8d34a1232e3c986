#include "cli/delivery/watch.h"

#include <signal.h>
#include <time.h>
#include <unistd.h>

#include "cli/frame.h"

#define GRACE_SECONDS 2

double cli_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

typedef struct {
    char text[32];
} clock_text;

static clock_text as_clock(double seconds)
{
    clock_text clock;
    long whole = (long)(seconds + 0.5);
    (void)snprintf(clock.text, sizeof clock.text, "%ld:%02ld:%02ld", whole / 3600, whole / 60 % 60,
                   whole % 60);
    return clock;
}

static void show(const cli_progress *progress, double elapsed)
{
    char line[160];
    slong done = progress->blocks_done, fresh = done - progress->blocks_before;
    int length = snprintf(line, sizeof line, "%3ld%%, %ld rows in %s",
                          (long)(100 * done / FLINT_MAX(progress->blocks, 1)),
                          (long)progress->rows_done, as_clock(elapsed).text);
    if (fresh > 0)
        (void)snprintf(line + length, sizeof line - length, ", %s more at this rate",
                       as_clock(elapsed * (double)(progress->blocks - done) / (double)fresh).text);
    cli_show_progress(line);
}

static void *tick(void *data)
{
    cli_progress *progress = data;
    double start = cli_now();
    struct timespec next;
    pthread_mutex_lock(&progress->lock);
    while (progress->running) {
        clock_gettime(CLOCK_REALTIME, &next);
        next.tv_sec++;
        if (pthread_cond_timedwait(&progress->ended, &progress->lock, &next) != 0)
            show(progress, cli_now() - start);
    }
    pthread_mutex_unlock(&progress->lock);
    return NULL;
}

void cli_progress_start(cli_progress *progress, slong blocks)
{
    if (!isatty(STDERR_FILENO))
        return;
    progress->blocks = blocks;
    progress->blocks_before = progress->blocks_done;
    progress->lock = (pthread_mutex_t)PTHREAD_MUTEX_INITIALIZER;
    progress->ended = (pthread_cond_t)PTHREAD_COND_INITIALIZER;
    progress->running = true;
    if (pthread_create(&progress->thread, NULL, tick, progress) != 0)
        progress->running = false;
}

void cli_progress_end(cli_progress *progress)
{
    if (!progress->running)
        return;
    pthread_mutex_lock(&progress->lock);
    progress->running = false;
    pthread_cond_signal(&progress->ended);
    pthread_mutex_unlock(&progress->lock);
    pthread_join(progress->thread, NULL);
    cli_show_progress("");
}

volatile int cli_stop;
static volatile sig_atomic_t caught, resumable;

static const int signals[] = {SIGINT, SIGTERM, SIGHUP, SIGALRM};
enum { SIGNALS = sizeof signals / sizeof *signals };
static struct sigaction earlier[SIGNALS];

static void die_by(int number)
{
    (void)signal(number, SIG_DFL);
    (void)raise(number);
}

/* A second signal, or our own alarm, ends the process: its files are sound at any moment. */
static void on_signal(int number)
{
    static const char last_words[] = "echoball: stopped; add --resume to complete the run\n";
    if (caught) {
        ssize_t ignored = resumable ? write(STDERR_FILENO, last_words, sizeof last_words - 1) : 0;
        (void)ignored;
        die_by(caught);
        return;
    }
    caught = number;
    __atomic_store_n(&cli_stop, 1, __ATOMIC_RELAXED);
    alarm(GRACE_SECONDS);
}

void cli_catch_signals(bool can_resume)
{
    resumable = can_resume;
    struct sigaction action = {.sa_handler = on_signal, .sa_flags = SA_RESTART};
    sigemptyset(&action.sa_mask);
    for (int i = 0; i < SIGNALS; i++) {
        sigaction(signals[i], NULL, &earlier[i]);
        bool under_nohup = signals[i] == SIGHUP && earlier[i].sa_handler == SIG_IGN;
        if (!under_nohup)
            sigaction(signals[i], &action, NULL);
    }
}

void cli_release_signals(void)
{
    if (caught)
        die_by(caught);
    for (int i = 0; i < SIGNALS; i++)
        sigaction(signals[i], &earlier[i], NULL);
}
