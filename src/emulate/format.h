/* Complex arithmetic in a binary floating-point format, on MPC. An operation is done in MPFR's
 * widest exponent range, and each part of its result is then rounded into the format's: to a
 * subnormal, to zero or to infinity. docs/emulation.md says how that differs from hardware. */
#ifndef EB_EMULATE_FORMAT_H
#define EB_EMULATE_FORMAT_H

#include "model/model.h"

#include <mpc.h>

/* Extra bits for a result that takes several steps and is then rounded into the format. */
#define EBI_FORMAT_GUARD 64

typedef struct {
    mpfr_prec_t bits;
    /* In MPFR's terms, where a significand is below 1. */
    mpfr_exp_t least, least_normal, greatest;
    /* Both stay set until they are cleared. A result that is not finite counts as an overflow. */
    bool overflowed, out_of_memory;

    mpc_ptr **chunks; /* the pool of temporaries */
    slong chunk_count, height;
    mpc_t spare; /* stands in for a temporary when there is no memory */
    mpfr_t norm;

    mpfr_exp_t callers_emin, callers_emax;
    mpfr_flags_t callers_flags;
} ebi_format;

/* `emax` is IEEE's: 1023 for binary64. */
void ebi_format_init(ebi_format *format, slong bits, slong emax);
void ebi_format_clear(ebi_format *format);
/* Operations stand between these two, which keep the thread's MPFR state from harm. */
void ebi_format_enter(ebi_format *format);
void ebi_format_leave(const ebi_format *format);

/* Zeros, in one allocation for free(). NULL if out of memory. */
mpc_ptr *ebi_format_table(ebi_format *format, slong count);

/* Each result is a temporary, and lives until the pool's height is set below it. */
mpc_ptr ebi_format_copy(ebi_format *format, mpc_srcptr a);
mpc_ptr ebi_format_integer(ebi_format *format, slong k);
mpc_ptr ebi_format_rational(ebi_format *format, const fmpq_t x);
mpc_ptr ebi_format_exact(ebi_format *format, const ebi_exact *z);
mpc_ptr ebi_format_real_ball(ebi_format *format, const arb_t x);
mpc_ptr ebi_format_ball(ebi_format *format, const acb_t z);
mpc_ptr ebi_format_pi(ebi_format *format);
mpc_ptr ebi_format_turn(ebi_format *format, const fmpq_t degrees);

/* `operation` is an MPC function that is correct in a wide range, such as mpc_add or mpc_exp. */
mpc_ptr ebi_format_unary(ebi_format *format, int (*operation)(mpc_ptr, mpc_srcptr, mpc_rnd_t),
                         mpc_srcptr a);
mpc_ptr ebi_format_binary(ebi_format *format,
                          int (*operation)(mpc_ptr, mpc_srcptr, mpc_srcptr, mpc_rnd_t),
                          mpc_srcptr a, mpc_srcptr b);
mpc_ptr ebi_format_inverse(ebi_format *format, mpc_srcptr a);
mpc_ptr ebi_format_part(ebi_format *format, mpfr_srcptr part);
mpc_ptr ebi_format_mul_real(ebi_format *format, mpc_srcptr a, mpc_srcptr x);
mpc_ptr ebi_format_times(ebi_format *format, mpc_srcptr a, slong k);
mpc_ptr ebi_format_plus(ebi_format *format, mpc_srcptr a, slong k);
mpc_ptr ebi_format_times_i(ebi_format *format, mpc_srcptr a, slong k);
mpc_ptr ebi_format_times_2exp(ebi_format *format, mpc_srcptr a, slong exponent);
mpc_ptr ebi_format_shrink_imag(ebi_format *format, mpc_srcptr a, slong k);

static inline bool ebi_mpc_is_zero(mpc_srcptr a)
{
    return mpfr_zero_p(mpc_realref(a)) && mpfr_zero_p(mpc_imagref(a));
}

/* The part of larger magnitude. */
static inline mpfr_srcptr ebi_mpc_larger_part(mpc_srcptr a)
{
    return mpfr_cmpabs(mpc_realref(a), mpc_imagref(a)) >= 0 ? mpc_realref(a) : mpc_imagref(a);
}

void ebi_mpc_get_acb(acb_t z, mpc_srcptr a);
/* Whether |term| <= eps |sum|, where eps = 2^(1 - bits). */
bool ebi_format_negligible(const ebi_format *format, mpc_srcptr term, mpc_srcptr sum);

#endif
