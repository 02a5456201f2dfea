"""From a genome's replicons and the user's choices to its gene order."""

from collections import Counter
from collections.abc import Iterator
from itertools import count
from typing import NamedTuple

from engine.annotated import Annotation, Compartment, Replicon
from engine.choices import KIND_NAMES, Choices, Correction
from engine.errors import InputError
from engine.findings import Change, Finding, Remedy, Topic, note
from engine.genome import Chromosome, Gene, Genome, turned_round, usable_name
from engine.locus import GENE_KINDS, MARKER, Kind, Locus, PlastidRegion
from engine.names import abridged

_MOST_LISTED = 150
"""Enough for every gene of an organelle."""


class Reviewed(NamedTuple):
    """A feature after the user's choices. `left_out` is the reason, or "" for a gene that is used."""

    replicon: int
    index_in_replicon: int
    locus: Locus
    left_out: str
    serial: int
    """Its number among all features of the genome, which no choice changes."""


def reviewed(annotation: Annotation, choices: Choices) -> Iterator[Reviewed]:
    corrections = {correction[:2]: correction for correction in choices.corrections}
    serials = count()
    for number, replicon in enumerate(annotation.replicons):
        for index, locus in enumerate(replicon.loci):
            left_out = _why_left_out(locus, choices)
            if correction := corrections.get((number, index)):
                locus, left_out = _corrected(locus, left_out, correction)
            yield Reviewed(number, index, locus, left_out, next(serials))


def assemble(annotation: Annotation, choices: Choices) -> Genome:
    replicons, features = annotation.replicons, list(reviewed(annotation, choices))
    used: list[list[Reviewed]] = [[] for _ in replicons]
    for entry in features:
        if not entry.left_out:
            used[entry.replicon].append(entry)
    chromosomes = tuple(
        Chromosome.of(
            _placed(replicon, entries, choices),
            replicon.circular if choices.circular is None else choices.circular,
            replicon.id,
            replicon.length,
        )
        for replicon, entries in zip(replicons, used, strict=True)
        if entries
    )
    if not chromosomes:
        raise InputError(f"{annotation.name} has no genes of the chosen kinds")
    provenance = annotation.provenance._replace(
        accessions=tuple(replicon.id for replicon in replicons),
        organelle=all(replicon.compartment is not Compartment.OTHER for replicon in replicons),
        free_small_region=not choices.small_region_as_filed and any(r.repeat_length for r in replicons),
    )
    findings = [*annotation.findings, *_of_replicons(replicons, choices), *_of_topology(replicons, choices)]
    if empty := len(replicons) - len(chromosomes):
        message = f"{empty:,} of {len(replicons):,} records have no genes and were left out"
        findings.append(note(Topic.EMPTY_RECORDS, message))
    return Genome(
        annotation.name,
        chromosomes,
        findings=(*findings, *_of_features(features, choices)),
        provenance=provenance,
        annotation=annotation,
        choices=choices,
    )


def _of_replicons(replicons: tuple[Replicon, ...], choices: Choices) -> Iterator[Finding]:
    for replicon in replicons:
        if len(replicons) > 1 and replicon.compartment is not Compartment.OTHER:
            yield from (finding.about(replicon.id) for finding in replicon.findings)
        else:
            yield from replicon.findings
        if replicon.repeat_length:
            kept = "both copies are kept" if choices.both_repeats else "one copy is kept"
            size = f"{replicon.repeat_length:,} bases"
            yield note(Topic.INVERTED_REPEAT, f"the inverted repeat has {size}; {kept}")
        if replicon.repeat_length and not choices.small_region_as_filed:
            state = "was turned to" if replicon.small_region_turned else "has"
            yield note(
                Topic.SMALL_REGION,
                f"the small single-copy region {state} the standard orientation, and turning it is no event",
            )


