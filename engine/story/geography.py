"""Tells events in the genome's own terms: chromosomes, base pairs, breakpoints and products."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby, pairwise

from engine.errors import Checkpoint
from engine.graph.numbering import FREE, A, B
from engine.graph.unbroken import unbroken_runs
from engine.names import base_pairs
from engine.steps import Adjacency, Event, Extent, Step
from engine.story.products import notable
from engine.story.terrain import Measure, Terrain

MOST_STEPS = 4000
"""Each event walks over the blocks that it moves, which takes time in the square of their number."""
_LARGEST_PHAGE = 300


def located(steps: tuple[Step, ...], terrain: Terrain, checkpoint: Checkpoint) -> tuple[Step, ...]:
    """With their extents. Where genes' names say little, the descriptions tell of chromosomes too."""
    genomes, pair = terrain.genomes, terrain.pair
    walker, result = _Walker(steps, terrain), list[Step]()
    large = len(pair.names) > _LARGEST_PHAGE or any(len(genome.chromosomes) > 1 for genome in genomes)
    reworded = terrain.has_coordinates and large and not any(g.provenance.organelle for g in genomes)
    for event in _events(steps):
        checkpoint()
        measures = walker.measures(event[0])
        extent = walker.extent(event, measures)
        description = _description(event[0], measures, extent) if reworded else event[0].description
        for step in event:
            walker.take(step)
            result.append(replace(step, extent=extent, description=description))
    return tuple(result)


def _events(steps: tuple[Step, ...]) -> Iterator[tuple[Step, ...]]:
    starts = [index for index, step in enumerate(steps) if not step.continues]
    return (steps[start:stop] for start, stop in pairwise([*starts, len(steps)]))


class _Walker:
    def __init__(self, steps: tuple[Step, ...], terrain: Terrain) -> None:
        self.terrain, pair = terrain, terrain.pair
        self._tails = {name: 2 * gene for gene, name in enumerate(pair.names)}
        self._partner = pair.partners(A)
        borders = {
            e
            for step in steps
            for join in self._numbered(step.cuts + step.joins + step.stretches)
            for e in join
        }
        self._blocks: dict[int, tuple[int, str, int, int]] = {}
        """By either outer end: the other one, the chromosome on which it began, its genes and its bases."""
        for run in unbroken_runs(pair, borders):
            for home, entries in groupby(run, lambda entry: terrain.homes[entry // 2]):
                block = list(entries)
                first, last, bases = block[0], block[-1] ^ 1, terrain.bases(block)
                self._blocks[first] = last, home, len(block), bases
                self._blocks[last] = first, home, len(block), bases

    def take(self, step: Step) -> None:
        partner, run = self._partner, self._run(step)
        for one, other in self._numbered(step.cuts):
            partner[one] = partner[other] = FREE
        inner = [(one ^ 1, other) for one, other in pairwise(run)]
        for one, other in (*inner, *self._numbered(step.joins)):
            partner[one], partner[other] = other, one

    def measures(self, step: Step) -> list[Measure]:
        """Of each stretch that its description names."""
        if step.genes:
            return [self.terrain.measure(self._run(step))]
        return [self._walk(*stretch) for stretch in self._numbered(step.stretches)]

    def extent(self, event: tuple[Step, ...], measures: list[Measure]) -> Extent:
        cuts, joins = (
            [join for step in event for join in self._numbered(getattr(step, which))]
            for which in ("cuts", "joins")
        )
        chromosomes = [name for measure in measures for name in measure.chromosomes]
        if not (event[0].genes or event[0].event in (Event.INVERSION, Event.FUSION)):
            chromosomes += (self.terrain.homes[end // 2] for join in cuts + joins for end in join)
        loci = filter(None, (self.terrain.locus(entry // 2) for entry in self._run(event[0])))
        return Extent(
            chromosomes=tuple(dict.fromkeys(chromosomes)),
            genes=sum(measure.genes.total() for measure in measures),
            bases=sum(max(measure.bases, 0) for measure in measures),
            breakpoints=(*self.terrain.breakpoints(A, cuts), *self.terrain.breakpoints(B, joins)),
            products=notable(locus.product for locus in loci),
        )

    def _walk(self, first: int, last: int) -> Measure:
        # Counting in a Counter takes three times as long.
        genes, bases, entry = defaultdict[str, int](int), 0, first
        blocks, partner, has_gaps = self._blocks, self._partner, self.terrain.has_coordinates
        while True:
            way_out, home, count, length = blocks[entry]
            genes[home] += count
            bases += length
            if way_out == last:
                return Measure(Counter(genes), bases)
            entry = partner[way_out]
            if has_gaps:
                bases += self.terrain.gap(way_out, entry)

    def _run(self, step: Step) -> list[int]:
        return [self._tails[gene.removeprefix("-")] + (gene[0] == "-") for gene in step.genes]

    def _numbered(self, joins: tuple[Adjacency, ...]) -> list[tuple[int, int]]:
        return [(self._tails[a.gene] + a.head, self._tails[b.gene] + b.head) for a, b in joins]


def _description(step: Step, measures: list[Measure], extent: Extent) -> str:
    """The plain description, with each stretch of genes told by its place."""
    places = ["+".join(measure.chromosomes) for measure in measures]
    if step.event is Event.FUSION:
        return f"Fuse {places[0]} and {places[1]}, joining {step.joins[0][0].gene} to {step.joins[0][1].gene}"
    if step.event is Event.FISSION:
        return (
            f"Split {'+'.join(extent.chromosomes)} between {step.cuts[0][0].gene} and {step.cuts[0][1].gene}"
        )
    told, rest = "", step.description
    for (first, last), measure, place in zip(step.stretches, measures, places, strict=True):
        count, where = (
            measure.genes.total(),
            f"{base_pairs(measure.bases)} of {place}" if measure.bases > 0 else place,
        )
        names = f"{first.gene}–{last.gene}"
        old, new = (
            (f" {first.gene}", f" {first.gene} ({where})")
            if count == 1
            else (f" {names} ({count} genes", f" {where} ({count:,} genes, {names}")
        )
        before, found, rest = rest.partition(old)
        told += before + (new if found else "")
    elsewhere = [name for name in extent.chromosomes if all(name not in each.genes for each in measures)]
    if elsewhere and step.event in (Event.TRANSPOSITION, Event.INTEGRATION, Event.TRANSLOCATION):
        rest += f" (to {elsewhere[0]})"
    return told + rest + (f": {'; '.join(extent.products)}" if extent.products else "")
