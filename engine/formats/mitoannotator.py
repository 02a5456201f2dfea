"""MitoAnnotator's table, which is DDBJ's submission table: entry, feature, location, qualifier and value."""

import re

from engine.errors import InputError, Progress
from engine.formats.locations import parts_of
from engine.formats.qualifiers import Entry, describe, feature_of, pass_over, require_within
from engine.formats.records import Record, numbered_lines, require_few_rows, settle_origin

_FEATURE = r"\t(?:source|gene|CDS|[tr]RNA)\t(?:complement\(|join\()*+<?\d+\.\.[^\t\n]*"
_FIRST_ROW = re.compile(rf"[^\t\n]+\tTOPOLOGY\t|COMMON\t[A-Z_]+\t|[^\t\n]+{_FEATURE}\t[a-z_]{{4,}}\t.*\n+\t")
_FOR_ALL = "COMMON"


def recognises(head: str) -> bool:
    return bool(_FIRST_ROW.match(head.lstrip()) or re.match(r"\s*+[^\t\n]+\tsource\t1\.\.", head))


def read(text: str, progress: Progress) -> list[Record]:
    require_few_rows(text)
    tables: dict[str, list[Entry]] = {}
    entries: list[Entry] = []
    for number, line in numbered_lines(text, progress):
        if not line.strip() or line.startswith("#"):
            continue
        name, key, location, qualifier, value = (
            cell.strip(' "') for cell in (line + "\t" * 4).split("\t")[:5]
        )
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
    record, faulty = Record(name), []
    for entry in entries:
        if entry.key == "TOPOLOGY" and entry.qualifiers.keys() & {"circular", "linear"}:
            record.circular = "circular" in entry.qualifiers
        elif entry.key == "source" and (whole := re.fullmatch(r"1\.\.(\d{1,15}|E)", entry.location)):
            record.length = 0 if whole[1] == "E" else int(whole[1])
            describe(record, entry)
    record.organism = record.organism.strip("?")
    for entry in entries:
        if entry.key not in ("TOPOLOGY", "source"):
            try:
                parts = parts_of(entry.location, record.length if record.circular else 0)
                require_within(record, entry, parts)
                record.features.append(feature_of(entry, parts))
            except InputError as error:
                faulty.append((entry, error))
    pass_over(record, faulty)
    settle_origin(record)
    return record
