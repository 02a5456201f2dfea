"""Checks genes that both genomes name, but place differently: are they the same DNA, the same way round?"""

from itertools import product
from typing import NamedTuple

from engine.evidence import aligning
from engine.evidence.entries import Entry
from engine.evidence.examination import Examination
from engine.evidence.places import placed
from engine.evidence.soundness import coding_for, has_arm, open_share, strand_support
from engine.evidence.verdicts import OTHER, Amendment
from engine.findings import Topic
from engine.formats.records import reverse_complement
from engine.locus import Kind

SHORT = 130
"""Genes up to this length are aligned from end to end."""
CLEAR_MARGIN, MARGIN_WITH_AN_ARM = 30, 14
"""Between the scores of short genes. In 3,760 vertebrate tRNAs, chance gave margins of up to 21."""
_CLEAR_WORDS = 8
_RELATED_PROTEINS = 0.15
_CLEAR_LOCAL_SCORE = 70
_SAME_TRNA = 85
_SHORTEST_FRAME = 150
_OWN_TRANSLATION = 0.7


class Facing(NamedTuple):
    """How two genes compare. Neither field is set where the DNA does not tell."""

    alike: bool = False
    opposite: str = ""
    """The evidence that they are the same DNA on opposite strands."""


def check_strands(examination: Examination) -> None:
    """Turning one gene can bring its neighbours under suspicion, so it goes on until nothing changes."""
    while pairs := [pair for pair in examination.disputed_pairs() if pair not in examination.faced]:
        for one, other in pairs:
            examination.faced.add((one, other))
            _check_pair(examination, one, other)
    for entry in examination.entries():
        if examination.mates(entry) and not examination.is_anchor(entry) and entry.bases:
            _check_copy(examination, entry)


def turn_the_wrong_one(examination: Examination, one: Entry, other: Entry, evidence: str) -> None:
    wrong, right = sorted((one, other), key=lambda entry: (strand_support(entry), -entry.side))
    reason = f"its DNA matches {right.gene.name} of {OTHER} on the other strand, {evidence}"
    examination.decide(Topic.WRONG_STRAND, wrong, reason, [*_turning(examination, wrong), right.amended()])
    examination.confirm(one, other)


def _turning(examination: Examination, entry: Entry) -> list[Amendment]:
    """A gene with another inside it stands at its 5′ end, so that turning it also changes its place."""
    own, replicon = entry.locus, entry.replicon
    if replicon and not entry.turned:
        near = examination.near(entry.side, replicon, own.start, own.end)
        if any(own.start < each.locus.start and each.locus.end < own.end for each in near):
            locus = own._replace(reverse=not own.reverse)
            if placement := placed(examination, entry.side, replicon, entry.gene.serial, locus):
                return [entry.amended(turn=True)._replace(put=placement)]
    return [entry.amended(turn=True)]


def facing(one: Entry, other: Entry, *, thoroughly: bool) -> Facing:
    mine, theirs = one.bases, other.bases
    if not (mine and theirs):
        return Facing()
    if max(len(mine), len(theirs)) <= SHORT:
        return _facing_when_short(one, other)
    turned = reverse_complement(theirs)
    along = len(aligning.words(mine) & aligning.words(theirs))
    if along >= _CLEAR_WORDS + len(mine) // 20 or (not thoroughly and _share_a_protein(one, other)):
        return Facing(alike=True)
    against = len(aligning.words(mine) & aligning.words(turned))
    if along >= _CLEAR_WORDS + 3 * against:
        return Facing(alike=True)
    if against < along + _CLEAR_WORDS // 2 and not thoroughly:
        return Facing()
    shorter, longer = sorted((mine, theirs), key=len)
    query, subject = aligning.middle_of(shorter, 600), aligning.middle_of(longer, 4000)
    forward, backward = (aligning.local_score(query, each) for each in (subject, reverse_complement(subject)))
    if backward >= max(_CLEAR_LOCAL_SCORE, 2 * forward):
        return Facing(opposite=f"{aligning.local(query, reverse_complement(subject)).identity:.0%} identical")
    if forward >= max(_CLEAR_LOCAL_SCORE, 2 * backward):
        return Facing(alike=True)
    return (
        _facing_by_protein(one, other) if one.protein and other.protein and len(longer) <= 1500 else Facing()
    )


