"""The user's choices, applied to gene order text, which says nothing of its genes but their names."""

import re
from dataclasses import replace

from engine.annotated import Compartment
from engine.annotation.vocabulary import (
    amino_acid,
    canonical_name,
    look_up,
    looks_like_an_organelle,
    typed_compartment,
)
from engine.choices import Choices
from engine.errors import InputError
from engine.findings import Topic, note
from engine.formats.slips import CONTROL, LARGEST_ORGANELLE, ORIGIN, control_regions
from engine.genome import Genome
from engine.locus import Kind
from engine.names import abridged


def with_topology(genome: Genome, circular: bool) -> Genome:
    chromosomes = tuple(replace(chromosome, circular=circular) for chromosome in genome.chromosomes)
    findings = tuple(finding for finding in genome.findings if finding.kind is not Topic.ASSUMED_TOPOLOGY)
    return replace(genome, chromosomes=chromosomes, findings=findings)


def with_kinds(genome: Genome, kinds: frozenset[Kind]) -> Genome:
    organelle = typed_compartment(genome.gene_names())
    dropped = {name: None for name in genome.gene_names() if _kind_by_name(name, organelle) not in kinds}
    if not dropped:
        return genome
    kept = genome.holding([gene for gene in row if gene.name not in dropped] for row in genome.rows())
    if not kept.chromosomes:
        raise InputError(f"{genome.name} has no genes of the chosen kinds")
    message = f"{len(dropped):,} left out, by the kind that their names suggest: {abridged(dropped)}"
    return replace(kept, findings=(*genome.findings, note(Topic.LEFT_OUT, message, dropped)))


def with_choices(genome: Genome, choices: Choices, kinds_chosen: bool) -> Genome:
    """Unless kinds were chosen, gene order text keeps every name but the origins that MITOS lists."""
    if choices.circular is not None:
        genome = with_topology(genome, choices.circular)
    genome = _without_piece_numbers(genome)
    if kinds_chosen:
        return with_kinds(_settled(genome), choices.kinds)
    if genome.gene_count >= LARGEST_ORGANELLE:
        return genome
    origins = list(filter(ORIGIN.fullmatch, genome.gene_names()))
    others = [name for name in genome.gene_names() if name not in origins]
    if not (origins and looks_like_an_organelle(others)):
        return genome
    kept = genome.holding([gene for gene in row if gene.name not in origins] for row in genome.rows())
    message = (
        f"{abridged(origins)}: origins are left out, as from an annotation; control in --kinds keeps them"
    )
    findings = (*_settled(genome).findings, note(Topic.LEFT_OUT, message, origins), *control_regions(others))
    return replace(kept, findings=findings)


def _without_piece_numbers(genome: Genome) -> Genome:
    """MITOS numbers a gene's pieces from 0. Its BED and GFF are read without the numbers."""
    if genome.gene_count >= LARGEST_ORGANELLE:
        return genome
    names = list(genome.gene_names())
    stems = {name[:-2] for name in names if name.endswith("_0") and not ORIGIN.fullmatch(name)}
    pieces = {name: name[:-2] for name in names if name[:-2] in stems and re.fullmatch(r"_\d", name[-2:])}
    if not (pieces and looks_like_an_organelle(names)):
        return genome
    rows = ([gene._replace(name=pieces.get(gene.name, gene.name)) for gene in row] for row in genome.rows())
    finding = note(Topic.RENAMED, f"{abridged(pieces)}: read without the numbers that MITOS gives to pieces")
    return replace(genome.holding(rows), findings=(*genome.findings, finding))


def _settled(genome: Genome) -> Genome:
    """Without the doubt whether origins are meant to count."""
    return replace(genome, findings=tuple(f for f in genome.findings if f.kind is not Topic.ORIGINS_AS_GENES))


def _kind_by_name(name: str, organelle: Compartment) -> Kind:
    if CONTROL.fullmatch(name):
        return Kind.CONTROL
    entry = look_up(name, Compartment.MITOCHONDRION) or look_up(name, Compartment.PLASTID)
    if amino_acid(name) or canonical_name(name, organelle).startswith("trn"):
        return Kind.TRNA
    return entry.kind if entry else Kind.PROTEIN
