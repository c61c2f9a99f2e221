"""Writing files so that a failure leaves no half of one and destroys no old one."""

import os
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from itertools import islice
from typing import BinaryIO, TypeAlias

from monogrid.model.errors import InputError

Chunks: TypeAlias = Iterable[str] | Iterable[bytes]


def check_target(path: str, *inputs: str | None) -> None:
    """Refuse early what could not be written, or would replace an input."""
    if os.path.isdir(path):
        raise InputError(f"cannot write {path}: it is a folder")
    if not os.path.isdir(os.path.dirname(path) or "."):
        raise InputError(f"cannot write {path}: its folder does not exist")
    for protected in inputs if os.path.isfile(path) else ():
        if protected and os.path.exists(protected) and os.path.samefile(path, protected):
            raise InputError(f"cannot write {path}: it is the input")


def write_files(outputs: Sequence[tuple[str, Chunks]]) -> None:
    """Write each under a temporary name, and rename them only when all are complete."""
    finished: list[tuple[str, str, str]] = []
    try:
        for path, chunks in outputs:
            with _named(path):
                if os.path.exists(path) and not os.path.isfile(path):  # A device or a pipe
                    with open(path, "wb") as stream:
                        write_stream(stream, chunks)
                    continue
                target = os.path.realpath(path)
                temporary = os.path.join(
                    os.path.dirname(target), f".monogrid-{os.urandom(6).hex()}"
                )
                finished.append((path, temporary, target))
                with open(temporary, "xb") as stream:
                    if os.path.exists(target):
                        os.chmod(temporary, os.stat(target).st_mode)
                    write_stream(stream, chunks)
        for path, temporary, target in finished:
            with _named(path):
                os.replace(temporary, target)
    finally:
        for _, temporary, _ in finished:
            with suppress(OSError):
                os.remove(temporary)


def write_stream(stream: BinaryIO, chunks: Chunks) -> None:
    remaining = iter(chunks)
    while batch := list(islice(remaining, 32)):
        texts = [chunk for chunk in batch if isinstance(chunk, str)]
        # Only JSON can still hold a lone surrogate, and there its escape is the right form.
        stream.write("".join(texts).encode("utf-8", "backslashreplace"))
        stream.writelines(chunk for chunk in batch if isinstance(chunk, bytes))


@contextmanager
def _named(path: str) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror or error}") from error
