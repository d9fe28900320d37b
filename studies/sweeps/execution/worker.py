"""A child process that runs cases and can be killed on its own.

Process pools do not serve here: they cannot stop one task, one crash breaks every task in them,
and they cannot be started from inside another pool's or dask's workers.
"""

import contextlib
import math
import os
import pickle
import signal
import subprocess
import sys
import threading
import time
from typing import Any

from studies.sweeps.execution.job import Finished, Job, WorkerError, search_path
from studies.sweeps.records import CRASHED, TIMED_OUT, Outcome

_THREAD_LIMITS = ("OMP", "OPENBLAS", "MKL", "BLIS", "NUMBA", "NUMEXPR")
_START_SECONDS = 600.0
_IDLE_SECONDS = 20.0  # on another machine, nothing else tells a worker that its sweep is over
_WATCH_SECONDS = 0.05
_PIPE_BROKE = (EOFError, OSError, ValueError, pickle.UnpicklingError)


class Worker:
    def __init__(self, job: Job) -> None:
        self._job = job
        self._lock = threading.RLock()
        self._deadline = time.monotonic() + _START_SECONDS
        self._ready = self._overran = self.stopped = False
        environment = os.environ | {f"{name}_NUM_THREADS": "1" for name in _THREAD_LIMITS}
        environment |= {"VECLIB_MAXIMUM_THREADS": "1", "PYTHONPATH": os.pathsep.join(search_path())}
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-u", "-m", f"{__package__}.child"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=environment,
            start_new_session=True,  # out of reach of Ctrl-C, and killed with its own children
        )
        threading.Thread(target=self._watch, daemon=True).start()

    def claim(self) -> bool:
        """Keep the worker from retiring. False if it already has."""
        with self._lock:
            self._deadline = math.inf
            return not self.stopped and self._process.poll() is None

    def run(self, changes: dict[str, Any]) -> Finished:
        self._load_job()
        started = time.monotonic()
        try:
            return self._ask(changes, self._job.timeout)
        except _PIPE_BROKE:
            ending = self._ending()
        if self._overran:
            limit = self._job.timeout
            return Outcome(TIMED_OUT, f"stopped after {limit:g} s", limit), {}
        return Outcome(CRASHED, f"its process {ending}", time.monotonic() - started), {}

    def stop(self) -> None:
        with self._lock:
            if self.stopped:
                return
            self.stopped = True
            if sys.platform != "win32":
                with contextlib.suppress(OSError):
                    os.killpg(self._process.pid, signal.SIGKILL)
            self._process.kill()
            self._process.wait()
            for pipe in filter(None, (self._process.stdin, self._process.stdout)):
                with contextlib.suppress(OSError):
                    pipe.close()

    def _load_job(self) -> None:
        if self._ready:
            return
        try:
            problem = self._ask(self._job, _START_SECONDS)
        except _PIPE_BROKE:
            problem = f"it {self._ending()}"
        if problem:
            self.stop()
            raise WorkerError(problem)
        self._ready = True

    def _ask(self, message: Any, seconds: float) -> Any:
        assert self._process.stdin and self._process.stdout
        self._deadline = time.monotonic() + seconds
        self._process.stdin.write(pickle.dumps(message))
        self._process.stdin.flush()
        answer = pickle.load(self._process.stdout)
        self._deadline = time.monotonic() + _IDLE_SECONDS
        return answer

    def _watch(self) -> None:
        while not self.stopped:
            time.sleep(_WATCH_SECONDS)
            with self._lock:
                self._overran = not self.stopped and time.monotonic() > self._deadline
                # A dead worker's own children could hold its pipe open for ever.
                if self._overran or self._process.poll() is not None:
                    self.stop()

    def _ending(self) -> str:
        self.stop()
        status = self._process.returncode
        if status < 0:
            return f"was ended by signal {-status} ({signal.strsignal(-status)})"
        return f"exited with status {status}"
