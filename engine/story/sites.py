"""Places between genes, and the stretches of a chromosome between two such places."""

from collections.abc import Sequence
from itertools import pairwise
from operator import attrgetter
from typing import NamedTuple

from engine.graph.arrangement import Arrangement, LiveChromosome
from engine.graph.moves import Move
from engine.graph.numbering import FREE


class Site(NamedTuple):
    """A join or a telomere, with `position` genes before it and the ends `left` and `right` beside it."""

    chromosome: LiveChromosome
    position: int
    left: int
    right: int

    @property
    def is_plain(self) -> bool:
        """Whether the names of the genes beside it are enough to find it, without saying which ends."""
        return self.chromosome.gene_count > (2 if self.chromosome.circular else 1)


class Stretch(NamedTuple):
    """`size` genes, from the end `first` to the end `last`."""

    size: int
    first: int
    last: int


def site_at(arrangement: Arrangement, end: int, partner: int) -> Site:
    chromosome, index = arrangement.locate(end)
    left, right = (end, partner) if index % 2 else (partner, end)
    position = (index + 1) // 2
    return Site(chromosome, 0 if chromosome.circular and right == chromosome.first else position, left, right)


def sites_of(move: Move) -> list[tuple[int, int]]:
    """The joins that a DCJ cuts and the telomeres that it uses, each as an end and its partner."""
    if len(move.cuts) == 2:
        return [*move.cuts]
    freed = {end for cut in move.cuts for end in cut}
    return [*move.cuts, *((end, FREE) for join in move.joins for end in join if end not in freed)]


def whole(chromosome: LiveChromosome) -> Stretch:
    return Stretch(chromosome.gene_count, chromosome.first, chromosome.last)


def stretches_between(sites: Sequence[Site]) -> list[Stretch]:
    """In order along one chromosome; on a circle the last one runs through the starting point."""
    ordered = sorted(sites, key=attrgetter("position"))
    stretches = [
        Stretch(after.position - before.position, before.right, after.left)
        for before, after in pairwise(ordered)
    ]
    first, last = ordered[0], ordered[-1]
    if first.chromosome.circular:
        size = first.chromosome.gene_count - last.position + first.position
        stretches.append(Stretch(size, last.right, first.left))
    return stretches


def arms(site: Site) -> tuple[Stretch, Stretch]:
    """The two parts of a linear chromosome. At a telomere one of them is empty."""
    chromosome, position, left, right = site
    return Stretch(position, chromosome.first, left), Stretch(
        chromosome.gene_count - position, right, chromosome.last
    )
