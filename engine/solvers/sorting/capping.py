"""Two genomes with the same genes, cut down to their conserved blocks and with a cap on every telomere.

Once capped, making any join of the goal is a step of a shortest DCJ scenario.
"""

from collections import defaultdict, deque
from collections.abc import Iterator, Sequence

from engine.graph.arrangement import Arrangement, LiveChromosome
from engine.graph.crossings import Groups
from engine.graph.moves import Move, Pair, dcj
from engine.graph.numbering import FREE, Row, rows_of


class CappedPair:
    """`here` and `goal` are partner lists. A cap is a gene of its own, of which one end is ever joined."""

    def __init__(self, start: Sequence[int], goal: Sequence[int], ends: Sequence[int]) -> None:
        self.here, self.goal = list(start), list(goal)
        self._first_cap = len(start)
        self.blocks: list[list[int]] = []
        """Each conserved block as all its gene ends."""
        rows = [row for row in map(self._condensed, rows_of(start, ends)) if row.ends]
        self.ends = [end for row in rows for end in row.ends]
        self._across = dict(
            zip(self.ends[::2] + self.ends[1::2], self.ends[1::2] + self.ends[::2], strict=True)
        )
        self.arrangement = Arrangement(rows, len(self.ends))
        self.fusions: list[int] = []
        """A cap of each merging."""
        self.fissions: list[Pair] = []
        """Joins that were added to the goal. Cutting them last keeps all before within one chromosome."""
        self._give_caps_their_goals(goal, ends)

    def without_made_joins(self) -> "CappedPair":
        """The same problem in fewer and longer blocks."""
        here, goal = (
            [FREE if end >= self._first_cap else end for end in partner[: self._first_cap]]
            for partner in (self.here, self.goal)
        )
        return CappedPair(here, goal, [end for block in self.blocks for end in block])

    def is_cap(self, end: int) -> bool:
        return end >= self._first_cap

    def unmade_joins(self) -> list[int]:
        """One end of each."""
        here, goal = self.here, self.goal
        return [end for end in self.ends if here[end] != goal[end] > end]

    def unfinished_chromosomes(self) -> list[LiveChromosome]:
        """The chromosomes that are not finished."""
        here, goal = self.here, self.goal
        unfinished = [end for end in self.ends if here[end] != goal[end]]
        return self.arrangement.chromosomes_of(unfinished)

    def unmade_around(self, start: int) -> Iterator[int]:
        """The ends on a circle that lack their goal, nearest first, so that a search can stop early."""
        here, seen = self.here, set[int]()
        fronts = deque((start, here[start]))
        while fronts:
            end = self._end_of_run(fronts.popleft())
            if end != FREE and end not in seen:
                seen.update((end, here[end]))
                yield from (end, here[end])
                fronts.append(here[end])

    def _end_of_run(self, entry: int) -> int:
        """Through blocks and made joins to the next unmade one, or FREE. The way is remembered."""
        across, here, passed = self._across, self.here, set()
        end = across[entry]
        while here[end] == self.goal[end]:
            if end in passed:
                return FREE
            passed.add(end)
            end = across[here[end]]
        across[entry] = end
        return end

    def without_caps(self, move: Move) -> Move:
        if max(move.cuts[0] + move.cuts[1]) < self._first_cap:
            return move
        cuts, joins = (
            tuple(p for p in pairs if max(p) < self._first_cap) for pairs in (move.cuts, move.joins)
        )
        return dcj(cuts, joins)

    def _condensed(self, row: Row) -> Row:
        here, goal, ends = self.here, self.goal, row.ends
        borders = [
            i for i in range(0, len(ends), 2) if here[ends[i]] != goal[ends[i]] or here[ends[i]] == FREE
        ]
        if borders and borders[0]:
            ends = ends + ends[: borders[0]]
        blocks = [ends[start:stop] for start, stop in zip(borders, [*borders[1:], len(ends)], strict=False)]
        self.blocks += blocks
        kept = [end for block in blocks for end in (block[0], block[-1])]
        if row.circular:
            return Row(kept, circular=True)
        left, right = self._cap(kept[0]), self._cap(kept[-1])
        return Row([left ^ 1, left, *kept, right, right ^ 1], circular=False)

    def _cap(self, telomere: int) -> int:
        cap = len(self.here)
        self.here += (telomere, FREE)
        self.goal += (FREE, FREE)
        if telomere != FREE:
            self.here[telomere] = cap
        return cap

    def _give_caps_their_goals(self, goal: Sequence[int], ends: Sequence[int]) -> None:
        """A path between two caps calls for a merging, and one between two goal telomeres for a cut."""
        mergings, cuts = [], []
        for cap in range(self._first_cap, len(self.here), 2):
            if not self.is_cap(end := self._far_end(cap)):
                self._aim(cap, end)
            elif cap < end:
                mergings.append((cap, end))
        for end in self.ends:
            if self.goal[end] == FREE and not self.is_cap(end) and end < (far_end := self._far_end(end)):
                cuts.append((end, far_end))
        if mergings and cuts:
            for group_of in (
                {chromosome: chromosome for chromosome in self.unfinished_chromosomes()},
                self._related_chromosomes(),
            ):
                mergings, cuts = self._cancel_out(mergings, cuts, group_of)
        for caps in mergings:
            self._aim(*caps)
            self.fusions.append(caps[0])
        lines = Groups()
        for row in rows_of(goal, ends) if cuts else ():
            lines.unite((row.ends[0], row.ends[-1]))
        for one, other in cuts:
            if lines.of(one) != lines.of(other):
                lines.unite((one, other))
                self._aim(one, other)
                self.fissions.append((one, other))
                continue
            left = self._cap(FREE)
            right = self._cap(left)
            empty = [left ^ 1, left, right, right ^ 1]
            self.ends += empty
            self.arrangement.add(Row(empty, circular=False))
            self._aim(left, one)
            self._aim(right, other)

    def _cancel_out(
        self, mergings: list[Pair], cuts: list[Pair], group_of: dict[LiveChromosome, LiveChromosome]
    ) -> tuple[list[Pair], list[Pair]]:
        """A merging and a cut among related chromosomes give way to as many steps that need neither."""
        waiting = defaultdict(list)
        for caps in mergings:
            waiting[group_of[self.arrangement.chromosome_of(caps[0])]].append(caps)
        unmatched = []
        for ends in cuts:
            if not (nearby := waiting[group_of[self.arrangement.chromosome_of(ends[0])]]):
                unmatched.append(ends)
                continue
            caps = nearby.pop()
            # Ends that face the same way are joined by an inversion.
            if self.arrangement.is_entry(caps[0]) != self.arrangement.is_entry(ends[0]):
                caps = caps[::-1]
            for cap, end in zip(caps, ends, strict=True):
                self._aim(cap, end)
        return [caps for left in waiting.values() for caps in left], unmatched

    def _related_chromosomes(self) -> dict[LiveChromosome, LiveChromosome]:
        """For each chromosome, one that stands for all those with which it has genes to trade."""
        leader: dict[LiveChromosome, LiveChromosome] = {}
        for first in self.unfinished_chromosomes():
            pending = [first]
            while pending:
                if (chromosome := pending.pop()) not in leader:
                    leader[chromosome] = first
                    pending += self._trading_partners(chromosome)
        return leader

    def _trading_partners(self, chromosome: LiveChromosome) -> Iterator[LiveChromosome]:
        return (
            self.arrangement.chromosome_of(self.goal[end]) for end in chromosome if self.goal[end] != FREE
        )

    def _far_end(self, start: int) -> int:
        end = self.here[start]
        while self.goal[end] != FREE:
            end = self.here[self.goal[end]]
        return end

    def _aim(self, one: int, other: int) -> None:
        self.goal[one], self.goal[other] = other, one
