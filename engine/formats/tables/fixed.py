"""What is said of a table whose format fixes its columns."""

from collections.abc import Sequence

from engine.findings import Finding
from engine.formats.tables.columns import Table, doubts
from engine.formats.tables.groups import ignored_columns
from engine.formats.tables.headings import header_of
from engine.formats.tables.rows import Entry


def further_columns(entries: Sequence[Entry], roles: dict[str, int], fixed: int) -> list[Finding]:
    """Doubts about the columns after the `fixed` ones, where people add a species or a type."""
    width = min((len(entry.cells) for entry in entries), default=0)
    if width <= fixed:
        return []
    taken = {f"fixed {column}": column for column in range(fixed)} | roles
    table = Table(header_of([], width), [entry[:2] for entry in entries], {}, taken)
    return [*doubts(table), *ignored_columns(table, entries)]
