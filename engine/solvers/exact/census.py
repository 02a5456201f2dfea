"""The few counts on which the least cost depends, and the operations that a linking of the chains needs."""

from collections import Counter
from collections.abc import Iterable
from fractions import Fraction
from math import lcm
from typing import NamedTuple

from engine.graph.breakpoint import Component, Shape
from engine.graph.numbering import A, B

MIXED = 2
"""With A and B, the three kinds of ring that hold blocks."""


class Prices(NamedTuple):
    """Costs in proportion, as whole numbers. `removal` is by side: deletion, then insertion."""

    dcj: int
    removal: tuple[int, int]

    @classmethod
    def of(cls, dcj: Fraction, deletion: Fraction, insertion: Fraction) -> "Prices":
        scale = lcm(dcj.denominator, deletion.denominator, insertion.denominator)
        return cls(int(dcj * scale), (int(deletion * scale), int(insertion * scale)))

    def leaning_to_removals(self, blocks: int) -> "Prices":
        """A discount too small to change the least cost, which settles ties against needless DCJs."""
        scale = blocks + 2
        return Prices(self.dcj * scale, (self.removal[A] * scale - 1, self.removal[B] * scale - 1))

    @property
    def cheaper_side(self) -> int:
        return A if self.removal[A] <= self.removal[B] else B

    def removes_spare_runs(self) -> bool:
        """A mixed ring sheds two runs by removing one of them, or else by one DCJ."""
        return min(self.removal) <= self.dcj

    def merges_mixed_rings(self) -> bool:
        return sum(self.removal) > 2 * self.dcj

    def merges_pure_rings(self, side: int) -> bool:
        return self.removal[side] > 2 * self.dcj

    def merges_loops(self, side: int) -> bool:
        return self.removal[side] > self.dcj

    def decisions(self) -> tuple[int, ...]:
        """All that the grouping of blocks asks of them."""
        by_side = (decide(side) for decide in (self.merges_pure_rings, self.merges_loops) for side in (A, B))
        sheds = 1 + self.cheaper_side if self.removes_spare_runs() else 0
        return sheds, self.merges_mixed_rings(), *by_side


class Counts(NamedTuple):
    dcj: int
    deletions: int
    insertions: int

    def at(self, prices: Prices) -> int:
        return (
            self.dcj * prices.dcj + self.deletions * prices.removal[A] + self.insertions * prices.removal[B]
        )


class RingTotals(NamedTuple):
    """What a linking adds: rings by kind, switches at its links, and links between like telomeres."""

    rings: tuple[int, int, int]
    switches: int
    like_links: int


class Census(NamedTuple):
    chains: tuple[tuple[str, int], ...]
    """How many chains with blocks there are of each type."""
    cycles: tuple[int, int, int]
    loops: tuple[int, int]
    switches: int
    blocks: int
    half_dcjs: int
    """Twice the DCJs that do not depend on the linking."""

    @classmethod
    def of(cls, components: Iterable[Component]) -> "Census":
        chains: Counter[str] = Counter()
        cycles, loops = [0, 0, 0], [0, 0]
        switches = blocks = half_dcjs = 0
        for component in components:
            runs = component.runs
            blocks += len(component.blocks)
            half_dcjs += component.vertices
            if component.shape is Shape.LOOP:
                loops[runs[0]] += 1
            elif component.shape is Shape.CYCLE:
                half_dcjs -= 2
                if component.mixed:
                    cycles[MIXED] += 1
                    switches += len(runs)
                elif runs:
                    cycles[runs[0]] += 1
            elif runs:
                chains[component.type] += 1
                switches += len(runs) - 1
                half_dcjs += 1
            elif component.telomeres[0] != component.telomeres[1]:
                half_dcjs -= 1
        by_kind = cycles[A], cycles[B], cycles[MIXED]
        return cls(tuple(sorted(chains.items())), by_kind, (loops[A], loops[B]), switches, blocks, half_dcjs)

    def operations(self, linked: RingTotals, prices: Prices) -> Counts:
        """The operations needed when each block meets the cheaper of its fates: removed, or merged first."""
        dcj = (self.half_dcjs + linked.like_links) // 2 - sum(linked.rings)
        mixed = self.cycles[MIXED] + linked.rings[MIXED]
        removals = [mixed, mixed]
        if mixed and prices.merges_mixed_rings():
            dcj, removals = dcj + 2 * (mixed - 1), [1, 1]
        for side in (A, B):
            pure = self.cycles[side] + linked.rings[side]
            for count, merges, dcjs_each in (
                (pure, prices.merges_pure_rings(side), 2),
                (self.loops[side], prices.merges_loops(side), 1),
            ):
                merged = count if merges else 0
                if merged and not removals[side]:
                    # The last block of a genome has nothing left to merge into.
                    merged -= 1
                dcj += dcjs_each * merged
                removals[side] += count - merged
        spare_runs = (self.switches + linked.switches) // 2 - mixed
        if prices.removes_spare_runs():
            removals[prices.cheaper_side] += spare_runs
        else:
            dcj += spare_runs
        return Counts(dcj, *removals)
