"""Where the genes of a numbered pair lie, by their files' coordinates."""

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

from engine.findings import ROLES
from engine.genome import Genome
from engine.graph.numbering import A, B, NumberedPair, Row, partners_of
from engine.locus import Locus
from engine.steps import Breakpoint

_WORTH_NAMING = 0.1
_MOST_NAMED = 3


class Measure(NamedTuple):
    genes: Counter[str]
    """By the chromosome on which they began."""
    bases: int

    @property
    def chromosomes(self) -> list[str]:
        """Without those that give only a few strays."""
        least = _WORTH_NAMING * max(self.genes.values())
        return [name for name, count in self.genes.most_common(_MOST_NAMED) if count >= least]


class Terrain:
    """A gene is measured in A if A gives its place, and otherwise in B."""

    def __init__(self, genomes: tuple[Genome, Genome], pair: NumberedPair) -> None:
        self.genomes, self.pair = genomes, pair
        by_name = [{gene.name: gene.locus for gene in genome.detailed_genes()} for genome in genomes]
        self._loci = [list(map(loci.get, pair.names)) for loci in by_name]
        self.has_coordinates = any(map(any, self._loci))
        self._partners = [pair.partners(side) for side in (A, B)]
        self._shared = [
            partners_of(
                (Row([e for e in ends if e < pair.common_ends], ring) for ends, ring in rows), pair.end_count
            )
            for rows in pair.rows
        ]
        self._circles = {c.name for genome in genomes for c in genome.chromosomes if c.circular}
        self.homes = [""] * len(pair.names)
        """The chromosome on which each gene begins, or ends if it is gained."""
        for side in (B, A):
            for number, row in enumerate(pair.rows[side]):
                typed = genomes[side].chromosomes[number].name or f"chromosome {number + 1}"
                for end in row.ends[::2]:
                    locus = self._loci[side][end // 2]
                    self.homes[end // 2] = locus.record if locus else typed

    def locus(self, gene: int) -> Locus | None:
        return self._loci[A][gene] or self._loci[B][gene]

    def measure(self, entries: Sequence[int]) -> Measure:
        return Measure(Counter([self.homes[entry // 2] for entry in entries]), self.bases(entries))

    def bases(self, entries: Sequence[int]) -> int:
        if not self.has_coordinates:
            return 0
        loci = filter(None, (self.locus(entry // 2) for entry in entries))
        gaps = sum(self.gap(one ^ 1, other) for one, other in pairwise(entries))
        return gaps + sum(locus.end - locus.start for locus in loci)

    def gap(self, one: int, other: int) -> int:
        """The bases between two ends that are neighbours at home. Negative where their genes overlap."""
        if not self.has_coordinates:
            return 0
        side = A if self._loci[A][one // 2] else B
        found = self._between(side, one, other) if self._partners[side][one] == other else None
        return found[2] - found[1] if found else 0

    def breakpoints(self, side: int, joins: Iterable[tuple[int, int]]) -> list[Breakpoint]:
        """For those joins that this genome has, perhaps with genes of its own between."""
        own = (
            join for join in joins if join[1] in (self._partners[side][join[0]], self._shared[side][join[0]])
        )
        found = []
        for first, start, end in filter(None, (self._between(side, *join) for join in own)):
            low, high = (
                at - first.record_length if at > first.record_length else at
                for at in sorted((start, end + 1))
            )
            found.append(Breakpoint(ROLES[side], first.record, low, high))
        return found

    def _between(self, side: int, one: int, other: int) -> tuple[Locus, int, int] | None:
        """The first gene, its end and the start of the second, which may lie beyond the origin."""
        left, right = self._loci[side][one // 2], self._loci[side][other // 2]
        if not (left and right and left.record == right.record):
            return None
        if right.start < left.start:
            left, right = right, left
        if left.record in self._circles and 2 * (right.start - left.end) > left.record_length:
            return right, right.end, left.start + left.record_length
        return left, left.end, right.start
