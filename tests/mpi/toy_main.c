#include "cli/toy.h"
#include "mpi/cluster.h"

int main(int argc, char **argv)
{
    return cluster_main(toy_commands, argc, argv);
}
