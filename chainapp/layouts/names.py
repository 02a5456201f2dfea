"""What genes are called in a picture."""

import re
from collections import Counter
from collections.abc import Sequence

from engine.blocks import Storyboard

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

    def short(label: str) -> str:
        if trna_letters and (match := _TRNA.fullmatch(label)):
            return match[1] + (match[2] or "")
        return match[1] if (match := _TAG.fullmatch(label)) else label

    briefs = {label: short(label) for label in labels}
    uses = Counter(briefs.values())
    return [briefs[label] if uses[briefs[label]] == 1 else label for label in labels]
