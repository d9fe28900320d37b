"""Time and memory to read a workbook of tests, at the usual size and at ten times it.

python benchmarks/table_reading.py [--rows 700 7000]
"""

import argparse
import tempfile
import time
import tracemalloc
from pathlib import Path

import openpyxl

from sectional.validation.table import read_tests

HEADERS = "Reference,Specimen,b,h,L0,a,d,A_s,A_s',f_y,f_c',t_f,b_f,E_f,f_fu,M_u,Failure mode"
UNITS = {"frp.modulus": "E_f (GPa)", "moment": "M_u (kN m)"}
SERIES = 7  # rows that share one merged cell for their reference


def write_workbook(path: Path, rows: int) -> None:
    book = openpyxl.Workbook()
    book.active.append(HEADERS.split(","))
    for row in range(rows):
        beam = [150, 250, 2400, 800, 220, 226 + row / 100, "-", 450, 30, 0.33, 120, 230, 3500]
        book.active.append([f"Study {row // SERIES}", f"B{row}", *beam, 36, "IC", None, "a note"])
    for first in range(2, rows + 3 - SERIES, SERIES):
        book.active.merge_cells(f"A{first}:A{first + SERIES - 1}")
    book.save(path)


def measure(path: Path, rows: int) -> tuple[float, float]:
    """The least CPU seconds of three readings, and the peak MB that Python allocates in one."""
    seconds = []
    for _ in range(3):
        started = time.process_time()
        assert len(read_tests(path, UNITS).tests) == rows
        seconds.append(time.process_time() - started)
    tracemalloc.start()
    read_tests(path, UNITS)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return min(seconds), peak / 1e6


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, nargs="+", default=[700, 7000])
    print("| Rows | CPU seconds | Memory, MB |\n|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as folder:
        for rows in parser.parse_args().rows:
            write_workbook(path := Path(folder, "tests.xlsx"), rows)
            seconds, megabytes = measure(path, rows)
            print(f"| {rows:,} | {seconds:.2f} | {megabytes:.1f} |")


if __name__ == "__main__":
    main()
