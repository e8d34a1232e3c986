#include "cli/frame.h"

int main(int argc, char **argv)
{
    cli_prepare_process();
    return cli_main(cli_commands, argc, argv);
}
