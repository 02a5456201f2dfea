"""Checks genes that both genomes name, but place differently: are they the same DNA, the same way round?"""

from typing import NamedTuple

from engine.evidence import aligning
from engine.evidence.examination import Entry, Examination
from engine.evidence.soundness import has_arm, open_share, strand_support
from engine.evidence.verdicts import OTHER
from engine.findings import Topic
from engine.formats.records import reverse_complement
from engine.locus import Kind

SHORT = 130
"""Genes up to this length are aligned from end to end."""
CLEAR_MARGIN, MARGIN_WITH_AN_ARM = 30, 14
"""Between the scores of short genes. In 3,760 vertebrate tRNAs, chance gave margins of up to 21."""
_CLEAR_WORDS, _CLEAR_PROTEIN_WORDS = 8, 6
_CLEAR_LOCAL_SCORE = 70
_SHORTEST_FRAME = 150


class Facing(NamedTuple):
    """How two genes compare. Neither field is set where the DNA does not tell."""

    alike: bool = False
    opposite: str = ""
    """The evidence that they are the same DNA on opposite strands."""


def check_strands(examination: Examination) -> None:
    """Turning one gene can bring its neighbours under suspicion, so it goes on until nothing changes."""
    seen: set[Entry] = set()
    while pairs := [pair for pair in examination.disputed_pairs() if pair[0] not in seen]:
        for one, other in pairs:
            seen.add(one)
            _check_pair(examination, one, other)
    for entry in examination.entries():
        if examination.mates(entry) and not examination.is_anchor(entry) and entry.bases:
            _check_copy(examination, entry)


def turn_the_wrong_one(examination: Examination, one: Entry, other: Entry, evidence: str) -> None:
    wrong, right = sorted((one, other), key=lambda entry: (strand_support(entry), -entry.side))
    reason = f"its DNA matches {right.gene.name} of {OTHER} on the other strand, {evidence}"
    examination.decide(Topic.WRONG_STRAND, wrong, reason, [wrong.amended(turn=True), right.amended()])
    examination.confirm(one, other)


def facing(one: Entry, other: Entry, *, thoroughly: bool) -> Facing:
    mine, theirs = one.bases, other.bases
    if not (mine and theirs):
        return Facing()
    if max(len(mine), len(theirs)) <= SHORT:
        return _facing_when_short(one, other)
    turned = reverse_complement(theirs)
    along = len(aligning.words(mine) & aligning.words(theirs))
    if along >= _CLEAR_WORDS + len(mine) // 20 or (_share_a_protein(one, other) and _read_well(one, other)):
        return Facing(alike=True)
    against = len(aligning.words(mine) & aligning.words(turned))
    if along >= _CLEAR_WORDS + 3 * against:
        return Facing(alike=True)
    if against < along + _CLEAR_WORDS // 2 and not thoroughly:
        return Facing()
    shorter, longer = sorted((mine, theirs), key=len)
    query, subject = aligning.middle_of(shorter, 600), aligning.middle_of(longer, 4000)
    forward, backward = (aligning.local(query, each) for each in (subject, reverse_complement(subject)))
    if backward.score >= max(_CLEAR_LOCAL_SCORE, 2 * forward.score):
        return Facing(opposite=f"{backward.identity:.0%} identical")
    return Facing(alike=forward.score >= max(_CLEAR_LOCAL_SCORE, 2 * backward.score))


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
    elif in_place:
        for entry in (one, other):
            if _reads_only_when_turned(entry):
                reason = "its reading frame is open only on the other strand"
                examination.decide(Topic.WRONG_STRAND, entry, reason, [entry.amended(turn=True)])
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


def _share_a_protein(one: Entry, other: Entry) -> bool:
    mine, theirs = (aligning.words(entry.protein, 4) for entry in (one, other))
    return len(mine & theirs) >= _CLEAR_PROTEIN_WORDS + len(mine) // 100


def _read_well(*entries: Entry) -> bool:
    """A file may keep a true translation beside a wrong strand, so the DNA is asked."""
    return all(entry.locus.kind is not Kind.PROTEIN or open_share(entry.bases) > 0.9 for entry in entries)


def _reads_only_when_turned(entry: Entry) -> bool:
    bases = entry.bases
    coding = entry.locus.kind is Kind.PROTEIN and len(bases) >= _SHORTEST_FRAME
    return coding and open_share(bases) < 0.6 and open_share(reverse_complement(bases)) > 0.95
