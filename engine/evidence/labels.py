"""Finds genes that are filed under the wrong name, or under none, by what they resemble."""

from collections.abc import Iterator, Set
from itertools import product
from typing import NamedTuple

from engine.annotated import Compartment
from engine.annotation.transfer_rna import by_its_anticodon
from engine.annotation.vocabulary import is_known
from engine.errors import Progress
from engine.evidence import aligning
from engine.evidence.entries import Entry
from engine.evidence.examination import Examination, Flank, pair_family
from engine.evidence.frames import is_hypothetical
from engine.evidence.soundness import arm_score, has_arm, strand_support
from engine.evidence.strands import CLEAR_MARGIN, MARGIN_WITH_AN_ARM, SHORT
from engine.evidence.verdicts import OTHER
from engine.findings import Topic
from engine.formats.records import reverse_complement
from engine.locus import Kind
from engine.matching.proteins import best_hits

_TRNA_WORD, _PROMISING_WORDS = 7, 8
_UNRELATED_TRNAS = 45
"""What the best of many unrelated tRNAs scores."""
_IN_ITS_PLACE, _ANYWHERE, _BETWEEN_FRAMES, _OUTSIDE_ORGANELLES = 0.2, 0.3, 0.5, 0.9
_LONG_AND_CLEAR = 60
"""A similarity times a length. Long proteins are surely related at a low similarity."""


def check_anticodons(examination: Examination) -> None:
    """The two Leu or Ser tRNAs are often confused, and the anticodon is there to be read."""
    for side, letter in product((0, 1), "LS"):
        pair = [e for e in examination.entries(side) if e.gene.name in (f"trn{letter}1", f"trn{letter}2")]
        if not (len(pair) == 2 and all(e.compartment is Compartment.MITOCHONDRION and e.bases for e in pair)):
            continue
        if any(strand_support(entry) < 0 for entry in pair):
            # Read on the wrong strand, it may show the other's anticodon by chance.
            continue
        one, other = pair
        read = [by_its_anticodon(letter, entry.bases) for entry in pair]
        exchanged = all(name != entry.gene.name for name, entry in zip(read, pair, strict=True)) and any(read)
        if exchanged and one.gene.name != other.gene.name and any(map(examination.is_disputed, pair)):
            amendments = [
                one.amended(name=other.gene.name, family=other.family),
                other.amended(name=one.gene.name, family=one.family),
            ]
            reason = "the anticodons in their DNA contradict the file's labels, which are exchanged"
            examination.decide(Topic.WRONG_NAME, one, reason, amendments, also=[other])


def check_transfer_rnas(examination: Examination) -> None:
    """One verdict leaves the namesakes without mates, which makes the next one easier."""
    while found := max(_trna_candidates(examination), key=lambda candidate: candidate[0], default=None):
        _, one, other, turned = found
        theirs = reverse_complement(other.bases) if turned else other.bases
        relabel(
            examination, one, other, f"{aligning.whole(one.bases, theirs).identity:.0%} identical", turned
        )


def check_proteins(examination: Examination, progress: Progress) -> None:
    sides = [
        [entry for entry in examination.entries(side) if entry.protein and examination.is_disputed(entry)]
        for side in (0, 1)
    ]
    if not any(_may_be_mislabelled(one, other) for one, other in product(*sides)):
        return
    hits = best_hits([entry.protein for entry in sides[0]], [entry.protein for entry in sides[1]], progress)
    ranked = sorted(
        (
            (hits.get((one.protein, other.protein), 0), one, other)
            for one, other in product(*sides)
            if (one.protein, other.protein) in hits
        ),
        key=lambda found: (-found[0], not examination.share_a_flank(*found[1:]) if found[0] else True),
    )
    taken = {entry for score, *pair in ranked if score and pair[0].family == pair[1].family for entry in pair}
    for similarity, one, other in ranked:
        is_open = not (one.settled or other.settled) and one.family != other.family
        if is_open and taken.isdisjoint((one, other)) and _is_enough(examination, one, other, similarity):
            taken.update((one, other))
            relabel(examination, one, other, f"protein similarity {similarity:.2f}")


def relabel(examination: Examination, one: Entry, other: Entry, evidence: str, turned: bool = False) -> None:
    """Pairs two genes that the files name differently. The less likely name gives way."""
    wrong, right = sorted((one, other), key=lambda entry: (_name_support(examination, entry), -entry.side))
    family, unnamed = (
        pair_family(one, other),
        is_hypothetical(wrong) or wrong.compartment is Compartment.OTHER,
    )
    to_turn = min((wrong, right), key=strand_support) if turned else None
    amendments = [
        wrong.amended(
            name="" if is_hypothetical(right) else right.gene.name, family=family, turn=to_turn is wrong
        ),
        right.amended(family=family, turn=to_turn is right),
    ]
    displaced = _exchanged_with(examination, wrong, right)
    if displaced:
        second, its_match = displaced
        shared = pair_family(second, its_match)
        amendments += [
            second.amended(name=its_match.gene.name, family=shared),
            its_match.amended(family=shared),
        ]
    strand = " on the other strand" if turned else ""
    reason = f"it matches {right.gene.name} of {OTHER}{strand}, {evidence}"
    topic = (Topic.WRONG_STRAND if turned else Topic.SAME_PROTEIN) if unnamed else Topic.WRONG_NAME
    if displaced:
        reason = f"their labels are exchanged, for the first {reason.removeprefix('it ')}"
    about = (to_turn or wrong) if unnamed else wrong
    examination.decide(topic, about, reason, amendments, also=displaced[:1])
    examination.confirm(one, other, *displaced)


