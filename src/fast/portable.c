#include "fast/portable.h"

#define KERNELS ebi_fast_portable

#include "fast/kernels.inc"
