#include "emulate/system.h"

/* Exchanging rows doubles the reach above the diagonal. */
enum { BELOW = EBI_SYSTEM_REACH, ABOVE = 2 * EBI_SYSTEM_REACH, WIDTH = BELOW + 1 + ABOVE };

#define NO_EXPONENT WORD_MIN

void ebi_system_init(context *cx, ebi_system *system, slong capacity)
{
    *system = (ebi_system){.band = table_new(capacity * WIDTH),
                           .right = table_new(capacity),
                           .shifts = calloc(capacity, sizeof(slong))};
    if (!system->shifts)
        cx->out_of_memory = true;
}

void ebi_system_clear(ebi_system *system)
{
    free((void *)system->band);
    free((void *)system->right);
    free(system->shifts);
}

void ebi_system_reset(ebi_system *system, slong size)
{
    system->size = size;
    for (slong i = 0; i < size * WIDTH; i++)
        if (!ebi_mpc_is_zero(system->band[i]))
            mpc_set_ui(system->band[i], 0, MPC_RNDNN);
    for (slong i = 0; i < size; i++)
        mpc_set_ui(system->right[i], 0, MPC_RNDNN);
}

static num *slot(const ebi_system *system, slong row, slong column)
{
    return system->band + row * WIDTH + (column - row + BELOW);
}

num ebi_system_entry(const ebi_system *system, slong row, slong column)
{
    return *slot(system, row, column);
}

/* Scales a row or a column by a power of two, so that its largest part is from 1/2 to 1. Returns
 * the exponent taken out. */
static slong normalise(context *cx, const ebi_system *system, slong index, bool is_row)
{
    slong first = FLINT_MAX(index - BELOW, 0), last = FLINT_MIN(index + BELOW, system->size - 1);
    slong largest = NO_EXPONENT;
    for (slong i = first; i <= last; i++) {
        num entry = is_row ? *slot(system, index, i) : *slot(system, i, index);
        if (!ebi_mpc_is_zero(entry))
            largest = FLINT_MAX(largest, (mpfr_get_exp)(ebi_mpc_larger_part(entry)));
    }
    if (largest == NO_EXPONENT || largest == 0)
        return 0;
    for (slong i = first; i <= last; i++) {
        num entry = is_row ? *slot(system, index, i) : *slot(system, i, index);
        if (!ebi_mpc_is_zero(entry))
            set(entry, ebi_format_times_2exp(cx, entry, -largest));
    }
    return largest;
}

static void equilibrate(context *cx, ebi_system *system)
{
    marker height = mark();
    for (slong column = 0; column < system->size; column++) {
        system->shifts[column] = normalise(cx, system, column, false);
        release(height);
    }
    for (slong row = 0; row < system->size; row++) {
        slong shift = normalise(cx, system, row, true);
        set(system->right[row], ebi_format_times_2exp(cx, system->right[row], -shift));
        release(height);
    }
}

static void exchange(num *a, num *b)
{
    num first = *a;
    *a = *b;
    *b = first;
}

static void subtract_product(context *cx, num from, num a, num b)
{
    if (!ebi_mpc_is_zero(a) && !ebi_mpc_is_zero(b))
        set(from, sub(from, mul(a, b)));
}

/* Clears column k below the diagonal, and leaves the pivot's inverse on it. */
static bool eliminate(context *cx, ebi_system *system, slong k)
{
    slong last_row = FLINT_MIN(k + BELOW, system->size - 1);
    slong last_column = FLINT_MIN(k + ABOVE, system->size - 1), best = k;
    for (slong row = k + 1; row <= last_row; row++)
        if (mpfr_cmpabs(ebi_mpc_larger_part(*slot(system, row, k)),
                        ebi_mpc_larger_part(*slot(system, best, k))) > 0)
            best = row;
    for (slong column = k; column <= last_column; column++)
        exchange(slot(system, k, column), slot(system, best, column));
    exchange(system->right + k, system->right + best);
    num pivot = *slot(system, k, k);
    if (ebi_mpc_is_zero(pivot))
        return false;
    marker height = mark();
    set(pivot, inv(pivot));
    for (slong row = k + 1; row <= last_row; row++) {
        if (ebi_mpc_is_zero(*slot(system, row, k)))
            continue;
        num factor = mul(*slot(system, row, k), pivot);
        for (slong column = k + 1; column <= last_column; column++)
            subtract_product(cx, *slot(system, row, column), factor, *slot(system, k, column));
        subtract_product(cx, system->right[row], factor, system->right[k]);
    }
    release(height);
    return true;
}

bool ebi_system_solve(context *cx, ebi_system *system)
{
    num *x = system->right;
    equilibrate(cx, system);
    for (slong k = 0; k < system->size; k++)
        if (!eliminate(cx, system, k))
            return false;
    marker height = mark();
    for (slong k = system->size - 1; k >= 0; k--) {
        for (slong column = k + 1; column <= k + ABOVE && column < system->size; column++)
            subtract_product(cx, x[k], *slot(system, k, column), x[column]);
        set(x[k], mul(x[k], *slot(system, k, k)));
        release(height);
    }
    for (slong k = 0; k < system->size; k++) {
        set(x[k], ebi_format_times_2exp(cx, x[k], -system->shifts[k]));
        release(height);
    }
    return true;
}
