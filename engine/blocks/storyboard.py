"""Genomes in blocks: runs of genes that stay together. Pictures move blocks, not genes."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import count
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from engine.blocks.aside import Aside, aside_of
from engine.genome import Genome
from engine.graph.moves import Move, Pair
from engine.graph.numbering import A, B, NumberedPair, Row, row_of
from engine.graph.unbroken import unbroken_runs
from engine.locus import Kind, Locus
from engine.names import is_transfer_rna
from engine.scenario import Scenario
from engine.steps import Adjacency, Step

SHARED, LOST, GAINED, SET_ASIDE = range(4)

Ints = NDArray[np.int64]


class Span(NamedTuple):
    """The blocks that a named rearrangement concerns, by the ends through which they are entered."""

    entries: tuple[int, ...]
    first_copy: frozenset[int]
    """Those that a TDRL keeps from its first copy; empty for any other event."""


@dataclass(frozen=True, kw_only=True, eq=False)
class Storyboard:
    """Blocks are numbered like genes: block k has the ends 2k and 2k + 1. Genes are listed block by block."""

    names: list[str]
    """The scenario's, which are A's for every gene that A has."""
    target_names: list[str]
    """What B calls each gene."""
    reverse: NDArray[np.bool_]
    """Whether each gene runs against its block."""
    fate: Ints
    target_place: NDArray[np.float64]
    """How far along the target each gene lies, from 0 to 1."""
    loci: tuple[Sequence[Locus | None], Sequence[Locus | None]]
    """What the source's file, and the target's, said of each gene."""
    sizes: Ints
    source_rows: list[Row]
    target_rows: list[Row]
    row_names: tuple[Sequence[str], Sequence[str]] = ((), ())
    """What the files call those chromosomes; "" where they do not."""
    moves: Sequence[Move] = ()
    stretches: Sequence[tuple[Pair, ...]] = ()
    """For each step, what its description names, as first and last block ends."""

    spans: Mapping[int, Span] = field(default_factory=dict)
    """For each step that is a named rearrangement."""

    event_numbers: Sequence[int] = ()
    """For each step. Several steps may make one event."""
    aside: Aside = field(default=Aside())

    @cached_property
    def starts(self) -> Ints:
        return np.cumsum(self.sizes) - self.sizes

    @cached_property
    def block_of(self) -> Ints:
        return np.repeat(np.arange(len(self.sizes)), self.sizes)

    @cached_property
    def index_of(self) -> Mapping[str, int]:
        return {name: index for index, name in enumerate(self.names)}

    def origins(self) -> Ints:
        """The number of each gene's chromosome in the source, or −1."""
        of_block = np.full(len(self.sizes), -1)
        for number, row in enumerate(self.source_rows):
            of_block[[end // 2 for end in row.ends[::2]]] = number
        return of_block[self.block_of]

    def after(self, position: float) -> str:
        """The words for a place on the timeline, which counts steps."""
        return f"after event {self.event_numbers[math.ceil(position) - 1]:,}" if position else ""

    def kinds(self) -> list[Kind]:
        """By its name, for a gene that no file describes."""
        described = (in_source or in_target for in_source, in_target in zip(*self.loci, strict=True))
        return [
            locus.kind if locus else _kind_by_name(name)
            for name, locus in zip(self.names, described, strict=True)
        ]

    def genes(self, names: Iterable[str]) -> Ints:
        return np.array(
            sorted(self.index_of[name] for name in names if name in self.index_of), dtype=np.int64
        )


def storyboard_of(scenario: Scenario) -> Storyboard:
    """Blocks are the runs that no step breaks, each as the source has it (the target, for a gained one)."""
    pair = NumberedPair(scenario.source, scenario.target)
    tails = {name: 2 * gene for gene, name in enumerate(pair.names)}

    def numbered(pairs: tuple[Adjacency, ...]) -> list[Pair]:
        return [(tails[a.gene] + a.head, tails[b.gene] + b.head) for a, b in pairs]

    changes = [tuple(map(numbered, (step.cuts, step.joins, step.stretches))) for step in scenario.steps]
    blocks = unbroken_runs(
        pair, {end for change in changes for pairs in change for ends in pairs for end in ends}
    )
    block_end = {e: 2 * k + side for k, b in enumerate(blocks) for side, e in enumerate((b[0], b[-1] ^ 1))}
    moves, stretches = [], []
    for step, change in zip(scenario.steps, changes, strict=True):
        cuts, joins, named = (tuple((block_end[a], block_end[b]) for a, b in pairs) for pairs in change)
        ends = [tails[g.removeprefix("-")] + ((g[0] == "-") ^ side) for g in step.genes for side in (0, 1)]
        moves.append(
            Move(step.operation, cuts, joins, tuple(block_end[end] for end in ends if end in block_end))
        )
        stretches.append(named)

    def span_of(step: Step) -> Span:
        ((first, last),) = step.stretches
        names = [gene.removeprefix("-") for gene in step.before]
        named = step.before[names.index(first.gene) : names.index(last.gene) + 1]
        ways_in = {gene: block_end.get(tails[gene.removeprefix("-")] + (gene[0] == "-")) for gene in named}
        inside = tuple(end for end in ways_in.values() if end is not None)
        return Span(inside, frozenset(inside).intersection(map(ways_in.get, step.first_copy)))

    entries = np.array([entry for block in blocks for entry in block], dtype=np.int64)
    names = [pair.names[gene] for gene in (entries // 2).tolist()]
    in_target = np.array([end for row in pair.rows[B] for end in row.ends[::2]], dtype=np.int64)
    place = np.zeros(len(pair.names))
    place[in_target // 2] = np.linspace(0, 1, len(in_target))
    source_loci, target_loci = (
        {gene.name: gene.locus for gene in genome.detailed_genes()}
        for genome in (scenario.source, scenario.target)
    )
    whole, is_coarse = scenario.resolution.whole, scenario.resolution.min_block > 1
    own_names = {gene.name: gene.own_name for gene in scenario.target.detailed_genes() if gene.own_name}
    return Storyboard(
        names=names,
        target_names=[own_names.get(name, name) for name in names] if own_names else names,
        reverse=entries % 2 == 1,
        fate=(entries >= pair.common_ends).astype(np.int64) + (entries >= pair.first_b_end),
        target_place=place[entries // 2],
        loci=(list(map(source_loci.get, names)), list(map(target_loci.get, names))),
        sizes=np.array([len(block) for block in blocks], dtype=np.int64),
        source_rows=_in_blocks(pair.rows[A], block_end),
        target_rows=_in_blocks(pair.rows[B], block_end),
        row_names=(_names_of(scenario.source), _names_of(scenario.target)),
        moves=moves,
        event_numbers=[number for number, span in enumerate(scenario.event_spans, 1) for _ in span],
        stretches=stretches,
        spans={number: span_of(step) for number, step in enumerate(scenario.steps) if step.before},
        aside=aside_of(whole, dict(zip(names, count(), strict=False))) if is_coarse else Aside(),
    )


def map_of(genome: Genome) -> Storyboard:
    """One genome as it is written, with each gene a block of its own."""
    rows, size = [], 0
    for chromosome in genome.chromosomes:
        rows.append(row_of(list(range(2 * size, 2 * (size + len(chromosome.genes)), 2)), chromosome.circular))
        size += len(chromosome.genes)
    names, loci = list(genome.gene_names()), [gene.locus for gene in genome.detailed_genes()]
    return Storyboard(
        names=names,
        target_names=names,
        reverse=np.array([gene[0] == "-" for c in genome.chromosomes for gene in c.genes], dtype=bool),
        fate=np.full(size, SHARED),
        target_place=np.linspace(0, 1, size),
        loci=(loci or [None] * size, [None] * size),
        sizes=np.ones(size, dtype=np.int64),
        source_rows=rows,
        target_rows=rows,
        row_names=(_names_of(genome), _names_of(genome)),
    )


def _names_of(genome: Genome) -> list[str]:
    return [chromosome.name for chromosome in genome.chromosomes]


def _kind_by_name(name: str) -> Kind:
    if is_transfer_rna(name):
        return Kind.TRNA
    return Kind.RRNA if name.startswith("rrn") else Kind.PROTEIN


def _in_blocks(rows: list[Row], block_end: dict[int, int]) -> list[Row]:
    return [Row([block_end[end] for end in ends if end in block_end], circular) for ends, circular in rows]
