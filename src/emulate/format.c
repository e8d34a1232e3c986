#include "emulate/format.h"

#include <stdlib.h>

#define CHUNK 128

void ebi_format_init(ebi_format *format, slong bits, slong emax)
{
    *format = (ebi_format){
        .bits = bits, .least = 3 - emax - bits, .least_normal = 2 - emax, .greatest = emax + 1};
    mpc_init2(format->spare, bits);
    mpfr_init2(format->norm, bits + EBI_FORMAT_GUARD);
}

void ebi_format_clear(ebi_format *format)
{
    for (slong i = 0; i < format->chunk_count; i++)
        free((void *)format->chunks[i]);
    free((void *)format->chunks);
    mpc_clear(format->spare);
    mpfr_clear(format->norm);
}

static void widen(void)
{
    mpfr_set_emin(mpfr_get_emin_min());
    mpfr_set_emax(mpfr_get_emax_max());
}

void ebi_format_enter(ebi_format *format)
{
    format->callers_emin = mpfr_get_emin();
    format->callers_emax = mpfr_get_emax();
    format->callers_flags = mpfr_flags_save();
    widen();
}

void ebi_format_leave(const ebi_format *format)
{
    mpfr_set_emin(format->callers_emin);
    mpfr_set_emax(format->callers_emax);
    mpfr_flags_restore(format->callers_flags, MPFR_FLAGS_ALL);
}

mpc_ptr *ebi_format_table(ebi_format *format, slong count)
{
    size_t significand = mpfr_custom_get_size(format->bits);
    mpc_ptr *handles =
        (mpc_ptr *)calloc(count + 1, sizeof(mpc_ptr) + sizeof(mpc_t) + 2 * significand);
    if (!handles) {
        format->out_of_memory = true;
        return NULL;
    }
    mpc_ptr numbers = (mpc_ptr)(handles + count);
    char *limbs = (char *)(numbers + count);
    for (slong i = 0; i < count; i++, limbs += 2 * significand) {
        handles[i] = numbers + i;
        (mpfr_custom_init_set)(mpc_realref(numbers + i), MPFR_ZERO_KIND, 0, format->bits, limbs);
        (mpfr_custom_init_set)(mpc_imagref(numbers + i), MPFR_ZERO_KIND, 0, format->bits,
                               limbs + significand);
    }
    return handles;
}

static bool grow_pool(ebi_format *format)
{
    mpc_ptr **chunks =
        (mpc_ptr **)realloc((void *)format->chunks, (format->chunk_count + 1) * sizeof *chunks);
    if (!chunks)
        return false;
    format->chunks = chunks;
    chunks[format->chunk_count] = ebi_format_table(format, CHUNK);
    if (!chunks[format->chunk_count])
        return false;
    format->chunk_count++;
    return true;
}

static mpc_ptr temporary(ebi_format *format)
{
    if (format->height == format->chunk_count * CHUNK && !grow_pool(format)) {
        format->out_of_memory = true;
        return format->spare;
    }
    slong index = format->height++;
    return format->chunks[index / CHUNK][index % CHUNK];
}

/* `direction` is the sign of the rounding error so far, which keeps the second rounding exact. */
static void narrow_part(ebi_format *format, mpfr_ptr x, int direction)
{
    if (mpfr_regular_p(x) &&
        (mpfr_get_exp(x) < format->least_normal || mpfr_get_exp(x) > format->greatest)) {
        mpfr_set_emin(format->least);
        mpfr_set_emax(format->greatest);
        mpfr_subnormalize(x, mpfr_check_range(x, direction, MPFR_RNDN), MPFR_RNDN);
        widen();
    }
    if (mpfr_nan_p(x) || mpfr_inf_p(x))
        format->overflowed = true;
}

static mpc_ptr narrow_parts(ebi_format *format, mpc_ptr z, int re_direction, int im_direction)
{
    narrow_part(format, mpc_realref(z), re_direction);
    narrow_part(format, mpc_imagref(z), im_direction);
    return z;
}

static mpc_ptr narrow(ebi_format *format, mpc_ptr z, int directions)
{
    return narrow_parts(format, z, MPC_INEX_RE(directions), MPC_INEX_IM(directions));
}

