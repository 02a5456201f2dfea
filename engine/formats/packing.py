"""A file's bytes, unpacked in memory if they are packed with gzip, bzip2 or xz."""

import io
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module
from pathlib import Path
from typing import IO

from engine.errors import InputError, Progress

MOST_BYTES = 1_500_000_000

_CHUNK = 1 << 24
_PACKERS = {b"\x1f\x8b": ("gzip", "gzip"), b"BZh": ("bz2", "bzip2"), b"\xfd7zXZ": ("lzma", "xz")}
"""By a file's first bytes: the module that reads it, and its name."""
SUFFIXES = (".gz", ".bz2", ".xz")


def read_bytes(path: Path, progress: Progress) -> bytes:
    with _opened(path) as file:
        if path.stat().st_size > MOST_BYTES:
            raise too_large()
        return unpacked(file, progress)


def head_of(path: Path, size: int) -> bytes:
    """Empty for a pipe, which can be read only once."""
    if not path.is_file():
        return b""
    with _opened(path) as file, _unpacking(file) as stream:
        return stream.read(size)


def unpacked(file: io.BufferedReader, progress: Progress) -> bytes:
    with _unpacking(file) as stream:
        data = _within_limit(stream, progress, may_rewind=stream is not file and file.seekable())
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


def _within_limit(stream: IO[bytes], progress: Progress, *, may_rewind: bool) -> bytes:
    """A large packed file is measured first, so that one beyond the limit is never held in memory."""
    chunks: list[bytes] = []
    size = 0
    while chunk := stream.read(_CHUNK):
        progress("Reading", 0)
        if (size := size + len(chunk)) > MOST_BYTES:
            raise too_large()
        if not (may_rewind and size > MOST_BYTES // 5):
            chunks.append(chunk)
    if size == sum(map(len, chunks)):
        return b"".join(chunks)
    chunks.clear()
    stream.seek(0)
    return _within_limit(stream, progress, may_rewind=False)
