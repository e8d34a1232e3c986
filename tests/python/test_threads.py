import multiprocessing
import os
import signal
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

import echoball


def sweep(model, top):
    return echoball.far(model, f"lin:100:{top}:20").to_csv()


def test_ctrl_c_stops_a_run_of_hours_and_leaves_no_thread(shell):
    threads = threading.active_count()
    timer = threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT))
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            timer.start()
            echoball.far(shell, ka="lin:1000:2000:100000", digits=300)
    finally:
        signal.signal(signal.SIGINT, previous)
    timer.join()
    assert threading.active_count() == threads
    assert len(echoball.far(shell, 100)) == 1


def test_threads_share_a_model(shell):
    model = echoball.Model(shell)
    tops = [1000, 2000, 3000, 4000]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(sweep, [model] * 4, tops)) == [sweep(model, top) for top in tops]


def test_a_forked_process_can_compute_after_its_parent_has(shell):
    expected = sweep(shell, 1000)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(sweep, (shell, 1000)).get(timeout=120) == expected
