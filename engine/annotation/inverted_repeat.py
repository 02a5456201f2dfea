"""Finds a plastid's inverted repeat, and reads the circle in the standard way: LSC, IRb, SSC, IRa."""

from bisect import bisect
from collections import defaultdict
from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

from engine.annotated import Compartment
from engine.annotation.placement import overlap
from engine.annotation.vocabulary import look_up
from engine.formats.records import Span, reverse_complement
from engine.locus import GENE_KINDS, Kind, Locus, PlastidRegion

_SEED, _STRIDE, _SHORTEST_MATCH = 32, 200, 300
_SHORTEST_REPEAT = 2000
_SLACK = 600
"""How far the two copies may drift apart through small insertions."""


class Match(NamedTuple):
    """A stretch whose reverse complement lies from `mirror` − `end` to `mirror` − `start`."""

    start: int
    end: int
    mirror: int


class Folded(NamedTuple):
    loci: list[Locus]
    backwards: bool
    """Whether the standard reading runs against the file's."""
    small_region_turned: bool
    repeat_length: int
    repeats: tuple[tuple[int, int], ...]


def fold(loci: list[Locus], sequence: str, length: int) -> Folded | None:
    """`loci` are in the file's order."""
    matches = _in_sequence(sequence) if sequence else _in_genes(loci, length)
    copies = _copies(matches, length)
    if copies is None:
        return None
    one, other = copies
    if (other.start - one.end) % length > (one.start - other.end) % length:
        one, other = other, one
    # Now the small region follows `one`, and the large one follows `other`.
    large = Span(other.end % length, other.end % length + (one.start - other.end) % length, False)
    in_large = [locus for locus in loci if overlap(locus, large, length) > 0]
    backwards = _vote(in_large) < 0
    first, second = (other, one) if backwards else (one, other)
    small = Span(one.end % length, one.end % length + (other.start - one.end) % length, False)

    def region(locus: Locus) -> PlastidRegion:
        for name, span in ((PlastidRegion.FIRST_REPEAT, first), (PlastidRegion.SECOND_REPEAT, second)):
            if overlap(locus, span, length) >= locus.end - locus.start - 10:
                return name
        return (
            PlastidRegion.SMALL
            if overlap(locus, small, length) > overlap(locus, large, length)
            else PlastidRegion.LARGE
        )

    regions = [locus._replace(region=region(locus)) for locus in (loci[::-1] if backwards else loci)]
    ordered = _from_large_region(regions, one.start if backwards else other.end, length, backwards)
    turned = (_vote([locus for locus in ordered if locus.region is PlastidRegion.SMALL]) < 0) != backwards
    return Folded(
        _paired(ordered, matches, length, backwards),
        backwards,
        turned,
        one.end - one.start,
        (first[:2], second[:2]),
    )


def _in_sequence(sequence: str) -> list[Match]:
    """Every long exact match between the circle and its reverse complement."""
    length, twice = len(sequence), sequence * 2
    other_strand = reverse_complement(sequence) * 2
    seeds = {twice[start : start + _SEED]: start for start in range(0, length, _STRIDE)}
    matches: list[Match] = []
    for place in range(length):
        start = seeds.get(other_strand[place : place + _SEED])
        mirror = (start or 0) - place
        if start is None or any(
            (start - m.start) % length < m.end - m.start and (mirror - m.mirror) % length == 0
            for m in matches
        ):
            continue
        left, right = 0, _SEED
        while (
            left + right < length // 2
            and sequence[(start + right) % length] == other_strand[(place + right) % length]
        ):
            right += 1
        while left + right < length // 2 and sequence[start - left - 1] == other_strand[place - left - 1]:
            left += 1
        begin = (start - left) % length
        if left + right >= _SHORTEST_MATCH and "N" * _SEED not in twice[begin : begin + left + right]:
            matches.append(Match(begin, begin + left + right, mirror % length))
    return matches


def _in_genes(loci: Sequence[Locus], length: int) -> list[Match]:
    """Without a sequence, the evidence is genes that occur once on each strand."""
    by_name = defaultdict(list)
    for locus in loci:
        if locus.kind in GENE_KINDS:
            by_name[locus.name].append(locus)
    return [
        Match(locus.start, locus.end, (one.start + other.end) % length)
        for copies in by_name.values()
        for one, other in combinations(copies[:4], 2)
        if one.reverse != other.reverse and abs((one.end - one.start) - (other.end - other.start)) < 100
        for locus in (one, other)
    ]


