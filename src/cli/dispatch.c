/* Finding the command and running it. */
#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "cli/frame.h"

const cli_command *cli_find_command(const cli_command *const *commands, const char *name)
{
    for (const cli_command *const *command = commands; *command; command++)
        if (strcmp((*command)->name, name) == 0)
            return *command;
    return NULL;
}

/* FLINT and GMP cannot report a failed allocation: they abort, FLINT after printing among our
 * rows. Finished rows are already on disk, so there is nothing to flush. */
static void *or_exit(void *memory, size_t size)
{
    if (!memory && size > 0) {
        cli_say("out of memory");
        _exit(CLI_EXIT_FAILURE);
    }
    return memory;
}

static void *allocate(size_t size)
{
    return or_exit(malloc(size), size);
}

static void *allocate_zeroed(size_t count, size_t size)
{
    return or_exit(calloc(count, size), count * size);
}

static void *reallocate(void *memory, size_t size)
{
    return or_exit(realloc(memory, size), size);
}

static void *reallocate_sized(void *memory, size_t old_size, size_t size)
{
    (void)old_size;
    return reallocate(memory, size);
}

void cli_prepare_process(void)
{
    /* A closed pipe or a limit on file size then comes back as an error from write. */
    (void)signal(SIGPIPE, SIG_IGN);
    (void)signal(SIGXFSZ, SIG_IGN);
    __flint_set_memory_functions(allocate, allocate_zeroed, reallocate, free);
    mp_set_memory_functions(allocate, reallocate_sized, NULL);
#ifdef __GLIBC__
    /* Reuse each block's buffers for the next, rather than fault their pages in again. */
    mallopt(M_MMAP_THRESHOLD, 16 << 20);
    mallopt(M_TRIM_THRESHOLD, 32 << 20);
#endif
}

static int run_command(const cli_command *command, int argc, char **argv)
{
    cli_request request;
    eb_error error;
    eb_job *job = NULL;
    eb_status status = cli_request_init(&request, command, argc, argv, &error);
    if (status == EB_OK && command->make_job)
        status = command->make_job(&job, &request, &error);
    int code = status != EB_OK ? cli_report(&error)
               : job           ? cli_run_job(&request, job)
                               : command->run(&request);
    eb_job_free(job);
    cli_request_clear(&request);
    return code;
}

static int dispatch(const cli_command *const *commands, int argc, char **argv)
{
    if (argc < 2) {
        cli_print_overview(stderr, commands);
        return CLI_EXIT_INPUT;
    }
    if (strcmp(argv[1], "--version") == 0) {
        printf("echoball %s\n", eb_version());
        return CLI_EXIT_OK;
    }
    bool help = strcmp(argv[1], "help") == 0 || cli_asks_for_help(2, argv);
    if (help && (argc == 2 || argv[2][0] == '-')) {
        cli_print_overview(stdout, commands);
        return CLI_EXIT_OK;
    }
    const cli_command *command = cli_find_command(commands, argv[1 + help]);
    if (!command) {
        cli_say("unknown command '%s'; 'echoball --help' lists them", argv[1 + help]);
        return CLI_EXIT_INPUT;
    }
    if (help || cli_asks_for_help(argc, argv)) {
        cli_print_help(command);
        return CLI_EXIT_OK;
    }
    return run_command(command, argc - 1, argv + 1);
}

int cli_main(const cli_command *const *commands, int argc, char **argv)
{
    int code = dispatch(commands, argc, argv);
    errno = 0;
    if (fflush(stdout) != 0 || ferror(stdout)) {
        if (errno != EPIPE)
            cli_say("cannot write to standard output: %s", strerror(errno ? errno : EIO));
        code = CLI_EXIT_FAILURE;
    }
    return code;
}
