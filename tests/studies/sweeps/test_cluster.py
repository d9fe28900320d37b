import json
import os
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

from sectional import InputError
from studies.sweeps import sweep
from studies.sweeps.execution import dispatch

pytest.importorskip("distributed")


@pytest.fixture
def cluster(tmp_path, wait_until):
    """A scheduler and two workers, each a process of its own on the loopback interface."""
    processes, contact = [], tmp_path / "scheduler.json"

    def start(role, *options):
        command = [sys.executable, "-m", f"distributed.cli.dask_{role}", *options]
        command += ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
        environment = os.environ | {"DASK_TEMPORARY_DIRECTORY": str(tmp_path)}
        processes.append(subprocess.Popen(command, stderr=subprocess.DEVNULL, env=environment))

    try:
        start("scheduler", "--port", "0", "--scheduler-file", contact)
        wait_until(lambda: contact.exists() and contact.read_text().rstrip().endswith("}"))
        address = json.loads(contact.read_text())["address"]
        for _ in range(2):
            start("worker", address, "--nthreads", "1", "--no-nanny")
        yield address, processes[1:]
    finally:
        for process in processes:
            process.kill()
            process.wait()


def test_a_sweep_outlives_a_dask_worker_killed_midway(cluster, tmp_path, wait_until):
    address, workers = cluster
    gate = tmp_path / "gate"

    def square(x):
        (tmp_path / f"busy-{os.getppid()}").touch()
        while x >= 1 and not gate.exists():
            time.sleep(0.01)
        return os._exit(1) if x == 11 else {"square": x * x, "worker": os.getppid()}

    with ThreadPoolExecutor(1) as background:
        options = {"executor": address, "out": tmp_path / "r.h5", "progress": False}
        running = background.submit(sweep, square, x=range(12), **options)
        try:
            wait_until(lambda: len(list(tmp_path.glob("busy-*"))) == 2)
            workers[0].kill()
            workers[0].wait()
        finally:
            gate.touch()
        runs = running.result()
    assert runs["square"][:11].tolist() == [x * x for x in range(11)]
    assert set(runs["worker"][1:11]) == {workers[1].pid}
    assert runs["outcome"][11] == "crashed"
    assert workers[1].poll() is None


def test_an_address_that_is_not_one_is_refused(monkeypatch):
    monkeypatch.setattr(dispatch, "_CONNECT_SECONDS", 1)
    with pytest.raises(InputError, match="scheduler: cannot connect"):
        sweep(lambda x: x, x=[1], executor="nonsense://127.0.0.1", progress=False)
