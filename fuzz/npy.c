/* NumPy files. The input follows the magic string. */
#include "tables.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    read_table("\x93NUMPY", data, size);
    return 0;
}
