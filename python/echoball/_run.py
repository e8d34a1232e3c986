"""Running a job so that Ctrl-C can stop it."""

from __future__ import annotations

import ctypes
import threading
import warnings
from collections.abc import Callable
from concurrent import futures
from typing import Any, TypeVar

import numpy as np

from ._library import Handle, ResultWarning, query, query_text
from ._table import Table

_Result = TypeVar("_Result")

_POLL_SECONDS = 0.1
# The frames of _warn, run_job and the public function lie between a warning and its cause.
_CALLER = 4


def interruptible(work: Callable[[Any], _Result]) -> _Result:
    """Calls work(stop), where `stop` points to the flag that ends a run.

    Python handles signals only on its main thread and only between C calls, so the work gets a
    thread of its own, which is told to stop if the wait for it is interrupted.
    """
    stop = ctypes.c_int(0)
    outcome: futures.Future[_Result] = futures.Future()

    def run() -> None:
        try:
            outcome.set_result(work(ctypes.byref(stop)))
        except BaseException as exception:
            outcome.set_exception(exception)
        finally:
            query(None, "flint_cleanup")

    thread = threading.Thread(target=run, name="echoball", daemon=True)
    try:
        thread.start()
        while not futures.wait([outcome], _POLL_SECONDS).done:
            pass
    finally:
        stop.value = 1
        if thread.is_alive():
            thread.join()
    return outcome.result()


def _warn(table: Table, notice: str | None) -> None:
    if notice:
        warnings.warn(notice, ResultWarning, stacklevel=_CALLER)
    failed = np.flatnonzero("status" in table and table.status == "failed")
    if len(failed):
        first = int(failed[0])
        message = f"{len(failed)} of {len(table)} rows failed; row {first}: {table.note(first)}"
        warnings.warn(message, ResultWarning, stacklevel=_CALLER)


def run_job(constructor: str, *arguments: Any) -> Table:
    """Makes a job with an eb_job_* constructor, and collects its rows."""

    def work(stop: Any) -> tuple[Handle, str | None]:
        job = Handle("job", constructor, *arguments)
        rows = Handle("table", "eb_job_collect_until", job, stop)
        return rows, query_text("eb_job_notice", job)

    rows, notice = interruptible(work)
    table = Table(rows)
    _warn(table, notice)
    return table
