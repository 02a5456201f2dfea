"""Whether DNA that matches a gene could still be that gene, or is only its remnant."""

from engine.annotated import Compartment
from engine.evidence import aligning
from engine.evidence.entries import Entry
from engine.evidence.examination import Examination
from engine.evidence.search import Hit
from engine.evidence.soundness import open_share
from engine.locus import Kind

OPEN_ENOUGH = 0.8
_SHORTEST_EXON = 60
"""A shorter one cannot be found with confidence."""


def is_broken(examination: Examination, entry: Entry, hit: Hit) -> bool:
    """Mitochondria are not judged, since many read through a frameshift or edit their RNA."""
    there = examination.features(1 - entry.side, hit.replicon).overlapping(hit.start, hit.end).values()
    marked = (each for each in there if each.kind is Kind.PSEUDOGENE)
    if any(
        2 * (min(each.end, hit.end) - max(each.start, hit.start)) > hit.end - hit.start for each in marked
    ):
        return True
    if entry.locus.kind is not Kind.PROTEIN or entry.compartment is Compartment.MITOCHONDRION:
        return False
    # The gene itself shows whether TGA is a stop in its code.
    tga_stops = open_share(entry.bases, tga_stops=True) >= OPEN_ENOUGH
    pairs = _exons_with_their_matches(entry, hit) if entry.locus.exons else [(entry.bases, hit.bases)]
    return any(
        open_share(theirs, tga_stops=tga_stops) < OPEN_ENOUGH * open_share(own, tga_stops=tga_stops)
        for own, theirs in pairs
    )


def _exons_with_their_matches(entry: Entry, hit: Hit) -> list[tuple[str, str]]:
    """An exon that is mostly missing has no match."""
    pairs, region = [], hit.bases
    for exon in entry.exons:
        if len(exon) >= _SHORTEST_EXON:
            found = aligning.local(exon, region)
            pairs.append(
                (exon, region[max(found.start, 0) : found.end] if found.score > len(exon) / 2 else "")
            )
    return pairs
