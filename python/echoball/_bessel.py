"""Spherical Bessel functions and their scales."""

from __future__ import annotations

import ctypes
from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from ._inputs import ListKind, Number, Numbers, exact_text, to_list, to_texts
from ._library import to_bytes
from ._options import Options, joined, to_options
from ._run import run_job
from ._table import Table

if TYPE_CHECKING:
    from typing_extensions import Unpack


class _Request(ctypes.Structure):
    """eb_bessel_request."""

    _fields_ = (
        ("arguments", ctypes.POINTER(ctypes.c_char_p)),
        ("argument_count", ctypes.c_long),
        ("kinds", ctypes.c_char_p),
        ("reference", ctypes.c_char_p),
        ("uniform", ctypes.c_int),
    )


def bessel(
    order: Numbers,
    at: Numbers,
    *,
    kinds: str | Sequence[str] = "j,y,h",
    reference: Number | complex | None = None,
    uniform: bool = False,
    **options: Unpack[Options],
) -> Table:
    """j_n, y_n and h_n with their scales, by complex argument, then order, then kind.

    `reference` is x in w_n(x, z); `uniform` takes the Airy expansion, which has no bound.
    """
    arguments = to_texts([exact_text(z) for z in np.array(at, dtype=object).flat])
    request = _Request(
        arguments,
        len(arguments),
        to_bytes(joined(kinds)),
        None if reference is None else to_bytes(exact_text(reference)),
        uniform,
    )
    orders = to_list(order, ListKind.ORDERS)
    return run_job("eb_job_bessel", orders, ctypes.byref(request), to_options(options))
