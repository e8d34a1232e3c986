"""Results as NumPy arrays."""

from __future__ import annotations

import ctypes
import itertools
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._ball import Ball, read_ball
from ._library import Handle, query, query_buffer, query_text

# Members of eb_column_kind.
_INTEGER = 1
_REAL_PART = 2


class Table:
    """Rows of results, in the order and under the column names of the command's CSV.

    `table["ts"]` is a column as a new array, and `table["p0"]` joins p0_re and p0_im.
    """

    def __init__(self, handle: Handle) -> None:
        self._handle = handle
        self._rows: int = query(ctypes.c_long, "eb_table_rows", handle)
        indices = range(query(ctypes.c_long, "eb_table_columns", handle))
        self.columns = tuple(str(query_text("eb_table_column_name", handle, i)) for i in indices)

    def __len__(self) -> int:
        return self._rows

    def __repr__(self) -> str:
        return f"<echoball.Table: {self._rows} rows of {', '.join(self.columns)}>"

    def __contains__(self, name: str) -> bool:
        return name in self.columns or f"{name}_re" in self.columns

    def __getitem__(self, name: str) -> NDArray[Any]:
        if name in self.columns:
            return self._column(self.columns.index(name))
        real_part = self._real_part(name)
        pairs = self._cells()[:, real_part : real_part + 2].copy()
        return pairs.view(np.complex128).reshape(-1)

    @property
    def status(self) -> NDArray[np.str_]:
        """Each row's status: proved, estimated, truncated, float, failed or masked."""
        return self["status"]

    def note(self, row: int) -> str | None:
        """Why the row failed or is only estimated."""
        return query_text("eb_table_note", self._handle, self._row(row))

    def text(self, name: str, row: int) -> str:
        """A cell as the command prints it, with every digit."""
        if name not in self.columns:
            raise KeyError(f"no column {name!r} among {', '.join(self.columns)}")
        return query_buffer("eb_table_text", self._handle, self._row(row), self.columns.index(name))

    def ball(self, name: str, row: int) -> Ball | None:
        """A value with every bit, or None if the row has no finite value."""
        row = self._row(row)
        status = ctypes.c_int(query(ctypes.c_int, "eb_table_status", self._handle, row))
        word = query_text("eb_row_status_name", status)
        if word == "masked":
            return None
        real_with_bound = name in self.columns and f"{name}_err" in self.columns
        column = self.columns.index(name) if real_with_bound else self._real_part(name)
        return read_ball(self._handle, row, column, word not in ("float", "failed"))

    def to_mpmath(self, name: str) -> list[Any]:
        """A complex column as mpc numbers with every bit; NaN where a row has no value."""
        import mpmath

        balls = (self.ball(name, row) for row in range(self._rows))
        return [ball.to_mpmath() if ball else mpmath.mpc("nan", "nan") for ball in balls]

    def to_numpy(self) -> NDArray[np.void]:
        """A structured array of all columns, which pandas.DataFrame accepts."""
        arrays = {name: self[name] for name in self.columns}
        records = np.empty(self._rows, [(name, array.dtype) for name, array in arrays.items()])
        for name, array in arrays.items():
            records[name] = array
        return records

    def to_csv(self) -> str:
        """The text that the command would print."""
        return query_buffer("eb_table_csv", self._handle, True)

    def _row(self, row: int) -> int:
        if not -self._rows <= row < self._rows:
            raise IndexError(f"there is no row {row} among {self._rows}")
        return range(self._rows)[row]

    def _kind(self, column: int) -> int:
        return int(query(ctypes.c_int, "eb_table_column_kind", self._handle, column))

    def _real_part(self, name: str) -> int:
        column = f"{name}_re"
        if column not in self.columns or self._kind(self.columns.index(column)) != _REAL_PART:
            raise KeyError(f"no complex column {name!r} among {', '.join(self.columns)}")
        return self.columns.index(column)

    def _cells(self) -> NDArray[np.float64]:
        """A view of the library's memory, which must not outlive the table."""
        shape = (self._rows, len(self.columns))
        if not self._rows:
            return np.empty(shape)
        cells = query(ctypes.POINTER(ctypes.c_double), "eb_table_doubles", self._handle)
        return np.ctypeslib.as_array(cells, shape)

    def _column(self, column: int) -> NDArray[Any]:
        cells = self._cells()[:, column]
        words = query(
            ctypes.POINTER(ctypes.c_char_p), "eb_table_column_words", self._handle, column
        )
        if words:
            labels = np.array([word.decode() for word in itertools.takewhile(bool, words)])
            return labels[cells.astype(np.intp)]
        if self._kind(column) == _INTEGER and np.isfinite(cells).all():
            return cells.astype(np.int64)
        return cells.copy()
