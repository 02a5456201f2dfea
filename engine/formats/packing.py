"""A file's bytes, unpacked in memory if they are packed with gzip, bzip2 or xz."""

import io
import zlib
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from importlib import import_module
from itertools import chain, islice
from pathlib import Path
from typing import IO

from engine.errors import InputError, Progress

MOST_BYTES = 1_500_000_000

_CHUNK = 1 << 24
_MOST_BYTES_UNSEEN = 300_000_000
_PACKERS = {b"\x1f\x8b": ("gzip", "gzip"), b"BZh": ("bz2", "bzip2"), b"\xfd7zXZ": ("lzma", "xz")}
"""By a file's first bytes: the module that reads it, and its name."""
SUFFIXES = (".gz", ".bz2", ".xz")

Vet = Callable[[Iterator[bytes]], None]
"""Is shown a large file part by part, before it is held in memory, and may refuse it."""


def read_bytes(path: Path, progress: Progress, vet: Vet | None = None) -> bytes:
    with _opened(path) as file:
        if path.stat().st_size > MOST_BYTES:
            raise too_large()
        return unpacked(file, progress, vet)


def head_of(path: Path, size: int) -> bytes:
    """Empty for a pipe, which can be read only once."""
    if not path.is_file():
        return b""
    with _opened(path) as file, _unpacking(file) as stream:
        return stream.read(size)


def unpacked(file: io.BufferedReader, progress: Progress, vet: Vet | None) -> bytes:
    with _unpacking(file) as stream:
        data = _vetted(stream, progress, vet) if file.seekable() else b"".join(_parts(stream, progress))
    if packer := _packer_of(data):
        raise InputError(f"is packed twice, the second time with {packer[1]}; unpack it once")
    return data


def too_large() -> InputError:
    return InputError(f"is larger than {MOST_BYTES / 1e9:g} GB unpacked, which is the limit")


@contextmanager
def _opened(path: Path) -> Iterator[io.BufferedReader]:
    try:
        with path.open("rb") as file:
            yield file
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}") from None


@contextmanager
def _unpacking(file: io.BufferedReader) -> Iterator[IO[bytes]]:
    if (packer := _packer_of(file.peek(10))) is None:
        yield file
        return
    module = import_module(packer[0])
    try:
        with module.open(file) as stream:
            yield stream
    except (EOFError, OSError, zlib.error, getattr(module, "LZMAError", OSError)):
        raise InputError(f"is a damaged or truncated {packer[1]} file; fetch it again") from None


def _packer_of(data: bytes) -> tuple[str, str] | None:
    # A gene's name may begin with BZh too.
    if data.startswith(b"BZh") and data[4:10] not in (b"1AY&SY", b"\x17rE8P\x90"):
        return None
    return next((packer for start, packer in _PACKERS.items() if data.startswith(start)), None)


def _parts(stream: IO[bytes], progress: Progress) -> Iterator[bytes]:
    size = 0
    while part := stream.read(_CHUNK):
        progress("Reading", 0)
        if (size := size + len(part)) > MOST_BYTES:
            raise too_large()
        yield part


def _vetted(stream: IO[bytes], progress: Progress, vet: Vet | None) -> bytes:
    """A large file is gone through first, so that one beyond a limit is never held in memory."""
    parts = _parts(stream, progress)
    first = list(islice(parts, _MOST_BYTES_UNSEEN // _CHUNK))
    if (following := next(parts, None)) is None:
        return b"".join(first)
    if vet:
        vet(chain(first, [following], parts))
    first.clear()
    deque(parts, maxlen=0)
    size = stream.tell()
    stream.seek(0)
    return stream.read(size)
