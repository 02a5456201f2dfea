"""The distinct orders of many genomes, each as it compares with one reference."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from engine.errors import Checkpoint, Progress, quietly
from engine.findings import Topic
from engine.genome import Chromosome, Genome
from engine.names import is_transfer_rna
from engine.pipeline.clustering import clustered
from engine.pipeline.differences import Mark, MarkedGene, marked
from engine.pipeline.matrix import Matrix
from engine.pipeline.settings import Settings
from engine.pipeline.stages import Pipeline

_TASK = "Laying out the orders"
_CUSTOMARY_START = "cox1"
_GENES_MARKED_IN_TRIALS = 100_000


class Order(NamedTuple):
    names: list[str]
    """Of the genomes that have it. The first is the one that is drawn."""
    chromosomes: list[list[MarkedGene]]
    circular: bool
    lost: list[str]
    min_block: int
    other_reading: bool
    """Whether the reference has another order in this pair than the one that is drawn."""


class _Compared(NamedTuple):
    reference: Genome
    genome: Genome
    min_block: int


def stacked(matrix: Matrix, reference: int | None = None, progress: Progress = quietly) -> list[Order]:
    """The reference's order first, by default the commonest, and then the others as they are clustered."""
    clustering = clustered(matrix)
    chosen = clustering.commonest if reference is None else reference
    own, *others = clustering.outward_from(chosen)
    groups = [[chosen, *(genome for genome in own if genome != chosen)], *others]
    pairs = []
    for done, group in enumerate(others or [groups[0][1:]]):
        pairs.append(_at_its_best(matrix, chosen, group[0], partial(progress, _TASK, done / len(groups))))
    # Each pair may correct the reference in its own way, and the commonest result is drawn.
    usual = Counter(pair.reference for pair in pairs).most_common(1)[0][0]
    pairs = [_Compared(usual, usual, 1), *pairs[: len(others)]]
    start = _best_start(pairs, progress)
    orders = []
    for group, (source, target, min_block) in zip(groups, pairs, strict=True):
        present = set(target.gene_names())
        orders.append(
            Order(
                [matrix.genomes[genome].name for genome in group],
                marked(source, target, start),
                all(chromosome.circular for chromosome in target.chromosomes),
                [name for name in source.gene_names() if name not in present],
                min_block,
                any(
                    g.mark not in (Mark.SAME, Mark.GAINED)
                    for row in marked(usual, source, start)
                    for g in row
                ),
            )
        )
    return orders


def _at_its_best(matrix: Matrix, reference: int, other: int, checkpoint: Checkpoint) -> _Compared:
    """A gene that a distant reference cannot find in the DNA is not called lost if a relative finds it."""
    genomes, settings = matrix.genomes, matrix.settings.before_the_model()
    genome = genomes[other]
    pair = _compared(genomes[reference], genome, settings, checkpoint)
    lost = set(pair.reference.gene_names()).difference(pair.genome.gene_names())
    found = (f.genes for f in matrix.findings if f.kind is Topic.UNANNOTATED and f.genome == genome.name)
    # Bare names cannot say which way a small region may face, nor how blocks were formed.
    if genome.provenance.free_small_region or pair.min_block > 1 or all(map(lost.isdisjoint, found)):
        return pair
    costs = {number: row[other].cost for number, row in enumerate(matrix.cells) if number != other}
    corrected = _compared(genomes[min(costs, key=costs.__getitem__)], genome, settings, checkpoint).genome
    again = _compared(_bare(pair.reference), _bare(corrected), Settings(), checkpoint)
    return (
        again
        if len(set(again.reference.gene_names()).difference(again.genome.gene_names())) < len(lost)
        else pair
    )


def _bare(genome: Genome) -> Genome:
    rows = (
        Chromosome(tuple(gene.partition("~")[0] or gene for gene in each.genes), each.circular)
        for each in genome.chromosomes
    )
    return Genome(genome.name, tuple(rows))


def _compared(source: Genome, target: Genome, settings: Settings, checkpoint: Checkpoint) -> _Compared:
    if target.provenance.free_small_region:
        # The reference is drawn once, so it is the other's small region that turns.
        source = replace(source, provenance=source.provenance._replace(free_small_region=False))
    checkpoint()
    pipeline = Pipeline(lambda *_: checkpoint(), checkpoint)
    # The cost settles which copy is which, and a quick scenario keeps that.
    pipeline.least_cost(source, target, settings)
    scenario = pipeline.scenario(source, target, settings, quick=True)
    return _Compared(scenario.source, scenario.target, scenario.resolution.min_block)


def _best_start(pairs: Sequence[_Compared], progress: Progress) -> str:
    """Of the genes that most orders have, the one that leaves the fewest marks."""
    reference = pairs[0].reference
    if not reference.chromosomes:
        return ""
    names = [name.removeprefix("-") for name in reference.chromosomes[0].genes]
    uses = Counter(name for pair in pairs for name in pair.genome.gene_names())
    if not reference.chromosomes[0].circular:
        return names[0]

    def unfit(name: str) -> tuple[int, bool]:
        return -uses[name], is_transfer_rna(name)

    least = min(map(unfit, names))
    fit = sorted((name for name in names if unfit(name) == least), key=lambda name: name != _CUSTOMARY_START)

    def marks(start: str) -> int:
        progress(_TASK, 1)
        rows = (row for pair in pairs for row in marked(pair.reference, pair.genome, start))
        return sum(gene.mark is not Mark.SAME for row in rows for gene in row)

    return min(fit[:: 1 + len(fit) * uses.total() // _GENES_MARKED_IN_TRIALS], key=marks)
