"""Models, lists and points, passed to the library without rounding."""

from __future__ import annotations

import ctypes
import enum
import json
import math
import numbers
import os
from collections.abc import Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from ._library import Handle, InputError, to_bytes

Number: TypeAlias = float | str | Fraction | Decimal
Numbers: TypeAlias = Number | Sequence[Number] | ArrayLike
Points: TypeAlias = str | os.PathLike[str] | Sequence[Sequence[Number]] | ArrayLike

_GRIDS = ("line:", "plane:", "box:")


class ListKind(enum.IntEnum):
    """eb_list_kind."""

    HERTZ = 0
    OMEGA = 1
    KA = 2
    DEGREES = 3
    ORDERS = 4
    PLAIN = 5


def exact_text(number: object) -> str:
    """Text that the library reads as this very number. A string is passed on as it is."""
    if isinstance(number, str | Decimal | numbers.Rational):
        return str(number)
    if hasattr(number, "_mpf_"):
        negative, mantissa, exponent, _ = number._mpf_
        if mantissa or not exponent:
            return f"{'-' * negative}{int(mantissa):#x}p{exponent}"
    if isinstance(number, np.longdouble) and np.isfinite(number):
        return str(Fraction(*number.as_integer_ratio()))
    if isinstance(number, numbers.Real):
        value = float(number)
        decimal_is_exact = not math.isfinite(value) or Decimal(repr(value)) == Decimal(value)
        return repr(value) if decimal_is_exact else value.hex()
    if isinstance(number, numbers.Complex):
        imaginary = exact_text(number.imag)
        return f"{exact_text(number.real)}{'' if imaginary[0] == '-' else '+'}{imaginary}i"
    raise TypeError(f"{number!r} is not a number")


def _with_exact_numbers(node: object) -> object:
    if isinstance(node, Mapping):
        return {key: _with_exact_numbers(value) for key, value in node.items()}
    if isinstance(node, list | tuple | np.ndarray):
        return [_with_exact_numbers(item) for item in node]
    return exact_text(node)


class Model:
    """Layers and a load, from the path of a model file or from a dict with the same keys."""

    def __init__(self, source: str | os.PathLike[str] | Mapping[str, Any]) -> None:
        if isinstance(source, Mapping):
            text = json.dumps(_with_exact_numbers(source), indent=1, ensure_ascii=False)
            self._handle = _parse_model(text, "<dict>")
        else:
            self._handle = Handle("model", "eb_model_read", os.fsdecode(source))

    @classmethod
    def parse(cls, text: str, name: str = "<text>") -> Model:
        """The model that this YAML describes. `name` stands for the file in messages."""
        model = cls.__new__(cls)
        model._handle = _parse_model(text, name)
        return model


def _parse_model(text: str, name: str) -> Handle:
    data = text.encode()
    return Handle("model", "eb_model_parse", data, ctypes.c_size_t(len(data)), name)


ModelLike: TypeAlias = Model | str | os.PathLike[str] | Mapping[str, Any]


def to_model(model: ModelLike) -> Handle:
    return (model if isinstance(model, Model) else Model(model))._handle


def _as_array(values: object) -> np.ndarray[Any, Any]:
    """Contiguous doubles if those hold the values exactly, else an array of objects."""
    if isinstance(values, np.ma.MaskedArray) and np.any(values.mask):
        raise InputError("the array has masked entries")
    array = np.asarray(values) if hasattr(values, "__array__") else np.array(values, dtype=object)
    if array.dtype.kind in "iu":
        exact = bool(np.all((array > -(2**53)) & (array < 2**53)))
    elif array.dtype.kind == "f":
        exact = array.dtype.itemsize <= 8
    else:
        exact = all(isinstance(item, float) for item in array.flat)
    if exact:
        return np.ascontiguousarray(array, dtype=np.float64)
    return array.astype(object)


def to_texts(texts: Sequence[str]) -> ctypes.Array[ctypes.c_char_p]:
    return (ctypes.c_char_p * len(texts))(*map(to_bytes, texts))


def to_list(values: Numbers, kind: ListKind) -> Handle:
    array = _as_array(values).ravel()
    if array.dtype == np.float64:
        return Handle("list", "eb_list_from_doubles", array, array.size, ctypes.c_int(kind))
    return Handle("list", "eb_list_parse", ",".join(map(exact_text, array)), ctypes.c_int(kind))


def to_optional_list(values: Numbers | None, kind: ListKind) -> Handle | None:
    return None if values is None else to_list(values, kind)


def to_frequencies(freq: Numbers | None, ka: Numbers | None, omega: Numbers | None) -> Handle:
    choices = ((freq, ListKind.HERTZ), (ka, ListKind.KA), (omega, ListKind.OMEGA))
    given = [(values, kind) for values, kind in choices if values is not None]
    if len(given) != 1:
        raise InputError("give exactly one of freq, ka and omega")
    return to_list(*given[0])


def to_points(points: Points) -> Handle:
    if isinstance(points, str) and points.startswith(_GRIDS):
        return Handle("points", "eb_points_grid", points)
    if isinstance(points, str | os.PathLike):
        return Handle("points", "eb_points_read", os.fsdecode(points))
    array = _as_array(points)
    if array.shape[-1:] != (3,):
        raise InputError(f"points need x, y and z along their last axis, not shape {array.shape}")
    array = array.reshape(-1, 3)
    if array.dtype == np.float64:
        return Handle("points", "eb_points_from_doubles", array, len(array))
    texts = to_texts([",".join(map(exact_text, point)) for point in array])
    return Handle("points", "eb_points_parse", texts, len(texts))
