"""A table with a row for each gene, as CSV, TSV or xlsx."""

import re
from collections.abc import Iterable
from itertools import islice

from engine.errors import InputError, Progress
from engine.formats.cells import DELIMITERS, at_line, is_position, position, sheets, text_rows
from engine.formats.decoding import require_few_enough
from engine.formats.records import Feature, Record, Span
from engine.formats.strands import UNKNOWN, Strands
from engine.locus import MARKER, Columns
from engine.names import abridged

# Each column's headings without case, spaces, units or punctuation, the most telling first.
_HEADINGS = {
    "gene": "gene genename genesymbol symbol name genes family genefamily "
    "geneid genestableid locus locustag id feature",
    "chromosome": "chromosome chr chrom chromosomename chromosomescaffoldname seqid seqname seqnames contig "
    "scaffold replicon sequence sequenceid sequencename accession genomicaccession",
    "start": "start genestart startposition startpos chromstart txstart begin from "
    "minimum min left position pos",
    "end": "end geneend endposition endpos chromend txend stop to maximum max right",
    "strand": "strand orientation direction dir sense sign",
    "genome": "genome species organism taxon",
    "product": "product description genedescription",
    "type": "type featuretype biotype genetype kind",
    "topology": "topology circular",
}
_FORWARD = "+ 1 +1 1.0 plus forward fwd for f pos positive sense h j >"
_REVERSE = "- -1 -1.0 minus reverse rev r neg negative antisense l n < complement"
_IS_REVERSE = dict.fromkeys(_FORWARD.split(), False) | dict.fromkeys(_REVERSE.split(), True)
_TYPES = {"cds": "CDS", "trna": "tRNA", "rrna": "rRNA", "ncrna": "ncRNA", "pseudogene": "pseudogene"}
_DATE = re.compile(r"\d{1,2}-(Jan|Feb|Mar|Apr|Sep|Oct|Nov|Dec)(-\d+)?|\d{4}-\d\d-\d\d", re.IGNORECASE)
_ROWS_ABOVE_HEADER = 40

_Row = tuple[int, list[str]]


def recognises(head: str) -> bool:
    return not head.lstrip().startswith(">") and _delimiter(head) is not None


def has_strands(head: str) -> bool:
    delimiter = _delimiter(head)
    return delimiter is not None and _has_header(text_rows(head, delimiter), 3)


def read(text: str, progress: Progress, chosen: Columns | None = None) -> list[Record]:
    return _records(text_rows(text, _delimiter(text[:20_000]) or ","), progress)


def read_workbook(data: bytes, progress: Progress, chosen: Columns | None = None) -> list[Record]:
    """Each sheet with a gene table is a genome."""
    tables = {title: rows for title, rows in sheets(data, progress).items() if _has_header(rows)}
    if not tables:
        raise InputError("has no sheet with the headings gene, start and strand")
    records = []
    for title, rows in tables.items():
        try:
            found = _records(rows, progress)
        except InputError as error:
            raise InputError(f"sheet {title}: {error.cause}", line=error.line) from None
        for record in found:
            record.organism = record.organism or (title if len(tables) > 1 else "")
        records += found
    return records


def _delimiter(head: str) -> str | None:
    lines = "\n".join(head.split("\n")[:_ROWS_ABOVE_HEADER])
    for needed in (3, 2):
        for delimiter in DELIMITERS[: None if needed == 3 else 3]:
            if _has_header(text_rows(lines, delimiter), needed):
                return delimiter
    return None


def _has_header(rows: Iterable[_Row], needed: int = 2) -> bool:
    return any(_essentials(_columns(cells)) >= needed for _, cells in islice(rows, _ROWS_ABOVE_HEADER))


def _columns(cells: list[str]) -> dict[str, int]:
    plain = [re.sub(r"\(.*\)|\[.*\]|[^a-z]", "", cell.lower()) for cell in cells]
    found = {}
    for column, headings in _HEADINGS.items():
        if heading := next((heading for heading in headings.split() if heading in plain), None):
            found[column] = plain.index(heading)
    return found


