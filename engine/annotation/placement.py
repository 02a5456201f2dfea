"""Where genes lie, in ways that do not change when a record is rotated or turned round."""

from collections.abc import Sequence

from engine.formats.records import Span
from engine.locus import GENE_KINDS, Locus

# An organelle's cis-spliced introns are shorter than this.
_LONGEST_INTRON = 10_000


def pieces(
    parts: Sequence[Span], length: int, circular: bool, *, may_be_trans_spliced: bool
) -> list[list[Span]]:
    """The parts of a gene, in groups that lie together on one strand, in the given order."""
    groups: list[list[Span]] = []
    for part in parts:
        for group in groups:
            if group[0].reverse == part.reverse and not (
                may_be_trans_spliced
                and min(_gap(part, other, length if circular else 0) for other in group) > _LONGEST_INTRON
            ):
                group.append(part)
                break
        else:
            groups.append([part])
    return groups


def extent(parts: Sequence[Span], length: int, circular: bool) -> Span:
    """The shortest stretch that holds all the parts, across the origin if need be."""
    ordered = sorted(parts)
    start, end = ordered[0].start, max(part.end for part in ordered)
    if len(ordered) > 1 and (circular or (start == 0 and end == length)):
        reach = ordered[0].end
        for part in ordered[1:]:
            if reach + length - part.start < end - start:
                start, end = part.start, reach + length
            reach = max(reach, part.end)
    return Span(start, end, ordered[0].reverse)


def overlap(one: Span | Locus, other: Span | Locus, length: int) -> int:
    shifts = (0, length, -length)
    return max(min(one.end, other.end + shift) - max(one.start, other.start + shift) for shift in shifts)


def in_order(loci: Sequence[Locus], length: int) -> list[Locus]:
    """By their middles. A gene with another inside it stands at its 5′ end, as trnK does before matK."""
    positions = standing_places(loci, length)
    alphabetical = {name: rank for rank, name in enumerate(sorted({locus.name for locus in loci}), 1)}

    def place(index: int) -> tuple[float, int, int]:
        locus = loci[index]
        # Ties are settled along each gene's own strand, which turning the record round keeps.
        way = -1 if locus.reverse else 1
        return positions[index], way * (locus.start - locus.end), way * alphabetical[locus.name]

    return [loci[index] for index in sorted(range(len(loci)), key=place)]


def standing_places(loci: Sequence[Locus], length: int) -> list[float]:
    hosts, places = _hosts(loci, length), []
    for index, locus in enumerate(loci):
        five_prime = locus.end - 0.25 if locus.reverse else locus.start + 0.25
        places.append((five_prime if index in hosts else (locus.start + locus.end) / 2) % length)
    return places


def _hosts(loci: Sequence[Locus], length: int) -> set[int]:
    """Genes with another gene wholly inside, and not merely at one of their ends."""
    genes = [(locus.start, locus.end, index) for index, locus in enumerate(loci) if locus.kind in GENE_KINDS]
    if any(end > length for _, end, _ in genes):
        genes += [(start + length, end + length, index) for start, end, index in genes]
    hosts = set()
    genes.sort()
    for rank, (start, end, index) in enumerate(genes):
        margin = (end - start) // 20
        for following in range(rank + 1, len(genes)):
            inner_start, inner_end, _ = genes[following]
            if inner_start >= end:
                break
            if start + margin < inner_start and inner_end < end - margin:
                hosts.add(index)
                break
    return hosts


def _gap(one: Span, other: Span, circumference: int) -> int:
    return -overlap(one, other, circumference)
