"""What the parts of this stage ask of two matched genomes, in which each name occurs once."""

from collections.abc import Container, Iterator
from itertools import groupby
from typing import NamedTuple

from engine.genome import Gene, Genome
from engine.graph.numbering import FREE, NumberedPair, Row

Genomes = tuple[Genome, Genome]


class Run(NamedTuple):
    """Neighbouring genes that one genome has alone, between the shared ends `beside`, which may be FREE."""

    genes: list[int]
    beside: tuple[int, int]


def shared_rows(pair: NumberedPair, side: int) -> list[Row]:
    """One for each chromosome, and empty where it has no shared gene."""
    return [
        Row([end for end in ends if end < pair.common_ends], circular) for ends, circular in pair.rows[side]
    ]


def runs(pair: NumberedPair, side: int, skipping: Container[int] = ()) -> Iterator[Run]:
    """As they are without the genes `skipping`."""
    limit = pair.common_ends
    for ends, circular in pair.rows[side]:
        entries = [entry for entry in ends[::2] if entry // 2 not in skipping]
        first = next((place for place, entry in enumerate(entries) if entry < limit), None)
        if circular and first is not None:
            entries = entries[first:] + entries[: first + 1]
        groups = [list(group) for _, group in groupby(entries, key=limit.__gt__)]
        for place, group in enumerate(groups):
            if group[0] >= limit:
                before = groups[place - 1][-1] ^ 1 if place else FREE
                after = groups[place + 1][0] if place + 1 < len(groups) else FREE
                yield Run([entry // 2 for entry in group], (before, after))


def without(genomes: Genomes, names: Container[str]) -> Genomes:
    def kept(row: list[Gene]) -> list[Gene]:
        return [gene for gene in row if gene.name not in names]

    source, target = (genome.holding(map(kept, genome.rows())) for genome in genomes)
    return source, target


def label_of(genome: Genome, index: int) -> str:
    """A chromosome of a typed genome goes by its number."""
    return genome.chromosomes[index].name or f"chromosome {index + 1}"