def _exchanged_with(examination: Examination, wrong: Entry, right: Entry) -> tuple[Entry, ...]:
    """The gene that bears the label which `wrong` deserves, with the one in whose place it lies."""
    if not (examination.is_anchor(wrong) and examination.is_anchor(right)):
        return ()
    second, its_match = examination.mates(right)[0], examination.mates(wrong)[0]
    alike = second.locus.kind is its_match.locus.kind and second.is_from_a_file
    neighbours = {flank[0] for flank in examination.flanks(second) if flank} & {wrong.family}
    return (
        (second, its_match) if alike and (neighbours or examination.share_a_flank(second, its_match)) else ()
    )


def _name_support(examination: Examination, entry: Entry) -> tuple[bool, ...]:
    name = entry.gene.name
    folds = entry.locus.kind is Kind.TRNA and has_arm(entry.bases, name)
    # A wrong label most often gives its genome a second gene of that name.
    return (
        not is_hypothetical(entry),
        folds,
        len(examination.copies(entry)) == 1,
        is_known(name, entry.compartment),
        not examination.mates(entry),
    )


class _Reading(NamedTuple):
    """A tRNA on one strand, with all that does not depend on the one that it is compared with."""

    entry: Entry
    turned: bool
    bases: str
    flanks: Set[tuple[int, Flank]]
    words: frozenset[str]


def _reading(examination: Examination, entry: Entry, *, turned: bool) -> _Reading:
    bases = reverse_complement(entry.bases) if turned else entry.bases
    flanks = {(end ^ turned, flank) for end, flank in enumerate(examination.flanks(entry)) if flank}
    return _Reading(entry, turned, bases, flanks, aligning.words(bases, _TRNA_WORD))


def _trna_candidates(examination: Examination) -> Iterator[tuple[float, Entry, Entry, bool]]:
    sides = (
        [
            entry
            for entry in examination.entries(side)
            if entry.locus.kind is Kind.TRNA
            and examination.is_disputed(entry)
            and 0 < len(entry.bases) <= SHORT
        ]
        for side in (0, 1)
    )
    ones = [_reading(examination, entry, turned=False) for entry in next(sides)]
    others = [
        _reading(examination, entry, turned=turned) for entry in next(sides) for turned in (False, True)
    ]
    for (one, _, _, flanks, words), (other, turned, theirs, their_flanks, their_words) in product(
        ones, others
    ):
        in_place = not flanks.isdisjoint(their_flanks)
        if one.family == other.family or not (in_place or len(words & their_words) >= _PROMISING_WORDS):
            continue
        if in_place and not turned and (joint := _gain_by_exchange(examination, one, other)) > CLEAR_MARGIN:
            yield joint, one, other, False
            continue
        own, exchanged = _arms(one, other, turned)
        # A tRNA can truly change its anticodon and keep its sequence.
        if own and not exchanged:
            continue
        margin = aligning.whole_score(one.bases, theirs) - max(
            _as_labelled(examination, e) for e in (one, other)
        )
        if margin > (MARGIN_WITH_AN_ARM if in_place and exchanged and not own else CLEAR_MARGIN):
            yield margin, one, other, turned


def _gain_by_exchange(examination: Examination, one: Entry, other: Entry) -> float:
    """Two labels that are exchanged give two witnesses."""
    if not (examination.is_anchor(one) and examination.is_anchor(other)):
        return 0
    ones, others = examination.mates(one)[0], examination.mates(other)[0]
    score = aligning.whole_score
    gains = (
        score(one.bases, other.bases) - score(one.bases, ones.bases),
        score(others.bases, ones.bases) - score(others.bases, other.bases),
    )
    return sum(gains) if min(gains) > 0 and _exchanged_with(examination, other, one) else 0


def _arms(one: Entry, other: Entry, turned: bool) -> tuple[bool, bool]:
    """Whether each has the anticodon of its own name, and whether one has the other's more clearly."""

    def fits_better(wrong: Entry, right: Entry) -> bool:
        bases, name = reverse_complement(wrong.bases) if turned else wrong.bases, right.gene.name
        both = has_arm(right.bases, name) and has_arm(bases, name)
        return both and arm_score(bases, name) > arm_score(wrong.bases, wrong.gene.name)

    own = has_arm(one.bases, one.gene.name) and has_arm(other.bases, other.gene.name)
    return own, fits_better(one, other) or fits_better(other, one)


def _as_labelled(examination: Examination, entry: Entry) -> float:
    """Its score with the genes of its name, unless they have a better match among its own copies."""
    scores = [float(_UNRELATED_TRNAS)]
    for mate in examination.mates(entry):
        own, *others = (
            aligning.whole_score(e.bases, mate.bases) for e in (entry, *examination.copies(entry))
        )
        if own >= max(others):
            scores.append(own)
    return max(scores)


def _may_be_mislabelled(one: Entry, other: Entry) -> bool:
    shared = aligning.words(one.protein, 4) & aligning.words(other.protein, 4)
    return one.family != other.family and len(shared) > 2 + min(len(one.protein), 1000) // 100


def _is_enough(examination: Examination, one: Entry, other: Entry, similarity: float) -> bool:
    in_place = examination.share_a_flank(one, other)
    if Compartment.OTHER in (one.compartment, other.compartment):
        return similarity >= (_BETWEEN_FRAMES if in_place else _OUTSIDE_ORGANELLES)
    if is_hypothetical(one) and is_hypothetical(other):
        return similarity >= _BETWEEN_FRAMES
    shorter, longer = sorted(len(entry.protein) for entry in (one, other))
    if 2 * shorter < longer:
        return False
    return similarity >= (_IN_ITS_PLACE if in_place else _ANYWHERE) or similarity * longer >= _LONG_AND_CLEAR
