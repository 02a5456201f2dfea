"""A or B along an axis in base pairs."""

from itertools import groupby
from typing import NamedTuple

import numpy as np

from chainapp.layouts.axis import Axis, Ruler, Spare, Stretch, gap_between
from chainapp.layouts.cutting import Line
from chainapp.layouts.geometry import Flags, Floats, Ints
from engine.blocks import Atlas, Locus, PlastidRegion, Record, Storyboard, has_strand

_MARGIN = 0.002
"""The share of a circle that is left before its first gene, at most."""


class _Piece(NamedTuple):
    """The genes of one record, and the part of it that is drawn: `length` bases from `origin`."""

    name: str
    record: Record
    genes: Ints
    loci: list[Locus]
    leftwards: Flags
    """Whether each gene points left in the compared order."""
    way: int
    """−1 if coordinates fall from left to right."""
    origin: float
    length: float

    def along(self, coordinates: Floats) -> Floats:
        distance = self.way * (coordinates - self.origin)
        return distance % self.record.length if self.record.circular else distance

    def arrows(self, loci: list[Locus]) -> tuple[Floats, Floats]:
        """The middle of each, and half its length, which is negative if it points left."""
        start, end, reverse = np.array([(*_extent(x), x.reverse) for x in loci], float).reshape(-1, 3).T
        return self.along((start + end) / 2), (end - start) / 2 * self.way * (1 - 2 * reverse)

    def parts(self, start: float, end: float) -> list[tuple[float, float, float]]:
        """What is drawn of a stretch, in two if the cut divides it: from, to, and the first coordinate."""
        entry = start if self.way > 0 else end
        left = float(self.along(np.array(entry)))
        lefts = (left - self.record.length, left) if self.record.circular else (left,)
        clipped = ((max(x, 0), min(x + end - start, self.length), x) for x in lefts)
        return [(a, b, entry + self.way * (a - x)) for a, b, x in clipped if a < b]


class InBases:
    """With `as_filed`, a chromosome keeps its file's strand, and its origin unless it begins with `start`."""

    def __init__(
        self,
        board: Storyboard,
        side: int,
        atlas: Atlas,
        lines: list[Line],
        *,
        as_filed: bool = False,
        start: int | None = None,
    ) -> None:
        self._board, self._atlas, self._loci = board, atlas, board.loci[side]
        self._lines = [self._pieces(line, as_filed, start) for line in lines]
        self._lengths = [sum(piece.length for piece in pieces) for pieces in self._lines]
        self._gap = gap_between(len(lines))
        self.span = sum(self._lengths) / (1 - self._gap * (len(lines) - 1))
        """In bases, with the gaps between chromosomes."""

    def in_a_row(self, bases: float) -> Axis:
        """On an axis of so many bases. Several chromosomes are centred on it."""
        steps = np.array(self._lengths) + self._gap * self.span
        lefts = np.cumsum(steps) - steps + ((bases - self.span) / 2 if len(steps) > 1 else 0)
        return self._axis(bases, [(left, 0) for left in lefts.tolist()])

    def stacked(self) -> Axis:
        """A draft stays in one row, since its leftover contigs are too small for rows of their own."""
        if any(len(pieces) > 1 for pieces in self._lines):
            return self.in_a_row(self.span)
        return self._axis(max(self._lengths), [(0, track) for track in range(len(self._lines))])

    def _axis(self, bases: float, places: list[tuple[float, int]]) -> Axis:
        board, count = self._board, len(self._board.names)
        (start, stop, opacity), (tracks, rank) = np.zeros((3, count)), np.zeros((2, count), np.int64)
        strays, spare, as_compared = np.full(self._atlas.strays, np.nan), [Spare()], True
        chromosomes, rulers, repeats = [], [], []
        for pieces, (left, track) in zip(self._lines, places, strict=True):
            for piece in pieces:
                genes, (middle, half) = piece.genes, piece.arrows(piece.loci)
                as_compared &= bool(((half < 0) == piece.leftwards)[half != 0].all())
                half = np.where(board.reverse[genes], -half, half)
                start[genes], stop[genes] = (left + middle - half) / bases, (left + middle + half) / bases
                # A number is skipped between pieces, so that no run goes from one to the next.
                rank[genes] = rank.max() + 2 + middle.argsort(kind="stable").argsort()
                opacity[genes], tracks[genes] = 1, track
                chromosomes.append(Stretch(left / bases, (left + piece.length) / bases, piece.name, track))
                rulers += [
                    Ruler((left + a) / bases, (left + b) / bases, first, first + piece.way * (b - a), track)
                    for a, b, first in piece.parts(0, piece.record.length)
                ]
                repeats += [
                    Stretch((left + a) / bases, (left + b) / bases, name, track)
                    for name, repeat in zip(("IRb", "IRa"), piece.record.repeats, strict=False)
                    for a, b, _ in piece.parts(*repeat)
                ]
                middle, half, match = _spare(piece)
                strays[match[match >= 0]] = (left + middle[match >= 0]) / bases
                ends = (left + middle - half) / bases, (left + middle + half) / bases
                spare.append(Spare(*ends, np.full(len(half), track)))
                left += piece.length
        way = np.sign(stop - start)
        return Axis(
            start=start,
            stop=stop,
            opacity=opacity,
            track=tracks,
            joined=(rank - np.roll(rank, 1) == way) & (way == np.roll(way, 1)),
            chromosomes=chromosomes,
            strays=strays,
            bases=bases,
            rulers=rulers,
            repeats=repeats,
            spare=Spare._make(map(np.concatenate, zip(*spare, strict=True))),
            as_compared=as_compared,
        )

    def _pieces(self, line: Line, as_filed: bool, start: int | None) -> list[_Piece]:
        """A scaffold has one for each contig, and is cut open between two of them."""
        loci = [locus for gene in line.genes.tolist() if (locus := self._loci[gene])]
        sizes = [len(list(group)) for _, group in groupby(locus.record for locus in loci)]
        if len(sizes) > 1 and line.circular and loci[0].record == loci[-1].record:
            return self._pieces(line.cut_at(-sizes[-1]), as_filed, start)
        leftwards, pieces, done = line.backwards ^ self._board.reverse[line.genes], [], 0
        for size in sizes:
            part = slice(done, done := done + size)
            piece = _oriented(self._atlas, line.genes[part], loci[part], leftwards[part])
            if as_filed and len(sizes) == 1 and not line.opens_at(start) and not self._atlas.in_part:
                pieces.append(piece._replace(way=1, leftwards=piece.leftwards ^ (piece.way < 0)))
            else:
                pieces.append(_framed(piece, in_part=self._atlas.in_part and not line.circular))
        return pieces


