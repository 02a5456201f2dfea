"""Keeps protein alignments, which take most of the time of comparing two bacteria."""

from collections.abc import Mapping
from typing import NamedTuple

from engine.errors import Progress
from engine.genome import Genome

Hits = Mapping[tuple[str, str], float]
"""The similarity of each protein of A with its best hits in B."""


class Aligned(NamedTuple):
    proteins: tuple[frozenset[str], frozenset[str]]
    hits: Hits

    def swapped(self) -> "Aligned":
        hits = {(other, one): similarity for (one, other), similarity in self.hits.items()}
        return Aligned((self.proteins[1], self.proteins[0]), hits)


def proteins_of(genome: Genome) -> frozenset[str]:
    """With those that an edit or a correction has left out, so that neither calls for new alignments."""
    replicons = genome.annotation.replicons if genome.annotation else ()
    filed = (locus for replicon in replicons for locus in replicon.loci if locus.kind in genome.choices.kinds)
    return frozenset(locus.protein for locus in (*filed, *genome.loci()) if locus.protein)


class ProteinMemory:
    """Moving genes about, swapping the genomes or changing the threshold needs no new alignments."""

    def __init__(self) -> None:
        self.aligned: Aligned | None = None

    def hits(self, source: Genome, target: Genome, progress: Progress) -> Hits:
        wanted = proteins_of(source), proteins_of(target)
        known = self.aligned
        if known and known.proteins != wanted:
            known = known.swapped() if known.proteins == wanted[::-1] else None
        if known is None:
            from engine.matching.proteins import best_hits

            known = Aligned(wanted, best_hits(list(wanted[0]), list(wanted[1]), progress))
        self.aligned = known
        return known.hits
