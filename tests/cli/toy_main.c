#include "cli/frame.h"
#include "cli/toy.h"

int main(int argc, char **argv)
{
    cli_prepare_process();
    return cli_main(toy_commands, argc, argv);
}