def _essentials(columns: dict[str, int]) -> int:
    return len(columns.keys() & {"gene", "start", "strand"})


def _records(rows: Iterable[_Row], progress: Progress) -> list[Record]:
    filled = [(number, cells) for number, cells in rows if any(cells)]
    require_few_enough(len(filled))
    header = max(
        range(min(len(filled), _ROWS_ABOVE_HEADER)), key=lambda i: _essentials(_columns(filled[i][1]))
    )
    line, headings = filled[header]
    columns = _columns(headings)
    body = [row for row in filled[header + 1 :] if row[1] != headings and not row[1][0].startswith("#")]
    needed = ("gene", "start") if _lists_markers(headings, columns, body) else ("gene", "start", "strand")
    if absent := [column for column in needed if column not in columns]:
        raise InputError(
            f"the table has no “{absent[0]}” column among: {abridged((text[:40] for text in headings), 20)}",
            line=line,
        )
    strands = Strands()
    width = max(index for index, heading in enumerate(headings) if heading) + 1
    records: dict[tuple[str, str], Record] = {}
    rounded: set[tuple[str | None, ...]] = set()
    for done, (line, cells) in enumerate(body):
        if done % 2048 == 0:
            progress("Reading", done / len(body))
        with at_line(line):
            if any(cells[width:]):
                raise InputError(
                    f"the row has more cells than the {width} headings; a number may hold a bare comma"
                )
            values = {column: cells[index] if index < len(cells) else "" for column, index in columns.items()}
            _take_row(line, values, records, strands)
            if "e+" in values["start"].lower():
                place = tuple(map(values.get, ("genome", "chromosome", "start")))
                if place in rounded:
                    raise InputError(
                        f"two genes start at {values['start']}; a spreadsheet has rounded the positions"
                    )
                rounded.add(place)
    return list(records.values())


def _lists_markers(headings: list[str], columns: dict[str, int], body: list[_Row]) -> bool:
    """Whether nothing suggests a strand or a chromosome that is there but would be missed."""
    others = [index for index, heading in enumerate(headings) if heading and index not in columns.values()]
    if "start" not in columns or (others and "chromosome" not in columns):
        return False
    for index in others:
        if all(
            cells[index].lower().strip("()") in _IS_REVERSE for _, cells in body if any(cells[index:][:1])
        ):
            return False
    start, end = columns["start"], columns.get("end", columns["start"])
    spans = ((cells[start], cells[end]) for _, cells in body if len(cells) > max(start, end))
    return not any(is_position(a) and is_position(b) and position(a) > position(b) for a, b in spans)


def _take_row(
    line: int, values: dict[str, str], records: dict[tuple[str, str], Record], strands: Strands
) -> None:
    for column in ("gene", "start", "strand", "chromosome", "genome"):
        if values.get(column) == "":
            raise InputError(f"the row has no {column}; fill it in, or check that the file is not truncated")
    name, strand = values["gene"], values.get("strand", ".").lower().strip("()")
    if _DATE.fullmatch(name):
        raise InputError(
            f"the gene “{name}” is a date; a spreadsheet has changed a name such as SEPT2, so retype it"
        )
    if strand not in _IS_REVERSE and strand not in UNKNOWN:
        raise InputError(f"the strand of {name} must be + or -, not “{values['strand']}”")
    start = position(values["start"])
    end = position(values["end"]) if values.get("end") else start
    key = values.get("genome", ""), values.get("chromosome", "chromosome")
    record = records.setdefault(key, Record(key[1], organism=key[0], from_table=True))
    if topology := values.get("topology", "").lower():
        record.circular = topology in ("circular", "true", "yes", "1")
    kind = _TYPES.get(values.get("type", "").lower(), "gene")
    pseudo = kind == "pseudogene"
    if strands.feature_type(line, name, known=strand in _IS_REVERSE) == MARKER:
        kind, record.usually_linear = MARKER, True
    span = Span(start - 1, end, _IS_REVERSE.get(strand, False))
    record.features.append(Feature(kind, [span], gene=name, product=values.get("product", ""), pseudo=pseudo))
