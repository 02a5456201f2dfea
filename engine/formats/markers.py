"""Tables of four or five columns without headings: short BED, syngraph's markers and MCScanX's genes."""

import re
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from engine.errors import InputError, Progress, quietly
from engine.findings import Topic, note
from engine.formats.cells import at_line, is_position, is_remark, position, require_few_rows, split_row
from engine.formats.records import Feature, Record, Span, numbered_lines
from engine.formats.strands import UNKNOWN, Strands
from engine.formats.tables.fixed import further_columns
from engine.formats.tables.rows import Entry
from engine.locus import TableLayout
from engine.names import abridged

_NOT_A_ROW = re.compile(r"\s*(//|track\b|browser\b)")
_IS_REVERSE = {"+": False, "1": False, "+1": False, "-": True, "-1": True}
_NO_SPECIES = re.compile(r"(?i:chr|scaf|contig|ctg|tig|utg|ptg|node|super|hic|lg\d)|[A-Z_]+\d{5}|.?[\W\d]")
_ROWS_LOOKED_AT, _MOST_HEADINGS = 50, 2

_Row = tuple[int, list[str]]


class _Layout(NamedTuple):
    """The places of the columns. The end follows the start."""

    name: int
    sequence: int
    start: int
    words: str

    def roles(self, *, stranded: bool) -> dict[str, int]:
        places = {"gene": self.name, "chromosome": self.sequence, "start": self.start, "end": self.start + 1}
        return places | ({"strand": 4} if stranded else {})


_BED = _Layout(3, 0, 1, "sequence, start, end and name")
_SYNGRAPH = _Layout(0, 1, 2, "name, sequence, start and end")
_MCSCANX = _Layout(1, 0, 2, "sequence, name, start and end")


def recognises(head: str) -> bool:
    rows = [cells for _, cells in islice(_rows(head, quietly), _ROWS_LOOKED_AT)]
    placed = [cells for cells in rows if _is_placed(cells)]
    if not placed or rows[0][0].startswith(">") or 2 * len(placed) < len(rows):
        return False
    # What follows keeps gene orders out: their genes may be numbers too.
    if any(re.fullmatch(r"[-+\w ]*[|)$;@]", cells[-1]) for cells in placed):
        return False
    if all(re.fullmatch(r"[-+]?\d+", cell) for cells in placed for cell in cells[:4]):
        sequences = min(len({cells[column] for cells in placed}) for column in (0, 1))
        return len(placed) > 3 and 2 * sequences <= len(placed) and _reaches_far(placed)
    return "\t" in head or (len(placed) > 1 and _reaches_far(placed))


def starts_with_a_marker(head: str) -> bool:
    return any(_is_placed(cells) for _, cells in islice(_rows(head, quietly), 1))


def read(text: str, progress: Progress) -> list[Record]:
    require_few_rows(text, not starts_with_a_marker(text[:10_000]))
    rows = list(_rows(text, progress))
    first = next(index for index, (_, cells) in enumerate(rows) if _is_placed(cells))
    above, rows = rows[:first], rows[first:]
    for line, cells in above:
        if first > _MOST_HEADINGS or any(map(is_position, cells[1:4])):
            raise InputError(
                "the row needs a sequence, a name, and whole numbers as start and end", line=line
            )
    for line, cells in rows:
        if len(cells) != len(rows[0][1]):
            cause = f"the row has {len(cells)} columns, but line {rows[0][0]} has {len(rows[0][1])}"
            raise InputError(f"{cause}; the file may be truncated", line=line)
    layout = _layout([cells for _, cells in rows if _is_placed(cells)], rows[0][0])
    # BED's fifth column is a score.
    stranded = len(rows[0][1]) > 4 and (layout is not _BED or any(row[4] in ("+", "-") for _, row in rows))
    records = _records(rows, layout, stranded=stranded)
    message = f"the first columns were read as {layout.words}{', then the strand' if stranded else ''}"
    if above:
        message += f", from line {rows[0][0]} on"
    records[0].file_findings.append(note(Topic.COLUMNS, message))
    if layout is _MCSCANX:
        _name_species(records)
    return records


