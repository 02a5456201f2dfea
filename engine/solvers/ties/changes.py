"""What a sequence of moves changes, in terms that do not depend on the sequence.

Rearrangements are seen on the common genes alone, and a loss or a gain is known by its genes. So neither is
changed by commuting with the other. An excision and the step that puts the circle back through one of its
new joins are one change, whichever circle carried the genes.
"""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from engine.graph.following import follow
from engine.graph.moves import Move, Pair
from engine.graph.numbering import FREE


class Change(NamedTuple):
    cuts: frozenset[Pair] = frozenset()
    joins: frozenset[Pair] = frozenset()
    genes: frozenset[int] = frozenset()

    def ends(self) -> set[int]:
        return {end for join in self.cuts | self.joins for end in join}


NOTHING = Change()
"""Of a DCJ that only gathers genes to be lost, or spreads those gained."""


class Reading(NamedTuple):
    changes: list[Change]
    """One for each move."""
    awkwardness: int
    """Circles made, and once more for each that is not put back at once."""


class Surroundings(NamedTuple):
    """Genome A, as far as one part of a scenario needs it."""

    common_ends: int
    partner: dict[int, int]
    common_partner: dict[int, int]
    """With the genes of A alone left out."""
    across: dict[int, int]
    """From each common end, through its gene and on, to the part's next one; or FREE at a telomere."""

    def read(self, moves: Sequence[Move]) -> Reading:
        changes = self._on_common_genes(moves)
        partner, awkwardness = dict(self.common_partner), 0
        pending = [place for place, change in enumerate(changes) if change.cuts or change.joins]
        ends = [change.ends() for change in changes]
        while pending:
            first = changes[place := pending.pop(0)]
            _make(partner, first)
            if not (circles := self._excised(partner, first)):
                continue
            chained = (p for p in pending if not ends[p].isdisjoint(ends[place]))
            later = next((p for p in chained if _puts_back(changes[p], circles, partner)), None)
            awkwardness += 1 if later == place + 1 else 2
            if later is not None:
                pending.remove(later)
                _make(partner, second := changes[later])
                cuts, joins = first.cuts | second.cuts, first.joins | second.joins
                changes[place] = changes[later] = Change(cuts - joins, joins - cuts)
        return Reading(changes, awkwardness)

    def _on_common_genes(self, moves: Sequence[Move]) -> list[Change]:
        partner, changes = dict(self.partner), []
        for move in moves:
            if move.run:
                follow(partner, [move])
                changes.append(Change(genes=frozenset(end // 2 for end in move.run)))
                continue
            cuts = self._between_common_genes(partner, move.cuts)
            follow(partner, [move])
            joins = self._between_common_genes(partner, move.joins)
            changes.append(Change(cuts - joins, joins - cuts))
        return changes

    def _between_common_genes(self, partner: dict[int, int], joins: Iterable[Pair]) -> frozenset[Pair]:
        found = []
        for one, other in joins:
            one, other = self._common_behind(partner, one), self._common_behind(partner, other)
            if FREE not in (one, other):
                found.append((one, other) if one < other else (other, one))
        return frozenset(found)

    def _common_behind(self, partner: dict[int, int], start: int) -> int:
        end = start
        while end >= self.common_ends:
            if (end := partner[end ^ 1]) == start:
                return FREE
        return end

    def _excised(self, partner: dict[int, int], made: Change) -> list[set[int]]:
        """The circles that a DCJ has just split off, each as its ends."""
        if not made.cuts:
            return []
        circles, ends = [], made.ends()
        for start, _ in made.joins:
            circle, end = set[int](), start
            while end != FREE and end not in circle and (far_end := self.across[end]) != FREE:
                circle.update((end, far_end))
                end = partner[far_end]
            if end == start and circle and not ends <= circle:
                circles.append(circle)
        return circles


def _puts_back(change: Change, circles: list[set[int]], partner: dict[int, int]) -> bool:
    """Whether it could be made now, and would join one of the circles to something else."""
    ends, freed = change.ends(), {end for cut in change.cuts for end in cut}
    return (
        bool(change.cuts and change.joins)
        and all(partner[one] == other for one, other in change.cuts)
        and all(partner[end] == FREE for end in ends - freed)
        and any(ends & circle and ends - circle for circle in circles)
    )


def _make(partner: dict[int, int], change: Change) -> None:
    for one, other in change.cuts:
        partner[one] = partner[other] = FREE
    for one, other in change.joins:
        partner[one], partner[other] = other, one
