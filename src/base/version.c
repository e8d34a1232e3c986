#include "base/compat.h"

const char *eb_version(void)
{
    return PACKAGE_VERSION;
}
