"""The blocks of inferCARs and DESCHRAMBLER: “>1”, then a line such as “genome.chr1:0-100 +” for each copy."""

import re

from engine.errors import InputError, Progress
from engine.formats.aligned.copies import add_copy, sequence
from engine.formats.aligned.genomes import sorted_into_genomes
from engine.formats.cells import at_line, position
from engine.formats.decoding import require_few_enough
from engine.formats.records import Record, numbered_lines

_START = re.compile(r"(?:\s*+#.*+\n)*+\s*+>.*+\n\s*+\S.*:[\d,]+-[\d,]+[ \t]+[-+](?:\s*?$|\s+[\[(#])", re.M)
_COPY = re.compile(r"(.+):([\d,]+)-([\d,]+)\s+(\S+).*")


def recognises(head: str) -> bool:
    return bool(_START.match(head[:5000]))


def read(text: str, progress: Progress) -> list[Record]:
    records: dict[str, Record] = {}
    block, opened_at = "", 0
    for line, row in numbered_lines(text, progress):
        if not (row := row.strip()) or row.startswith("#"):
            continue
        require_few_enough(line // 2)
        with at_line(line):
            if row.startswith(">"):
                _require_a_copy(block, opened_at)
                if not row[1:].strip():
                    raise InputError("a block's number must follow “>”")
                block, opened_at = row[1:].split()[0], line
            elif copy := _COPY.fullmatch(row):
                name, start, end, strand = copy.groups()
                record = records.setdefault(name, sequence(name))
                add_copy(record, block, position(start), position(end), strand)
                opened_at = 0
            else:
                raise InputError(
                    "a block's place is written as genome.chromosome:start-end, then + or -; "
                    "the file may be truncated"
                )
    _require_a_copy(block, opened_at)
    return sorted_into_genomes(list(records.values()), names_hold_genomes=True)


def _require_a_copy(block: str, opened_at: int) -> None:
    if opened_at:
        raise InputError(f"block {block} has no place; the file may be truncated", line=opened_at)
