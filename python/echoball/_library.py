"""Calls into libechoball, and ownership of what it allocates."""

from __future__ import annotations

import ctypes
import functools
import os
import weakref
from pathlib import Path
from typing import Any

import numpy as np

_MESSAGE_SIZE = 1024
_LARGEST_SLONG = 2 ** (8 * ctypes.sizeof(ctypes.c_long) - 1) - 1


class Error(Exception):
    """A call into the library failed. The message is the library's."""


class FileError(Error, OSError):
    """A file could not be read or written."""


class InputError(Error, ValueError):
    """The input is wrong, or past a limit."""


class OutOfMemoryError(Error, MemoryError):
    """An allocation failed."""


class ResultWarning(UserWarning):
    """Some rows failed, or the library has something to say about the input."""


_EXCEPTIONS: dict[int, type[Error]] = {1: FileError, 2: InputError, 3: OutOfMemoryError}


class _ErrorStruct(ctypes.Structure):
    _fields_ = (("status", ctypes.c_int), ("message", ctypes.c_char * _MESSAGE_SIZE))


def _load() -> ctypes.CDLL:
    path = os.environ.get("ECHOBALL_LIBRARY") or str(Path(__file__).with_name("libechoball.so"))
    try:
        return ctypes.CDLL(path)
    except OSError as cause:
        raise ImportError(
            f"echoball cannot load its C library ({cause}). Install the package again with pip, "
            "or set ECHOBALL_LIBRARY to the path of libechoball.so."
        ) from cause


_LIBRARY = _load()


@functools.cache
def _function(name: str, result: Any) -> Any:
    function = _LIBRARY[name]
    function.restype = result
    return function


def _to_c(value: Any) -> Any:
    """An int becomes an slong, a bool an int, a float a double, text and arrays pointers."""
    if isinstance(value, bool):
        return ctypes.c_int(value)
    if isinstance(value, int | np.integer):
        if abs(int(value)) > _LARGEST_SLONG:
            raise InputError(f"{value} is too large")
        return ctypes.c_long(int(value))
    if isinstance(value, float):
        return ctypes.c_double(value)
    if isinstance(value, str):
        return to_bytes(value)
    if isinstance(value, np.ndarray):
        return ctypes.c_void_p(value.ctypes.data)
    return value


def to_bytes(text: str) -> bytes:
    if "\0" in text:
        raise InputError(f"{text!r} holds a NUL character")
    return os.fsencode(text)


def query(result: Any, name: str, *arguments: Any) -> Any:
    """Calls a function that cannot fail. `result` is its ctypes type, or None for void."""
    return _function(name, result)(*map(_to_c, arguments))


def query_text(name: str, *arguments: Any) -> str | None:
    text: bytes | None = query(ctypes.c_char_p, name, *arguments)
    return None if text is None else text.decode(errors="replace")


def query_buffer(name: str, *arguments: Any) -> str:
    """Calls a function that fills a buffer as snprintf does."""
    size = 256
    while True:
        buffer = ctypes.create_string_buffer(size)
        length = query(ctypes.c_size_t, name, buffer, ctypes.c_size_t(size), *arguments)
        if length < size:
            return buffer.value.decode()
        size = length + 1


def call(name: str, *arguments: Any) -> None:
    """Calls a function that returns an eb_status and takes an eb_error last."""
    error = _ErrorStruct()
    status = query(ctypes.c_int, name, *arguments, ctypes.byref(error))
    if status:
        raise _EXCEPTIONS.get(status, Error)(error.message.decode(errors="replace"))


class Handle:
    """Owns the eb_KIND that `constructor` makes, and frees it with eb_KIND_free."""

    def __init__(self, kind: str, constructor: str, *arguments: Any) -> None:
        self._as_parameter_ = ctypes.c_void_p()
        call(constructor, ctypes.byref(self._as_parameter_), *arguments)
        finalizer = weakref.finalize(self, query, None, f"eb_{kind}_free", self._as_parameter_)
        # Another thread may still be computing with the object when the interpreter exits.
        finalizer.atexit = False


def address(handle: Handle | None) -> int | None:
    """For a member of a struct. Unlike an argument, it does not keep the object alive."""
    return None if handle is None else handle._as_parameter_.value
