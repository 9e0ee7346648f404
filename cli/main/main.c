#include "cli/command.h"

int main(int argc, char **argv)
{
    return dwk_cli_main(argc, argv);
}
