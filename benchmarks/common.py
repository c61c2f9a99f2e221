"""Timing, finding input files, and printing Markdown tables."""

import sys
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

import monogrid as mg

RANDOM_FAMILIES = ("recursive", "random", "yule")


def best_time(work: Callable[[], object], repeats: int = 5) -> float:
    """Return the least of several times, which also leaves out compiling."""
    times = []
    for _ in range(repeats):
        started = time.perf_counter()
        work()
        times.append(time.perf_counter() - started)
    return min(times)


def parent_array(family: str, n: int) -> NDArray[np.int64]:
    return np.concatenate(([-1], mg.generate(family, n).edges[:, 0]))


def graphs_in(paths: Iterable[str]) -> Iterator[tuple[str, mg.Graph]]:
    """Yield what can be read from these files and folders."""
    for path in map(Path, paths):
        for file in sorted(path.iterdir()) if path.is_dir() else [path]:
            try:
                yield file.name, mg.read(file)
            except mg.InputError:
                print(f"skipped {file.name}", file=sys.stderr)


def print_table(headings: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    print(f"| {' | '.join(headings)} |\n|---{'|--:' * (len(headings) - 1)}|")
    for row in rows:
        cells = (f"{cell:,}" if isinstance(cell, int) else str(cell) for cell in row)
        print(f"| {' | '.join(cells)} |", flush=True)
    print()
