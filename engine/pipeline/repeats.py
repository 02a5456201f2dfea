"""Among many genomes most orders repeat. Finds the pairs whose answer is that of another pair."""

from collections import defaultdict
from collections.abc import Hashable, Mapping, Sequence
from itertools import combinations, pairwise

from engine.annotation.animals import is_an_animal_mitochondrion
from engine.findings import ROLES, Level
from engine.genome import Genome, flipped
from engine.pipeline.settings import Settings
from engine.pipeline.stages import LeastCost

Pair = tuple[int, int]
_FEWEST_GENOMES = 3


def stand_ins(genomes: Sequence[Genome], settings: Settings) -> dict[Pair, Pair]:
    """Each is sure to have the costs of its stand-in, and its findings about the pair.

    What would be found of either genome alone is found in another pair, which is compared.
    """
    if len(genomes) < _FEWEST_GENOMES or not _treat_all_alike(settings):
        return {}
    # Where there is nothing but the names, the same two orders give the same answer.
    bare = {
        number: genome.order
        for number, genome in enumerate(genomes)
        if len(genome.chromosomes) == 1 and not (genome.annotation or genome.findings or genome.loci())
    }
    return _first_of_their_kinds(bare) | _of_undisputed_orders(genomes)


def probes(genomes: Sequence[Genome], settings: Settings) -> dict[int, int]:
    """For each annotated animal mitochondrion, the first genome of the nearest other order.

    A near order shows an error in the annotation best, since most genes then have their neighbours.
    """
    alike = defaultdict[Genome, list[int]](list)
    for number, genome in enumerate(genomes):
        if genome.annotation and not genome.provenance.edited and is_an_animal_mitochondrion(genome):
            alike[genome].append(number)
    if len(alike) < 2 or not _treat_all_alike(settings):
        return {}
    orders = [(_neighbours(order), alike[order]) for order in sorted(alike, key=lambda g: -len(alike[g]))]
    found: dict[int, int] = {}
    for own, members in orders:
        _, nearest = min((each for each in orders if each[1] is not members), key=lambda e: len(own ^ e[0]))
        found |= dict.fromkeys(members, nearest[0])
    return found


def likely_stand_ins(
    genomes: Sequence[Genome], probes: Mapping[int, int], answers: Mapping[Pair, LeastCost]
) -> dict[Pair, Pair]:
    """Genomes are taken to be of one kind if they are filed in one order, and fare alike with their probe."""
    kinds: dict[int, Hashable] = {}
    for number, probe in probes.items():
        answer, role = answers[ordered(number, probe)], ROLES[number > probe]
        own = (f for f in answer.findings if f.genome == role and f.level is Level.CORRECTED)
        corrections = frozenset((finding.kind, frozenset(finding.genes)) for finding in own)
        kinds[number] = genomes[number], _has_only_plain_genes(genomes[number]), answer.cost, corrections
    return _first_of_their_kinds(kinds)


def ordered(one: int, other: int) -> Pair:
    return min(one, other), max(one, other)


def _treat_all_alike(settings: Settings) -> bool:
    rules, scope = settings.rules, settings.scope
    by_hand = rules.table or rules.pins or rules.breaks or any(scope.only)
    return not by_hand and rules.basis != "proteins" and scope.draft in ("auto", "none")


def _first_of_their_kinds(kinds: Mapping[int, Hashable]) -> dict[Pair, Pair]:
    numbers: dict[Hashable, int] = {}
    numbered = [(genome, numbers.setdefault(kind, genome)) for genome, kind in sorted(kinds.items())]
    first: dict[Pair, Pair] = {}
    found = {}
    for (i, one), (j, other) in combinations(numbered, 2):
        if (one, other) in first:
            found[i, j] = first[one, other]
        else:
            first[other, one] = j, i
            first[one, other] = i, j
    return found


def _neighbours(genome: Genome) -> set[tuple[str, str]]:
    genes = genome.chromosomes[0].genes
    return {min((a, b), (flipped(b), flipped(a))) for a, b in pairwise(genes + genes[:1])}


def _of_undisputed_orders(genomes: Sequence[Genome]) -> dict[Pair, Pair]:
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
