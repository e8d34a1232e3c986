/* The parts of the frame that its two programs, echoball and echoball-mpi, are made of. */
#ifndef EB_CLI_FRAME_H
#define EB_CLI_FRAME_H

#include "cli/cli.h"

/* The whole program, for one process. Returns the exit status. */
int cli_main(const cli_command *const *commands, int argc, char **argv);
/* Signals and memory, before anything else. */
void cli_prepare_process(void);

/* Ends with NULL. */
extern const cli_command *const cli_commands[];
/* NULL if there is none. */
const cli_command *cli_find_command(const cli_command *const *commands, const char *name);
/* The command's groups, then those that the frame adds; NULL past the last. */
const cli_group *cli_group_of(const cli_command *command, int index);
extern const cli_group cli_plotting;

bool cli_asks_for_help(int argc, char **argv);
void cli_print_overview(FILE *stream, const cli_command *const *commands);
void cli_print_help(const cli_command *command);

/* Parses the arguments after argv[0] and reads the inputs. Clear the request even on failure. */
eb_status cli_request_init(cli_request *request, const cli_command *command, int argc, char **argv,
                           eb_error *error);
void cli_request_clear(cli_request *request);

eb_status cli_out_of_memory(eb_error *error);
/* Replaces the line of progress on standard error; "" erases it. cli_say erases it too. */
void cli_show_progress(const char *line);

/* A fast hash that notices accidents; it is no defence against forgery. */
uint64_t cli_hash(uint64_t seed, const void *data, size_t length);
uint64_t cli_hash_text(uint64_t seed, const char *text);

#endif
