/* The whole fast path, for the instruction set whose file includes this. */
#include <fenv.h>
#ifdef __SSE2__
#include <xmmintrin.h>
#endif

#include "ball/ball.h"
#include "fast/fast.h"
#include "model/exact.h"
#include "physics/orders.h"
#include "physics/physics.h"

#include "fast/arithmetic.inc"

#include "physics/all.inc"

#include "fast/ladder_start.inc"
#include "fast/solver.inc"

#include "fast/exterior.inc"
#include "fast/far.inc"

#include "fast/spectrum.inc"

#include "fast/field.inc"

const ebi_fast_kernels KERNELS = {create, destroy, far, modes, field};
