"""progressiveMauve's .backbone: a row for each block, with a left and a right end for each genome."""

import re

from engine.errors import InputError, Progress
from engine.findings import Topic, note
from engine.formats.aligned.copies import add_copy, rows, sequence
from engine.formats.cells import at_line, position
from engine.formats.records import Record

_HEADING = re.compile(r"\b(seq_?\d+)[_ ](left|right)[_ ]?end\b", re.IGNORECASE)


def recognises(head: str) -> bool:
    return bool(_HEADING.search(head[:2000]))


def read(text: str, progress: Progress) -> list[Record]:
    table = rows(text, progress)
    line, headings = next((row for row in table if any(map(_HEADING.fullmatch, row[1]))), (1, []))
    columns = {
        (match[1].lower(), match[2].lower()): index
        for index, heading in enumerate(headings)
        if (match := _HEADING.fullmatch(heading))
    }
    names = sorted({name for name, _ in columns}, key=lambda name: (len(name), name))
    if not names or len(columns) != 2 * len(names):
        raise InputError("each genome needs two headings, such as seq0_leftend and seq0_rightend", line=line)
    records = [sequence(name, name) for name in names]
    for block, (line, cells) in enumerate((row for row in table if row[1] != headings), 1):
        with at_line(line):
            if not max(columns.values()) < len(cells) <= len(headings):
                cause = f"the row has {len(cells)} cells for {len(headings)} headings"
                raise InputError(f"{cause}; the file may be truncated")
            for record in records:
                left, right = (cells[columns[record.id, side]] for side in ("left", "right"))
                _take_ends(record, str(block), left, right)
    message = (
        "Mauve numbers the genomes in the order it was given them, and joins the sequences of each "
        "end to end, so each was read as one chromosome; a block's number is that of its row"
    )
    records[0].file_findings.append(note(Topic.RECORDS, message))
    return records


def _take_ends(record: Record, block: str, left: str, right: str) -> None:
    """Two zeros say that the genome lacks the block, and two minus signs that it is reversed."""
    low, high = sorted(position(end.removeprefix("-")) for end in (left, right))
    if not high:
        return
    if not low or left.startswith("-") != right.startswith("-"):
        cause = f"the ends in {record.id}, {left} and {right}, must both be positive, negative or 0"
        raise InputError(cause)
    add_copy(record, block, low - 1, high, "-" if left.startswith("-") else "+")
