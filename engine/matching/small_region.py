"""A plastid holds its small single-copy region both ways round, so turning it is no event."""

from collections import Counter
from dataclasses import replace
from itertools import product

from engine.genome import Chromosome, Genome, other_strand, unsigned
from engine.graph.breakpoint import BreakpointGraph
from engine.graph.numbering import NumberedPair
from engine.locus import PlastidRegion
from engine.solvers.exact.census import Census, Prices
from engine.solvers.exact.linking import cheapest_counts


def best_facing(source: Genome, target: Genome) -> tuple[Genome, Genome]:
    """The genomes with their regions facing so that the single-copy genes need the fewest DCJs."""
    if not (source.provenance.free_small_region or target.provenance.free_small_region):
        return source, target
    counts = Counter(source.gene_names()), Counter(target.gene_names())
    single = {name for name, count in counts[0].items() if count == counts[1][name] == 1}

    def distance(pair: tuple[Genome, Genome]) -> tuple[int, list[str]]:
        graph = BreakpointGraph(NumberedPair(*(_keeping(genome, single) for genome in pair)))
        # A tie goes by content, so that it falls alike whichever genome is A.
        turned = sorted(genome.order for genome in pair if genome is not source and genome is not target)
        return cheapest_counts(Census.of(graph.components()), Prices(1, (1, 1))).dcj, turned

    return min(product(_both_ways(source), _both_ways(target)), key=distance)


def _keeping(genome: Genome, names: set[str]) -> Genome:
    kept = (
        (tuple(gene for gene in c.genes if unsigned(gene) in names), c.circular) for c in genome.chromosomes
    )
    return Genome(genome.name, tuple(Chromosome(genes, circular) for genes, circular in kept if genes))


def _both_ways(genome: Genome) -> list[Genome]:
    offset = 0
    for index, chromosome in enumerate(genome.chromosomes if genome.provenance.free_small_region else ()):
        genes, loci = list(chromosome.genes), list(genome.loci)
        small = [
            i
            for i, locus in enumerate(loci[offset : offset + len(genes)])
            if locus and locus.region is PlastidRegion.SMALL
        ]
        if small:
            start, stop = small[0], small[-1] + 1
            genes[start:stop] = other_strand(genes[start:stop])
            loci[offset + start : offset + stop] = loci[offset + start : offset + stop][::-1]
            chromosomes = list(genome.chromosomes)
            chromosomes[index] = Chromosome(tuple(genes), chromosome.circular)
            notes = (
                *genome.provenance.notes,
                "the small single-copy region was turned to face as in the other genome",
            )
            provenance = genome.provenance._replace(notes=notes)
            return [
                genome,
                replace(genome, chromosomes=tuple(chromosomes), loci=tuple(loci), provenance=provenance),
            ]
        offset += len(genes)
    return [genome]
