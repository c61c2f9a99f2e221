"""Talking to the user: messages on standard error, results on standard output, and progress."""

import os
import sys
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from monogrid.model.errors import InputError
from monogrid.model.kernel import is_compiling
from monogrid.model.progress import latest_progress, report_progress
from monogrid.writers.files import Chunks, write_stream

_QUIET_SECONDS = 0.4  # Work that ends sooner shows no progress
_ERASE_LINE = "\r\x1b[K"


def say(line: str) -> None:
    print(line, file=sys.stderr)


def say_notes(notes: Iterable[str]) -> None:
    for note in notes:
        say(f"note: {note}")


def emit(chunks: Chunks) -> None:
    """Write to standard output, always as UTF-8."""
    try:
        write_stream(sys.stdout.buffer, chunks)
        sys.stdout.buffer.flush()
    except OSError as error:
        # Python would try to flush again on leaving, and complain.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(error, BrokenPipeError):
            sys.exit(141)
        raise InputError(f"cannot write to standard output: {error.strerror}") from error


@contextmanager
def progress(activity: str) -> Iterator[None]:
    """On a terminal, show what is going on and for how long, on a line that is then erased."""
    if not sys.stderr.isatty():
        yield
        return
    import threading

    report_progress("")
    started, done = time.monotonic(), threading.Event()

    def tick() -> None:
        shown = False
        while not done.wait(0.2 if shown else _QUIET_SECONDS):
            aside = " (compiling, only this once)" if is_compiling() else ""
            stage = f", {words}" if (words := latest_progress()) else ""
            seconds = time.monotonic() - started
            sys.stderr.write(f"{_ERASE_LINE}{activity}... {seconds:.0f} s{stage}{aside}")
            sys.stderr.flush()
            shown = True
        sys.stderr.write(_ERASE_LINE * shown)

    ticker = threading.Thread(target=tick, daemon=True)
    ticker.start()
    try:
        yield
    finally:
        done.set()
        ticker.join()
