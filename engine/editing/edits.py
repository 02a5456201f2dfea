"""Changes to a genome by hand. Each gives the new chromosomes, and the run to select afterwards."""

from collections.abc import Sequence
from itertools import count
from typing import NamedTuple

from engine.errors import InputError
from engine.genome import Chromosome, Gene, Genome, turned_round
from engine.importing import parse_genomes

Chromosomes = tuple[Chromosome, ...]
"""With their members, as `editable` gives them."""


class Run(NamedTuple):
    """`length` genes from `start`, running on through the starting point of a circle."""

    chromosome: int
    start: int
    length: int

    def positions(self, chromosomes: Chromosomes) -> list[int]:
        size = len(chromosomes[self.chromosome].genes)
        return [(self.start + offset) % size for offset in range(self.length)]

    def genes(self, chromosomes: Chromosomes) -> list[Gene]:
        return [chromosomes[self.chromosome].members[position] for position in self.positions(chromosomes)]

    def text(self, chromosomes: Chromosomes) -> str:
        return " ".join(chromosomes[self.chromosome].genes[place] for place in self.positions(chromosomes))


Edited = tuple[Chromosomes, Run | None]


def editable(chromosomes: Chromosomes) -> Chromosomes:
    genome = Genome("", chromosomes)
    return genome.holding(genome.rows()).chromosomes


def run_between(chromosomes: Chromosomes, chromosome: int, one: int, other: int, *, near: int = 0) -> Run:
    """On a circle there are two such runs; this is the one whose length is closer to `near`."""
    low, high = sorted((one, other))
    runs = [Run(chromosome, low, high - low + 1)]
    if chromosomes[chromosome].circular and low < high:
        runs.append(Run(chromosome, high, len(chromosomes[chromosome].genes) - high + low + 1))
    return min(runs, key=lambda run: abs(run.length - near))


def renamed(chromosomes: Chromosomes, run: Run, text: str) -> Edited:
    """With as many names as it has genes, they stay the genes that they were."""
    old, new = run.genes(chromosomes), _new_genes(chromosomes, text)
    if len(old) == len(new):
        # A name that is still among them goes with its gene; the others are renamed in their order.
        places = list(range(len(old)))
        same = [
            next((places.pop(i) for i, at in enumerate(places) if old[at].name == gene.name), None)
            for gene in new
        ]
        old = [old[places.pop(0) if at is None else at] for at in same]
        new = [was._replace(name=now.name, reverse=now.reverse) for was, now in zip(old, new, strict=True)]
    return _replaced(chromosomes, run, new)


def inverted(chromosomes: Chromosomes, run: Run) -> Edited:
    old = chromosomes[run.chromosome]
    genes = list(old.members)
    for position, gene in zip(run.positions(chromosomes), turned_round(run.genes(chromosomes)), strict=True):
        genes[position] = gene
    return _with(chromosomes, run.chromosome, (genes, old.circular)), run


def deleted(chromosomes: Chromosomes, run: Run) -> Edited:
    if len(chromosomes) == 1 and run.length == len(chromosomes[0].genes):
        raise InputError("a genome needs at least one gene")
    return _replaced(chromosomes, run, ())


def inserted(chromosomes: Chromosomes, run: Run, text: str) -> Edited:
    """After the run."""
    gap = Run(run.chromosome, run.positions(chromosomes)[-1] + 1, 0)
    return _replaced(chromosomes, gap, _new_genes(chromosomes, text))


def moved(chromosomes: Chromosomes, run: Run, chromosome: int, gap: int) -> Edited:
    """To just before the gene at position `gap` of that chromosome."""
    leaving, genes = set(run.positions(chromosomes)), run.genes(chromosomes)
    rows = [list(each.members) for each in chromosomes]
    rows[run.chromosome] = [
        gene for position, gene in enumerate(rows[run.chromosome]) if position not in leaving
    ]
    if chromosome == run.chromosome:
        gap -= sum(position < gap for position in leaving)
    rows[chromosome][gap:gap] = genes
    changed = Genome("", chromosomes).holding(rows).chromosomes
    return changed, Run(sum(map(bool, rows[:chromosome])), gap, run.length)


def cut_before(chromosomes: Chromosomes, run: Run) -> Edited:
    old = chromosomes[run.chromosome]
    before, after = old.members[: run.start], old.members[run.start :]
    if old.circular:
        return _with(chromosomes, run.chromosome, (after + before, False)), run._replace(start=0)
    if not before:
        raise InputError("the chromosome ends there already")
    changed = _with(chromosomes, run.chromosome, (before, False), (after, False))
    return changed, Run(run.chromosome + 1, 0, run.length)


def joined(chromosomes: Chromosomes, run: Run, other: int) -> Edited:
    """The other chromosome follows the run's. Two circles give a circle."""
    first, second = chromosomes[run.chromosome], chromosomes[other]
    changed = _with(
        chromosomes, run.chromosome, (first.members + second.members, first.circular and second.circular)
    )
    place = run.chromosome - 1 if other < run.chromosome else run.chromosome
    return _with(changed, other), Run(place, len(first.genes), len(second.genes))


def other_topology(chromosomes: Chromosomes, run: Run) -> Edited:
    old = chromosomes[run.chromosome]
    selected = run._replace(length=min(run.length, len(old.genes) - run.start))
    return _with(chromosomes, run.chromosome, (old.members, not old.circular)), selected


def started_at(chromosomes: Chromosomes, run: Run) -> Edited:
    old = chromosomes[run.chromosome]
    if not old.circular:
        raise InputError("only a circle can start elsewhere")
    rotated = old.members[run.start :] + old.members[: run.start]
    return _with(chromosomes, run.chromosome, (rotated, True)), run._replace(start=0)


def _new_genes(chromosomes: Chromosomes, text: str) -> list[Gene]:
    (typed,) = parse_genomes(text.replace(">", " "), "what you typed")
    if len(typed.chromosomes) > 1:
        raise InputError("type gene names alone; the other commands cut and join chromosomes")
    serials = count(min(0, *(gene.serial for each in chromosomes for gene in each.members)) - 1, -1)
    return [gene._replace(serial=next(serials)) for gene in typed.genes()]


def _replaced(chromosomes: Chromosomes, run: Run, genes: Sequence[Gene]) -> Edited:
    old = chromosomes[run.chromosome]
    wrapped = max(run.start + run.length - len(old.genes), 0)
    kept_before = old.members[wrapped : run.start]
    changed = (*kept_before, *genes, *old.members[run.start + run.length :])
    selected = Run(run.chromosome, len(kept_before), len(genes)) if genes else None
    return _with(chromosomes, run.chromosome, (changed, old.circular)), selected


def _with(chromosomes: Chromosomes, index: int, *rows: tuple[Sequence[Gene], bool]) -> Chromosomes:
    made = (Chromosome.of(genes, circular) for genes, circular in rows if genes)
    return (*chromosomes[:index], *made, *chromosomes[index + 1 :])
