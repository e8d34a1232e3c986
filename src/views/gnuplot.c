/* Running gnuplot. It reads the script on its standard input and prints the picture, so no file's
 * name passes through a shell or the script. */
#include "views/gnuplot.h"

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ; // NOLINT(readability-redundant-declaration)

/* How a child reports that it could not start the program, where posix_spawn cannot. */
#define NOT_FOUND 127

/* Returns 0 with the status of waitpid in `ending`, or an errno. */
static int run(int *ending, int input, int output, int messages)
{
    char program[] = "gnuplot", no_startup_files[] = "-d";
    char *arguments[] = {program, no_startup_files, NULL};
    const int streams[] = {input, output, messages};
    posix_spawn_file_actions_t actions;
    int failure = posix_spawn_file_actions_init(&actions);
    if (failure)
        return failure;
    for (int i = 0; !failure && i < 3; i++)
        failure = posix_spawn_file_actions_adddup2(&actions, streams[i], i);
    pid_t child = 0;
    if (!failure)
        failure = posix_spawnp(&child, program, &actions, NULL, arguments, environ);
    posix_spawn_file_actions_destroy(&actions);
    while (!failure && waitpid(child, ending, 0) < 0)
        failure = errno == EINTR ? 0 : errno;
    return !failure && WIFEXITED(*ending) && WEXITSTATUS(*ending) == NOT_FOUND ? ENOENT : failure;
}

/* gnuplot quotes the offending line, and then gives the cause. */
static void last_line(char *last, int size, FILE *messages)
{
    char line[VIEW_TEXT_SIZE];
    view_print(last, size, "it gave no reason");
    rewind(messages);
    while (fgets(line, sizeof line, messages)) {
        line[strcspn(line, "\r\n")] = '\0';
        if (line[strspn(line, " \t")])
            view_print(last, size, "%s", line + strspn(line, " \t"));
    }
}

/* gnuplot ignores errors in writing, so a full disk shows only as a picture cut short. */
static bool is_complete(int picture, const char *path)
{
    const char *closing = cli_has_ending(path, ".png")   ? "IEND"
                          : cli_has_ending(path, ".svg") ? "</svg>"
                                                         : "%%EOF";
    char tail[16];
    off_t size = lseek(picture, 0, SEEK_END), start = size - (off_t)sizeof tail;
    if (start < 0 || pread(picture, tail, sizeof tail, start) != sizeof tail)
        return false;
    for (size_t i = 0; i + strlen(closing) <= sizeof tail; i++)
        if (memcmp(tail + i, closing, strlen(closing)) == 0)
            return true;
    return false;
}

static eb_status draw(int picture, const char *path, FILE *script, FILE *messages, eb_error *error)
{
    int ending = 0, failure = run(&ending, fileno(script), picture, fileno(messages));
    if (failure == ENOENT)
        return cli_fail(error, EB_ERROR_IO,
                        "the data is complete, but %s needs gnuplot, which is not on the PATH; "
                        "install it (on Debian and Ubuntu: apt-get install gnuplot-nox)",
                        path);
    if (failure)
        return cli_fail(error, EB_ERROR_IO,
                        "the data is complete, but gnuplot could not be run for %s: %s", path,
                        strerror(failure));
    if (ending == 0 && is_complete(picture, path))
        return EB_OK;
    char cause[VIEW_TEXT_SIZE] = "the picture was cut short";
    if (ending != 0)
        last_line(cause, sizeof cause, messages);
    return cli_fail(error, EB_ERROR_IO, "the data is complete, but gnuplot could not draw %s: %s",
                    path, cause);
}

eb_status view_render(const char *target, const char *path, const view_figure *figure,
                      eb_error *error)
{
    FILE *script = tmpfile(), *messages = script ? tmpfile() : NULL;
    int picture = -1;
    if (messages) {
        view_write_script(script, path, figure);
        if (fflush(script) == 0 && !ferror(script) && lseek(fileno(script), 0, SEEK_SET) == 0)
            picture = open(target, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    }
    eb_status status =
        picture >= 0 ? draw(picture, path, script, messages, error)
                     : cli_fail(error, EB_ERROR_IO, "cannot write %s: %s", path, strerror(errno));
    if (picture >= 0)
        close(picture);
    if (messages)
        (void)fclose(messages);
    if (script)
        (void)fclose(script);
    return status;
}
