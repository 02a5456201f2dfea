"""Decides whether a file's records are the replicons of one genome, or separate genomes."""

import re
from collections import Counter
from collections.abc import Container, Sequence

from engine.annotated import Annotation, Compartment, Replicon
from engine.annotation.missing_genes import missing_genes
from engine.annotation.replicons import interpret
from engine.errors import InputError, Progress
from engine.findings import Finding, Topic, doubt, note
from engine.formats.records import Record
from engine.formats.tables.values import names_a_sequence
from engine.locus import BLOCK, MARKER, Provenance
from engine.names import abridged


def annotations_in(
    found: Sequence[Record],
    records: str,
    provenance: Provenance,
    findings: tuple[Finding, ...],
    progress: Progress,
) -> list[Annotation]:
    replicons = [interpret(record, progress) for record in found]
    if not any(replicon.gene_names() for replicon in replicons):
        raise InputError("has features but no genes; download the full annotation, or annotate the sequence")
    findings += tuple(
        finding
        for record in found
        for finding in record.file_findings
        if finding.kind is not Topic.RECORDS or records == "auto"
    )
    pairs = list(zip(found, replicons, strict=True))
    parts = Counter(replicon.organism for record, replicon in pairs if _is_a_part(record, replicon))
    totals = Counter(replicon.organism for replicon in replicons)
    together = {organism for organism, count in parts.items() if 2 * count > totals[organism]}
    return _annotations(replicons, records, provenance, findings, together)


def _is_a_part(record: Record, replicon: Replicon) -> bool:
    """Whether it is a chromosome even if others have the same genes, as they do in a polyploid."""
    if record.of_one_genome:
        return True
    named = names_a_sequence(record.id) or re.fullmatch(r"\d{1,2}[A-DLRS]?|[IVXYZW]{1,4}", record.id)
    return record.from_table and bool(named) and replicon.compartment is Compartment.OTHER


def regrouped(genomes: Sequence[Annotation], records: str) -> list[Annotation]:
    """The same records of one file, read as "one" genome or as "separate" ones."""
    replicons, first = [replicon for genome in genomes for replicon in genome.replicons], genomes[0]
    findings = tuple(
        finding for finding in first.findings if finding.kind not in (Topic.RECORDS, Topic.MISSING_GENES)
    )
    return _annotations(replicons, records, first.provenance, findings)


def _annotations(
    replicons: Sequence[Replicon],
    records: str,
    provenance: Provenance,
    findings: tuple[Finding, ...],
    together: Container[str] = (),
) -> list[Annotation]:
    groups, why = _genomes_among(replicons, records, together)
    bare = [group[0].id for group in groups if not any(replicon.gene_names() for replicon in group)]
    if bare:
        groups = [group for group in groups if any(replicon.gene_names() for replicon in group)]
        findings += (doubt(Topic.EMPTY_RECORDS, f"records with no genes were left out: {abridged(bare)}"),)
    if why and not any(finding.kind is Topic.RECORDS for finding in findings):
        findings += (note(Topic.RECORDS, why),)
    names = [group[0].organism or (provenance.stem if len(groups) == 1 else group[0].id) for group in groups]
    shared = Counter(names)
    return [
        Annotation(
            name=name if shared[name] == 1 else f"{name} {group[0].id}",
            replicons=tuple(group),
            provenance=provenance._replace(records=records),
            findings=(*findings, *missing_genes(group)),
        )
        for name, group in zip(names, groups, strict=True)
    ]


def _genomes_among(
    replicons: Sequence[Replicon], override: str, together: Container[str]
) -> tuple[list[list[Replicon]], str]:
    """The records of each genome, and a sentence on why. `override` is "one", "separate" or "auto".

    The records of an organism in `together` are one genome, whatever genes they share.
    """
    if len(replicons) == 1:
        return [list(replicons)], ""
    if override != "auto":
        groups, why = (
            [list(replicons)] if override == "one" else [[replicon] for replicon in replicons],
            "as asked",
        )
    else:
        by_organism: dict[str, list[Replicon]] = {}
        for replicon in replicons:
            by_organism.setdefault(replicon.organism, []).append(replicon)
        groups = [
            group
            for organism, found in by_organism.items()
            for group in ([found] if organism in together else _of_one_organism(found))
        ]
        if len(groups) == 1 and len(_of_one_organism(groups[0])) > 1:
            why = "since the table names no different genomes, though they share many genes"
        elif len(groups) == 1:
            why = "since they hold different genes and name no different organisms"
        else:
            why = (
                "since they name different organisms"
                if len(by_organism) > 1
                else "since each is a whole genome"
            )
    reading = "the chromosomes of one genome" if len(groups) == 1 else f"{len(groups)} separate genomes"
    return groups, f"the file's {len(replicons)} records were read as {reading}, {why}"


def _of_one_organism(replicons: list[Replicon]) -> list[list[Replicon]]:
    # Blocks and markers recur wherever a genome has been duplicated.
    if any(locus.feature in (MARKER, BLOCK) for replicon in replicons for locus in replicon.loci):
        return [replicons]
    gene_sets = [replicon.gene_names() for replicon in replicons]
    occurrences = Counter(name for names in gene_sets for name in names)
    repeated = sum(count for count in occurrences.values() if count > 1)
    whole = [
        r
        for r in replicons
        if re.search(r"complete genome", r.description)
        and not re.search(r"plasmid|segment|chromosome", r.description)
    ]
    separate = 2 * repeated > occurrences.total() or len(whole) > 1
    return [[replicon] for replicon in replicons] if separate else [replicons]
