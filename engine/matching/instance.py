"""The choice among copies, in a form that does not depend on how the genomes were written.

Every gene of both genomes has a number, and is entered by its end 2g or 2g + 1 as elsewhere. A matching is a
list that gives each gene's mate.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import perm

from engine.genome import Genome, least_rotation
from engine.graph.breakpoint import BreakpointGraph
from engine.graph.numbering import A, B, NumberedPair
from engine.matching.families import Families
from engine.solvers.exact.census import Census

ALONE, ERASED = -1, -2
"""In place of a mate: a gene that is lost or gained, and one that is left out while it is undecided."""

Entries = tuple[list[int], bool]
"""A chromosome: the ends by which its genes are entered, and whether it is a circle."""


class Instance:
    def __init__(self, families: Families) -> None:
        keys = families.keys
        shared = {key: rank for rank, key in enumerate(sorted(set(keys[A]).intersection(keys[B])), 1)}
        self.family = [shared.get(key, 0) for side in (A, B) for key in keys[side]]
        """0 for a gene whose family the other genome lacks."""
        self.first_b = len(keys[A])
        forms = [self._canonical(families.genomes[side], side * self.first_b) for side in (A, B)]
        self.likeness = (forms[A][0] > forms[B][0]) - (forms[A][0] < forms[B][0])
        """Orders the two genomes by their content alone."""
        self.rows = forms[A][1], forms[B][1]
        members: defaultdict[int, tuple[list[int], list[int]]] = defaultdict(lambda: ([], []))
        for side in (A, B):
            for entries, _ in self.rows[side]:
                for entry in entries:
                    members[self.family[entry // 2]][side].append(entry // 2)
        members.pop(0, None)
        self.settled = [ALONE] * len(self.family)
        """The matching of all but the copies."""
        self.choices: list[tuple[list[int], list[int]]] = []
        """Each family with copies, as its genes in A and in B."""
        for _, (in_a, in_b) in sorted(members.items()):
            if len(in_a) == len(in_b) == 1:
                self.settled[in_a[0]], self.settled[in_b[0]] = in_b[0], in_a[0]
            else:
                self.choices.append((in_a, in_b))
                for gene in (*in_a, *in_b):
                    self.settled[gene] = ERASED
        self.reading_order = [entry // 2 for rows in self.rows for entries, _ in rows for entry in entries]
        """All genes, in an order that does not depend on how the genomes were written."""
        self._condense()
        self.size = sum(len(entries) for rows in self.rows for entries, _ in rows)

    def matchings_up_to(self, most: int) -> bool:
        count = 1
        for in_a, in_b in self.choices:
            fewer, more = sorted((len(in_a), len(in_b)))
            count *= perm(more, min(fewer, 20))
            if count > most:
                return False
        return True

    def census(self, mates: Sequence[int]) -> Census:
        """Leaving genes out never raises the cost, so with some ERASED this is a bound for any decision."""
        tails: dict[int, int] = {}
        genes = [[entry // 2 for entries, _ in rows for entry in entries] for rows in self.rows]
        for gene in genes[A]:
            if mates[gene] >= 0:
                tails[gene] = tails[mates[gene]] = len(tails)
        limits = [len(tails)]
        for side in (A, B):
            alone = [gene for gene in genes[side] if mates[gene] == ALONE]
            tails.update(zip(alone, range(limits[-1], limits[-1] + 2 * len(alone), 2), strict=True))
            limits.append(limits[-1] + 2 * len(alone))
        rows = [
            [
                ([tails[e // 2] + e % 2 for e in entries if e // 2 in tails], circular)
                for entries, circular in side
            ]
            for side in self.rows
        ]
        return Census.of(BreakpointGraph(NumberedPair.of_entries(rows, *limits)).components())

    def _canonical(self, genome: Genome, first: int) -> tuple[list[tuple[list[int], bool]], list[Entries]]:
        """The chromosomes as signed families and as entries, each at its least reading, in sorted order."""
        readings = []
        for chromosome in genome.chromosomes:
            entries = [2 * gene + (name[0] == "-") for gene, name in enumerate(chromosome.genes, first)]
            first += len(entries)
            signed, entries = min(
                (self._signed(each), each) for each in self._readings(entries, chromosome.circular)
            )
            readings.append(((signed, chromosome.circular), (entries, chromosome.circular)))
        readings.sort()
        return [signed for signed, _ in readings], [entries for _, entries in readings]

    def _signed(self, entries: list[int]) -> list[int]:
        return [self.family[entry // 2] * (-1 if entry % 2 else 1) for entry in entries]

    def _readings(self, entries: list[int], circular: bool) -> Iterator[list[int]]:
        strands = (entries, [entry ^ 1 for entry in reversed(entries)])
        if not circular:
            yield from strands
            return
        for strand in strands:
            start = least_rotation(self._signed(strand))
            yield strand[start:] + strand[:start]

    def _condense(self) -> None:
        """Of a run that no choice can break, one gene is enough to work out the cost."""
        mates = self.settled
        joins_in_b = {
            pair
            for entries, _ in self.rows[B]
            for a, b in pairwise(entries)
            for pair in ((a, b), (b ^ 1, a ^ 1))
        }
        dropped: set[int] = set()
        for side in (A, B):
            for entries, _ in self.rows[side]:
                for left, right in pairwise(entries):
                    one, other = mates[left // 2], mates[right // 2]
                    if one == other == ALONE:
                        dropped.add(right // 2)
                    elif side == A and (2 * one + left % 2, 2 * other + right % 2) in joins_in_b:
                        dropped.update((right // 2, other))
        for rows in self.rows:
            for entries, _ in rows:
                entries[:] = [entry for entry in entries if entry // 2 not in dropped]
