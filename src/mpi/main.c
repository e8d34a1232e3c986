#include "cli/frame.h"
#include "mpi/cluster.h"

int main(int argc, char **argv)
{
    return cluster_main(cli_commands, argc, argv);
}
