"""An append-only record of finished cases. An entry cut short fails its checksum and is ignored."""

import dataclasses
import json
import math
import os
import struct
import sys
import time
import zlib
from pathlib import Path
from typing import BinaryIO

import numpy as np

from studies.sweeps.records import Outcome

# Mark, bytes of JSON, bytes of curves, CRC-32 of both.
_HEADER = struct.Struct("<4sQQI")
_MARK = b"DBJ1"
_SYNC_SECONDS = 1.0


def journal_of(path: Path) -> Path:
    return path.with_name(f"{path.name}.journal")


class JournalWriter:
    def __init__(self, path: Path) -> None:
        self._file = path.open("ab", buffering=0)
        self._synced = -math.inf

    def append(self, key: str, outcome: Outcome, curves: dict[str, np.ndarray]) -> None:
        text = json.dumps([key, dataclasses.asdict(outcome)]).encode()
        numbers = b"".join(curves[name].astype("<f8").tobytes() for name in outcome.curve_shapes)
        header = _HEADER.pack(_MARK, len(text), len(numbers), zlib.crc32(text + numbers))
        entry = memoryview(header + text + numbers)
        while entry:
            entry = entry[self._file.write(entry) :]
        # Written is enough to outlive the process. Syncing is for a power cut, and is slow.
        if time.monotonic() - self._synced > _SYNC_SECONDS:
            os.fsync(self._file.fileno())
            self._synced = time.monotonic()

    def close(self) -> None:
        self._file.close()


class JournalReader:
    def __init__(self, file: BinaryIO) -> None:
        self._file = file
        self._curves_at: dict[str, int] = {}
        self.outcomes: dict[str, Outcome] = {}
        size = file.seek(0, os.SEEK_END)
        file.seek(0)
        while len(header := file.read(_HEADER.size)) == _HEADER.size:
            mark, text_size, numbers_size, checksum = _HEADER.unpack(header)
            if mark != _MARK or file.tell() + text_size + numbers_size > size:
                break
            body = file.read(text_size + numbers_size)
            if zlib.crc32(body) != checksum:
                break
            key, fields = json.loads(body[:text_size])
            fields["versions"] = sys.intern(fields["versions"])
            for part in ("results", "curve_shapes"):  # names are shared, not one copy a case
                fields[part] = {sys.intern(name): value for name, value in fields[part].items()}
            self.outcomes[key] = Outcome(**fields)
            self._curves_at[key] = file.tell() - numbers_size

    def curves(self, key: str) -> dict[str, np.ndarray]:
        self._file.seek(self._curves_at[key])
        return {
            name: np.frombuffer(self._file.read(8 * math.prod(shape)), "<f8").reshape(shape).copy()
            for name, shape in self.outcomes[key].curve_shapes.items()
        }
