"""One writing for a pair of genomes, whatever the order, strand and start of their chromosomes.

A solver that is not exact settles ties by gene numbers, so its cost could follow the way the genomes happen
to be written. On this writing it cannot.
"""

from collections.abc import Iterable, Sequence
from copy import copy

from engine.graph.moves import Move, Pair
from engine.graph.numbering import A, B, NumberedPair, Row


class CanonicalPair:
    """`pair` has the genes numbered in the order of their `sort_keys`, or else of their names."""

    def __init__(self, written: NumberedPair) -> None:
        genes = _genes_in_order(written)
        self._written_end = [end for gene in genes for end in (2 * gene, 2 * gene + 1)]
        new_end = [0] * written.end_count
        for new, old in enumerate(self._written_end):
            new_end[old] = new
        self.pair = copy(written)
        self.pair.names = [written.names[gene] for gene in genes]
        self.pair.sort_keys = range(len(genes))
        self.pair.rows = _rows(written.rows[A], new_end), _rows(written.rows[B], new_end)

    def as_written(self, moves: Iterable[Move]) -> list[Move]:
        """The same moves in the numbers of the pair that was given."""
        old = self._written_end

        def ends(pairs: tuple[Pair, ...]) -> tuple[Pair, ...]:
            mapped: tuple[Pair, ...] = ()
            for one, other in pairs:
                mapped += ((old[one], old[other]),)
            return mapped

        return [
            Move(operation, ends(cuts), ends(joins), run and tuple([old[e] for e in run]), stage, interaction)
            for operation, cuts, joins, run, stage, interaction in moves
        ]


def _genes_in_order(pair: NumberedPair) -> list[int]:
    """Common genes still come first, then those of A alone, then those of B alone."""
    keys: Sequence[int] | Sequence[str] = pair.names if pair.sort_keys is None else pair.sort_keys
    common, first_b = pair.common_ends // 2, pair.first_b_end // 2
    genes = []
    for group in (range(common), range(common, first_b), range(first_b, pair.end_count // 2)):
        genes += sorted(group, key=keys.__getitem__)
    return genes


def _rows(rows: list[Row], new_end: list[int]) -> list[Row]:
    """Each chromosome is read along its least gene, and a circle starts there."""
    by_least_end = {}
    for row in rows:
        ends = [new_end[end] for end in row.ends]
        least = min(ends)
        if ends.index(least) % 2:
            ends.reverse()
        if row.circular:
            start = ends.index(least)
            ends = ends[start:] + ends[:start]
        by_least_end[least] = Row(ends, row.circular)
    return [by_least_end[least] for least in sorted(by_least_end)]
