"""The keyword arguments that every computation takes."""

from __future__ import annotations

import ctypes
import operator
from collections.abc import Sequence
from typing import Literal, TypedDict

from ._library import Handle, InputError, call, query

_PARTS = ("total", "scattered", "incident")
_FORMULATIONS = ("unscaled", "scaled")


class CommonOptions(TypedDict, total=False):
    """Each key means what the command's option of that name does."""

    terms: int
    threads: int
    proof_budget: int
    require_proof: bool
    quantities: str | Sequence[str]
    part: Literal["total", "scattered", "incident"]
    layer: int
    surface_tolerance: float


class Options(CommonOptions, total=False):
    """Those, and at most one arithmetic."""

    digits: int
    bits: int
    double: bool | Literal["avx512", "avx2", "portable"]
    emulate: str
    formulation: Literal["scaled", "unscaled"]


def choice(name: str, word: str, words: Sequence[str]) -> ctypes.c_int:
    """The value of a C enumeration whose members are `words`."""
    if word not in words:
        raise InputError(f"{name} is one of {', '.join(words)}, not {word!r}")
    return ctypes.c_int(words.index(word))


def joined(names: str | Sequence[str]) -> str:
    return names if isinstance(names, str) else ",".join(names)


def _set_arithmetic(handle: Handle, options: Options) -> None:
    double = options.get("double", False)
    if sum(name in options for name in ("digits", "bits", "emulate")) + bool(double) > 1:
        raise InputError("give only one of digits, bits, double and emulate")
    if "formulation" in options and "emulate" not in options:
        raise InputError("formulation needs emulate")
    if "digits" in options:
        call("eb_options_set_digits", handle, operator.index(options["digits"]))
    elif "bits" in options:
        call("eb_options_set_bits", handle, operator.index(options["bits"]))
    elif double:
        call("eb_options_set_double", handle, double if isinstance(double, str) else None)
    elif "emulate" in options:
        scaled = choice("formulation", options.get("formulation", "scaled"), _FORMULATIONS)
        call("eb_options_set_emulation", handle, str(options["emulate"]), scaled)


def to_options(options: Options) -> Handle:
    for name in options.keys() - Options.__annotations__.keys():
        raise TypeError(f"unexpected keyword argument {name!r}")
    handle = Handle("options", "eb_options_new")
    _set_arithmetic(handle, options)
    for count in ("terms", "threads", "proof_budget", "layer"):
        if count in options:
            call(f"eb_options_set_{count}", handle, operator.index(options[count]))
    query(None, "eb_options_set_require_proof", handle, bool(options.get("require_proof")))
    if "quantities" in options:
        call("eb_options_set_quantities", handle, joined(options["quantities"]))
    if "part" in options:
        call("eb_options_set_part", handle, choice("part", options["part"], _PARTS))
    if "surface_tolerance" in options:
        call("eb_options_set_surface_tolerance", handle, float(options["surface_tolerance"]))
    return handle
