/* The frame of the command line. A command is a cli_command in src/cli/commands: it lists groups of
 * options and makes a job, and the frame parses, prints help, runs, writes, resumes and reports. */
#ifndef EB_CLI_CLI_H
#define EB_CLI_CLI_H

#include <stdbool.h>
#include <stdint.h>

#include "echoball.h"

enum {
    CLI_EXIT_OK = 0,
    CLI_EXIT_FAILURE = 1, /* I/O failed, or a comparison exceeded its tolerance */
    CLI_EXIT_INPUT = 2,
    CLI_EXIT_FAILED_ROWS = 3
};

typedef struct cli_request cli_request;
typedef struct cli_writer cli_writer; /* cli/writer.h */

typedef struct {
    const char *name;     /* without its dashes; NULL ends a list */
    const char *argument; /* as help shows it; NULL for a flag */
    const char *help;     /* wrapped by the frame */
    bool repeats;         /* giving any other option twice is an error */
    bool incidental; /* has no effect on the rows, so it is not recorded and --resume ignores it */
} cli_option;

typedef struct {
    const char *title;
    const cli_option *options;
    /* Optional. Turns the options into the request's fields, after the model has been read. */
    eb_status (*read)(cli_request *request, eb_error *error);
} cli_group;

typedef struct {
    const char *name;
    const char *summary;               /* one line, for `echoball --help` */
    const char *usage;                 /* what follows "echoball NAME" */
    const char *description;           /* paragraphs, wrapped by the frame; may be NULL */
    const char *example;               /* whole command lines */
    bool no_model;                     /* else the first operand is a model file */
    int least_operands, most_operands; /* after the model; -1 for no limit */
    const cli_group *const *groups;    /* ends with NULL */
    const cli_writer *plot;            /* gives the command --plot FILE; may be NULL */
    /* One of these two. The frame runs and frees the job; `run` returns the exit status. */
    eb_status (*make_job)(eb_job **job, cli_request *request, eb_error *error);
    int (*run)(cli_request *request);
} cli_command;

typedef struct {
    const cli_option *option;
    const char *value; /* "" for a flag */
} cli_given;

/* One invocation. It owns all that it points to. */
struct cli_request {
    const cli_command *command;
    const char *model_path;
    char **operands; /* after the model */
    int operand_count;
    cli_given *given; /* in the user's order */
    int given_count;

    eb_model *model;
    eb_options *options;
    eb_list *frequencies;        /* cli_frequencies, cli_optional_frequencies (else NULL) */
    eb_list_kind frequency_kind; /* likewise */
    eb_layout *layout;           /* cli_layout */
    eb_points *points;           /* cli_points */

    struct cli_kept *kept;
    uint64_t lists_hash; /* of all that cli_list has read */
};

/* ---- Shared groups of options ---- */

extern const cli_group cli_frequencies;          /* one of --freq, --ka, --omega */
extern const cli_group cli_optional_frequencies; /* at most one of them */
/* --digits, --bits, --double, --simd, --emulate, --formulation */
extern const cli_group cli_arithmetic;
extern const cli_group cli_series; /* --terms, --require-proof, --proof-budget */
extern const cli_group cli_layout; /* --columns, --length-unit, --decimal-mark */
extern const cli_group cli_points; /* --point, --points, --grid; list cli_layout too */
extern const cli_group cli_sides;  /* --part, --layer, --surface-tolerance */
/* Leaves the request's points NULL if none are given. */
extern const cli_group cli_optional_points;
/* --output, --format, --resume, --threads, --quiet: for cli_run_job and cli_write_table */
extern const cli_group cli_running;

/* ---- Reading options ---- */

/* The option's argument, "" for a flag, or NULL if it was not given. */
const char *cli_value(const cli_request *request, const char *name);
/* These leave `*value` alone if the option was not given. */
eb_status cli_integer(slong *value, const cli_request *request, const char *name, slong least,
                      slong most, eb_error *error);
eb_status cli_real(double *value, const cli_request *request, const char *name, eb_error *error);
/* The index among `words`, which end with NULL. */
eb_status cli_choice(int *value, const cli_request *request, const char *name,
                     const char *const *words, eb_error *error);
/* NULL if the option was not given. The list belongs to the request. */
eb_status cli_list(eb_list **list, cli_request *request, const char *name, eb_list_kind kind,
                   eb_error *error);
/* Which of `names`, ending with NULL, was given: -1 for none, and an error for several. */
eb_status cli_one_of(int *which, const cli_request *request, const char *const *names,
                     eb_error *error);
/* Has the request release `object` after the job is freed; at once if that fails. */
eb_status cli_keep(cli_request *request, void *object, void (*release)(void *), eb_error *error);

/* ---- Running and reporting ---- */

/* Fills `error` and returns `status`. */
eb_status cli_fail(eb_error *error, eb_status status, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
/* A line on standard error, after "echoball: ". */
void cli_say(const char *format, ...) __attribute__((format(printf, 1, 2)));
/* Says the error's message and returns its exit status. */
int cli_report(const eb_error *error);

/* For a command with a `run` of its own: these write rows where --output and --plot say, and return
 * the exit status. What such a command prints on stdout itself is checked by the frame. */
int cli_run_job(const cli_request *request, const eb_job *job);
int cli_write_table(const cli_request *request, const eb_table *table);

#endif
