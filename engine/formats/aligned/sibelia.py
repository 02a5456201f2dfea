"""blocks_coords.txt of Sibelia and maf2synteny: the sequences, then a small table for each block."""

import re

from engine.errors import InputError, Progress
from engine.findings import Topic, doubt
from engine.formats.aligned.copies import add_copy, rows, sequence
from engine.formats.aligned.genomes import sorted_into_genomes
from engine.formats.cells import at_line, position
from engine.formats.records import Record

_HEADER = re.compile(r'(?im)^[ \t"]*((Seq|Chr)_id\W+Size\W+Description\W*$|Block ?#\d+\W+(Seq|Chr)_id\b)')
_BLOCK = re.compile(r"Block ?# ?(\d+)", re.IGNORECASE)


def recognises(head: str) -> bool:
    return bool(_HEADER.search(head[:2000]))


def read(text: str, progress: Progress) -> list[Record]:
    records: dict[str, Record] = {}
    block, closed = "", False
    for line, cells in rows(text, progress):
        closed = cells[0].startswith("---")
        with at_line(line):
            if opening := _BLOCK.fullmatch(" ".join(cells)):
                block = opening[1]
            elif closed or cells[0].lower() in ("seq_id", "chr_id"):
                continue
            elif block:
                _take_copy(cells, block, records)
            else:
                _take_sequence(cells, records)
    if not any(record.features for record in records.values()):
        raise InputError("lists no blocks; the file may be truncated, or the sequences share none")
    found = sorted_into_genomes(list(records.values()))
    if not closed:
        message = f"no line of dashes closes block {block}, the last; the file may be truncated"
        found[0].file_findings.append(doubt(Topic.TRUNCATED, message))
    return found


def _take_sequence(cells: list[str], records: dict[str, Record]) -> None:
    if len(cells) < 3 or not cells[2]:
        raise InputError("a sequence needs its number, size and description")
    if cells[0] in records:
        raise InputError(f"sequence {cells[0]} is listed twice")
    records[cells[0]] = sequence(cells[2].split()[0], length=position(cells[1]))


def _take_copy(cells: list[str], block: str, records: dict[str, Record]) -> None:
    if len(cells) != 5:
        raise InputError(
            f"a block's row has 5 columns, but this one has {len(cells)}; the file may be truncated"
        )
    if cells[0] not in records:
        raise InputError(f"sequence {cells[0]} is not in the list at the top of the file")
    low, high = sorted(map(position, cells[2:4]))
    # Sibelia counts from 1 and maf2synteny from 0; the length shows which.
    length = position(cells[4])
    if length - (high - low) not in (0, 1):
        raise InputError(f"the length, {length:,}, is not that from {low:,} to {high:,}")
    add_copy(records[cells[0]], block, high - length, high, cells[1])
