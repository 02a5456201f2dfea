"""Restricts a comparison to some chromosomes or regions. A gene whose mate lies outside is no loss."""

import re
from dataclasses import replace
from itertools import groupby

from engine.errors import InputError
from engine.genome import Chromosome, Gene, Genome
from engine.names import abridged
from engine.resolution.scope import Region, regions_in
from engine.resolution.shared_genes import Genomes, label_of


def restricted(genomes: Genomes, only: tuple[str, str]) -> Genomes:
    chosen = [_cut_out(genome, regions_in(text)) for genome, text in zip(genomes, only, strict=True)]
    shared = set(genomes[0].gene_names()).intersection(genomes[1].gene_names())
    kept = set(chosen[0].gene_names()).intersection(chosen[1].gene_names())
    if not kept:
        raise InputError("the chosen chromosomes or regions have no gene in common")
    is_cut = [any(region.bases for region in regions_in(text)) for text in only]
    source, target = (
        _without_strangers(
            chosen[side], shared, kept, chosen=bool(regions_in(only[side])), opened=is_cut[1 - side]
        )
        for side in (0, 1)
    )
    return source, target


def _cut_out(genome: Genome, regions: list[Region]) -> Genome:
    if not regions:
        return genome
    rows, chromosomes, taken = genome.rows(), [], set[str]()
    for name, bases in regions:
        number = _number_of(genome, name)
        whole = genome.chromosomes[number]
        genes = _between(genome, number, *bases) if bases else rows[number]
        if taken.intersection(gene.name for gene in genes):
            raise InputError(f"the chosen parts of {name} overlap, or it is named twice")
        taken.update(gene.name for gene in genes)
        circular = whole.circular and not bases
        chromosomes.append(Chromosome.of(genes, circular, label_of(genome, number), whole.length))
    return replace(genome, chromosomes=tuple(chromosomes))


def _number_of(genome: Genome, name: str) -> int:
    """By its name, its accession without the version, or the number or letter that its record gives it."""
    described = (
        {each.id: each.description for each in genome.annotation.replicons} if genome.annotation else {}
    )
    labels = [label_of(genome, number) for number in range(len(genome.chromosomes))]
    short = re.sub(r"(?i)^chr(omosome)?_?", "", name)
    by_number = re.compile(rf"(?i)(^|\b)chr(omosome:?)?[ _]?{re.escape(short)}(,|$)")
    for matches in (
        lambda label: label == name,
        lambda label: label.partition(".")[0].casefold() == name.casefold(),
        lambda label: by_number.search(label) or by_number.search(described.get(label, "")),
    ):
        if len(found := [number for number, label in enumerate(labels) if matches(label)]) == 1:
            return found[0]
    raise InputError(
        f"{genome.name} has no chromosome “{name}”; it has {abridged(labels, 40)}. "
        "A region is written like chr1:1000-50000"
    )


def _between(genome: Genome, number: int, first: int, last: int) -> list[Gene]:
    """The genes whose middles lie there. On a circle the region may run through the origin."""
    chromosome, label = genome.chromosomes[number], label_of(genome, number)
    placed = [((g.locus.start + g.locus.end) // 2 + 1, g) for g in chromosome.members if g.locus]
    if not placed:
        raise InputError(f"{genome.name} has no coordinates, so only whole chromosomes can be chosen")
    if first > last and not chromosome.circular:
        raise InputError(f"the region of {label} starts at {first:,}, after its end at {last:,}")
    inside = [first <= at <= last if first <= last else not last < at < first for at, _ in placed]
    if not any(inside):
        raise InputError(f"{genome.name} has no gene in {label}:{first:,}-{last:,}")
    start = next((place for place, now in enumerate(inside) if now and not inside[place - 1]), 0)
    return [placed[place][1] for place in range(start - len(inside), start) if inside[place]]


def _without_strangers(
    genome: Genome, shared: set[str], kept: set[str], *, chosen: bool, opened: bool
) -> Genome:
    """Unless the genome was `chosen` from too, its own genes stay only where they lie among kept ones."""
    chromosomes = []
    for chromosome, row in zip(genome.chromosomes, genome.rows(), strict=True):
        circular = chromosome.circular and not opened
        if chromosome.circular and opened:
            row = _from_the_widest_gap(row, kept)
        groups = [list(group) for _, group in groupby(row, key=lambda gene: gene.name in shared)]
        genes: list[Gene] = []
        for place, group in enumerate(groups):
            beside = [*groups[place - 1][-1:]] if place else []
            beside += groups[place + 1][:1] if place + 1 < len(groups) else []
            if group[0].name in shared:
                genes += (gene for gene in group if gene.name in kept)
            elif chosen or (beside and all(gene.name in kept for gene in beside)):
                genes += group
        if genes:
            chromosomes.append(Chromosome.of(genes, circular, chromosome.name, chromosome.length))
    return replace(genome, chromosomes=tuple(chromosomes))


def _from_the_widest_gap(circle: list[Gene], kept: set[str]) -> list[Gene]:
    """A region is a line, so a circle that is compared with it is opened far from its genes."""
    places = [place for place, gene in enumerate(circle) if gene.name in kept]
    if not places:
        return circle
    start = max(
        zip(places, places[-1:] + places, strict=False), key=lambda at: (at[0] - at[1]) % len(circle)
    )[0]
    return circle[start:] + circle[:start]
