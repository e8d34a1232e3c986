"""Complex resonance frequencies, and spectra that show their lines."""

from __future__ import annotations

import ctypes
import warnings
from fractions import Fraction
from typing import TYPE_CHECKING

from ._inputs import (
    ListKind,
    ModelLike,
    Numbers,
    to_frequencies,
    to_list,
    to_model,
    to_optional_list,
)
from ._library import Handle, ResultWarning, call, query
from ._options import Options, to_options
from ._run import interruptible, run_job
from ._table import Table

if TYPE_CHECKING:
    from typing_extensions import Unpack


def resonances(
    model: ModelLike,
    order: Numbers,
    freq: Numbers | None = None,
    *,
    ka: Numbers | None = None,
    omega: Numbers | None = None,
    min_q: float = 1.0,
    **options: Unpack[Options],
) -> Table:
    """Each order's complex resonance frequencies in hertz, down to a quality factor of `min_q`.

    `freq`, `ka` or `omega` is the band of their real parts, as (low, high).
    """
    return run_job(
        "eb_job_resonances",
        to_model(model),
        to_list(order, ListKind.ORDERS),
        to_frequencies(freq, ka, omega),
        float(min_q),
        to_options(options),
    )


def _exact_values(values: Handle) -> list[Fraction]:
    """The numbers of a list that is not a range, which are the last word of its canonical text."""
    text = ctypes.c_void_p()
    call("eb_list_canonical", ctypes.byref(text), values)
    try:
        numbers = ctypes.string_at(text).decode().split()[-1]
    finally:
        query(None, "free", text)
    return [Fraction(number) for number in numbers.split(",")]


def refine(
    model: ModelLike,
    freq: Numbers | None = None,
    *,
    ka: Numbers | None = None,
    omega: Numbers | None = None,
    order: Numbers | None = None,
    **options: Unpack[Options],
) -> list[Fraction]:
    """The frequencies, sorted and in their own unit, with more round each line that they miss.

    `order` lists the orders to search. The options are those of the call that will use the result.
    """
    complete = ctypes.c_int(1)
    arguments = (
        ctypes.byref(complete),
        to_model(model),
        to_frequencies(freq, ka, omega),
        to_optional_list(order, ListKind.ORDERS),
        to_options(options),
    )
    refined = interruptible(lambda stop: Handle("list", "eb_list_refine", *arguments, stop))
    if not complete.value:
        warnings.warn("some peaks may have been missed", ResultWarning, stacklevel=2)
    return _exact_values(refined)
