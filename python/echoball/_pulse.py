"""Echoes and fields in time."""

from __future__ import annotations

import ctypes
import math
import os
from collections.abc import Sequence
from typing import Any, Literal, cast

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._inputs import ListKind, ModelLike, Numbers, Points, to_model, to_optional_list, to_points
from ._library import Handle, InputError, call, query, query_text
from ._options import Options, to_options
from ._run import _warn, interruptible
from ._table import Table


class Waveform:
    """The load's course in time, in seconds and hertz. The class methods make the usual ones."""

    def __init__(self, values: ArrayLike, step: float, start: float = 0.0) -> None:
        """The band-limited signal that is values[i] at start + i step."""
        if np.iscomplexobj(values) or np.ndim(values) != 1 or np.any(getattr(values, "mask", 0)):
            raise InputError("a waveform's samples are one row of real numbers")
        samples = np.ascontiguousarray(values, dtype=np.float64)
        self._handle = Handle(
            "waveform", "eb_waveform_from_samples", samples, samples.size, float(start), float(step)
        )

    @classmethod
    def _make(cls, kind: str, *arguments: Any) -> Waveform:
        waveform = cls.__new__(cls)
        waveform._handle = Handle("waveform", f"eb_waveform_{kind}", *arguments)
        return waveform

    @classmethod
    def ricker(cls, frequency: float) -> Waveform:
        """A Ricker wavelet that peaks at time 0."""
        return cls._make("ricker", float(frequency))

    @classmethod
    def burst(cls, frequency: float, cycles: float = 5, taper: float = 1) -> Waveform:
        """A sine from time 0 on, with the share `taper` of its length under cosine ramps."""
        return cls._make("burst", float(frequency), float(cycles), float(taper))

    @classmethod
    def chirp(cls, first: float, last: float, duration: float, taper: float = 0.2) -> Waveform:
        """Like a burst, with a frequency that runs linearly from `first` to `last`."""
        return cls._make("chirp", float(first), float(last), float(duration), float(taper))

    @classmethod
    def read(
        cls,
        path: str | os.PathLike[str],
        *,
        sample_rate: float = 0,
        columns: str | None = None,
        decimal_mark: Literal["point", "comma"] | None = None,
    ) -> Waveform:
        """A table of times and values, or of values alone at `sample_rate`."""
        layout = Handle("layout", "eb_layout_new")
        if columns:
            call("eb_layout_set_columns", layout, columns)
        if decimal_mark:
            call("eb_layout_set_decimal_mark", layout, decimal_mark)
        return cls._make("read", os.fsdecode(path), float(sample_rate), layout)

    def samples(self) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
        """The times and the values, as new arrays."""
        count, start, step = ctypes.c_long(), ctypes.c_double(), ctypes.c_double()
        results = (ctypes.byref(count), ctypes.byref(start), ctypes.byref(step))
        data = query(ctypes.POINTER(ctypes.c_double), "eb_waveform_samples", *results, self._handle)
        times = start.value + step.value * np.arange(count.value, dtype=np.float64)
        return times, np.ctypeslib.as_array(data, (count.value,)).copy()


def _run(constructor: str, *arguments: Any) -> Table:
    """Like run_job, for a constructor that does the work, and so takes the flag that stops it."""

    def work(stop: Any) -> tuple[Handle, str | None]:
        job = Handle("job", constructor, *arguments, stop)
        rows = Handle("table", "eb_job_collect_until", job, stop)
        return rows, query_text("eb_job_notice", job)

    rows, notice = interruptible(work)
    table = Table(rows)
    _warn(table, notice)
    return table


def pulse(
    model: ModelLike,
    waveform: Waveform,
    theta: Numbers | None = None,
    *,
    points: Points | None = None,
    quantities: str | Sequence[str] | None = None,
    part: Literal["total", "scattered", "incident"] | None = None,
    layer: int | None = None,
    surface_tolerance: float | None = None,
    start: float | None = None,
    end: float | None = None,
    step: float | None = None,
    period: float | None = None,
    max_frequency: float | None = None,
    tolerance: float | None = None,
    memory: float | None = None,
    threads: int = 0,
) -> Table:
    """The far field p0 at each time and angle, or the field at each time and point.

    Each keyword means what the command's option of that name does. Ringing that wraps round the
    window gives a ResultWarning.
    """
    if not isinstance(waveform, Waveform):
        raise TypeError("waveform must be a Waveform, such as Waveform.ricker(1000)")
    near = {
        "quantities": quantities,
        "part": part,
        "layer": layer,
        "surface_tolerance": surface_tolerance,
    }
    given = {name: value for name, value in near.items() if value is not None}
    options = to_options(cast("Options", {**given, "threads": threads}))
    # The members of eb_pulse_settings, in order.
    members = (start, end, step, period, max_frequency, tolerance, memory)
    settings = np.array([math.nan if member is None else float(member) for member in members])
    if points is None:
        if given:
            raise InputError(f"{next(iter(given))} needs points")
        constructor, sites = "eb_job_pulse_far", to_optional_list(theta, ListKind.DEGREES)
    elif theta is None:
        constructor, sites = "eb_job_pulse_field", to_points(points)
    else:
        raise InputError("give either theta or points, not both")
    return _run(constructor, to_model(model), waveform._handle, sites, settings, options)