def _copies(matches: list[Match], length: int) -> tuple[Span, Span] | None:
    """The two stretches covered by the largest set of matches that share a mirror."""

    def sharing(match: Match) -> list[Match]:
        return [m for m in matches if abs(_signed(m.mirror - match.mirror, length)) <= _SLACK]

    best = max(map(sharing, matches), key=lambda found: sum(m.end - m.start for m in found), default=[])
    if sum(match.end - match.start for match in best) < 2 * _SHORTEST_REPEAT:
        return None
    matches[:] = best
    # A mirror on a circle has two fixed points, one in the middle of each single-copy region.
    axis = best[0].mirror // 2
    halves: tuple[list[Match], list[Match]] = ([], [])
    for match in best:
        start = axis + (match.start - axis) % length
        middle = (start - axis + (match.end - match.start) // 2) % length
        halves[2 * middle >= length].append(Match(start, start + match.end - match.start, match.mirror))
    if not all(halves):
        return None
    bounds = [(min(m.start for m in half), max(m.end for m in half)) for half in halves]
    one, other = (Span(start % length, start % length + end - start, False) for start, end in bounds)
    return one, other


def _signed(distance: int, length: int) -> int:
    return (distance + length // 2) % length - length // 2


def _vote(loci: Sequence[Locus]) -> float:
    """Positive if most genes lie as in tobacco; failing that, if most bases are on the reverse strand."""
    vote = 0.0
    for locus in loci:
        if locus.kind in GENE_KINDS:
            entry = look_up(locus.name, Compartment.PLASTID)
            if entry and entry.strand:
                vote += 1 if (entry.strand == "-") == locus.reverse else -1
            vote += (locus.end - locus.start) * (1e-9 if locus.reverse else -1e-9)
    return vote


def _from_large_region(loci: list[Locus], origin: int, length: int, backwards: bool) -> list[Locus]:
    def distance(index: int) -> int:
        locus = loci[index]
        along = ((locus.start + locus.end) // 2 - origin) * (-1 if backwards else 1)
        outside = locus.region is not PlastidRegion.LARGE or locus.kind not in GENE_KINDS
        return (along + (locus.end - locus.start) // 2) % length + length * outside

    start = min(range(len(loci)), key=distance)
    rank = {region: rank for rank, region in enumerate(PlastidRegion)}
    return sorted(loci[start:] + loci[:start], key=lambda locus: rank[locus.region])


def _paired(loci: list[Locus], matches: list[Match], length: int, backwards: bool) -> list[Locus]:
    """Marks second copies, and finds a place in the first repeat for genes annotated in the second alone."""
    genes = [(rank, locus) for rank, locus in enumerate(loci) if locus.kind is not Kind.OTHER]
    first = [(rank, locus) for rank, locus in genes if locus.region is PlastidRegion.FIRST_REPEAT]
    repeat = [Span(match.start, match.end, False) for match in matches]
    paired = list(loci)
    for rank, locus in genes:
        nearest = max(range(len(repeat)), key=lambda index: overlap(locus, repeat[index], length))
        start = (matches[nearest].mirror - locus.end) % length
        image = Span(start, start + locus.end - locus.start, not locus.reverse)
        size = image.end - image.start
        facing = [
            g for r, g in genes if r != rank and 2 * overlap(g, image, length) > min(size, g.end - g.start)
        ]
        whole = [
            g for g in facing if g.name == locus.name and g.kind in GENE_KINDS and g.end - g.start > size
        ]
        if any(g.region in (PlastidRegion.LARGE, PlastidRegion.SMALL) for g in whole):
            paired[rank] = locus._replace(repeated=True)
        elif locus.region is PlastidRegion.SECOND_REPEAT:
            if any(
                g.kind is locus.kind and (g.name == locus.name or abs(g.end - g.start - size) < 10)
                for g in facing
            ):
                paired[rank] = locus._replace(repeated=True)
            else:
                paired[rank] = locus._replace(folded_rank=_rank_among(first, image, length, backwards, rank))
    return paired


def _rank_among(
    first: list[tuple[int, Locus]], image: Span, length: int, backwards: bool, own: int
) -> float | None:
    if not first:
        return None

    def along(span: Span | Locus) -> int:
        distance = _signed((span.start + span.end - first[0][1].start - first[0][1].end) // 2, length)
        return -distance if backwards else distance

    place = bisect([along(locus) for _, locus in first], along(image))
    # Several such genes between the same two neighbours come in the reverse of their own order.
    return (first[place - 1][0] if place else first[0][0] - 1) + 1 / (2 + own)