static mpc_ptr narrow_real(ebi_format *format, mpc_ptr z, int direction)
{
    mpfr_set_zero(mpc_imagref(z), 1);
    return narrow_parts(format, z, direction, 0);
}

mpc_ptr ebi_format_copy(ebi_format *format, mpc_srcptr a)
{
    return ebi_format_unary(format, mpc_set, a);
}

mpc_ptr ebi_format_integer(ebi_format *format, slong k)
{
    mpc_ptr z = temporary(format);
    return narrow_real(format, z, mpfr_set_si(mpc_realref(z), k, MPFR_RNDN));
}

mpc_ptr ebi_format_rational(ebi_format *format, const fmpq_t x)
{
    mpc_ptr z = temporary(format);
    return narrow_real(format, z, fmpq_get_mpfr(mpc_realref(z), x, MPFR_RNDN));
}

mpc_ptr ebi_format_exact(ebi_format *format, const ebi_exact *z)
{
    mpc_ptr result = temporary(format);
    return narrow_parts(format, result, fmpq_get_mpfr(mpc_realref(result), z->re, MPFR_RNDN),
                        fmpq_get_mpfr(mpc_imagref(result), z->im, MPFR_RNDN));
}

/* A ball's exponent may be beyond even MPFR's widest range. */
static int round_midpoint(const ebi_format *format, mpfr_ptr x, const arb_t ball)
{
    arf_srcptr midpoint = arb_midref(ball);
    if (!arf_is_finite(midpoint))
        mpfr_set_nan(x);
    else if (arf_cmpabs_2exp_si(midpoint, format->greatest) > 0)
        mpfr_set_inf(x, arf_sgn(midpoint));
    else if (arf_cmpabs_2exp_si(midpoint, format->least - 4) < 0)
        mpfr_set_zero(x, 1);
    else
        return arf_get_mpfr(x, midpoint, MPFR_RNDN);
    return 0;
}

mpc_ptr ebi_format_real_ball(ebi_format *format, const arb_t x)
{
    mpc_ptr z = temporary(format);
    return narrow_real(format, z, round_midpoint(format, mpc_realref(z), x));
}

mpc_ptr ebi_format_ball(ebi_format *format, const acb_t z)
{
    mpc_ptr result = temporary(format);
    return narrow_parts(format, result, round_midpoint(format, mpc_realref(result), acb_realref(z)),
                        round_midpoint(format, mpc_imagref(result), acb_imagref(z)));
}

mpc_ptr ebi_format_pi(ebi_format *format)
{
    mpc_ptr z = temporary(format);
    return narrow_real(format, z, mpfr_const_pi(mpc_realref(z), MPFR_RNDN));
}

mpc_ptr ebi_format_turn(ebi_format *format, const fmpq_t degrees)
{
    fmpq_t half_turns;
    acb_t z;
    fmpq_init(half_turns);
    acb_init(z);
    fmpq_set_si(half_turns, 1, 180);
    fmpq_mul(half_turns, half_turns, degrees);
    arb_sin_cos_pi_fmpq(acb_imagref(z), acb_realref(z), half_turns,
                        format->bits + EBI_FORMAT_GUARD);
    mpc_ptr result = ebi_format_ball(format, z);
    fmpq_clear(half_turns);
    acb_clear(z);
    return result;
}

mpc_ptr ebi_format_unary(ebi_format *format, int (*operation)(mpc_ptr, mpc_srcptr, mpc_rnd_t),
                         mpc_srcptr a)
{
    mpc_ptr z = temporary(format);
    return narrow(format, z, operation(z, a, MPC_RNDNN));
}

mpc_ptr ebi_format_binary(ebi_format *format,
                          int (*operation)(mpc_ptr, mpc_srcptr, mpc_srcptr, mpc_rnd_t),
                          mpc_srcptr a, mpc_srcptr b)
{
    mpc_ptr z = temporary(format);
    return narrow(format, z, operation(z, a, b, MPC_RNDNN));
}

