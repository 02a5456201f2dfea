"""Gives markers without a strand the direction of their neighbours."""

from engine.genome import Gene, Genome
from engine.locus import MARKER
from engine.resolution.shared_genes import Genomes

_REACH = 3


def has_markers(genome: Genome) -> bool:
    return any(gene.locus and gene.locus.feature == MARKER for gene in genome.detailed_genes())


def with_directions(genomes: Genomes) -> Genomes:
    """One genome follows the other: B, unless only A lacks strands."""
    source, target = genomes
    return (
        (source, _following(target, source)) if has_markers(target) else (_following(source, target), target)
    )


def _following(genome: Genome, other: Genome) -> Genome:
    names = set(genome.gene_names())
    places = {
        gene.name: (number, place, gene.reverse)
        for number, row in enumerate(other.rows())
        for place, gene in enumerate(gene for gene in row if gene.name in names)
    }

    def directed(row: list[Gene]) -> list[Gene]:
        shared = [gene.name for gene in row if gene.name in places]
        backwards = _backwards([places[name][:2] for name in shared])
        reverse = {name: places[name][2] != back for name, back in zip(shared, backwards, strict=True)}
        return [gene._replace(reverse=reverse.get(gene.name, gene.reverse)) for gene in row]

    return genome.holding(map(directed, genome.rows()))


def _backwards(places: list[tuple[int, int]]) -> list[bool]:
    """Whether the other genome runs the other way past each marker and its nearest neighbour there."""
    found = []
    for index, (chromosome, place) in enumerate(places):
        near = [
            (
                abs(places[beside][1] - place),
                abs(beside - index),
                (places[beside][1] > place) != (beside > index),
            )
            for beside in range(max(index - _REACH, 0), min(index + _REACH + 1, len(places)))
            if beside != index and places[beside][0] == chromosome
        ]
        found.append(min(near, default=(0, 0, False))[2])
    return found
