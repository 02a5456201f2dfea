"""The user's choices, applied to gene order text, which says nothing of its genes but their names."""

import re
from dataclasses import replace

from engine.annotated import Compartment
from engine.annotation.vocabulary import amino_acid, canonical_name, look_up, typed_compartment
from engine.choices import Choices
from engine.errors import InputError
from engine.findings import Change, Remedy, Topic, doubt, note
from engine.genome import Genome
from engine.locus import Kind
from engine.names import abridged

_ORIGIN = re.compile(r"O[HL]([-_]\w+)?|CR\d?|D-loop")
_LARGEST_ORGANELLE = 200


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
    """Gene order text keeps every name, unless kinds were chosen."""
    if choices.circular is not None:
        genome = with_topology(genome, choices.circular)
    if kinds_chosen:
        return with_kinds(genome, choices.kinds)
    if genome.gene_count >= _LARGEST_ORGANELLE:
        return genome
    if origins := list(filter(_ORIGIN.fullmatch, genome.gene_names())):
        finding = doubt(
            Topic.ORIGINS_AS_GENES,
            f"{abridged(origins)}: origins and control regions count as genes here; "
            "--without control drops them",
            origins,
            Remedy("Leave them out", Change.LEAVE_OUT_KIND, Kind.CONTROL),
        )
        return replace(genome, findings=(*genome.findings, finding))
    return genome


def _kind_by_name(name: str, organelle: Compartment) -> Kind:
    if _ORIGIN.fullmatch(name):
        return Kind.CONTROL
    entry = look_up(name, Compartment.MITOCHONDRION) or look_up(name, Compartment.PLASTID)
    if amino_acid(name) or canonical_name(name, organelle).startswith("trn"):
        return Kind.TRNA
    return entry.kind if entry else Kind.PROTEIN
