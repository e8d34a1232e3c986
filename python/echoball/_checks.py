"""Checks of the results themselves: residuals, and the error of each arithmetic."""

from __future__ import annotations

import ctypes
import operator
from collections.abc import Sequence
from typing import TYPE_CHECKING, Literal

import numpy as np

from ._inputs import (
    ListKind,
    ModelLike,
    Numbers,
    Points,
    to_frequencies,
    to_model,
    to_optional_list,
    to_points,
)
from ._library import address, to_bytes
from ._options import CommonOptions, Options, choice, joined, to_options
from ._run import run_job
from ._table import Table

if TYPE_CHECKING:
    from typing_extensions import Unpack


def residuals(
    model: ModelLike,
    freq: Numbers | None = None,
    *,
    ka: Numbers | None = None,
    omega: Numbers | None = None,
    radii: int = 4,
    angles: int = 4,
    azimuths: int = 4,
    **options: Unpack[Options],
) -> Table:
    """The worst residual of each equation and interface condition, over a sample of each medium."""
    frequencies = to_frequencies(freq, ka, omega)
    sample = np.array([operator.index(count) for count in (radii, angles, azimuths)], ctypes.c_long)
    return run_job("eb_job_residuals", to_model(model), frequencies, sample, to_options(options))


class _PrecisionRequest(ctypes.Structure):
    """eb_precision_request."""

    _fields_ = (
        ("angles", ctypes.c_void_p),
        ("points", ctypes.c_void_p),
        ("bits", ctypes.c_void_p),
        ("formats", ctypes.c_char_p),
        ("formulations", ctypes.c_int),
    )


def precision(
    model: ModelLike,
    freq: Numbers | None = None,
    theta: Numbers | None = None,
    *,
    ka: Numbers | None = None,
    omega: Numbers | None = None,
    points: Points | None = None,
    bits: Numbers | None = None,
    formats: str | Sequence[str] | None = None,
    formulation: Literal["scaled", "unscaled", "both"] = "scaled",
    **options: Unpack[CommonOptions],
) -> Table:
    """The true error of balls at each of `bits`, and of each of `formats`, at each frequency.

    A format is one to emulate, or "double" for the fast path. The far field is observed, unless
    `points` are given.
    """
    frequencies = to_frequencies(freq, ka, omega)
    borrowed = (
        to_optional_list(theta, ListKind.DEGREES),
        None if points is None else to_points(points),
        to_optional_list(bits, ListKind.PLAIN),
    )
    request = _PrecisionRequest(
        *map(address, borrowed),
        None if formats is None else to_bytes(joined(formats)),
        choice("formulation", formulation, ("scaled", "unscaled", "both")).value + 1,
    )
    request.borrowed = borrowed
    return run_job(
        "eb_job_precision",
        to_model(model),
        frequencies,
        ctypes.byref(request),
        to_options({**options}),
    )
