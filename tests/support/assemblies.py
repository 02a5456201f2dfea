"""Made-up chromosomes, rearranged and broken into contigs."""

from itertools import pairwise

from engine import Chromosome, Genome
from engine.genome import other_strand


def numbered(count):
    return [f"g{number}" for number in range(1, count + 1)]


def inverted(order, times, rng):
    order = list(order)
    for _ in range(times):
        start, stop = sorted(rng.sample(range(len(order) + 1), 2))
        order[start:stop] = other_strand(order[start:stop])
    return order


def rewritten(genome, rng):
    """The same genome, from other strands and in another order."""
    chromosomes = [
        Chromosome(other_strand(c.genes) if rng.random() < 0.5 else c.genes, c.circular)
        for c in genome.chromosomes
    ]
    return Genome(genome.name, rng.sample(chromosomes, len(chromosomes)))


def in_contigs(order, count, rng):
    cuts = [0, *sorted(rng.sample(range(1, len(order)), count - 1)), len(order)]
    return rewritten(Genome("draft", [Chromosome(order[start:stop]) for start, stop in pairwise(cuts)]), rng)


def gene_table(chromosomes, products=None):
    """A gene of 800 bases at the start of every 1,000."""
    lines = ["gene\tchromosome\tstart\tend\tstrand\tproduct"]
    for chromosome, genes in chromosomes.items():
        for place, gene in enumerate(genes):
            name, strand = gene.removeprefix("-"), "-" if gene[0] == "-" else "+"
            product = (products or {}).get(name, "")
            lines.append(
                f"{name}\t{chromosome}\t{1000 * place + 1}\t{1000 * place + 800}\t{strand}\t{product}"
            )
    return "\n".join(lines) + "\n"
