"""From coordinates to the gene order, which may run backwards, fold a repeat or turn a region."""

import re
from typing import NamedTuple

from engine.annotated import Replicon
from engine.annotation.placement import standing_places
from engine.evidence.entries import Entry, stretch
from engine.evidence.examination import Examination
from engine.evidence.verdicts import Placement
from engine.genome import Gene
from engine.locus import Locus, PlastidRegion

_NEARBY = 6000
_SHORTEST_GAP = 10
_GAP_FEATURES = ("gap", "assembly_gap")


class Room(NamedTuple):
    """The DNA beside a gene's usual neighbour, where the gene would lie."""

    beside: Entry
    start: int
    end: int
    reverse: bool
    """The strand that the gene would have."""

    def first(self, size: int) -> "Room":
        """The part nearest to the neighbour."""
        if self.start == self.beside.locus.end:
            return self._replace(end=min(self.end, self.start + size))
        return self._replace(start=max(self.start, self.end - size))

    @property
    def bases(self) -> str:
        return stretch(self.beside.replicon.sequence, self.start, self.end) if self.beside.replicon else ""


def region_of(replicon: Replicon, start: int, end: int) -> PlastidRegion:
    if not replicon.repeats:
        return PlastidRegion.NONE
    length, (first, second) = replicon.length, replicon.repeats
    for region, (copy_start, copy_end) in (
        (PlastidRegion.FIRST_REPEAT, first),
        (PlastidRegion.SECOND_REPEAT, second),
    ):
        if (start + 10 - copy_start) % length + end - start - 20 <= copy_end - copy_start:
            return region
    one, other = (second, first) if replicon.backwards else (first, second)
    from_middle = ((start + end) // 2 - (one[0] + one[1]) // 2) % length
    in_small = from_middle < ((other[0] + other[1]) // 2 - (one[0] + one[1]) // 2) % length
    return PlastidRegion.SMALL if in_small else PlastidRegion.LARGE


def placed(
    examination: Examination, side: int, replicon: Replicon, serial: int, locus: Locus
) -> Placement | None:
    """Beside the nearest gene of its region. Where one repeat is kept, its genes stand in the first."""
    folds = not examination.genomes[side].choices.both_repeats
    own = _folded(replicon, locus) if folds else locus
    # A plastid's nearest gene may be annotated in the other copy of the repeat.
    around = (
        [] if replicon.repeats else examination.near(side, replicon, own.start - _NEARBY, own.end + _NEARBY)
    )
    near = [
        (
            entry,
            _folded(replicon, entry.locus) if folds and entry.locus.folded_rank is not None else entry.locus,
        )
        for entry in [each for each in around if each.is_from_a_file] or examination.entries(side)
        if entry.replicon is replicon and entry.is_from_a_file
    ]
    near = [(entry, other) for entry, other in near if other.region is own.region] or near
    if not near:
        return None
    length, circular = replicon.length, examination.genomes[side].chromosomes[near[0][0].row].circular

    def distance(here: float, there: float) -> float:
        return (here - there + length / 2) % length - length / 2 if circular else here - there

    near.sort(key=lambda found: abs(distance(own.start, found[1].start)))
    near = near[:12]
    here, *others = standing_places([own, *(other for _, other in near)], length)
    away, index = min((abs(distance(here, there)), index) for index, there in enumerate(others))
    neighbour, other = near[index]
    backwards = neighbour.gene.reverse != other.reverse
    way = 1 if (distance(here, others[index]) > 0) != backwards else -1
    # Never as far as half way to the next gene, and the further off the further along.
    rank = neighbour.rank + way * 0.49 * (away + 1) / (away + _NEARBY)
    locus = locus._replace(folded_rank=None if own is locus else rank)
    return Placement(Gene(locus.name, own.reverse != backwards, serial, locus), neighbour.row, rank)


def rooms_for(examination: Examination, entry: Entry) -> list[Room]:
    """From each usual neighbour to the next anchor, or to the end of the record."""
    rooms = []
    left, right = examination.anchors_beside(entry.side, entry.row, entry.rank)
    for anchor, follows in ((left, True), (right, False)):
        mate = examination.mates(anchor)[0] if anchor else None
        if not (anchor and mate and mate.replicon and mate.locus.end) or anchor is entry:
            continue
        own, length = mate.locus, mate.replicon.length
        against = anchor.reverse != (own.reverse != mate.turned)
        upwards = follows != against
        onwards = follows != (anchor.reverse != mate.reverse)
        beyond = examination.anchors_beside(mate.side, mate.row, mate.rank)[onwards]
        if upwards:
            limit = beyond.locus.start if beyond else length
            start, end = own.end, own.end + _forwards(limit - own.end, length)
        else:
            limit = beyond.locus.end if beyond else 0
            start, end = own.start - _forwards(own.start - limit, length), own.start
        rooms.append(Room(mate, start, end, entry.reverse != against))
    return rooms


def gap_in(examination: Examination, room: Room, size: int, *, between_both: bool) -> str:
    """Why the DNA there is unknown, if it is. `between_both` says that both usual neighbours bound it."""
    replicon = room.beside.replicon
    assert replicon
    length = replicon.length
    # In a long stretch, a gap far from the neighbours has nothing to do with this gene.
    if room.end - room.start > 3 * size + _NEARBY:
        return ""
    for locus in (
        examination.features(room.beside.side, replicon).overlapping(room.start - 1, room.end + 1).values()
    ):
        if locus.feature in _GAP_FEATURES:
            partial = "the record is partial, and " if replicon.is_partial else ""
            return f"{partial}a gap feature lies at {locus.start + 1:,}..{locus.end:,}"
    if unknown := re.search(f"N{{{_SHORTEST_GAP},}}", room.bases):
        return f"{len(unknown[0]):,} unknown bases lie at {(room.start + unknown.start()) % length + 1:,}"
    if replicon.is_partial and (room.start <= 0 or room.end >= length):
        return "the record is partial, and ends there"
    if replicon.is_partial and between_both and size and 4 * (room.end - room.start) >= 3 * size:
        return f"the record is partial, and leaves {room.end - room.start:,} bases there unannotated"
    return ""


def _forwards(distance: int, length: int) -> int:
    """Neighbours may overlap a little, which leaves no room rather than the whole circle."""
    return 0 if -_NEARBY // 3 < distance < 0 and -distance < length / 2 else distance % length


def _folded(replicon: Replicon, locus: Locus) -> Locus:
    if locus.region is not PlastidRegion.SECOND_REPEAT or not replicon.repeats:
        return locus
    (first, _), (_, last) = replicon.repeats
    start = (first + last - locus.end) % replicon.length
    return locus._replace(
        start=start,
        end=start + locus.end - locus.start,
        reverse=not locus.reverse,
        region=PlastidRegion.FIRST_REPEAT,
    )
