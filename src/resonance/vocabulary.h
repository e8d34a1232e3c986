/* The media and interface conditions of the physics, on Taylor models in the frequency. */
#ifndef EB_RESONANCE_VOCABULARY_H
#define EB_RESONANCE_VOCABULARY_H

#include "physics/physics.h"
#include "resonance/taylor.h"

typedef ebi_taylor_pool context;
typedef ebi_taylor *num;
typedef ebi_taylor_height marker;

#define mark() ebi_taylor_mark(cx)
#define release(height) ebi_taylor_release(cx, height)
#define set(variable, a) ebi_taylor_set(variable, a)
#define constant(disc) ebi_taylor_constant(cx, disc)
#define integer(k) ebi_taylor_integer(cx, k)
#define rational(q) ebi_taylor_from_fmpq(cx, q, NULL)
#define exact(z) ebi_taylor_from_fmpq(cx, (z)->re, (z)->im)
#define add(a, b) ebi_taylor_add(cx, a, b)
#define sub(a, b) ebi_taylor_sub(cx, a, b)
#define mul(a, b) ebi_taylor_mul(cx, a, b)
#define inv(a) ebi_taylor_inv(cx, a)
#define neg(a) times_i(a, 2)
#define times(a, k) ebi_taylor_times(cx, a, k)
#define times_i(a, k) ebi_taylor_times_i(cx, a, k)
#define root(a) ebi_taylor_root(cx, a)

#include "physics/media.inc"

#include "physics/interface.inc"

#endif
