"""Another solver's results against the exact ones."""

from __future__ import annotations

import ctypes
import dataclasses
import os
import warnings
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from ._inputs import ModelLike, Number, Numbers, exact_text, to_frequencies, to_model
from ._library import Handle, InputError, ResultWarning, address, call, query
from ._options import Options, to_options
from ._run import interruptible, run_job
from ._table import Table

if TYPE_CHECKING:
    from typing_extensions import Unpack


class _Summary(ctypes.Structure):
    """eb_compare_summary, up to its lists of rows."""

    _fields_ = tuple(
        (name, kind)
        for kind, names in (
            (ctypes.c_char_p, "file quantity unit columns notice"),
            (ctypes.c_int, "far_field real_values binary"),
            (ctypes.c_long, "rows not_finite without_reference"),
            (ctypes.c_double, "maximum rms relative_l2 digits tolerance"),
            (ctypes.c_int, "passed"),
            (ctypes.c_long, "reference_digits"),
            (ctypes.c_double, "reference_error"),
            (ctypes.c_int, "value_digits input_digits"),
            (ctypes.c_double, "value_rounding input_rounding"),
            (ctypes.c_int, "limited_by_values limited_by_inputs diagnosed"),
            (ctypes.c_char_p, "cause flags"),
            (ctypes.c_double, "remaining_error"),
        )
        for name in names.split()
    )


@dataclasses.dataclass(frozen=True)
class Comparison:
    """How far a file's values are from the exact ones."""

    passed: bool
    """No row was left out, and relative_l2 is within the tolerance."""
    quantity: str
    unit: str
    """Of maximum and rms."""
    rows: int
    not_finite: int
    without_reference: int
    maximum: float
    rms: float
    relative_l2: float
    digits: float
    reference_error: float
    limited_by_values: bool
    """The digits that the file gives its values explain the error."""
    limited_by_inputs: bool
    """Or those that it gives its coordinates, frequencies or angles."""
    cause: str | None
    """The usual mistake that explains a large error."""
    flags: str | None
    """The command's options that account for the cause."""
    errors: Table
    """Every row's value, exact value and error."""


class CompareOptions(Options, total=False):
    """Each key means what the option of that name does in `echoball compare`."""

    quantity: str
    tolerance: Number
    theta: Number
    conjugate: bool
    factor: Number | complex
    omega_power: int
    direction: Numbers
    radius_scale: Number
    frequency_unit: str
    angle_unit: str
    backward_angles: bool
    inner_incident: int
    columns: str
    length_unit: str
    decimal_mark: str


_LAYOUT = ("columns", "length_unit", "decimal_mark")
_SETTINGS = CompareOptions.__annotations__.keys() - Options.__annotations__.keys() - set(_LAYOUT)
_ARITHMETICS = ("digits", "bits", "double", "emulate")


def _split_options(options: Any) -> tuple[Handle, Handle, Handle]:
    """The eb_layout, eb_compare_settings and eb_options among the keywords, which it consumes."""
    layout = Handle("layout", "eb_layout_new")
    for name in options.keys() & _LAYOUT:
        call(f"eb_layout_set_{name}", layout, str(options.pop(name)))
    settings = Handle("compare_settings", "eb_compare_settings_new")
    for name in options.keys() & _SETTINGS:
        value = options.pop(name)
        if value is not False:
            numbers = np.array(value, dtype=object).flat
            text = None if value is True else ",".join(map(exact_text, numbers))
            call("eb_compare_settings_set", settings, name.replace("_", "-"), text)
    if any(map(options.get, _ARITHMETICS)):
        call("eb_compare_settings_set", settings, "fixed-reference", None)
    return layout, settings, to_options(options)


def _member(summary: _Summary, field: dataclasses.Field[Any]) -> Any:
    value = getattr(summary, field.name)
    if isinstance(value, bytes):
        return value.decode(errors="replace")
    return bool(value) if field.type == "bool" else value


def compare(
    model: ModelLike,
    file: str | os.PathLike[str],
    freq: Numbers | None = None,
    *,
    ka: Numbers | None = None,
    omega: Numbers | None = None,
    **options: Unpack[CompareOptions],
) -> Comparison:
    """Measures the errors of a file of results. Frequencies are optional if the file has them."""
    in_file = freq is None and ka is None and omega is None
    frequencies = None if in_file else to_frequencies(freq, ka, omega)
    layout, settings, common = _split_options(options)
    arguments = (to_model(model), os.fsdecode(file), frequencies, layout, settings, common)
    comparison = interruptible(lambda stop: Handle("comparison", "eb_compare", *arguments))
    summary = query(ctypes.POINTER(_Summary), "eb_comparison_summary", comparison).contents
    if summary.notice:
        warnings.warn(summary.notice.decode(errors="replace").strip(), ResultWarning, stacklevel=2)
    comparisons = (ctypes.c_void_p * 1)(address(comparison))
    errors = run_job("eb_job_comparison", comparisons, None, 1, common)
    members = [field for field in dataclasses.fields(Comparison) if field.name != "errors"]
    return Comparison(errors=errors, **{field.name: _member(summary, field) for field in members})


def convergence_order(sizes: ArrayLike, errors: ArrayLike) -> float:
    """The least-squares slope of log error against log mesh size."""
    x, y = (np.array(values, dtype=np.float64).ravel() for values in (sizes, errors))
    if len(x) != len(y):
        raise InputError(f"there are {len(x)} sizes but {len(y)} errors")
    order = ctypes.c_double()
    call("eb_convergence_order", ctypes.byref(order), x, y, len(x))
    return order.value
