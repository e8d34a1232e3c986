/* The public header plus the parts of Arb 2.x or FLINT 3 that the library uses throughout. */
#ifndef EB_BASE_COMPAT_H
#define EB_BASE_COMPAT_H

#include <math.h>

#include "echoball.h"

#include <flint/fmpq.h>
#include <flint/fmpq_vec.h>

/* For its other modules: #include EBI_ARB_HEADER(acb_mat.h) */
// clang-format off
#if __FLINT_RELEASE >= 30000
#define EBI_ARB_HEADER(name) <flint/name>
#else
#define EBI_ARB_HEADER(name) <name>
#endif
// clang-format on

#if __FLINT_RELEASE < 30200
#define flint_rand_init flint_randinit
#define flint_rand_clear flint_randclear
#define flint_rand_set_seed flint_randseed
#endif

#endif
