"""Commands as whole processes, from the interpreter's start to its exit."""

import sys
import tempfile
from collections.abc import Iterator

from benchmarks.speed.jobs import Usage, run_process
from benchmarks.speed.table import Comparison, duration

_SEGMENT = ("segment", "examples/segment-reference.toml")
_COMMANDS = (("--help",), ("check", "examples/teng-b1200.toml"), _SEGMENT)


def _debond(arguments: tuple[str, ...], cache: str) -> Usage:
    command = [sys.executable, "-c", "from studies.cli import main; main()", *arguments]
    return run_process(command, DEBOND_CACHE=cache)


def _cost(usage: Usage) -> str:
    return f"{duration(usage.cpu_seconds)}, {usage.megabytes:.0f} MB"


def lines() -> Iterator[Comparison]:
    with tempfile.TemporaryDirectory() as cache:
        yield Comparison(
            "The first `debond segment`, which compiles", _cost(_debond(_SEGMENT, cache))
        )
        for arguments in _COMMANDS:
            runs = sorted(
                (_debond(arguments, cache) for _ in range(3)), key=lambda u: u.cpu_seconds
            )
            yield Comparison(f"`debond {arguments[0]}`", _cost(runs[1]))
