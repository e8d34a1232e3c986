"""High-precision values, copied out of Arb's balls bit for bit."""

from __future__ import annotations

import ctypes
import math
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, NamedTuple

from ._library import Handle, query


class Dyadic(NamedTuple):
    """The exact number mantissa * 2**exponent."""

    mantissa: int
    exponent: int

    def to_fraction(self) -> Fraction:
        return self.mantissa * Fraction(2) ** self.exponent

    def to_mpmath(self) -> Any:
        """An mpf with every bit, whatever mpmath's working precision is."""
        import mpmath

        with mpmath.workprec(max(self.mantissa.bit_length(), 1)):
            return mpmath.mpf((self.mantissa, self.exponent))


@dataclass(frozen=True)
class Ball:
    """A complex midpoint, and a bound on its distance from the true value.

    `radius` is None where there is no finite bound. The row's status says what the bound covers.
    """

    real: Dyadic
    imag: Dyadic
    radius: Dyadic | None

    def to_mpmath(self) -> Any:
        """The midpoint as an mpc with every bit, whatever mpmath's working precision is."""
        import mpmath

        bits = max(self.real.mantissa.bit_length(), self.imag.mantissa.bit_length(), 1)
        with mpmath.workprec(bits):
            return mpmath.mpc(self.real.to_mpmath(), self.imag.to_mpmath())


def _hypot_above(a: Dyadic, b: Dyadic) -> Dyadic:
    if not a.mantissa or not b.mantissa:
        return a if a.mantissa else b
    exponent = max(side.exponent + side.mantissa.bit_length() for side in (a, b)) - 32

    def scaled_above(side: Dyadic) -> int:
        shift = side.exponent - exponent
        return side.mantissa << shift if shift >= 0 else (side.mantissa >> -shift) + 1

    return Dyadic(math.isqrt(scaled_above(a) ** 2 + scaled_above(b) ** 2) + 1, exponent)


def _read_part(getter: str, acb: ctypes.c_void_p) -> tuple[Dyadic | None, Dyadic | None]:
    """The midpoint and radius of a real or imaginary part; None for one that is not finite."""
    arb = ctypes.c_void_p(query(ctypes.c_void_p, "_arb_vec_init", 1))
    query(None, getter, arb, acb)
    dump = ctypes.c_void_p(query(ctypes.c_void_p, "arb_dump_str", arb))
    words = [int(word, 16) for word in ctypes.string_at(dump).split()]
    query(None, "flint_free", dump)
    query(None, "_arb_vec_clear", arb, 1)
    # Arb writes infinities and NaN as a zero mantissa with an exponent that is not zero.
    midpoint, radius = (
        Dyadic(mantissa, exponent) if mantissa or not exponent else None
        for mantissa, exponent in (words[:2], words[2:])
    )
    return midpoint, radius


def read_ball(table: Handle, row: int, column: int, bounded: bool) -> Ball | None:
    acb = ctypes.c_void_p(query(ctypes.c_void_p, "_acb_vec_init", 1))
    query(None, "eb_table_get_acb", acb, table, row, column)
    real, real_radius = _read_part("acb_get_real", acb)
    imag, imag_radius = _read_part("acb_get_imag", acb)
    query(None, "_acb_vec_clear", acb, 1)
    if real is None or imag is None:
        return None
    if not bounded or real_radius is None or imag_radius is None:
        return Ball(real, imag, None)
    return Ball(real, imag, _hypot_above(real_radius, imag_radius))
