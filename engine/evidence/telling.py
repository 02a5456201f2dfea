"""Verdicts as findings, each with its evidence and the way to take it back."""

from collections.abc import Iterator, Sequence
from enum import Enum, auto
from itertools import groupby
from typing import NamedTuple

from engine.evidence.verdicts import OTHER, Verdict
from engine.findings import Change, Finding, Level, Remedy, Topic
from engine.names import abridged

_TOLD_SINGLY = 3


class Fate(Enum):
    MADE = auto()
    TAKEN_BACK = auto()
    AS_FILED = auto()


class _Words(NamedTuple):
    """Each is written for one gene; "a|b" gives the word for one and for several."""

    state: str
    action: str = ""
    level: Level = Level.CORRECTED
    together: bool = False


_WORDS = {
    Topic.WRONG_STRAND: _Words("{} is|are filed on the wrong strand", "was|were turned"),
    Topic.WRONG_NAME: _Words("{} is|are filed under the wrong name", "was|were renamed"),
    Topic.WRONG_PLACE: _Words("{} is|are filed in the wrong place", "was|were moved"),
    Topic.UNANNOTATED: _Words("{} is|are there but not annotated", "was|were added"),
    Topic.IN_A_GAP: _Words("{} would lie where the sequence is unfinished", "is|are not counted as lost"),
    Topic.PIECE: _Words("{} is|are filed in pieces", "counts|count once"),
    Topic.STRAY_HIT: _Words("{} is|are also filed at a stray hit", "counts|count without it"),
    Topic.NESTED: _Words("{} is|are annotated here alone, inside another gene", "was|were set aside"),
    Topic.OVERLAPPING_ENDS: _Words("{} is|are there twice", "counts|count once"),
    Topic.SAME_PROTEIN: _Words(
        "{} is|are in the other genome too, under another name", "was|were matched", Level.NOTE, True
    ),
    Topic.HYPOTHETICAL: _Words(
        "{} is|are hypothetical or inside an intron, with no match by sequence",
        "was|were set aside",
        Level.NOTE,
        True,
    ),
    Topic.REPEAT_FRAGMENT: _Words(
        "{} has|have a fragment at the repeat's edge", "counts|count without it", Level.NOTE
    ),
    Topic.REPEAT_SHIFT: _Words("the repeat {evidence} {}", "that is no event", Level.NOTE),
    Topic.REPEAT_LOST: _Words(
        f"it has lost the inverted repeat that {OTHER} has", "that is no event", Level.NOTE
    ),
    Topic.OTHER_COPY: _Words(
        f"the other copy of its repeat is the one that fits {OTHER}", "that is no event", Level.NOTE
    ),
    Topic.PSEUDOGENE: _Words(
        "{} is|are left out as a|_ pseudogene,|pseudogenes, which counts as a loss", level=Level.NOTE
    ),
    Topic.NOT_ALL_EXAMINED: _Words("not every gene was checked", level=Level.NOTE),
}


def findings_from(verdicts: Sequence[tuple[Verdict, Fate]], other_name: str) -> Iterator[Finding]:
    """Of one genome."""

    def kind(item: tuple[Verdict, Fate]) -> tuple[int, int]:
        return list(_WORDS).index(item[0].topic), item[1].value

    for _, found in groupby(sorted(verdicts, key=kind), key=kind):
        alike = list(found)
        together = _WORDS[alike[0][0].topic].together or len(alike) > _TOLD_SINGLY
        # Several pieces of one gene would otherwise be told in the very same words.
        same_words = groupby(alike, key=lambda item: (item[0].genes, item[0].evidence))
        for group in [alike] if together else [list(each) for _, each in same_words]:
            finding = _finding([verdict for verdict, _ in group], group[0][1])
            yield finding._replace(message=finding.message.replace(OTHER, other_name))


def _finding(verdicts: list[Verdict], fate: Fate) -> Finding:
    first, words = verdicts[0], _WORDS[verdicts[0].topic]
    genes = tuple(dict.fromkeys(gene for verdict in verdicts for gene in verdict.genes))
    changes = any(verdict.amendments or verdict.otherwise for verdict in verdicts)
    level, action, remedy = words.level, words.action, None
    keys = ";".join(verdict.key for verdict in verdicts)
    if changes and fate is Fate.MADE:
        remedy = Remedy(
            "Bring back" if first.topic is Topic.HYPOTHETICAL else "Take back", Change.TAKE_BACK, keys
        )
    elif changes and fate is Fate.TAKEN_BACK:
        level, action, remedy = (
            Level.NOTE,
            "stays|stay as filed, by your choice",
            Remedy("Correct it", Change.REINSTATE, keys),
        )
    elif changes:
        level, action = Level.DOUBT, "stays|stay as filed"
    if (
        first.topic in (Topic.REPEAT_SHIFT, Topic.REPEAT_LOST, Topic.OTHER_COPY)
        and changes
        and fate is not Fate.MADE
    ):
        action = "as filed that looks like a rearrangement"
    text = _inflected(f"{words.state}, and {action}" if action else words.state, several=len(genes) > 1)
    message = text.replace("{evidence}", first.evidence).replace("{}", _listed(genes))
    if first.evidence and "{evidence}" not in text:
        message += (
            f": {first.evidence}" if len(verdicts) == 1 else f". For {first.genes[0]}, {first.evidence}"
        )
    return Finding(first.topic, level, message, genes, remedy)


def _inflected(text: str, *, several: bool) -> str:
    return " ".join(word.split("|")[-1 if several else 0] for word in text.split(" ")).replace(" _ ", " ")


def _listed(genes: Sequence[str]) -> str:
    if len(genes) > 12:
        return f"{len(genes):,} genes ({abridged(genes)})"
    return f"{', '.join(genes[:-1])} and {genes[-1]}" if len(genes) > 1 else "".join(genes)
