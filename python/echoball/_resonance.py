"""Complex resonance frequencies, and spectra that show their lines."""

from __future__ import annotations

import ctypes
import warnings
from typing import TYPE_CHECKING, Any

from ._inputs import ListKind, ModelLike, Numbers, to_frequencies, to_list, to_model
from ._library import Handle, ResultWarning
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


def refined(model: Handle, grid: Handle, orders: Handle | None, options: Handle) -> Handle:
    """The grid in ascending order, with more frequencies round each line that it would miss."""
    complete = ctypes.c_int(1)

    def work(stop: Any) -> Handle:
        return Handle(
            "list", "eb_list_refine", ctypes.byref(complete), model, grid, orders, options, stop
        )

    frequencies = interruptible(work)
    if not complete.value:
        warnings.warn("refine may have missed some peaks", ResultWarning, stacklevel=3)
    return frequencies
