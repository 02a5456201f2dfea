"""Gives matched genes one name, and every other gene a name of its own."""

from collections import Counter
from collections.abc import Sequence

from engine.genome import Gene, Genome


def with_unique_names(source: Genome, target: Genome, mates: Sequence[int]) -> tuple[Genome, Genome]:
    """A pair goes by its name in A, and B's gene remembers its own.

    Where a name would stand for several genes they are name~1, name~2, …, the matched ones first.
    """
    genes = [*source.genes(), *target.genes()]
    units = [(gene, mate) for gene, mate in enumerate(mates) if mate > gene]
    units += [(gene, gene) for gene, mate in enumerate(mates) if mate < 0]
    stems = [min(genes[gene], genes[mate], key=_is_uncertain).name for gene, mate in units]
    uses = Counter(stems)
    numbered: Counter[str] = Counter()
    for unit, stem in zip(units, stems, strict=True):
        name = stem
        while uses[stem] > 1 and name in uses:
            numbered[stem] += 1
            name = f"{stem}~{numbered[stem]}"
        for place in set(unit):
            gene = genes[place]
            if gene.name != name:
                own_name = "" if gene.name == stem or _is_uncertain(gene) else gene.name
                genes[place] = Gene(name, gene.reverse, gene.serial, gene.locus, own_name)
    remaining = iter(genes)
    one, other = (
        genome.holding([[next(remaining) for _ in chromosome.genes] for chromosome in genome.chromosomes])
        for genome in (source, target)
    )
    return one, other


def _is_uncertain(gene: Gene) -> bool:
    """A tRNA that may be either of two takes the name of its mate."""
    return bool(gene.locus and gene.locus.uncertain)
