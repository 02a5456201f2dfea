"""Which pieces of A make up each chromosome of B. It counts genes, so no resolution changes it."""

from collections import Counter
from typing import NamedTuple

from engine.resolution.shared_genes import Genomes, label_of

_FEWEST_GENES, _LEAST_SHARE = 5, 0.02


class Piece(NamedTuple):
    chromosome: str
    genes: int
    whole: bool
    """Whether no other chromosome of B has a piece of this one of A."""


class Composition(NamedTuple):
    chromosome: str
    pieces: tuple[Piece, ...]
    """The largest first."""

    @property
    def is_whole(self) -> bool:
        return len(self.pieces) == 1 and self.pieces[0].whole


class Makeup(NamedTuple):
    chromosomes: tuple[Composition, ...] = ()
    strays: tuple[str, ...] = ()
    """Shared genes that lie on two chromosomes which have next to nothing else in common."""
    has_exchanges: bool = False
    """Whether a chromosome of B joins a part of one of A to something else."""


def makeup_of(genomes: Genomes) -> Makeup:
    if all(len(genome.chromosomes) < 2 for genome in genomes):
        return Makeup()
    in_a, in_b = (
        {
            gene.removeprefix("-"): number
            for number, each in enumerate(genome.chromosomes)
            for gene in each.genes
        }
        for genome in genomes
    )
    homes = {name: (in_a[name], number) for name, number in in_b.items() if name in in_a}
    counts = Counter(homes.values())
    totals = [Counter(home[side] for home in homes.values()) for side in (0, 1)]

    def is_a_piece(one: int, other: int, genes: int) -> bool:
        smaller = min(totals[0][one], totals[1][other])
        return genes >= max(_FEWEST_GENES, _LEAST_SHARE * smaller) or 4 * genes >= smaller

    pieces = {home: genes for home, genes in counts.most_common() if is_a_piece(*home, genes)}
    parts = Counter(one for one, _ in pieces)
    by_target: dict[int, list[Piece]] = {number: [] for number in sorted({other for _, other in pieces})}
    for (one, other), genes in pieces.items():
        by_target[other].append(Piece(label_of(genomes[0], one), genes, parts[one] == 1))
    return Makeup(
        tuple(Composition(label_of(genomes[1], number), tuple(found)) for number, found in by_target.items()),
        tuple(name for name, home in homes.items() if home not in pieces),
        any(len(found) > 1 and not all(piece.whole for piece in found) for found in by_target.values()),
    )
