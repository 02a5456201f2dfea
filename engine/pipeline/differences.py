"""Lays a gene order beside a reference, and marks the genes that differ.

The marks describe the two orders. They are no scenario: the longest series of genes that both orders have in
the same sequence and on the same strand stands still, and the others count as moved or inverted.
"""

from collections.abc import Mapping, Sequence
from enum import StrEnum
from itertools import chain
from typing import NamedTuple

from engine.genome import Chromosome, Genome, other_strand, unsigned
from engine.names import is_transfer_rna


class Mark(StrEnum):
    SAME = "as in the reference"
    MOVED = "moved"
    INVERTED = "inverted"
    MOVED_AND_INVERTED = "moved and inverted"
    GAINED = "gained"


class MarkedGene(NamedTuple):
    name: str
    reverse: bool
    mark: Mark


class _Place(NamedTuple):
    rank: int
    reverse: bool


def marked(reference: Genome, genome: Genome, start: str) -> list[list[MarkedGene]]:
    """Each name occurs once in a genome. Circles are cut at `start`, and read as the reference reads it."""
    usual = chain.from_iterable(_cut_at(each, start) for each in reference.chromosomes)
    places = {unsigned(gene): _Place(rank, gene[0] == "-") for rank, gene in enumerate(usual)}
    rows = [_facing(chromosome, places) for chromosome in genome.chromosomes]
    rows.sort(key=lambda row: _middle_rank(row, places))
    marks = iter(_marks(list(chain.from_iterable(rows)), places))
    return [[MarkedGene(unsigned(gene), gene[0] == "-", next(marks)) for gene in row] for row in rows]


def _cut_at(chromosome: Chromosome, name: str) -> tuple[str, ...]:
    genes = chromosome.genes
    names = list(map(unsigned, genes))
    at = names.index(name) if chromosome.circular and name in names else 0
    return genes[at:] + genes[:at]


def _facing(chromosome: Chromosome, places: Mapping[str, _Place]) -> tuple[str, ...]:
    shared = [gene for gene in chromosome.genes if unsigned(gene) in places]
    if not shared:
        return chromosome.genes
    if not chromosome.circular:
        ways = chromosome.genes, other_strand(chromosome.genes)
        return max(ways, key=lambda genes: len(_standing_still(genes, places)))
    first = min(shared, key=lambda gene: places[unsigned(gene)])
    if _is_turned(first, places):
        chromosome = Chromosome(other_strand(chromosome.genes), circular=True)
    return _cut_at(chromosome, unsigned(first))


def _is_turned(gene: str, places: Mapping[str, _Place]) -> bool:
    return places[unsigned(gene)].reverse != (gene[0] == "-")


def _middle_rank(genes: Sequence[str], places: Mapping[str, _Place]) -> int:
    ranks = sorted(places[name].rank for name in map(unsigned, genes) if name in places)
    return ranks[len(ranks) // 2] if ranks else len(places)


def _marks(genes: Sequence[str], places: Mapping[str, _Place]) -> list[Mark]:
    still = _standing_still(genes, places)
    ranks = [-1, *(places[unsigned(genes[index])].rank for index in still), len(places)]
    marks, passed = [], 0
    for index, gene in enumerate(genes):
        if passed < len(still) and still[passed] == index:
            marks.append(Mark.SAME)
            passed += 1
        elif unsigned(gene) not in places:
            marks.append(Mark.GAINED)
        elif not _is_turned(gene, places):
            marks.append(Mark.MOVED)
        else:
            in_place = ranks[passed] < places[unsigned(gene)].rank < ranks[passed + 1]
            marks.append(Mark.INVERTED if in_place else Mark.MOVED_AND_INVERTED)
    return marks


def _standing_still(genes: Sequence[str], places: Mapping[str, _Place]) -> list[int]:
    """The indices of the heaviest series that rises in rank. tRNAs weigh less, since they move most."""
    # A Fenwick tree over the ranks, of the weight and the last index of the best series so far.
    tree, earlier = [(0, -1)] * (len(places) + 1), {}
    for index, gene in enumerate(genes):
        name = unsigned(gene)
        if name not in places or _is_turned(gene, places):
            continue
        best, node = (0, -1), places[name].rank
        while node:
            best, node = max(best, tree[node]), node & (node - 1)
        earlier[index], node = best[1], places[name].rank + 1
        series = best[0] + (1 if is_transfer_rna(name) else 2), index
        while node < len(tree):
            tree[node] = max(tree[node], series)
            node += node & -node
    still, index = [], max(tree)[1]
    while index >= 0:
        still.append(index)
        index = earlier[index]
    return still[::-1]
