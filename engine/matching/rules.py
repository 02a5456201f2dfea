"""What the user has said about matching genes."""

import re
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import NamedTuple

from engine.errors import InputError, quietly
from engine.formats import decoding

BASES = ("auto", "names", "proteins")
DEFAULT_SIMILARITY = 0.25

Table = tuple[tuple[tuple[str, ...], ...], ...]
"""Rows of cells, each cell the identifiers that one genome has in that row."""
_Rows = list[tuple[int, list[str]]]

_TWO_COLUMNS = "a matching needs two columns: the genes of A and the genes of B"


class GeneRef(NamedTuple):
    """The gene with this serial. Its name at the time serves to tell the user if it is gone."""

    name: str
    serial: int


@dataclass(frozen=True, kw_only=True)
class Rules:
    basis: str = "auto"
    similarity: float = DEFAULT_SIMILARITY
    table: Table = ()
    """If there is one, it takes the place of `basis`."""
    pins: tuple[tuple[GeneRef, GeneRef], ...] = ()
    breaks: tuple[tuple[GeneRef, GeneRef], ...] = ()
    """Both genes of a broken pair stay unmatched: one is lost, and the other gained."""

    def __post_init__(self) -> None:
        if self.basis not in BASES:
            raise InputError(f"genes are matched by one of {', '.join(BASES)}, not {self.basis!r}")
        if self.table and max(map(len, self.table)) < 2:
            raise InputError("a matching table needs two columns")
        if not 0 < self.similarity <= 1:
            raise InputError(f"the least similarity must be above 0 and at most 1, not {self.similarity}")


def read_table(path: Path) -> Table:
    """Two columns of corresponding genes, or what OrthoFinder, jcvi, MCScanX, Roary or Panaroo wrote."""
    import csv

    from engine.formats import cells, matchings

    try:
        data = decoding.unpacked(path, quietly)
        if decoding.is_workbook(data):
            return _from_sheets(cells.sheets(data, quietly))
        text = decoding.decoded(data)[0]
        cells.require_few_rows(text, 1)
        if recognised := matchings.read(text):
            return recognised
        delimiter = next((mark for mark in cells.DELIMITERS if mark in text[:20_000]), "\t")
        # One large family of one species can fill a cell beyond the csv module's limit.
        long_cells = max(map(len, text.split("\n"))) > csv.field_size_limit()
        plain = ((number, line.split(delimiter)) for number, line in enumerate(text.split("\n"), 1))
        if table := _table(list(plain if long_cells else cells.text_rows(text, delimiter))):
            return table
        raise InputError(_TWO_COLUMNS)
    except InputError as error:
        raise error.within(str(path)) from None


def _from_sheets(sheets: dict[str, _Rows]) -> Table:
    from engine.formats import matchings

    for rows in sheets.values():
        # A sheet leaves out the empty cells at the end of a row.
        width = max((len(row) for _, row in rows), default=0)
        if families := matchings.pangenome((n, row + [""] * (width - len(row))) for n, row in rows):
            return families
    tables = {title: table for title, rows in sheets.items() if (table := _table(rows))}
    if not tables:
        raise InputError(_TWO_COLUMNS)
    if len(tables) == 1:
        return tables.popitem()[1]
    return tuple(row for title, table in tables.items() for row in ((matchings.SHEET, (title,)), *table))


def _table(rows: _Rows) -> Table:
    """Empty unless there are two columns. The last comment above the rows is kept if it may head them."""
    filled = [row for _, row in rows if any(row)]
    body = [row for row in filled if not row[0].startswith("#")]
    if max(map(len, body), default=0) < 2:
        return ()
    headings = [row for row in filled[: filled.index(body[0])][-1:] if len(row) == len(body[0]) and all(row)]
    return tuple(tuple(tuple(re.findall(r"[^,\s]+", cell)) for cell in row) for row in (*headings, *body))


def rules_from(match_by: str, similarity: float, matching: str | PathLike[str] | None) -> Rules:
    return Rules(basis=match_by, similarity=similarity, table=read_table(Path(matching)) if matching else ())