def _check_pair(examination: Examination, one: Entry, other: Entry) -> None:
    in_place = examination.share_a_flank(one, other, turned=True)
    found = facing(one, other, thoroughly=in_place or not _read_well(one, other))
    if found.opposite:
        turn_the_wrong_one(examination, one, other, found.opposite)
    elif found.alike:
        sizes = sorted((one.locus.size, other.locus.size))
        # A fragment matches too, but the gene itself may lie elsewhere.
        if 2 * sizes[0] >= sizes[1]:
            examination.confirm(one, other)
        # Any two tRNAs of one strand look somewhat alike, so their names stay open to question.
        if one.locus.kind is Kind.TRNA and aligning.whole_score(one.bases, other.bases) < _SAME_TRNA:
            one.settled = other.settled = False
    elif in_place:
        for entry in (one, other):
            if _reads_only_when_turned(entry):
                reason = "its reading frame is on the other strand"
                examination.decide(Topic.WRONG_STRAND, entry, reason, _turning(examination, entry))
                examination.confirm(one, other)


def _check_copy(examination: Examination, entry: Entry) -> None:
    """A gene with copies is turned only if it lies in the place of one, and its own DNA is against it."""
    for mate in examination.mates(entry):
        if mate.settled or entry.settled or not examination.share_a_flank(entry, mate, turned=True):
            continue
        if (found := facing(entry, mate, thoroughly=True)).opposite:
            turn_the_wrong_one(examination, entry, mate, found.opposite)
        elif found.alike:
            examination.confirmed.update((each.side, each.gene.serial) for each in (entry, mate))


def _facing_when_short(one: Entry, other: Entry) -> Facing:
    mine, turned = one.bases, reverse_complement(other.bases)
    margin = aligning.whole_score(mine, turned) - aligning.whole_score(mine, other.bases)
    if one.locus.kind is Kind.TRNA:
        supports = [strand_support(entry) for entry in (one, other)]
        backed = min(supports) <= -1 and max(supports) >= 0
        both_fold = all(has_arm(entry.bases, entry.gene.name) for entry in (one, other))
    else:
        backed = both_fold = False
    if margin > (MARGIN_WITH_AN_ARM if backed else CLEAR_MARGIN):
        return Facing(opposite=f"{aligning.whole(mine, turned).identity:.0%} identical")
    return Facing(alike=-margin > CLEAR_MARGIN or (both_fold and margin < 0))


def _facing_by_protein(one: Entry, other: Entry) -> Facing:
    """For proteins whose DNA has drifted too far. Each is sought on both strands of the other's gene."""
    scores = [
        [coding_for(protein, bases) for bases in (entry.bases, reverse_complement(entry.bases))]
        for entry, protein in product((one, other), (one.protein, other.protein))
    ]
    # Where each protein is found in both genes, it tells which way each gene really runs.
    for in_one, in_other in ((scores[0], scores[2]), (scores[1], scores[3])):
        if all(
            max(found) >= _RELATED_PROTEINS and max(found) > 2 * min(found) for found in (in_one, in_other)
        ):
            alike = (in_one[0] > in_one[1]) == (in_other[0] > in_other[1])
            similarity = min(max(in_one), max(in_other))
            return Facing(alike=True) if alike else Facing(opposite=f"protein similarity {similarity:.2f}")
    return Facing()


def _share_a_protein(one: Entry, other: Entry) -> bool:
    """More words than proteins of these lengths share by chance."""
    mine, theirs = (aligning.words(entry.protein, 5) for entry in (one, other))
    return len(mine & theirs) >= 3 + len(mine) * len(theirs) // 60_000


def _read_well(*entries: Entry) -> bool:
    """A file may keep a true translation beside a wrong strand, so the DNA is asked."""
    return all(entry.locus.kind is not Kind.PROTEIN or open_share(entry.bases) > 0.9 for entry in entries)


def _reads_only_when_turned(entry: Entry) -> bool:
    bases = entry.bases
    if entry.locus.kind is not Kind.PROTEIN or len(bases) < _SHORTEST_FRAME:
        return False
    other = reverse_complement(bases)
    translation_is_there = (
        coding_for(entry.protein, other) > _OWN_TRANSLATION > 2 * coding_for(entry.protein, bases)
    )
    return translation_is_there or (open_share(bases) < 0.6 and open_share(other) > 0.95)
