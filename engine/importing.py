"""From a file or text to genomes."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from os import PathLike
from pathlib import Path

from engine.annotation.plain_orders import with_choices
from engine.annotation.vocabulary import looks_like_an_organelle
from engine.choices import (
    INVERTED_REPEAT,
    KIND_NAMES,
    RECORDS,
    SMALL_REGION,
    TOPOLOGIES,
    Choices,
    choices_from,
    require_one_of,
)
from engine.errors import InputError, Progress, quietly
from engine.formats import decoding
from engine.formats.fasta import GenomeFile, is_fasta, refuse_bare_sequence, supply_dna, with_their_dna
from engine.formats.gene_orders import is_plainly_an_order, parse_orders
from engine.formats.project_mark import EXTENSION, is_project
from engine.formats.sources import Source, sources_in
from engine.genome import Genome, findings_of
from engine.locus import COLUMN_ROLES, GENE_KINDS, Columns, TableLayout
from engine.names import abridged

__all__ = [
    "COLUMN_ROLES",
    "EXTENSION",
    "GENE_KINDS",
    "INVERTED_REPEAT",
    "KIND_NAMES",
    "RECORDS",
    "SMALL_REGION",
    "TOPOLOGIES",
    "Columns",
    "GenomeFile",
    "TableLayout",
    "choices_from",
    "findings_of",
    "is_fasta",
    "is_project",
    "named",
    "parse_genomes",
    "read_file",
    "read_genomes",
    "regrouped",
    "told_apart",
    "with_their_dna",
]


def parse_genomes(text: str, default_name: str = "genome") -> tuple[Genome, ...]:
    """The genomes in gene order text. Text with no ">name" line is one genome called `default_name`."""
    return parse_orders(text, default_name, looks_like_an_organelle)


def read_genomes(
    path: str | PathLike[str],
    *,
    kinds: Iterable[str] | None = None,
    topology: str = "auto",
    records: str = "auto",
    inverted_repeat: str = "one",
    small_region: str = "free",
    columns: Columns | None = None,
    fasta: str | PathLike[str] | None = None,
) -> tuple[Genome, ...]:
    """The genomes in a file of any supported format. docs/formats.md explains the options."""
    choices = choices_from(kinds, topology, inverted_repeat, small_region)
    require_one_of("records", records, RECORDS)
    file = GenomeFile(Path(path), Path(fasta) if fasta else None)
    return read_file(file, choices, records, kinds_chosen=kinds is not None, columns=columns)


def read_file(
    file: GenomeFile,
    choices: Choices | None = None,
    records: str = "auto",
    *,
    kinds_chosen: bool = False,
    columns: Columns | None = None,
    progress: Progress = quietly,
) -> tuple[Genome, ...]:
    choices, genomes, place = choices or Choices(), list[Genome](), str(file.path)
    try:
        refuse_bare_sequence(file.path)
        for source in sources_in(*file, progress):
            place = ", ".join(filter(None, (str(file.path), source.provenance.member)))
            text, findings = ("", ()) if decoding.is_workbook(source.data) else decoding.decoded(source.data)
            source = source._replace(findings=source.findings + findings)
            may_be_annotated = not is_plainly_an_order(text)
            found = may_be_annotated and _annotated(source, text, choices, records, columns or {}, progress)
            genomes += found or (
                with_choices(g, choices, kinds_chosen) for g in _typed(source, text, progress)
            )
    except InputError as error:
        raise (error if error.source else error.within(place)) from None
    return tuple(genomes)


def _annotated(
    source: Source, text: str, choices: Choices, records: str, columns: Columns, progress: Progress
) -> list[Genome]:
    # These take longer to import than two gene orders take to compare.
    from engine.annotation.assembly import assemble
    from engine.annotation.grouping import annotations_in
    from engine.formats.reading import read_records

    if not (found := read_records(source.data, text, progress, columns)):
        return []
    findings = source.findings + supply_dna(found, source, progress)
    provenance = source.provenance._replace(table=found[0].layout)
    return [
        assemble(each, choices) for each in annotations_in(found, records, provenance, findings, progress)
    ]


def _typed(source: Source, text: str, progress: Progress) -> list[Genome]:
    orders = parse_orders(text, source.provenance.stem, looks_like_an_organelle, progress)
    if source.provenance.fasta:
        raise InputError("is gene order text, which has no coordinates, so a FASTA file is of no use to it")
    return [replace(g, findings=source.findings + g.findings, provenance=source.provenance) for g in orders]


def regrouped(genomes: Sequence[Genome], records: str) -> list[Genome]:
    """The same records of one file, read as "one" genome or as "separate" ones."""
    from engine.annotation import assembly, grouping

    annotations = grouping.regrouped([genome.annotation for genome in genomes if genome.annotation], records)
    return [assembly.assemble(annotation, Choices()) for annotation in annotations]


def told_apart(genomes: Sequence[Genome]) -> list[Genome]:
    """Genomes of one name, such as two records of a species, get their accession or else a number."""
    names = [genome.name for genome in genomes]
    uses = Counter(names)
    for index, genome in enumerate(genomes):
        if uses[genome.name] > 1 and genome.provenance.accessions:
            names[index] += f" {genome.provenance.accessions[0]}"
    uses, seen = Counter(names), Counter[str]()
    for index, name in enumerate(names):
        if uses[name] > 1:
            seen[name] += 1
            names[index] += f" ({seen[name]})"
    return [replace(genome, name=name) for genome, name in zip(genomes, names, strict=True)]


def named(name: str, files: Sequence[Sequence[Genome]]) -> Genome:
    """The genome with this name or accession, from the first of the files that has one."""
    for matches in (lambda genome: genome.name == name, lambda genome: name in _aliases(genome)):
        for genomes in files:
            found = list(filter(matches, genomes))
            if len(found) > 1:
                raise InputError(
                    f"{len(found)} genomes in one file answer to {name}: {abridged(g.name for g in found)}"
                )
            if found:
                return found[0]
    listed = abridged((genome.name for genomes in files for genome in genomes), 30)
    raise InputError(f"there is no genome named {name}; there are: {listed}")


def _aliases(genome: Genome) -> set[str]:
    accessions = genome.provenance.accessions
    return {
        genome.name.replace(" ", "_"),
        *accessions,
        *(accession.split(".")[0] for accession in accessions),
    }
