"""What a table's genes show if a further column is allowed to part them."""

from collections import Counter
from collections.abc import Sequence
from itertools import groupby, pairwise

from engine.formats.tables.columns import Table
from engine.formats.tables.rows import Entry
from engine.formats.tables.values import NO_GENES


class Genes:
    """Each `values` is a column's cells, one for each gene."""

    def __init__(self, table: Table, entries: Sequence[Entry]) -> None:
        self._table = table
        self._entries = [entry for entry in entries if entry.feature.type not in NO_GENES]
        self._names = [entry.feature.gene or entry.feature.locus_tag for entry in self._entries]
        self._spans = [sorted(entry.feature.parts[0][:2]) for entry in self._entries]

    def cells(self, column: int) -> list[str]:
        return [entry.cells[column] for entry in self._entries]

    def keys(self, *roles: str) -> list[tuple[str, ...]]:
        columns = [self._table.roles[role] for role in roles if role in self._table.roles]
        return [tuple(entry.cells[column] for column in columns) for entry in self._entries]

    def splits(self, values: list[str], *roles: str) -> bool:
        keys = self.keys(*roles)
        return len(set(zip(keys, values, strict=True))) > len(set(keys))

    def untangles(self, values: list[str]) -> bool:
        """Whether many genes lie on top of one another, and few would if these values parted them."""
        keys = self.keys("genome", "chromosome")
        before = self._collisions(keys)
        if not before or 10 * before < len(keys):
            return False
        return 3 * self._collisions([(*key, value) for key, value in zip(keys, values, strict=True)]) < before

    def are_crowded(self) -> bool:
        return 3 * self._collisions(self.keys("genome", "chromosome")) >= len(self._names) > 0

    def _collisions(self, keys: list[tuple[str, ...]]) -> int:
        ordered = sorted(zip(keys, self._spans, self._names, strict=True))
        return sum(
            key == next_key and name != next_name and 3 * (min(a[1], b[1]) - b[0]) > _shorter(a, b)
            for (key, a, name), (next_key, b, next_name) in pairwise(ordered)
        )

    def interleaves(self, values: list[str]) -> bool:
        """Whether the genes of one value lie among those of another."""
        ordered = sorted(zip(self.keys("genome", "chromosome"), self._spans, values, strict=True))
        runs = [run for run, _ in groupby((key, value) for key, _, value in ordered)]
        return len(runs) > len(set(runs))

    def restarts(self, values: list[str]) -> bool:
        """Whether each value's rows stand together, and the positions fall back where the value changes."""
        keyed = list(zip(self.keys("genome", "chromosome"), values, strict=True))
        changes = [at for at in range(1, len(keyed)) if keyed[at] != keyed[at - 1]]
        falls = sum(self._spans[at] < self._spans[at - 1] for at in changes)
        return len(changes) < len(set(keyed)) and 2 * falls > len(changes)

    def repeats_genes(self, values: list[str]) -> bool:
        """Whether most genes recur under another value, as they do in related genomes."""
        found = set(zip(self.keys("genome"), self._names, values, strict=True))
        counts = Counter(each[:2] for each in found)
        return 2 * sum(count for count in counts.values() if count > 1) > len(found)

    def moves_genes(self) -> bool:
        """A table may also repeat a gene, in its one place, for each thing that it says of it."""
        return len(set(zip(self._names, map(tuple, self._spans), strict=True))) > len(set(self._names))


def _shorter(one: list[int], other: list[int]) -> int:
    return min(one[1] - one[0], other[1] - other[0])
