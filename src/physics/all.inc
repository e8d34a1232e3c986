/* Every template, each after those that it uses. */
#include "physics/media.inc"

#include "physics/interface.inc"
#include "physics/legendre.inc"
#include "physics/load.inc"

#include "physics/far.inc"
#include "physics/synthesis.inc"

#include "physics/quantities.inc"

/* The solver in the basis j_n, h_n. */
#include "physics/ladder.inc"

#include "physics/stack.inc"

#include "physics/family.inc"
#include "physics/profile.inc"

#include "physics/thick.inc"
#include "physics/thin.inc"

#include "physics/solve.inc"
