"""Finds spare copies that are no genes: pieces, stray hits, and the ends of a contig that overlap."""

import re
from itertools import pairwise

from engine.annotated import Compartment
from engine.annotation.placement import overlap
from engine.evidence import aligning
from engine.evidence.entries import Entry, stretch
from engine.evidence.examination import Examination
from engine.evidence.strands import facing
from engine.evidence.verdicts import OTHER
from engine.findings import Topic
from engine.locus import Kind, PlastidRegion

_PIECES_TOGETHER = 1.3
"""Pieces of one gene add up to no more than this many times its length in the other genome."""
_ABUTTING = 10
_MOST_GENES_OVERLAPPING = 500
_SAME_DNA = 0.95
_IN_A_REPEAT = (PlastidRegion.FIRST_REPEAT, PlastidRegion.SECOND_REPEAT)


def check_overlapping_ends(examination: Examination) -> None:
    """An assembler that runs on round a circle writes its first genes again."""
    for row in (row for rows in examination.rows for row in rows):
        if len(row) > _MOST_GENES_OVERLAPPING or not all(entry.is_from_a_file for entry in row):
            continue
        for count in range(len(row) // 2, 0, -1):
            twins = list(zip(row[:count], row[-count:], strict=True))
            if all(_may_be_twins(examination, *pair) for pair in twins) and (evidence := _repeats(twins)):
                again = [min(pair[::-1], key=lambda entry: entry.locus.size) for pair in twins]
                reason = (
                    "the contig holds the circle twice"
                    if 2 * count == len(row)
                    else "the contig's ends overlap"
                )
                amendments = [entry.amended(drop=True) for entry in again]
                examination.decide(
                    Topic.OVERLAPPING_ENDS, again[0], f"{reason}; {evidence}", amendments, also=again[1:]
                )
                break


def check_repeat_fragments(examination: Examination) -> None:
    """Where a gene reaches into the inverted repeat, the other copy holds its stump."""
    for entry in examination.entries():
        replicon, own = entry.replicon, entry.locus
        if not (replicon and replicon.repeats and entry.is_from_a_file and examination.is_disputed(entry)):
            continue
        if not any(
            2 * _shared(own.start, own.end, copy, replicon.length) > own.end - own.start
            for copy in replicon.repeats
        ):
            continue
        (first, _), (_, last) = replicon.repeats
        image = first + last - own.end, first + last - own.start
        wholes = (
            whole
            for whole in replicon.loci
            if whole.kind is Kind.PROTEIN
            and whole.size > own.size
            and whole.region not in _IN_A_REPEAT
            and whole[2:4] != own[2:4]
        )
        whole = next(
            (w for w in wholes if 2 * _shared(w.start, w.end, image, replicon.length) > own.size), None
        )
        at_an_edge = any(
            abs(end - edge) < 200 for end in own[2:4] for copy in replicon.repeats for edge in copy
        )
        mates = [mate for mate in examination.mates(entry) if mate.locus.size > 2 * own.size]
        if whole or (at_an_edge and mates):
            name = whole.name if whole else entry.gene.name
            reason = f"it is the part of {name} that lies in the repeat"
            examination.decide(Topic.REPEAT_FRAGMENT, entry, reason, [entry.amended(drop=True)])


def check_pieces(examination: Examination) -> None:
    for side, rows in enumerate(examination.rows):
        for row, chromosome in zip(rows, examination.genomes[side].chromosomes, strict=True):
            kept = None
            for one, other in pairwise(
                [*row, *row[:1]] if chromosome.circular and len(row) > 2 else list(row)
            ):
                one = one if examination.is_present(one) else kept or one
                if examination.is_present(other) and (evidence := _why_pieces(examination, one, other)):
                    piece, kept = sorted((other, one), key=lambda entry: entry.locus.size)
                    examination.decide(Topic.PIECE, piece, evidence, [piece.amended(drop=True)])


def check_stray_hits(examination: Examination) -> None:
    for entry in examination.entries():
        copies = examination.copies(entry)
        if not (
            entry.is_from_a_file
            and len(copies) > 1
            and examination.mates(entry)
            and examination.is_spare(entry)
        ):
            continue
        if evidence := _why_stray(examination, entry):
            examination.decide(Topic.STRAY_HIT, entry, evidence, [entry.amended(drop=True)])


def lies_in_another_gene(examination: Examination, entry: Entry) -> str:
    """The name of a longer protein or rRNA gene whose exons cover most of it."""
    own, length = entry.locus, entry.locus.record_length
    features = examination.features(entry.side, entry.replicon) if entry.replicon else None
    for host in features.overlapping(own.start, own.end).values() if features else ():
        if host.kind in (Kind.PROTEIN, Kind.RRNA) and host.size > own.size:
            covered = sum(_shared(*part, exon, length) for part in own.parts for exon in host.parts)
            if 2 * covered > own.size:
                return host.name
    return ""


def _may_be_twins(examination: Examination, first: Entry, last: Entry) -> bool:
    return first.family == last.family and first.reverse == last.reverse and examination.is_spare(first)


def _repeats(twins: list[tuple[Entry, Entry]]) -> str:
    """The evidence that the record's end is its start again."""
    replicon = twins[0][0].replicon
    assert replicon
    # The record's ends may cut the outermost genes short, so their inner ends give the period.
    period = twins[0][1].locus.end - twins[0][0].locus.end
    if len(twins) == 1 and twins[0][1].locus.end >= replicon.length - _ABUTTING:
        period = twins[0][1].locus.start - twins[0][0].locus.start
    extra = replicon.length - period
    if not 0 < extra <= period + _ABUTTING:
        return ""
    if not replicon.sequence:
        spaced_alike = all(
            abs(last.locus.start - first.locus.start - period) <= _ABUTTING for first, last in twins[1:]
        )
        return "the same genes follow at the same distances" if len(twins) > 1 and spaced_alike else ""
    size = min(extra, 400)
    found = [
        aligning.local(
            stretch(replicon.sequence, at, at + size),
            replicon.sequence[max(period + at - 100, 0) :][: size + 200],
        )
        for at in (0, extra - size)
    ]
    identity = sum(likeness.matches for likeness in found) / (2 * size)
    return f"its last {extra:,} bases repeat its first" if identity >= _SAME_DNA else ""


def _why_pieces(examination: Examination, one: Entry, other: Entry) -> str:
    alike = one is not other and one.family == other.family and one.reverse == other.reverse
    if not (alike and one.is_from_a_file and other.is_from_a_file and examination.is_spare(one)):
        return ""
    if one.locus.kind is Kind.TRNA or not examination.mates(one):
        return ""
    whole = max(mate.locus.size for mate in examination.mates(one))
    if one.locus.size + other.locus.size <= _PIECES_TOGETHER * whole:
        return f"the two lie side by side, and together are about as long as the gene in {OTHER}"
    if one.bases:
        # A true tandem copy resembles its neighbour.
        alike = facing(one, other, thoroughly=True).alike
        return (
            ""
            if alike or one.compartment is Compartment.OTHER
            else "the two lie side by side, and their DNA differs"
        )
    marks = [re.search(r"[-_]([a-z]|\d)$", entry.locus.original) for entry in (one, other)]
    lettered = all(mark and mark[1].isalpha() for mark in marks)
    abutting = overlap(one.locus, other.locus, one.locus.record_length) >= -_ABUTTING
    return (
        "the two lie side by side, and are marked as parts" if lettered or (all(marks) and abutting) else ""
    )


def _why_stray(examination: Examination, entry: Entry) -> str:
    size, longest = entry.locus.size, max(copy.locus.size for copy in examination.copies(entry))
    if entry.locus.kind is not Kind.TRNA:
        return f"it has {size:,} bases, and the gene itself {longest:,}" if 2 * size < longest else ""
    host = lies_in_another_gene(examination, entry)
    return (
        f"it lies within {host}"
        if host and not all(lies_in_another_gene(examination, copy) for copy in examination.copies(entry))
        else ""
    )


def _shared(start: int, end: int, other: tuple[int, int], length: int) -> int:
    shifts = (0, length, -length, 2 * length)
    return max(0, *(min(end, other[1] + shift) - max(start, other[0] + shift) for shift in shifts))