/* MPC's own quotient slows down without limit when one part is far smaller than the other. */
mpc_ptr ebi_format_inverse(ebi_format *format, mpc_srcptr a)
{
    mpc_ptr z = temporary(format);
    mpfr_srcptr re = mpc_realref(a), im = mpc_imagref(a);
    if (mpfr_zero_p(im))
        return narrow_real(format, z, mpfr_ui_div(mpc_realref(z), 1, re, MPFR_RNDN));
    mpfr_fmma(format->norm, re, re, im, im, MPFR_RNDN);
    int re_direction = mpfr_div(mpc_realref(z), re, format->norm, MPFR_RNDN);
    mpfr_neg(format->norm, format->norm, MPFR_RNDN);
    return narrow_parts(format, z, re_direction,
                        mpfr_div(mpc_imagref(z), im, format->norm, MPFR_RNDN));
}

mpc_ptr ebi_format_part(ebi_format *format, mpfr_srcptr part)
{
    mpc_ptr z = temporary(format);
    return narrow_real(format, z, mpfr_set(mpc_realref(z), part, MPFR_RNDN));
}

mpc_ptr ebi_format_mul_real(ebi_format *format, mpc_srcptr a, mpc_srcptr x)
{
    mpc_ptr z = temporary(format);
    return narrow(format, z, mpc_mul_fr(z, a, mpc_realref(x), MPC_RNDNN));
}

mpc_ptr ebi_format_times(ebi_format *format, mpc_srcptr a, slong k)
{
    mpc_ptr z = temporary(format);
    return narrow(format, z, mpc_mul_si(z, a, k, MPC_RNDNN));
}

mpc_ptr ebi_format_plus(ebi_format *format, mpc_srcptr a, slong k)
{
    mpc_ptr z = temporary(format);
    return narrow(format, z, mpc_add_si(z, a, k, MPC_RNDNN));
}

mpc_ptr ebi_format_times_i(ebi_format *format, mpc_srcptr a, slong k)
{
    mpc_ptr z = ebi_format_unary(format, k & 2 ? mpc_neg : mpc_set, a);
    if (k & 1)
        mpc_mul_i(z, z, 1, MPC_RNDNN);
    return z;
}

mpc_ptr ebi_format_times_2exp(ebi_format *format, mpc_srcptr a, slong exponent)
{
    mpc_ptr z = temporary(format);
    return narrow(format, z, mpc_mul_2si(z, a, exponent, MPC_RNDNN));
}

mpc_ptr ebi_format_shrink_imag(ebi_format *format, mpc_srcptr a, slong k)
{
    mpc_ptr z = ebi_format_copy(format, a);
    mpfr_ptr im = mpc_imagref(z);
    narrow_part(format, im, mpfr_div_si(im, im, k, MPFR_RNDN));
    return narrow_parts(format, z, 0, mpfr_sub(im, mpc_imagref(a), im, MPFR_RNDN));
}

void ebi_mpc_get_acb(acb_t z, mpc_srcptr a)
{
    acb_zero(z);
    arf_set_mpfr(arb_midref(acb_realref(z)), mpc_realref(a));
    arf_set_mpfr(arb_midref(acb_imagref(z)), mpc_imagref(a));
}

/* |a| = result 2^exponent, for a that is finite and not 0. */
static double split_modulus(long *exponent, mpc_srcptr a)
{
    long lesser = 0;
    mpfr_srcptr large = ebi_mpc_larger_part(a);
    mpfr_srcptr small = large == mpc_realref(a) ? mpc_imagref(a) : mpc_realref(a);
    double x = mpfr_get_d_2exp(exponent, large, MPFR_RNDN);
    double y = mpfr_get_d_2exp(&lesser, small, MPFR_RNDN);
    return y == 0 ? fabs(x) : hypot(x, ldexp(y, (int)FLINT_MAX(lesser - *exponent, -64)));
}

bool ebi_format_negligible(const ebi_format *format, mpc_srcptr term, mpc_srcptr sum)
{
    if (ebi_mpc_is_zero(term) || ebi_mpc_is_zero(sum))
        return ebi_mpc_is_zero(term);
    long term_exponent = 0, sum_exponent = 0;
    double ratio = split_modulus(&term_exponent, term) / split_modulus(&sum_exponent, sum);
    return log2(ratio) <= (double)(sum_exponent - term_exponent + 1 - format->bits);
}
