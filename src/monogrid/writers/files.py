"""Writing files so that a failure leaves no half of one and destroys no old one."""

import os
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from itertools import islice
from typing import BinaryIO, TypeAlias

from monogrid.model.errors import InputError

Chunks: TypeAlias = Iterable[str] | Iterable[bytes]

_MOST_LINKS = 40  # As many as Linux follows


def check_target(path: str, *inputs: str | None) -> None:
    """Refuse early what could not be written, or would replace an input."""
    if os.path.isdir(path):
        raise InputError(f"cannot write {path}: it is a folder")
    if not os.path.isdir(os.path.dirname(path) or "."):
        raise InputError(f"cannot write {path}: its folder does not exist")
    if not os.path.isfile(path):
        return
    if any(name and os.path.exists(name) and os.path.samefile(path, name) for name in inputs):
        raise InputError(f"cannot write {path}: it is the input")
    # Renaming needs only the folder's permission, so it would not stop at the file's.
    is_writable = os.access(path, os.W_OK) and os.stat(path).st_mode & 0o222
    if not is_writable and _descriptor(path) is None:
        raise InputError(f"cannot write {path}: it is read-only")


def write_files(outputs: Sequence[tuple[str, Chunks]]) -> None:
    with staged(outputs):
        pass


@contextmanager
def staged(outputs: Sequence[tuple[str, Chunks]]) -> Iterator[None]:
    """Write each under a temporary name, and rename them once all, and the block, have succeeded.

    What goes to a pipe or a device cannot be taken back, so those wait for the files, and an error
    after that says what was written.
    """
    streams = {path: chunks for path, chunks in outputs if _is_stream(path)}
    renames: list[tuple[str, str, str]] = []
    written: list[str] = []
    try:
        for path, chunks in outputs:
            if path not in streams:
                target = os.path.realpath(path)
                temporary = os.path.join(
                    os.path.dirname(target), f".monogrid-{os.urandom(6).hex()}"
                )
                renames.append((path, temporary, target))
                with _named(path), open(temporary, "xb") as file:
                    if os.path.exists(target):
                        os.chmod(temporary, os.stat(target).st_mode)
                    write_stream(file, chunks)
        for path, chunks in streams.items():
            with _named(path), _open_stream(path) as stream:
                write_stream(stream, chunks)
            written.append(path)
        yield
        for path, temporary, target in renames:
            with _named(path):
                os.replace(temporary, target)
            written.append(path)
    except InputError as error:
        if written:
            raise InputError(f"{error}; already written: {', '.join(written)}") from error
        raise
    finally:
        for _, temporary, _ in renames:
            with suppress(OSError):
                os.remove(temporary)


def write_stream(stream: BinaryIO, chunks: Chunks) -> None:
    remaining = iter(chunks)
    while batch := list(islice(remaining, 32)):
        texts = [chunk for chunk in batch if isinstance(chunk, str)]
        # Only JSON can still hold a lone surrogate, and there its escape is the right form.
        stream.write("".join(texts).encode("utf-8", "backslashreplace"))
        stream.writelines(chunk for chunk in batch if isinstance(chunk, bytes))


def _is_stream(path: str) -> bool:
    return _descriptor(path) is not None or (os.path.exists(path) and not os.path.isfile(path))


def _open_stream(path: str) -> BinaryIO:
    """Use a descriptor as it is: opening its file anew would empty a log that it appends to."""
    descriptor = _descriptor(path)
    return open(path if descriptor is None else os.dup(descriptor), "wb")


def _descriptor(path: str) -> int | None:
    """Return which of our own open files a path such as /dev/stdout or /dev/fd/3 stands for."""
    ours = {os.path.realpath(name) for name in ("/dev/fd", "/proc/self/fd", "/proc/thread-self/fd")}
    for _ in range(_MOST_LINKS):
        folder, name = os.path.split(path)
        if name.isdecimal() and len(name) < 10 and os.path.realpath(folder) in ours:
            return int(name)
        if not os.path.islink(path):
            break
        path = os.path.join(folder, os.readlink(path))
    return None


@contextmanager
def _named(path: str) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror or error}") from error
