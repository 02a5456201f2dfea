"""Picks a resolution at which the stray matches are gone and most genes remain."""

from collections import Counter
from collections.abc import Collection
from math import sqrt

from engine.genome import Genome
from engine.graph.numbering import A, B, NumberedPair
from engine.locus import BLOCK
from engine.resolution.ladder import Ladder
from engine.resolution.shared_genes import runs

_FEWEST_GENES = 50
_LARGEST_PHAGE = 300
_COARSEST = 10
_MOST_GENES = 2 / 3
_SIZES_AHEAD = 4


def is_read_gene_by_gene(genome: Genome) -> bool:
    """Organelles and viruses, where one gene matters, and aligned blocks, which are coarse already."""
    replicons = genome.annotation.replicons if genome.annotation else ()
    return (
        genome.provenance.organelle
        or genome.gene_count < (_LARGEST_PHAGE if len(genome.chromosomes) == 1 else _FEWEST_GENES)
        or any(
            "Viruses" in each.lineage or (each.loci and each.loci[0].feature == BLOCK) for each in replicons
        )
    )


def fitting_min_block(pair: NumberedPair, ladder: Ladder, strays: Collection[str]) -> int:
    """Random breaks leave about as many pieces of one small size as of the next. Noise leaves far more."""
    pieces = ladder.blocks_by_size + Counter(len(run.genes) for side in (A, B) for run in runs(pair, side))
    size = 1
    while size < _COARSEST and _is_in_excess(pieces, size):
        size += 1
    stray_sizes = (
        each for name, each in zip(pair.names, ladder.size_at_last, strict=False) if name in strays
    )
    size = max(size, 1 + max((each for each in stray_sizes if each < _COARSEST), default=0))
    while size > 1 and ladder.share_kept(size) < _MOST_GENES:
        size -= 1
    return size


def _is_in_excess(pieces: Counter[int], size: int) -> bool:
    twice_the_usual = 2 * sum(pieces[size + step + 1] for step in range(_SIZES_AHEAD)) / _SIZES_AHEAD
    return pieces[size] > twice_the_usual + sqrt(twice_the_usual) + 3
