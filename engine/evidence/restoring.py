"""Puts a gene back where a file has left it out, and finds what the file itself says of its absence."""

from collections import defaultdict

from engine.annotated import Replicon
from engine.evidence.entries import Entry
from engine.evidence.examination import Examination, pair_family
from engine.evidence.places import Room, gap_in, placed, region_of, rooms_for
from engine.evidence.verdicts import Amendment, Placement
from engine.findings import Topic
from engine.genome import Gene
from engine.locus import Kind, Locus

_RIGHT_BESIDE = 400
_FIRST_RESTORED = 10**8
"""Above the serial of any feature of a file."""


def is_told_by_the_features(examination: Examination, entry: Entry) -> bool:
    """The other file may name the gene in a feature that is not used."""
    other = examination.genomes[1 - entry.side]
    assert other.annotation
    named = [
        (replicon, locus)
        for replicon in other.annotation.replicons
        for locus in examination.features(1 - entry.side, replicon).by_name.get(entry.gene.name, ())
    ]
    if any(locus.kind is Kind.PSEUDOGENE and not locus.repeated for _, locus in named):
        examination.decide(Topic.PSEUDOGENE, entry, "the file marks it /pseudo", side=1 - entry.side)
        return True
    for replicon, locus in named:
        if locus.feature == "misc_feature" and not locus.original and 2 * locus.size >= entry.locus.size:
            locus = locus._replace(kind=entry.locus.kind, reason="a misc_feature similar to it")
            if placement := placed(examination, 1 - entry.side, replicon, serial_for(entry), locus):
                restore(
                    examination,
                    entry,
                    placement,
                    Topic.UNANNOTATED,
                    f"a misc_feature at {locus.coordinates} is “similar to” it",
                )
                return True
    return False


def check_gaps(examination: Examination, unseen: list[Entry]) -> None:
    """Genes between the same two anchors go into a gap together, in their order."""
    runs: defaultdict[object, list[Entry]] = defaultdict(list)
    for entry in unseen:
        runs[entry.side, entry.row, examination.anchors_beside(entry.side, entry.row, entry.rank)].append(
            entry
        )
    for run in runs.values():
        left, _ = examination.anchors_beside(run[0].side, run[0].row, run[0].rank)
        # On a circle the run may pass through the start.
        run.sort(key=lambda entry: (bool(left and entry.rank < left.rank), entry.rank))
        if found := _gap_for(examination, run):
            _put_into_gap(examination, run, left, *found)


def _gap_for(examination: Examination, run: list[Entry]) -> tuple[str, Room] | None:
    rooms, size = rooms_for(examination, run[0]), sum(entry.locus.size for entry in run)
    between_both = len(rooms) == 2 and rooms[0].end - rooms[0].start == rooms[1].end - rooms[1].start
    reasons = [gap_in(examination, room, size, between_both=between_both) for room in rooms]
    if not all(reasons):
        # Its neighbours have parted, so only a gap right beside one of them will do.
        reasons = [
            gap_in(examination, room.first(size + _RIGHT_BESIDE), size, between_both=False) for room in rooms
        ]
    return next((found for found in zip(reasons, rooms, strict=True) if found[0]), None)


def _put_into_gap(
    examination: Examination, run: list[Entry], left: Entry | None, reason: str, room: Room
) -> None:
    """They have no coordinates of their own, so they stand right beside their usual neighbour."""
    beside, anchor = room.beside, examination.mates(room.beside)[0]
    assert beside.replicon
    at = (room.start if room.start == beside.locus.end else room.end) % beside.replicon.length
    against, first_reverse = anchor.reverse != beside.reverse, run[0].reverse
    step = examination.step_beside(beside, after=(anchor is left) != against) / (len(run) + 1)
    for number, entry in enumerate(run if anchor is left else run[::-1], 1):
        reverse = room.reverse != (entry.reverse != first_reverse)
        locus = locus_for(entry, beside.replicon, at, at + 1, reverse, "presumed to lie in a gap")
        gene = Gene(locus.name, entry.reverse != against, serial_for(entry), locus)
        restore(
            examination,
            entry,
            Placement(gene, beside.row, beside.rank + number * step),
            Topic.IN_A_GAP,
            reason,
        )


def restore(
    examination: Examination, entry: Entry, placement: Placement, topic: Topic, reason: str, *more: Amendment
) -> None:
    side, family = 1 - entry.side, pair_family(entry)
    amendments = [
        *more,
        entry.amended(family=family),
        Amendment(side, placement.gene.serial, put=placement, family=family),
    ]
    examination.decide(topic, entry, reason, amendments, side=side)
    examination.confirm(entry)


def locus_for(entry: Entry, replicon: Replicon, start: int, end: int, reverse: bool, reason: str) -> Locus:
    return Locus(
        entry.gene.name,
        entry.locus.kind,
        start,
        end,
        reverse,
        replicon.id,
        reason=reason,
        region=region_of(replicon, start, end),
        record_length=replicon.length,
    )


def serial_for(entry: Entry) -> int:
    return _FIRST_RESTORED + entry.gene.serial
