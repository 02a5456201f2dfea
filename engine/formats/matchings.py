"""What other programs say of which gene is which: jcvi, MCScanX, Roary and Panaroo."""

import re
from collections.abc import Iterable
from itertools import islice

from engine.errors import InputError, quietly
from engine.formats.cells import split_row, text_rows
from engine.formats.records import numbered_lines

_Table = tuple[tuple[tuple[str, ...], ...], ...]

# The first cell of a table that needs a reading of its own. Projects store these words, and no
# identifier can be taken for them, since they hold a space.
PAIRS = ("collinear pairs",)
"""Each further row is two genes, in either order, of any of the genomes that were compared."""
PANGENOME = ("pangenome families",)
"""The rest of the first row names the genomes."""
SHEET = ("next sheet",)
"""Starts the rows of each sheet of a workbook that has several. The next cell is its title."""

_GENE = r'"?(?![-+]?\d+\b)[^\s#>,;]+[ \t,;]+'
_ANCHORS = re.compile(
    rf'\s*"?###([#" \t,;]*| ?Alignment.*)\n\s*({_GENE}){{2}}"?\d[\d.eE+-]*L?"?[ \t,;]*(\n|\Z)'
)
_BLOCK_ENDS = re.compile(r"\s*(\S+\t){4}\d+\t[-+][ \t]*(\n|\Z)")
_COLLINEARITY = re.compile(r'^[ \t"]*(## ?Alignment \d+:|# MATCH_SCORE:)', re.MULTILINE)
_PAIR = re.compile(r"\s*\d+- *\d+:\s*(\S+)\s+(\S+)\s+\S")
_PANGENOME = re.compile(r'(?i)([,;\t])[ "]*Non.unique.Gene.name')
_ROARY_HEADING = re.compile(
    r"(?i)gene|non.unique.gene.name|annotation|no\W+(isolates|sequences)|avg.sequences.per.isolate|qc"
    r"|(genome|order.within|accessory|accessory.order.with).fragment|(min|max|avg).group.size.nuc"
)
_HEAD = 5000


def described(text: str) -> str:
    """What the text is, if it is one of these formats."""
    head = text[:_HEAD]
    if _COLLINEARITY.search(head):
        return "MCScanX's list of collinear genes"
    if _ANCHORS.match(head, max(head.find("###"), 0)):
        return "jcvi's list of anchors"
    return "Roary's or Panaroo's table of gene families" if _PANGENOME.search(head) else ""


def read(text: str) -> _Table | None:
    head = text[:_HEAD]
    if _COLLINEARITY.search(head):
        return _collinear_pairs(text)
    if _ANCHORS.match(head):
        return _anchors(text)
    if header := _PANGENOME.search(head):
        return pangenome(text_rows(text, header[1]))
    if _BLOCK_ENDS.match(head) and not any(cell.isdecimal() for cell in head.split()[:4]):
        raise InputError("lists only the ends of jcvi's blocks; use the .anchors file that it was made from")
    if re.match(r"Gene\t.*\n[^\t\n]+(\t[01]){2,}\n", head):
        raise InputError("says only which families are present; use gene_presence_absence.csv")
    return None


def pangenome(rows: Iterable[tuple[int, list[str]]]) -> _Table | None:
    """The genomes' columns of gene_presence_absence.csv, or None for any other table."""
    filled = (row for row in rows if any(row[1]))
    header = next((row for row in islice(filled, 10) if _PANGENOME.search(",".join(row[1]))), None)
    if header is None:
        return None
    line, headings = header
    columns = [index for index, name in enumerate(headings) if name and not _ROARY_HEADING.fullmatch(name)]
    if len(columns) < 2:
        raise InputError("the table needs the columns of two genomes", line=line)
    table = [(PANGENOME, *((headings[column],) for column in columns))]
    for line, cells in filled:
        if len(cells) <= columns[-1] or any(cells[len(headings) :]):
            cause = f"the row has {len(cells)} cells for {len(headings)} headings"
            raise InputError(f"{cause}; the file may be truncated", line=line)
        if cells != headings:
            table.append(((), *(tuple(re.findall(r"[^;,\s]+", cells[column])) for column in columns)))
    if len(table) == 1:
        raise InputError("lists no gene families")
    return tuple(table)


def _anchors(text: str) -> _Table:
    table = []
    for line, row in numbered_lines(text, quietly):
        if (cells := split_row(row)) and not cells[0].startswith("#"):
            if len(cells) < 3 or not all(cells[:2]):
                raise InputError("an anchor is two genes and a score; the file may be truncated", line=line)
            table.append(((cells[0],), (cells[1],)))
    return tuple(table)


def _collinear_pairs(text: str) -> _Table:
    table: list[tuple[tuple[str, ...], ...]] = [(PAIRS, PAIRS)]
    declared = opened_at = found = 0
    for line, row in numbered_lines(text, quietly):
        if pair := _PAIR.match(row := re.sub('[",;]', " ", row)):
            table.append(((pair[1],), (pair[2],)))
            found += 1
        elif size := re.match(r"\s*#+ ?Alignment.* N=(\d{1,9})", row):
            declared, opened_at, found = int(size[1]), line, 0
        elif row.strip() and not row.lstrip().startswith("#"):
            cause = "a pair is its number, two genes and an e-value; the file may be truncated"
            raise InputError(cause, line=line)
    if found < declared:
        cause = f"the last alignment has {found:,} of its {declared:,} pairs, so the file is truncated"
        raise InputError(cause, line=opened_at)
    if len(table) == 1:
        raise InputError("lists no collinear genes")
    return tuple(table)
