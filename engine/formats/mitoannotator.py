"""MitoAnnotator's table, which is DDBJ's submission table: entry, feature, location, qualifier and value."""

import re

from engine.errors import InputError, Progress
from engine.formats.qualifiers import Entry, describe, take_features
from engine.formats.records import Record, count_typed_genes, numbered_lines, require_few_rows, settle_origin

_FEATURE = r"\t(?:source|gene|CDS|[tr]RNA)\t(?:complement\(|join\()*+<?\d+\.\.[^\t\n]*"
_FIRST_ROW = re.compile(
    rf"^(?:[^\t\n]++(?:\t(?i:topology)\t\t(?i:circular|linear)|\tsource\t1\.\.|{_FEATURE}\t[a-z_]{{4,}}\t.*\n+\t)"
    r"|COMMON\t[A-Z_]+\t)",
    re.MULTILINE,
)
_FOR_ALL = "COMMON"
_LINES_SEARCHED = 10


def recognises(head: str) -> bool:
    return _first_row(head) is not None


def _first_row(text: str) -> int | None:
    """Its line's number, since a title may stand above it."""
    top = "\n".join("\t".join(_cells(line)) for line in text[:20_000].split("\n")[:_LINES_SEARCHED])
    found = _FIRST_ROW.search(top)
    return top.count("\n", 0, found.start()) + 1 if found else None


def _cells(line: str) -> list[str]:
    return [cell.strip(' "') for cell in line.split("\t")]


def count_genes(text: str) -> int:
    return count_typed_genes(text)


def read(text: str, progress: Progress) -> list[Record]:
    require_few_rows(text)
    tables: dict[str, list[Entry]] = {}
    entries: list[Entry] = []
    first = _first_row(text) or 1
    for number, line in numbered_lines(text, progress):
        cells = _cells(line)
        # A title has no cell where features stand.
        if not any(cells) or line.startswith("#") or (number < first and not any(cells[2:3])):
            continue
        name, key, location, qualifier, value, *more = cells + [""] * (5 - len(cells))
        if any(more) or not re.fullmatch(r"[A-Za-z\d_'-]*", key):
            raise InputError(
                "the row needs entry, feature, location, qualifier and value, in that order", line=number
            )
        key = key.upper() if key.lower() == "topology" else key
        if name:
            entries = tables.setdefault(name, [])
        if key:
            entries.append(Entry(number, key, location))
        elif name or location or not qualifier or not entries:
            raise InputError(
                "the row has no feature in its second column; the file may be damaged", line=number
            )
        if qualifier:
            # What MitoAnnotator calls so is the anticodon.
            entries[-1].add(qualifier, value.replace("Atypical codon", "anticodon"))
    common = [entry for entry in tables.pop(_FOR_ALL, []) if entry.key == "TOPOLOGY"]
    return [_record(name, common + entries) for name, entries in tables.items()]


def _record(name: str, entries: list[Entry]) -> Record:
    record = Record(name)
    for entry in entries:
        if entry.key == "TOPOLOGY" and entry.qualifiers.keys() & {"circular", "linear"}:
            record.circular = "circular" in entry.qualifiers
        elif entry.key == "source" and (whole := re.fullmatch(r"1\.\.(\d{1,15}|E)", entry.location)):
            record.length = 0 if whole[1] == "E" else int(whole[1])
            describe(record, entry)
    record.organism = record.organism.strip("?")
    take_features(record, (entry for entry in entries if entry.key not in ("TOPOLOGY", "source")))
    settle_origin(record)
    return record
