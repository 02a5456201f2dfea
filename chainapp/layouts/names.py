"""What genes are called in a picture."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence

import numpy as np

from chainapp.layouts.geometry import Ints
from engine.blocks import GAINED, LOST, Move, Storyboard

ORDINARY = 3
"""The urgency of a gene that no event concerns."""
_TRNA = re.compile(r"trn(f?[A-Z][12]?)(?:-[ACGU]{3})?(~\d+)?")
_TAG = re.compile(r"[A-Z][A-Za-z0-9]{2,}_((?:RS|gp|p)?\d+\w*)")


def labels_of(board: Storyboard, by: str, *, as_target: bool = False) -> list[str]:
    """By "names", "tags" or "products". A gene without a tag or a product goes by its name."""
    names = board.target_names if as_target else board.names
    if by == "names":
        return names
    own, other = board.loci[::-1] if as_target else board.loci
    labels = []
    for name, *loci in zip(names, own, other, strict=True):
        locus = loci[0] or loci[1]
        given = locus and (locus.product if by == "products" else next(iter(locus.identifiers), ""))
        labels.append(given or name)
    return labels


def shortened(labels: Sequence[str], *, trna_letters: bool) -> list[str]:
    """Locus tags without their prefix, and perhaps tRNAs as letters. Two labels never become one."""

    def forms(label: str) -> list[str]:
        if trna_letters and (match := _TRNA.fullmatch(label)):
            return [match[1] + (match[2] or ""), label.removeprefix("trn")]
        return [match[1], label[match.start(1) - 3 :]] if (match := _TAG.fullmatch(label)) else [label] * 2

    briefs = {label: forms(label) for label in labels}
    uses = Counter(form for label, found in briefs.items() for form in {label, *found})
    return [next((form for form in briefs[label] if uses[form] == 1), label) for label in labels]


def abbreviated(labels: Sequence[str], most: int) -> list[str]:
    """At most so many characters, with a part left out. A label stays whole rather than equal another."""
    too_long = dict.fromkeys(label for label in labels if len(label) > most)
    if not too_long:
        return list(labels)
    briefs, taken = dict[str, str](), set(labels)
    heads = sorted(range(most), key=lambda head: abs(head - 0.6 * most))
    for label in too_long:
        tries = (f"{label[:head]}…{label[len(label) - (most - 1 - head) :]}" for head in heads)
        briefs[label] = next((brief for brief in tries if brief not in taken), label)
        taken.add(briefs[label])
    return list(map(briefs.get, labels, labels))


def urgency(board: Storyboard) -> Ints:
    """Lowest is labelled first: 0 at a rearrangement's breakpoint, 1 if lost or gained, 2 beside those."""
    rank = np.full(len(board.names), ORDINARY)

    def beside(moves: Iterable[Move]) -> Ints:
        ends = np.array([end for move in moves for pair in move.cuts + move.joins for end in pair], np.int64)
        genes: Ints = board.starts[ends // 2] + ends % 2 * (board.sizes[ends // 2] - 1)
        return genes

    rank[beside(move for move in board.moves if move.run)] = 2
    rank[np.isin(board.fate, (LOST, GAINED))] = 1
    rank[beside(move for move in board.moves if not move.run)] = 0
    return rank


def gene_called(board: Storyboard, name: str) -> int | None:
    """By A's name or else B's, and in any case if there is none as written."""
    for spelled in (str, str.casefold) if name else ():
        for names in (board.names, board.target_names):
            if spelled(name) in (known := list(map(spelled, names))):
                return known.index(spelled(name))
    return None
