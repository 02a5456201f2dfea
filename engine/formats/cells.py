"""The rows of a CSV, TSV or xlsx file."""

import csv
import io
import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO

from engine.errors import InputError, Progress
from engine.formats.decoding import MOST_BYTES, require_few_enough, tidied

Rows = Iterator[tuple[int, list[str]]]

DELIMITERS = ("\t", ";", ",", "|", " ")
_NOT_TAKEN_AS_TEXT = re.compile(
    r"\s*[-+=@']|(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*[-/ ]?\d+$"
    r"|\d[-\d.,/:e+%]*$|\d+[-/ ]?[a-z]{3}$|(true|false)$",
    re.IGNORECASE,
)


def text_rows(text: str, delimiter: str) -> Rows:
    reader = csv.reader(
        io.StringIO(text), delimiter=delimiter, skipinitialspace=delimiter != "\t", strict=False
    )
    try:
        for cells in reader:
            yield reader.line_num, [_plain(cell) for cell in cells]
    except csv.Error as error:
        raise InputError(f"the row cannot be read: {error}", line=reader.line_num) from None


def require_few_rows(text: str, headings: int = 0) -> None:
    """Counts lines, so that a table beyond the limit is refused before any of it is parsed."""
    require_few_enough(count_rows(text) + (not text.endswith("\n")) - headings)


def count_rows(text: str) -> int:
    return text.count("\n") - text.count("\n\n") - text.count("\n#") - text.startswith("#")


def is_remark(row: str) -> bool:
    """Empty, or a comment. A spreadsheet's error value starts with “#” too, but stands for lost data."""
    return bool(re.match(r'[\s",;]*+($|sep=|#(?!N/A|[A-Z/0]{3,5}[!?]))', row))


def split_row(row: str) -> list[str]:
    """One line's cells up to the last filled one, parted by tabs, or else semicolons, commas or spaces."""
    row = row.strip(" ")
    if "\t" in row.strip():
        cells = row.split("\t")
    elif len(cells := row.split()) < 3 or re.search("[,;]", cells[0]):
        delimiter = ";" if row.count(";") > 1 or (";" in row and "," not in row) else ","
        if delimiter in row and len(row) < csv.field_size_limit():
            cells = next(csv.reader([row], delimiter=delimiter, skipinitialspace=True))
    cells = [_plain(cell).strip('"').strip() for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells


@contextmanager
def at_line(line: int) -> Iterator[None]:
    """Gives this line to an error that names none."""
    try:
        yield
    except InputError as error:
        raise InputError(error.cause, line=error.line or line) from None


def sheets(data: bytes, progress: Progress) -> dict[str, list[tuple[int, list[str]]]]:
    import zipfile

    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if "xl/workbook.xml" not in archive.namelist():
                raise InputError(
                    "is a zip archive or a document, not an xlsx workbook; unpack it or save it as text"
                )
            if sum(member.file_size for member in archive.infolist()) > MOST_BYTES:
                raise InputError(f"is larger than {MOST_BYTES / 1e9:g} GB unpacked, which is the limit")
            parts = [name for name in archive.namelist() if name.startswith("xl/worksheets/")]
            require_few_enough(sum(_rows_in(archive.open(name)) - 1 for name in parts))
        found: dict[str, list[tuple[int, list[str]]]] = {}
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            for sheet in openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True).worksheets:
                sheet.reset_dimensions()
                rows = found[sheet.title] = []
                for number, values in enumerate(sheet.iter_rows(values_only=True), 1):
                    progress("Reading", 0)
                    rows.append((number, list(map(_cell_text, values))))
    except InputError:
        raise
    except Exception as error:
        # A damaged workbook fails in the zip, XML or cell layer, each with errors of its own.
        raise InputError(f"is a damaged or truncated workbook ({error})") from None
    return found


def _rows_in(sheet: IO[bytes]) -> int:
    with sheet:
        return sum(chunk.count(b"</row>") for chunk in iter(lambda: sheet.read(1 << 24), b""))


def _cell_text(value: object) -> str:
    if hasattr(value, "year"):
        return f"{value:%Y-%m-%d}"
    if isinstance(value, float):
        return f"{value:.0f}" if value.is_integer() else f"{value:.6f}"
    return "" if value is None else _plain(tidied(str(value)))


def _plain(cell: str) -> str:
    """Without the ="…" or apostrophe by which a spreadsheet is told that a cell is text."""
    cell = cell.strip()
    return re.sub(r"""^="(.*)"$|^'""", lambda mark: mark[1] or "", cell) if cell[:1] in "='" else cell


def as_text_cell(text: str) -> str:
    """An apostrophe goes before what a spreadsheet would take for a formula, a date or a number."""
    return "'" + text if _NOT_TAKEN_AS_TEXT.match(text) else text


def is_position(text: str) -> bool:
    try:
        position(text)
    except InputError:
        return False
    return True


def position(text: str) -> int:
    """Positions are whole numbers, so a point or comma before three digits can only mark thousands."""
    if text.isdecimal() and len(text) <= 15:
        return int(text)
    digits = re.sub(r"[ '_]", "", text).lstrip("<>")
    if grouped := re.fullmatch(r"(\d{1,3}([.,])\d{3}(?:\2\d{3}){0,3})(?:(?!\2)[.,]0+)?", digits):
        return int(re.sub("[.,]", "", grouped[1]))
    if re.fullmatch(r"\d{1,15}([.,]0+)?|\d([.,]\d{1,15})?[eE]\+?[01]?\d", digits):
        return round(float(digits.replace(",", ".")))
    raise InputError(f"a position must be a whole number of bases, not “{text}”")
