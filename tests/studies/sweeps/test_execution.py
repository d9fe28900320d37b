import ctypes
import dataclasses
import functools
import multiprocessing
import os
import sys
import time
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import pytest

from sectional import InputError
from studies import sweeps
from studies.sweeps.execution.dispatch import run_elsewhere, usable_cores
from studies.sweeps.execution.job import pack
from studies.sweeps.fingerprint import Fingerprint
from studies.sweeps.records import Case
from studies.sweeps.subjects import FunctionSubject

sweep = functools.partial(sweeps.sweep, progress=False)

EXECUTORS = {
    "default": lambda: None,
    "threads": lambda: ThreadPoolExecutor(2),
    "processes": lambda: ProcessPoolExecutor(2, multiprocessing.get_context("spawn")),
}


@pytest.mark.parametrize("kind", EXECUTORS)
def test_a_case_that_crashes_is_recorded_and_stops_nothing(kind):
    def unruly(how):
        sys.stdout.write("noise on standard output")
        actions = {"segfault": lambda: ctypes.string_at(0), "exit": lambda: os._exit(7)}
        return actions.get(how, lambda: 1)() if how != "quit" else sys.exit(2)

    executor = EXECUTORS[kind]()
    runs = sweep(unruly, how=["a", "segfault", "b", "exit", "quit", "c"], executor=executor)
    assert runs["outcome"].tolist() == ["done", "crashed", "done", "crashed", "failed", "done"]
    assert "signal 11" in runs["reason"][1]
    assert "status 7" in runs["reason"][3]
    if executor:
        assert executor.submit(abs, -1).result() == 1  # it is still the user's to use
        executor.shutdown()


def test_a_case_that_hangs_is_stopped_and_is_tried_again_only_with_more_time(tmp_path):
    def spin(forever):
        return sum(range(10**15 if forever else 3))  # compiled, and never releases the interpreter

    run = functools.partial(sweep, spin, forever=[True, False], workers=1, out=tmp_path / "r.h5")
    runs = run(timeout=1)
    assert runs["outcome"].tolist() == ["timed-out", "done"]
    assert runs["reason"][0] == "stopped after 1 s"
    assert run(timeout=1).computed == 0
    assert run(timeout=1.01).computed == 1


def test_every_core_gets_one_lasting_single_threaded_worker(tmp_path):
    cores = usable_cores()

    def meet(case):
        import numpy
        import threadpoolctl

        (tmp_path / str(os.getpid())).touch()
        while len(list(tmp_path.iterdir())) < cores:
            time.sleep(0.01)
        numpy.ones((2, 2)) @ numpy.ones(2)
        threads = max((pool["num_threads"] for pool in threadpoolctl.threadpool_info()), default=1)
        return {"pid": os.getpid(), "threads": threads, "numba": os.environ["NUMBA_NUM_THREADS"]}

    runs = sweep(meet, case=range(4 * cores), timeout=60)
    assert runs["pid"].nunique() == cores
    assert (set(runs["threads"]), set(runs["numba"])) == ({1}, {"1"})
    for pid in set(runs["pid"]):
        with pytest.raises(ProcessLookupError):
            os.kill(pid, 0)


def test_an_executor_that_takes_no_work_leaves_the_cases_pending(tmp_path):
    executor = ThreadPoolExecutor(1)
    executor.shutdown()
    with pytest.raises(InputError, match="takes no more cases"):
        sweep(lambda x: x, x=[1, 2], executor=executor, out=tmp_path / "r.h5")
    assert sweeps.read_runs(tmp_path / "r.h5").pending == 2


def test_a_worker_with_other_source_refuses_the_job():
    def double(x):
        return 2 * x

    job = pack(FunctionSubject(double), Fingerprint(double), 60)
    job = dataclasses.replace(job, sources={"sectional": "the digest of another release"})
    with pytest.raises(InputError, match="its copy of sectional"):
        list(run_elsewhere(job, [(Case("key", 0, {}), {"x": 1})], 1, None))