def _rows(text: str, progress: Progress) -> Iterator[_Row]:
    for line, row in numbered_lines(text, progress):
        if not (is_remark(row) or _NOT_A_ROW.match(row)) and (cells := split_row(row)):
            yield line, cells


def _is_placed(cells: list[str]) -> bool:
    return (
        4 <= len(cells) <= 12 and is_position(cells[2]) and (is_position(cells[1]) or is_position(cells[3]))
    )


def _reaches_far(rows: list[list[str]]) -> bool:
    return any(position(cells[2]) >= 100 for cells in rows)


def _layout(rows: list[list[str]], line: int) -> _Layout:
    """Positions show which columns they are, and a sequence's name recurs where a gene's does not."""
    first, second, fourth = (len({cells[column] for cells in rows}) for column in (0, 1, 3))
    as_bed, as_list = (_share_of_spans(rows, start) for start in (1, 2))
    if as_list and second < first and (as_list >= as_bed or 2 * second <= first):
        return _SYNGRAPH
    if as_bed > as_list and (first <= fourth or first < len(rows)):
        if len(rows[0]) > 5:
            raise InputError("BED's fifth column must be a score, and its sixth the strand", line=line)
        if all(re.fullmatch(r"-?\d+\.\d+|-?\d", cells[3]) for cells in rows) and any(
            "." in cells[3] for cells in rows
        ):
            raise InputError("column 4 holds measurements, as in bedGraph, and not genes' names", line=line)
        return _BED
    if as_list > as_bed and first < second:
        return _MCSCANX
    raise InputError(
        "nothing shows which column names the gene and which its sequence; "
        "add a first row with the headings gene, chromosome, start and end, in the columns' order",
        line=line,
    )


def _share_of_spans(rows: list[list[str]], start: int) -> float:
    """How well two columns serve as start and end. A reverse gene may be written from end to start."""
    pairs = [cells[start : start + 2] for cells in rows]
    numbers = [(position(a), position(b)) for a, b in pairs if is_position(a) and is_position(b)]
    return sum(1 if a <= b else 0.5 for a, b in numbers) / len(rows)


def _records(rows: list[_Row], layout: _Layout, *, stranded: bool) -> list[Record]:
    records: dict[str, Record] = {}
    strands, roles, longer = Strands(), layout.roles(stranded=stranded), []
    numbers = tuple(str(number) for number in range(1, len(rows[0][1]) + 1))
    shown = TableLayout(numbers, tuple((role, numbers[column]) for role, column in roles.items()))
    for line, cells in rows:
        name, sequence, strand = cells[layout.name], cells[layout.sequence], cells[4] if stranded else "."
        with at_line(line):
            if name in ("", ".") or not sequence:
                raise InputError(f"the row has no {'name' if sequence else 'sequence'}")
            if name.startswith("#"):
                raise InputError(f"the name “{name}” is a spreadsheet's error; retype it")
            if strand not in _IS_REVERSE and strand not in UNKNOWN:
                raise InputError(f"column 5 is the strand of {name}, and must be + or -, not “{strand}”")
            low, high = sorted(map(position, cells[layout.start : layout.start + 2]))
        kind = strands.feature_type(line, name, known=strand in _IS_REVERSE)
        span = Span(low if layout is _BED else max(low - 1, 0), high, _IS_REVERSE.get(strand, False))
        if sequence not in records:
            records[sequence] = Record(sequence, from_table=True, usually_linear=True, layout=shown)
        records[sequence].features.append(Feature(kind, [span], gene=name))
        if len(cells) > 5:
            longer.append(Entry(line, cells, records[sequence].features[-1]))
    found = list(records.values())
    found[0].file_findings += further_columns(longer, roles, 5)
    return found


def _name_species(records: Sequence[Record]) -> None:
    """MCScanX has all species in one file, and puts two letters for each before its chromosomes."""
    if any(_NO_SPECIES.match(record.id) for record in records):
        return
    words = [match[1] for record in records if (match := re.match(r"([A-Za-z]+)[-_.]", record.id))]
    species = words if len(words) == len(records) else [record.id[:2] for record in records]
    if len(set(species)) > 1:
        for record, name in zip(records, species, strict=True):
            record.organism = name
        message = f"the start of each sequence's name was taken as its species: {abridged(species)}"
        records[0].file_findings.append(note(Topic.RECORDS, message))
