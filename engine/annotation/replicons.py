"""Interprets one record: its organelle, its topology, and its genes in order."""

import re

from engine.annotated import Compartment, Replicon, is_described_as_partial
from engine.annotation.inverted_repeat import fold
from engine.annotation.loci import LocusFinder
from engine.annotation.naming import PRODUCT_KINDS
from engine.annotation.placement import in_order
from engine.annotation.vocabulary import ANIMAL_GENES, compartment_of
from engine.errors import InputError, Progress
from engine.findings import Finding, Level, Topic, doubt, note, topology_remedy
from engine.formats.records import Record, Span
from engine.locus import BLOCK, GENE_KINDS, MARKER, Kind, Locus

# The animals whose mitochondria are truly linear, such as jellyfish, have 17 of the 37 genes.
_MOST_OF_AN_ANIMAL = 22
_MOST_OF_A_PLASTID = 70


def interpret(record: Record, progress: Progress) -> Replicon:
    _settle_coordinates(record)
    compartment = _compartment(record)
    record.usually_linear &= compartment is Compartment.OTHER
    # What is done for an organelle rests on its genes' kinds and strands.
    if any(feature.type in (MARKER, BLOCK) for feature in record.features):
        compartment = Compartment.OTHER
    record.organelle = "" if compartment is Compartment.OTHER else compartment.value
    finder = LocusFinder(record, compartment, progress)
    loci, findings = in_order(finder.find(), record.length), list(record.findings)
    if compartment is not Compartment.OTHER:
        loci = _by_elimination(loci, findings)
        findings += _uncertain_trnas(loci)
    if finder.turned:
        names = tuple(sorted(set(finder.turned)))
        cause = "the sequence shows that the file gives the wrong strand, so the other was used"
        findings.append(Finding(Topic.WRONG_STRAND, Level.CORRECTED, f"{', '.join(names)}: {cause}", names))
    folded = (
        fold(loci, record.sequence, record.length) if compartment is Compartment.PLASTID and loci else None
    )
    circular, assumed = _topology(record, compartment, loci, has_repeat=folded is not None)
    return Replicon(
        id=record.id,
        length=record.length,
        sequence=record.sequence,
        organism=""
        if re.fullmatch(r"[. ]*|Genus species.*|unknown.*|unclassified.*", record.organism, re.I)
        else record.organism,
        description=record.description,
        compartment=compartment,
        loci=tuple(folded.loci if folded else loci),
        circular=circular,
        topology_finding=assumed,
        lineage=record.lineage,
        repeats=folded.repeats if folded else (),
        repeat_length=folded.repeat_length if folded else 0,
        backwards=bool(folded and folded.backwards),
        small_region_turned=bool(folded and folded.small_region_turned),
        findings=tuple(findings),
    )


def _settle_coordinates(record: Record) -> None:
    """A gene that ends before it starts is written from 5′ to 3′, or else runs across the origin."""
    parts = [part for feature in record.features for part in feature.parts]
    last_start = max((part.start for part in parts), default=0)
    if 0 < record.length <= last_start and not record.circular:
        raise InputError(
            f"a feature of {record.id} starts at {last_start + 1:,}, beyond its {record.length:,} bases"
        )
    length = record.length = record.length or max((max(part[:2]) for part in parts), default=0) + 1
    five_prime_first = len([part for part in parts if part.reverse and part.end < part.start]) > 1
    for feature in record.features:
        for index, (start, end, reverse) in enumerate(feature.parts):
            if end < start:
                wraps = 2 * (start - end) > length and not (reverse and five_prime_first)
                start, end = (start, end + length) if wraps else (end - 1, start + 1)
            shift = length if start >= length else 0
            feature.parts[index] = Span(max(start, 0) - shift, end - shift, reverse)


def _compartment(record: Record) -> Compartment:
    declared = f"{record.organelle} {record.description}".lower()
    if len(record.features) < 3000 or record.organelle:
        if re.search(r"plastid|chloroplast|plastome|cyanelle|apicoplast", declared):
            return Compartment.PLASTID
        if re.search(r"mitochondri(on|al (dna|genome))|mitogenome|kinetoplast", declared):
            return Compartment.MITOCHONDRION
    if re.search(r"Bacteria|Archaea|Viruses", record.lineage):
        return Compartment.OTHER
    carriers = [f for f in record.features if f.type in PRODUCT_KINDS or f.type in ("gene", MARKER)]
    names = (f.gene or f.product or f.label or f.locus_tag for f in carriers)
    return compartment_of(list(dict.fromkeys(names)))


def _by_elimination(loci: list[Locus], findings: list[Finding]) -> list[Locus]:
    """If one of an animal's two Leu or Ser tRNAs is known, the other is the other."""
    for stem in ("trnL", "trnS"):
        pair = [
            i
            for i, locus in enumerate(loci)
            if locus.kind is Kind.TRNA and re.fullmatch(f"{stem}[12]?", locus.name)
        ]
        if len(pair) == 2 and sum(loci[index].uncertain for index in pair) == 1:
            known, unknown = sorted(pair, key=lambda index: loci[index].uncertain)
            name = stem + ("2" if loci[known].name.endswith("1") else "1")
            loci[unknown] = loci[unknown]._replace(
                name=name, uncertain=False, reason=f"the other is {loci[known].name}"
            )
            message = (
                f"{name} has no codon or anticodon to confirm it; "
                f"it is named so because the other is {loci[known].name}"
            )
            findings.append(note(Topic.TRNA_BY_ELIMINATION, message, [name]))
    return loci


def _uncertain_trnas(loci: list[Locus]) -> list[Finding]:
    genes = [locus for locus in loci if locus.kind in GENE_KINDS]
    findings = []
    if unsure := sorted({locus.name for locus in genes if locus.uncertain}):
        message = (
            f"no codon, anticodon or sequence tells which tRNA is meant by {', '.join(unsure)}; "
            "each is matched with whichever tRNA of its amino acid fits best"
        )
        findings.append(note(Topic.UNCERTAIN_TRNA, message, unsure))
    return findings


def _topology(
    record: Record, compartment: Compartment, loci: list[Locus], *, has_repeat: bool
) -> tuple[bool, Finding | None]:
    if record.circular:
        return True, None
    filed = "the file gives no topology" if record.circular is None else "the file says linear"
    organelle = compartment is not Compartment.OTHER and not (record.circular is False and record.from_table)
    names = {locus.name for locus in loci if locus.kind in GENE_KINDS}
    if compartment is Compartment.MITOCHONDRION:
        nearly_whole = len(names.intersection(ANIMAL_GENES)) >= _MOST_OF_AN_ANIMAL
    else:
        nearly_whole = has_repeat or len(names) >= _MOST_OF_A_PLASTID
    if organelle and (nearly_whole or is_described_as_partial(record.description)):
        message = f"{filed}, but a {compartment} like this is a circle, so it was taken as one"
        return True, note(Topic.ASSUMED_TOPOLOGY, message, remedy=topology_remedy(circular=False))
    if record.usually_linear and record.circular is None:
        message = f"{filed}, so it was taken as a line"
        return False, note(Topic.ASSUMED_TOPOLOGY, message, remedy=topology_remedy(circular=True))
    if organelle and record.circular is False:
        message = f"{filed}, so it was taken as a line, though a whole {compartment} is usually a circle"
    elif "prokka" in record.annotator.lower():
        message = "Prokka never marks a circle, so it was taken as a line"
    elif record.circular is None:
        message = f"{filed}, so it was taken as a line"
    else:
        return False, None
    return False, doubt(Topic.ASSUMED_TOPOLOGY, message, remedy=topology_remedy(circular=True))
