"""Writes a file whole or not at all."""

import hashlib
import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from engine import InputError


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Gives a draft beside `path`, which takes its place only if the block ends well."""
    try:
        is_a_stream = path.exists() and not (path.is_file() or path.is_dir())
        with (_copied_into if is_a_stream else _put_in_place)(path) as draft:
            yield draft
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(f"cannot be written: {error.strerror or error}", source=str(path)) from None


@contextmanager
def _put_in_place(path: Path) -> Iterator[Path]:
    final = path.resolve()
    draft = final.with_name(f".{os.urandom(6).hex()}.part{final.suffix}")
    draft.touch(exist_ok=False)
    try:
        yield draft
        with draft.open("ab") as written:
            os.fsync(written.fileno())
        if final.exists():
            shutil.copymode(final, draft)
        draft.replace(final)
    finally:
        draft.unlink(missing_ok=True)


@contextmanager
def _copied_into(path: Path) -> Iterator[Path]:
    """A pipe or a device must be written to, not replaced."""
    from tempfile import TemporaryDirectory

    with TemporaryDirectory() as folder:
        draft = Path(folder, f"draft{path.suffix}")
        yield draft
        with draft.open("rb") as written, path.open("wb") as stream:
            shutil.copyfileobj(written, stream)


def save_text(path: Path, text: str) -> None:
    with replacing(path) as draft:
        # Without the mark, Excel reads a CSV file in the local code page.
        marked = path.suffix.lower() == ".csv" and not text.isascii()
        draft.write_text(
            text, encoding="utf-8-sig" if marked else "utf-8", errors="backslashreplace", newline=""
        )


def digest_of(path: Path) -> str:
    """Empty where there is no file to read."""
    try:
        return hashlib.sha256(path.read_bytes()).hexdigest() if path.is_file() else ""
    except OSError:
        return ""
