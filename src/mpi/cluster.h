#ifndef EB_MPI_CLUSTER_H
#define EB_MPI_CLUSTER_H

#include "cli/cli.h"

/* cli_main for one rank of an MPI run. */
int cluster_main(const cli_command *const *commands, int argc, char **argv);

#endif
