"""The resolution stage, for two matched genomes. What does not depend on the block size is done once."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

from engine.errors import InputError
from engine.findings import Finding
from engine.genome import Chromosome, Genome, turned_round
from engine.graph.numbering import A, B, NumberedPair
from engine.resolution import telling
from engine.resolution.choosing import fitting_min_block, is_read_gene_by_gene
from engine.resolution.drafts import contigs_of
from engine.resolution.ladder import Ladder
from engine.resolution.makeup import makeup_of
from engine.resolution.markers import has_markers, with_directions
from engine.resolution.outcome import Contig, Resolution, Scaffold
from engine.resolution.regions import restricted
from engine.resolution.scaffolding import Chain, Scaffolder
from engine.resolution.scope import Scope
from engine.resolution.shared_genes import Genomes, label_of, runs, without


def changes_nothing(genomes: Genomes, scope: Scope) -> bool:
    """Whether that is plain without matching the genes."""
    by_gene = scope.min_block == 1 or (scope.min_block is None and any(map(is_read_gene_by_gene, genomes)))
    has_contigs = any(any(contigs_of(genomes[side], scope.is_draft(side))) for side in (A, B))
    return by_gene and not (has_contigs or any(scope.only) or any(map(has_markers, genomes)))


class Resolver:
    def __init__(self, genomes: Genomes, scope: Scope) -> None:
        """It reads all of `scope` but the block size."""
        self._scope, self._findings = scope, list[Finding]()
        self._by_gene = any(map(is_read_gene_by_gene, genomes))
        self._contigs = [set[str](), set[str]()]
        """By the names of their genes, which outlast any setting aside."""
        unplaced: set[str] = set()
        for side, genome in enumerate(genomes):
            free, left_over = contigs_of(genome, scope.is_draft(side))
            self._contigs[side] = _names_on(genome, free)
            if left_over and not scope.only[side]:
                unplaced |= _names_on(genome, left_over)
                self._findings.append(telling.unplaced(genome, side, left_over))
        self.whole = without(genomes, unplaced) if unplaced else genomes
        if any(scope.only):
            self.whole = restricted(self.whole, scope.only)
            self._findings.append(telling.restricted(self.whole, scope.only))
        self._directed = any(map(has_markers, self.whole))
        if self._directed:
            self.whole = with_directions(self.whole)
            self._findings.append(telling.DIRECTED_MARKERS)

    @cached_property
    def _pair(self) -> NumberedPair:
        return NumberedPair(*self.whole)

    @cached_property
    def _detailed(self) -> Genomes:
        """A typed gene's serial is its place, which is worked out once here."""
        return without(self.whole, ())

    @cached_property
    def ladder(self) -> Ladder:
        return Ladder(self._pair)

    @cached_property
    def fitting(self) -> int:
        if self._by_gene:
            return 1
        strays = () if any(self._contigs) else makeup_of(self.whole).strays
        return fitting_min_block(self._pair, self.ladder, set(strays))

    def at(self, min_block: int | None) -> tuple[Genomes, Resolution]:
        size = min_block or self.fitting
        genomes = self._coarse(size) if size > 1 else self.whole
        resolution = Resolution(
            whole=self.whole,
            min_block=size,
            automatic=min_block is None,
            share_kept=self.ladder.share_kept(size) if size > 1 else 1,
            only=self._scope.only,
            directed_markers=self._directed,
        )
        findings = [*self._findings, *telling.set_aside(resolution, genomes)]
        if any(self._contigs):
            genomes, scaffolds, in_gaps = self._scaffolded(genomes)
            resolution = replace(resolution, scaffolds=scaffolds)
            findings += telling.drafts(
                self.whole, scaffolds, in_gaps, asked=self._scope.is_draft(A) is not None
            )
        return genomes, replace(resolution, findings=tuple(findings))

    def _coarse(self, size: int) -> Genomes:
        pair, longest = self._pair, self.ladder.longest
        if size > longest:
            found = f"the longest has {longest:,}" if longest else "they share no gene"
            raise InputError(f"the genomes have no block of {size:,} genes in common; {found}")
        aside = self.ladder.set_aside(size)
        aside.update(
            [
                gene
                for side in (A, B)
                for run in runs(pair, side, aside)
                if len(run.genes) < size
                for gene in run.genes
            ]
        )
        return without(self._detailed, {pair.names[gene] for gene in aside})

    def _scaffolded(
        self, genomes: Genomes
    ) -> tuple[Genomes, tuple[tuple[Scaffold, ...], tuple[Scaffold, ...]], list[list[str]]]:
        """Also, for each draft, the other's genes that may lie in its gaps."""
        pair = NumberedPair(*genomes)
        contigs = [
            {
                number
                for number, each in enumerate(genome.chromosomes)
                if each.genes[0].removeprefix("-") in names
            }
            for genome, names in zip(genomes, self._contigs, strict=True)
        ]
        scaffolder = Scaffolder(pair, contigs, one_chromosome=not any(map(_is_a_eukaryote, genomes)))
        in_gaps = [
            [
                pair.names[gene]
                for run in runs(pair, 1 - side)
                if not ends.isdisjoint(run.beside)
                for gene in run.genes
            ]
            for side, ends in enumerate(scaffolder.contig_ends)
        ]
        chains = [
            _with_the_rest(genomes[side], scaffolder.chains(side)) if contigs[side] else [] for side in (A, B)
        ]
        source, target = (_joined(genomes[side], chains[side]) for side in (A, B))
        of_a, of_b = (tuple(_scaffolds(genomes[side], chains[side])) for side in (A, B))
        return without((source, target), {*in_gaps[A], *in_gaps[B]}), (of_a, of_b), in_gaps


def _names_on(genome: Genome, numbers: frozenset[int]) -> set[str]:
    return {gene.removeprefix("-") for number in numbers for gene in genome.chromosomes[number].genes}


def _is_a_eukaryote(genome: Genome) -> bool:
    replicons = genome.annotation.replicons if genome.annotation and not genome.provenance.organelle else ()
    return any("Eukaryota" in replicon.lineage for replicon in replicons)


def _with_the_rest(genome: Genome, chains: list[Chain]) -> list[Chain]:
    joined = {number for parts, _ in chains for number, _ in parts}
    return chains + [
        ([(n, False)], each.circular) for n, each in enumerate(genome.chromosomes) if n not in joined
    ]


def _joined(genome: Genome, chains: list[Chain]) -> Genome:
    rows, chromosomes = genome.rows(), []
    for parts, circular in chains:
        genes = [
            gene for number, turn in parts for gene in (turned_round(rows[number]) if turn else rows[number])
        ]
        first = genome.chromosomes[parts[0][0]]
        name = f"{first.name} +{len(parts) - 1}" if first.name and len(parts) > 1 else first.name
        length = sum(genome.chromosomes[number].length for number, _ in parts)
        chromosomes.append(Chromosome.of(genes, circular, name, length))
    return replace(genome, chromosomes=tuple(chromosomes)) if chains else genome


def _scaffolds(genome: Genome, chains: list[Chain]) -> Iterator[Scaffold]:
    for parts, circular in chains:
        contigs = (
            Contig(label_of(genome, n), genome.chromosomes[n].length, len(genome.chromosomes[n].genes), turn)
            for n, turn in parts
        )
        yield Scaffold(tuple(contigs), circular)
