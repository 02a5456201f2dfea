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
            rows = next(iter(cells.sheets(data, quietly).values()), [])
            # A sheet leaves out the empty cells at the end of a row.
            width = max((len(row) for _, row in rows), default=0)
            if families := matchings.pangenome((n, row + [""] * (width - len(row))) for n, row in rows):
                return families
        else:
            text = decoding.decoded(data)[0]
            if recognised := matchings.read(text):
                return recognised
            delimiter = next((mark for mark in cells.DELIMITERS if mark in text[:20_000]), "\t")
            # One large family of one species can fill a cell beyond the csv module's limit.
            long_cells = max(map(len, text.split("\n"))) > csv.field_size_limit()
            plain = ((number, line.split(delimiter)) for number, line in enumerate(text.split("\n"), 1))
            rows = list(plain if long_cells else cells.text_rows(text, delimiter))
        table = tuple(
            tuple(tuple(re.findall(r"[^,\s]+", cell)) for cell in row)
            for _, row in rows
            if any(row) and not row[0].startswith("#")
        )
        if max(map(len, table), default=0) < 2:
            raise InputError("a matching needs two columns: the genes of A and the genes of B")
    except InputError as error:
        raise error.within(str(path)) from None
    return table


def rules_from(match_by: str, similarity: float, matching: str | PathLike[str] | None) -> Rules:
    return Rules(basis=match_by, similarity=similarity, table=read_table(Path(matching)) if matching else ())
