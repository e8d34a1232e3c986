#ifndef EB_TESTS_CLI_TOY_H
#define EB_TESTS_CLI_TOY_H

#include "cli/cli.h"

extern const cli_command *const toy_commands[];

#endif
