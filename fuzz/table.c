/* Tables of text. */
#include "tables.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    read_table("", data, size);
    return 0;
}
