"""A table with a row for each gene, as CSV, TSV or xlsx."""

from collections.abc import Iterable, Sequence

from engine.errors import InputError, Progress
from engine.findings import Finding, Topic, doubt, note
from engine.formats import bed, busco, markers
from engine.formats.cells import DELIMITERS, is_remark, require_few_rows, sheets, text_rows
from engine.formats.records import Record
from engine.formats.tables import columns
from engine.formats.tables.columns import Table
from engine.formats.tables.groups import group_rows
from engine.formats.tables.headings import ESSENTIAL, ROWS_ABOVE_HEADER, Row, chosen_columns, find_header
from engine.formats.tables.rows import Entry, body_of, entries_of, unite_rows_of_one_gene, value_of
from engine.formats.tables.values import is_place, names_a_sequence
from engine.locus import MARKER, Columns
from engine.names import abridged

# Headings are sought in this much text, and in rows of this many cells. A gene order's line may be longer.
_LOOKED_AT, _LONGEST_LINE, _MOST_COLUMNS = 100_000, 10_000, 300
_NO_CHROMOSOME = "chromosome"


class _LacksColumnsError(InputError):
    """In a workbook, such a sheet may hold something other than genes."""


def recognises(head: str) -> bool:
    return not head.lstrip().startswith(">") and _delimiter(head) is not None


def has_strands(head: str) -> bool:
    delimiter = _delimiter(head)
    return delimiter is not None and find_header(_top(head, delimiter), {}).essentials == len(ESSENTIAL)


def read(text: str, progress: Progress, chosen: Columns | None = None) -> list[Record]:
    if "Total_freq_occurred" in text[:_LOOKED_AT]:
        raise InputError("is MitoZ's summary; open the .gbf file of the same run")
    delimiter = _delimiter(text) or _likeliest_delimiter(text)
    header = find_header(_top(text, delimiter), chosen or {})
    require_few_rows(text, sum(not is_remark(cells[0]) for _, cells in header.rows))
    return _records(_filled(text_rows(text, delimiter)), progress, chosen or {})


def read_workbook(data: bytes, progress: Progress, chosen: Columns | None = None) -> list[Record]:
    """Each sheet with a table is a genome, unless the sheets are named as chromosomes are."""
    tables: dict[str, list[Record]] = {}
    unread: dict[str, InputError | None] = {}
    for title, rows in sheets(data, progress).items():
        try:
            if found := _sheet(rows, progress, chosen or {}):
                tables[title] = found
            elif _filled(rows):
                unread[title] = None
        except InputError as error:
            unread[title] = placed = InputError(f"sheet {title}: {error.cause}", line=error.line)
            if not isinstance(error, _LacksColumnsError):
                raise placed from None
    if not tables:
        cause = "has no sheet with the headings gene, start and strand; name its columns with --columns"
        raise next(filter(None, unread.values()), InputError(cause))
    for title, found in tables.items() if len(tables) > 1 else ():
        chromosomes = all(map(names_a_sequence, tables))
        for record in found:
            if chromosomes and record.id == _NO_CHROMOSOME:
                record.id = title
            record.organism = record.organism or ("" if chromosomes else title)
        _place_findings(found, title)
    records = [record for found in tables.values() for record in found]
    records[0].file_findings += _unread_sheets(unread)
    return records


def _sheet(rows: list[Row], progress: Progress, chosen: Columns) -> list[Record]:
    def text(part: list[Row]) -> str:
        return "".join("\t".join(cells).replace("\n", " ") + "\n" for _, cells in part)

    head, filled = text(rows[:200]), _filled(rows)
    if not chosen and busco.recognises(head):
        return busco.read(text(rows), progress)
    if chosen and not any(is_place(cell) for _, cells in filled[:200] for cell in cells):
        return []
    if filled and (chosen or find_header(filled, {}).essentials > 1):
        return _records(filled, progress, chosen)
    reader = next((module for module in (bed, markers) if module.recognises(head)), None)
    try:
        return reader.read(text(rows), progress) if reader else []
    except InputError as error:
        raise _LacksColumnsError(error.cause, line=error.line) from None


