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
    final = path.resolve()
    draft = final.with_name(f".{os.urandom(6).hex()}.part{final.suffix}")
    try:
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
    except OSError as error:
        raise InputError(f"cannot be written: {error.strerror or error}", source=str(path)) from None


def save_text(path: Path, text: str) -> None:
    if path.exists() and not (path.is_file() or path.is_dir()):
        # A pipe or a device must be written to, not replaced.
        path.write_text(text, encoding="utf-8")
        return
    with replacing(path) as draft:
        # Without the mark, Excel reads a CSV file in the local code page.
        marked = path.suffix.lower() == ".csv" and not text.isascii()
        draft.write_text(text, encoding="utf-8-sig" if marked else "utf-8", newline="")


def digest_of(path: Path) -> str:
    """Empty where there is no file to read."""
    try:
        return hashlib.sha256(path.read_bytes()).hexdigest() if path.is_file() else ""
    except OSError:
        return ""
