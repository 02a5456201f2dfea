"""From a file's bytes to clean text, however it was saved."""

import codecs
import re
import unicodedata
from pathlib import Path

from engine.errors import InputError, Progress
from engine.findings import Finding, Topic, doubt
from engine.formats import packing

MOST_BYTES = packing.MOST_BYTES
MOST_GENES = 5_000_000

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_NOT_TEXT = {
    b"%PDF": "is a PDF; copy the gene order out of it into a text file or the editor",
    b"\xd0\xcf\x11\xe0": "is an old Excel or Word file; save it as .xlsx, CSV or plain text",
    b"{\\rtf": "is rich text; save it as plain text",
    b"7z\xbc\xaf": "is a 7-Zip archive; unpack it",
    b"Rar!\x1a": "is a RAR archive; unpack it",
    b"(\xb5/\xfd": "is packed with Zstandard; unpack it",
    b"BAM\x01": "is not a text file but aligned reads; open the annotation of their assembly",
    b"ABIF": "is not a text file but a sequencing trace; open the annotation of the assembly",
    **dict.fromkeys(
        (b"\x89PNG", b"\xff\xd8\xff", b"GIF87a", b"GIF89a", b"II*\0", b"MM\0*"),
        "is not a text file but an image; type the gene order that it shows, or open the GenBank record",
    ),
    b"\t\x00\x00\x00\x0eSnapGene": "is a SnapGene file; export it as GenBank",
}
# What word processors and PDFs put in place of a hyphen, a space or a line break.
_TYPOGRAPHY = str.maketrans(
    dict.fromkeys("‐‑‒–—―−﹣－", "-")
    | dict.fromkeys("\xa0\u2002\u2003\u2007\u2009\u200a\u202f\u3000", " ")
    | dict.fromkeys("\u2028\u2029\x85", "\n")
    | dict.fromkeys("\ufeff\u200b\u2060\xad", "")
    | {"＋": "+", "｜": "|", "）": ")", "（": "(", "，": ",", "’": "'", "′": "'"}
)
_CONTROLS = "".join(map(chr, (*range(0x09), *range(0x0E, 0x20))))


def unpacked(path: Path, progress: Progress) -> bytes:
    return packing.read_bytes(path, progress)


def is_workbook(data: bytes) -> bool:
    return data.startswith(b"PK\x03\x04")


def decoded(data: bytes) -> tuple[str, tuple[Finding, ...]]:
    """The text, and a doubt if its encoding had to be assumed."""
    for start, cause in _NOT_TEXT.items():
        if data.startswith(start):
            raise InputError(cause)
    encoding = _encoding_of(data)
    findings: tuple[Finding, ...] = ()
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding:
            raise InputError(
                f"is damaged or truncated: byte {error.start:,} is not valid {encoding}"
            ) from None
        line = data.count(b"\n", 0, error.start) + 1
        if b"\0" in data:
            raise InputError("is not a text file: it holds binary data") from None
        if not data.decode(errors="ignore").isascii():
            raise InputError("mixes UTF-8 with another encoding; save it as UTF-8", line=line) from None
        text = data.decode("cp1252", errors="replace")
        if any(letter.isalpha() and not letter.isascii() for letter in set(text)):
            cause = f"line {line} is not UTF-8 and was read as Windows-1252"
            findings = (doubt(Topic.ENCODING, f"{cause}; save as UTF-8 if names look wrong"),)
    text = tidied(text.rstrip("\x1a"))
    # One search for each is quicker than a pattern, which stalls the window on a large file.
    if strays := [place for place in map(text.find, _CONTROLS) if place >= 0]:
        raise InputError("holds binary data, not text", line=text.count("\n", 0, min(strays)) + 1)
    return text, findings


def plain_bytes(data: bytes) -> bytes:
    """As UTF-8 with line feeds, for a file that may be too large to be held as text as well."""
    if (encoding := _encoding_of(data)) not in (None, "utf-8-sig"):
        data = data.decode(str(encoding), errors="replace").encode()
    return data if b"\n" in data else data.replace(b"\r", b"\n")


def tidied(text: str) -> str:
    if not text.isascii():
        text = unicodedata.normalize("NFC", text.translate(_TYPOGRAPHY))
    return re.sub(r"\r+\n|\r", "\n", text) if "\r" in text else text


def require_few_enough(genes: int) -> None:
    if genes > MOST_GENES:
        raise InputError(f"holds more than {MOST_GENES:,} genes, which is the limit")


def _encoding_of(data: bytes) -> str | None:
    return next((name for mark, name in _MARKS if data.startswith(mark)), None) or _unmarked_utf16(data)


def _unmarked_utf16(data: bytes) -> str | None:
    even, odd = data[:400:2], data[1:400:2]
    if 2 * odd.count(0) > len(odd) and 2 * even.count(0) < len(even):
        return "utf-16-le"
    return "utf-16-be" if 2 * even.count(0) > len(even) and 2 * odd.count(0) < len(odd) else None
