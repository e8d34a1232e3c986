/* The public header plus the parts of Arb 2.x or FLINT 3 that the library uses throughout. */
#ifndef EB_BASE_COMPAT_H
#define EB_BASE_COMPAT_H

#include <math.h>

#include "echoball.h"

#include <flint/fmpq.h>
#include <flint/fmpq_vec.h>
#if __FLINT_RELEASE >= 30000
#include <flint/acb_hypgeom.h>
#include <flint/acb_mat.h>
#include <flint/arb_hypgeom.h>
#else
#include <acb_hypgeom.h>
#include <acb_mat.h>
#include <arb_hypgeom.h>
#endif

#if __FLINT_RELEASE < 30200
#define flint_rand_init flint_randinit
#define flint_rand_clear flint_randclear
#define flint_rand_set_seed flint_randseed
#endif

#endif