def _place_findings(records: list[Record], title: str) -> None:
    """What is said of a sheet concerns its own genomes alone."""
    said = [finding.about(f"sheet {title}") for record in records for finding in record.file_findings]
    for record in records:
        record.file_findings = []
    for record in {record.organism: record for record in records}.values():
        record.findings += said


def _unread_sheets(unread: dict[str, InputError | None]) -> list[Finding]:
    findings = [doubt(Topic.SKIPPED_TEXT, f"not read: {error.cause}") for error in unread.values() if error]
    if others := [title for title, error in unread.items() if not error]:
        message = f"sheets without the headings of a gene table were not read: {abridged(others)}"
        findings.append(note(Topic.SKIPPED_TEXT, message))
    return findings


def _filled(rows: Iterable[Row]) -> list[Row]:
    return [row for row in rows if any(row[1])]


def _top(text: str, delimiter: str) -> list[Row]:
    lines = text[:_LOOKED_AT].split("\n", ROWS_ABOVE_HEADER + 1)[: ROWS_ABOVE_HEADER + 1]
    short = "\n".join(line if len(line) < _LONGEST_LINE else "" for line in lines)
    return [row for row in _filled(text_rows(short, delimiter)) if len(row[1]) <= _MOST_COLUMNS]


def _delimiter(head: str) -> str | None:
    found = {delimiter: find_header(_top(head, delimiter), {}).essentials for delimiter in DELIMITERS}
    for needed, delimiters in ((3, DELIMITERS), (2, DELIMITERS[:3])):
        if delimiter := next((each for each in delimiters if found[each] >= needed), None):
            return delimiter
    return None


def _likeliest_delimiter(text: str) -> str:
    """For unknown headings: the first that leaves most rows with a position in a cell of its own."""
    return max(
        DELIMITERS,
        key=lambda mark: sum(len(cells) > 1 and any(map(is_place, cells)) for _, cells in _top(text, mark)),
    )


def _records(rows: list[Row], progress: Progress, chosen: Columns) -> list[Record]:
    header = find_header(rows, chosen)
    try:
        table = Table(header, [], chosen_columns(header, chosen))
    except InputError as error:
        raise _LacksColumnsError(error.cause, line=error.line) from None
    table.body, findings = body_of(rows, header)
    columns.describe_genes(table)
    if lack := columns.lacking(table):
        raise _LacksColumnsError(lack.cause, line=lack.line)
    entries, left_out = entries_of(table, progress)
    findings += [*left_out, *group_rows(table, entries), *columns.doubts(table)]
    _refuse_rounded(table, entries)
    records = _grouped(table, entries)
    if records:
        records[0].file_findings += [table.told(), *findings]
    return records


def _grouped(table: Table, entries: Sequence[Entry]) -> list[Record]:
    records: dict[tuple[str, str], Record] = {}
    layout, one_genome = table.layout(), table.settled.get("genome", 0) is None
    for entry in entries:
        key = value_of(table, entry, "genome", ""), value_of(table, entry, "chromosome", _NO_CHROMOSOME)
        if key not in records:
            records[key] = Record(key[1], organism=key[0], from_table=True, layout=layout)
            records[key].of_one_genome = one_genome
        record = records[key]
        if "topology" in table.roles and (topology := entry.cells[table.roles["topology"]].lower()):
            record.circular = topology in ("circular", "true", "yes", "1")
        record.usually_linear |= entry.feature.type == MARKER
        record.features.append(entry.feature)
    for record in records.values():
        unite_rows_of_one_gene(record.features)
    return list(records.values())


def _refuse_rounded(table: Table, entries: Sequence[Entry]) -> None:
    placing = [table.roles[role] for role in ("start", "genome", "chromosome") if role in table.roles]
    seen = set()
    for line, cells, _ in entries:
        if "e+" in cells[placing[0]].lower():
            place = tuple(cells[column] for column in placing)
            if place in seen:
                cause = f"two genes start at {place[0]}; a spreadsheet has rounded the positions"
                raise InputError(cause, line=line)
            seen.add(place)
