"""Among many genomes most orders repeat. Finds the pairs whose answer is that of an earlier pair."""

from collections.abc import Sequence
from itertools import combinations

from engine.genome import Genome
from engine.pipeline.settings import Settings

_Pair = tuple[int, int]
_FEWEST_GENOMES = 3


def stand_ins(genomes: Sequence[Genome], settings: Settings) -> dict[_Pair, _Pair]:
    """Each has the costs of its stand-in, and its findings about the pair.

    What would be found of either genome alone is found in another pair, which is compared.
    """
    rules = settings.rules
    if (
        len(genomes) < _FEWEST_GENOMES
        or rules.table
        or rules.pins
        or rules.breaks
        or rules.basis == "proteins"
    ):
        return {}
    if settings.scope.draft not in ("auto", "none") or any(settings.scope.only):
        return {}
    return _of_bare_orders(genomes) | _of_undisputed_orders(genomes)


def _of_bare_orders(genomes: Sequence[Genome]) -> dict[_Pair, _Pair]:
    """Where there is nothing but the names, the same two orders give the same answer."""
    kinds: dict[str, int] = {}
    bare = [
        (number, kinds.setdefault(genome.order, number))
        for number, genome in enumerate(genomes)
        if len(genome.chromosomes) == 1 and not (genome.annotation or genome.findings or genome.loci())
    ]
    first: dict[_Pair, _Pair] = {}
    found = {(i, j): first.setdefault((one, other), (i, j)) for (i, one), (j, other) in combinations(bare, 2)}
    return {pair: earlier for pair, earlier in found.items() if pair != earlier}


def _of_undisputed_orders(genomes: Sequence[Genome]) -> dict[_Pair, _Pair]:
    """The DNA is asked only about genes on which two files disagree, so it cannot part equal orders."""
    alike: dict[Genome, list[int]] = {}
    for number, genome in enumerate(genomes):
        if _has_only_plain_genes(genome):
            alike.setdefault(genome, []).append(number)
    return {(i, j): (first, j) for first, *others in alike.values() for i, j in combinations(others, 2)}


def _has_only_plain_genes(genome: Genome) -> bool:
    """Copies, hypothetical frames and plastid repeats are examined even where the orders agree."""
    if not (genome.annotation and genome.provenance.organelle) or genome.provenance.edited:
        return False
    from engine.annotation.vocabulary import ANIMAL_GENES

    names = list(genome.gene_names())
    return (
        [chromosome.circular for chromosome in genome.chromosomes] == [True]
        and len(set(names).intersection(ANIMAL_GENES)) == len(names)
        and not any(locus.uncertain for locus in genome.loci())
    )
