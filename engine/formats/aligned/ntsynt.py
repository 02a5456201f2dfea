"""ntSynt's synteny_blocks.tsv: block, genome, sequence, start, end and strand, then columns of its own."""

from itertools import islice

from engine.errors import InputError, Progress, quietly
from engine.formats import gene_table
from engine.formats.aligned.copies import add_copy, rows, sequence
from engine.formats.cells import at_line, is_position, position
from engine.formats.records import Record


def recognises(head: str) -> bool:
    first = [cells for _, cells in islice(rows(head, quietly), 20) if not _is_heading(cells)]
    return 2 * sum(map(_is_a_copy, first)) > len(first) and not _has_other_headings(head)


def read(text: str, progress: Progress) -> list[Record]:
    records: dict[tuple[str, str], Record] = {}
    for line, cells in rows(text, progress):
        if _is_heading(cells):
            continue
        with at_line(line):
            if len(cells) < 6 or not all(cells[:6]):
                raise InputError(
                    "a row needs a block, genome, sequence, start, end and strand; the file may be truncated"
                )
            block, genome, name, start, end, strand = cells[:6]
            record = records.setdefault((genome, name), sequence(name, genome))
            add_copy(record, str(position(block)), position(start), position(end), strand)
    return list(records.values())


def _has_other_headings(head: str) -> bool:
    """A gene table may have columns of the same kinds."""
    return gene_table.has_strands(head) and not any(
        _is_heading(cells) for _, cells in islice(rows(head, quietly), 5)
    )


def _is_heading(cells: list[str]) -> bool:
    placed = [cell.lower() for cell in cells[3:6]] == ["start", "end", "strand"]
    return placed and "block" in cells[0].lower()


def _is_a_copy(cells: list[str]) -> bool:
    numbers = [is_position(cell) for cell in (*cells[:2], *cells[3:5])]
    return len(cells) >= 6 and numbers == [True, False, True, True] and cells[5] in ("+", "-")
