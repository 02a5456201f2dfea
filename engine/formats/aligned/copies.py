"""What the formats of blocks have in common."""

from collections.abc import Iterator

from engine.errors import InputError, Progress
from engine.formats.cells import is_remark, split_row
from engine.formats.decoding import require_few_enough
from engine.formats.records import Feature, Record, Span, numbered_lines
from engine.locus import BLOCK


def rows(text: str, progress: Progress) -> Iterator[tuple[int, list[str]]]:
    """Without comments and empty rows."""
    for line, row in numbered_lines(text, progress):
        if not is_remark(row) and (cells := split_row(row)):
            require_few_enough(line // 2)
            yield line, cells


def sequence(name: str, genome: str = "", length: int = 0) -> Record:
    return Record(name, length=length, organism=genome, from_table=True, usually_linear=True)


def add_copy(record: Record, block: str, start: int, end: int, strand: str) -> None:
    """`start` counts from 0, and `end` is excluded."""
    if strand not in ("+", "-"):
        raise InputError(f"the strand of block {block} must be + or -, not “{strand}”")
    if end < start:
        raise InputError(f"block {block} ends at {end:,}, before it starts")
    # Some programs count the last base as one past the end.
    if record.length and end > record.length + 1:
        raise InputError(f"block {block} ends at {end:,}, beyond the {record.length:,} bases of {record.id}")
    span = Span(max(start, 0), min(end, record.length or end), strand == "-")
    record.features.append(Feature(BLOCK, [span], gene=block))
