/* The physics templates in an emulated format: physics/physics.h describes the vocabulary. */
#ifndef EB_EMULATE_VOCABULARY_H
#define EB_EMULATE_VOCABULARY_H

#include "emulate/format.h"
#include "physics/physics.h"

typedef ebi_format context;
typedef mpc_ptr num;
typedef slong marker;

#define mark() (cx->height)
#define release(m) (cx->height = (m))
#define copy(a) ebi_format_copy(cx, a)
#define set(variable, a) ((void)cx, mpc_set(variable, a, MPC_RNDNN))
#define table_new(count) ebi_format_table(cx, count)
#define table_free(table, count) free((void *)(table))

#define integer(k) ebi_format_integer(cx, k)
#define rational(x) ebi_format_rational(cx, x)
#define exact(z) ebi_format_exact(cx, z)
#define pi() ebi_format_pi(cx)
#define turn(degrees) ebi_format_turn(cx, degrees)

#define add(a, b) ebi_format_binary(cx, mpc_add, a, b)
#define sub(a, b) ebi_format_binary(cx, mpc_sub, a, b)
#define mul(a, b) ebi_format_binary(cx, mpc_mul, a, b)
#define neg(a) ebi_format_unary(cx, mpc_neg, a)
#define inv(a) ebi_format_inverse(cx, a)
#define conjugate(a) ebi_format_unary(cx, mpc_conj, a)
#define real_part(a) ebi_format_part(cx, mpc_realref(a))
#define imag_part(a) ebi_format_part(cx, mpc_imagref(a))
#define mul_real(a, x) ebi_format_mul_real(cx, a, x)
#define times(a, k) ebi_format_times(cx, a, k)
#define plus(a, k) ebi_format_plus(cx, a, k)
#define times_i(a, k) ebi_format_times_i(cx, a, k)
#define shrink_imag(a, k) ebi_format_shrink_imag(cx, a, k)
#define root(a) ebi_format_unary(cx, mpc_sqrt, a)
#define exponential(a) ebi_format_unary(cx, mpc_exp, a)
#define exp_i(a) exponential(times_i(a, 1))

#include "physics/media.inc"

#include "physics/interface.inc"
#include "physics/legendre.inc"
#include "physics/load.inc"

#include "physics/far.inc"
#include "physics/synthesis.inc"

#include "physics/quantities.inc"

#endif
