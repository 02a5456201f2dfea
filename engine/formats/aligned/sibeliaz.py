"""blocks_coords.gff of SibeliaZ and Sibelia: a GFF row for each copy, with the block's number as its ID."""

import re

from engine.errors import InputError, Progress, quietly
from engine.formats.aligned.copies import add_copy, rows, sequence
from engine.formats.aligned.genomes import sorted_into_genomes
from engine.formats.cells import at_line, position
from engine.formats.records import Record

_TYPES = ("SO:0000856", "LCB_copy", "synteny_block_copy")
_REGION = re.compile(r"^##sequence-region[ \t]+(\S+)[ \t]+\d+[ \t]+(\d{1,15})", re.MULTILINE)
_NUMBER = re.compile(r"(?:^|\bid=)(\d+)\s*(?:;|$)", re.IGNORECASE)


def recognises(head: str) -> bool:
    first = next((cells for _, cells in rows(head, quietly)), [])
    return len(first) > 7 and first[2] in _TYPES


def read(text: str, progress: Progress) -> list[Record]:
    records = {name: sequence(name, length=int(length)) for name, length in _REGION.findall(text)}
    for line, cells in rows(text, progress):
        with at_line(line):
            if len(cells) < 9:
                raise InputError(
                    f"a GFF row has 9 columns, but this one has {len(cells)}; the file may be truncated"
                )
            if cells[2] not in _TYPES or not (number := _NUMBER.search(cells[8])):
                raise InputError("in a file of blocks, each row is a block with its number as ID")
            record = records.setdefault(cells[0], sequence(cells[0]))
            add_copy(record, number[1], position(cells[3]) - 1, position(cells[4]), cells[6])
    return sorted_into_genomes(list(records.values()))