def _of_topology(replicons: tuple[Replicon, ...], choices: Choices) -> Iterator[Finding]:
    if choices.circular is not None:
        yield note(
            Topic.CHOSEN_TOPOLOGY,
            f"taken as {'circular' if choices.circular else 'linear'}, by your choice",
            remedy=Remedy("Take back", Change.SET_TOPOLOGY, "auto"),
        )
        return
    for finding, records in Counter(r.topology_finding for r in replicons if r.topology_finding).items():
        if len(replicons) > 1:
            finding = finding._replace(
                message=f"for {records} of {len(replicons)} records, {finding.message}"
            )
        yield finding


def _of_features(features: list[Reviewed], choices: Choices) -> Iterator[Finding]:
    if any(entry.locus.feature == MARKER for entry in features):
        yield note(
            Topic.NO_STRANDS, "the file gives no strands, so the inversion of one marker cannot be seen"
        )
    renamed = [e.locus for e in features if not e.left_out and e.locus.name != e.locus.original]
    if renamed:
        changes = abridged((f"{_as_filed(locus)} → {locus.name}" for locus in renamed), _MOST_LISTED)
        yield note(Topic.RENAMED, f"{len(renamed):,} renamed: {changes}", _listed(renamed))
    omitted: dict[str, list[Locus]] = {}
    for entry in features:
        if entry.left_out and (entry.locus.kind is not Kind.OTHER or entry.locus.feature == "fragment"):
            omitted.setdefault(entry.left_out, []).append(entry.locus)
    for why, loci in omitted.items():
        kind, names = loci[0].kind, abridged((locus.name for locus in loci), _MOST_LISTED)
        remedy = None
        if kind in GENE_KINDS - choices.kinds:
            remedy = Remedy(f"Use {KIND_NAMES[kind]}", Change.USE_KIND, kind)
        yield note(Topic.LEFT_OUT, f"{len(loci):,} left out ({why}): {names}", _listed(loci), remedy)


def _listed(loci: list[Locus]) -> list[str]:
    return list(dict.fromkeys(locus.name for locus in loci))[:_MOST_LISTED]


def _as_filed(locus: Locus) -> str:
    only_a_tag = locus.original in ("", *locus.identifiers)
    return (locus.product if only_a_tag else "") or locus.original or locus.feature


def _why_left_out(locus: Locus, choices: Choices) -> str:
    if locus.kind is Kind.OTHER:
        return locus.reason
    if locus.kind not in choices.kinds:
        return f"{KIND_NAMES[locus.kind]} are not used"
    return "second copy in the inverted repeat" if locus.repeated and not choices.both_repeats else ""


def _corrected(locus: Locus, left_out: str, correction: Correction) -> tuple[Locus, str]:
    if correction.name is not None:
        locus = locus._replace(name=correction.name, uncertain=False, reason="named by you")
    if correction.reverse is not None:
        locus = locus._replace(reverse=correction.reverse)
    if correction.used is not None:
        left_out = "" if correction.used else "by your choice"
    return locus._replace(name=usable_name(locus.name) or usable_name(locus.feature) or "unnamed"), left_out


def _placed(replicon: Replicon, entries: list[Reviewed], choices: Choices) -> list[Gene]:
    """The genes in reading order."""
    ranked = []
    for _, index, locus, _, serial in entries:
        folded = None if choices.both_repeats else locus.folded_rank
        reverse = locus.reverse ^ replicon.backwards ^ (folded is not None)
        ranked.append((index if folded is None else folded, Gene(locus.name, reverse, serial, locus)))
    genes = [gene for _, gene in sorted(ranked, key=lambda entry: entry[0])]
    if replicon.small_region_turned and not choices.small_region_as_filed:
        return with_small_region_turned(genes)
    return genes


def with_small_region_turned(genes: list[Gene]) -> list[Gene]:
    small = [i for i, gene in enumerate(genes) if gene.locus and gene.locus.region is PlastidRegion.SMALL]
    if not small:
        return genes
    start, stop = small[0], small[-1] + 1
    return [*genes[:start], *turned_round(genes[start:stop]), *genes[stop:]]