def _extent(locus: Locus) -> tuple[int, int]:
    """A gene that is spliced from distant parts of a genome is drawn as the longest of them."""
    if locus.exons and locus.end - locus.start > max(locus.record_length / 4, 10 * locus.size):
        return max(locus.exons, key=lambda exon: exon[1] - exon[0])
    return locus.start, locus.end


def _oriented(atlas: Atlas, genes: Ints, loci: list[Locus], leftwards: Flags) -> _Piece:
    record = atlas.records[loci[0].record]
    against = leftwards != np.array([locus.reverse for locus in loci])
    if all(map(has_strand, loci)):
        turned = 2 * against.sum() > len(loci)
    else:
        turned = np.sign(np.diff([locus.start for locus in loci])).sum() < 0
    small = np.array([locus.region is PlastidRegion.SMALL for locus in loci])
    # The small region may have been turned round for nothing, and is then left as it is filed.
    left_alone = small & (2 * (against != turned)[small].sum() > small.sum())
    for index in np.flatnonzero((against != turned) & ~left_alone).tolist():
        loci[index] = _facing_about(record, loci[index], (loci[index - 1], loci[(index + 1) % len(loci)]))
    return _Piece(loci[0].record, record, genes, loci, leftwards, -1 if turned else 1, 0, record.length)


def _facing_about(record: Record, locus: Locus, neighbours: tuple[Locus, Locus]) -> Locus:
    """A gene that faces otherwise than filed stands for its copy in the repeat, or was corrected."""

    def distance(candidate: Locus) -> int:
        return min(way * (candidate.start - x.start) % record.length for x in neighbours for way in (1, -1))

    return min(locus._replace(reverse=not locus.reverse), record.in_other_repeat(locus), key=distance)


def _framed(piece: _Piece, *, in_part: bool) -> _Piece:
    """Chooses where the drawing of a record begins and ends."""
    whole, forwards = piece.record.length, piece.way > 0
    if piece.record.circular:
        entry = _extent(piece.loci[0])[not forwards]
        piece = piece._replace(origin=entry)
        if not in_part:
            middle, half = piece.arrows(piece.loci)
            gap = max(whole - float(max(middle + abs(half))), 0)
            # The file's own origin makes the plainest ruler, if no gene lies between it and the cut.
            if piece.way * entry % whole <= gap:
                return piece._replace(origin=0)
            return piece._replace(origin=entry - piece.way * min(_MARGIN * whole, gap / 2))
    elif not forwards:
        piece = piece._replace(origin=whole)
    if not in_part:
        return piece
    middle, half = piece.arrows(piece.loci)
    first, last = float(min(middle - abs(half))), float(max(middle + abs(half)))
    return piece._replace(origin=piece.origin + piece.way * first, length=max(last - first, 1))


def _spare(piece: _Piece) -> tuple[Floats, Floats, Ints]:
    drawn = {(locus.start, locus.end) for locus in piece.loci} if piece.record.repeats else set()
    spare = [entry for entry in piece.record.spare if (entry[0].start, entry[0].end) not in drawn]
    middle, half = piece.arrows([locus for locus, _ in spare])
    inside = (middle >= 0) & (middle <= piece.length)
    return middle[inside], half[inside], np.array([match for _, match in spare], np.int64)[inside]
