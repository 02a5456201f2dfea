"""How alike two proteins are: their local alignment's BLOSUM62 score over the larger of their own scores.

Opal aligns several times faster than Biopython and gives the same scores, but not every system has it.
"""

from collections.abc import Callable, Sequence
from functools import cache

import numpy as np
from Bio.Align import PairwiseAligner, substitution_matrices
from numpy.typing import NDArray

LETTERS = "ACDEFGHIKLMNPQRSTVWY"
CODES = np.full(256, -1, dtype=np.int64)
CODES[list(LETTERS.encode())] = range(len(LETTERS))

_KNOWN = bytes(code if chr(code) in LETTERS else ord("X") for code in range(256))
_GAP_OPEN, _GAP_EXTEND = 12, 1
_LEAST_SCORE = 50
_LONGEST_ALIGNED = 3000

Align = Callable[[bytes, list[bytes]], list[float]]


def similarity(one: str, other: str) -> float:
    return similarities(one, [other])[0] if one and other else 0


def similarities(query: str, subjects: Sequence[str]) -> list[float]:
    if set(subjects) == {query}:
        return [1] * len(subjects)
    own, *others = (
        p[:_LONGEST_ALIGNED].encode("ascii", "replace").translate(_KNOWN) for p in (query, *subjects)
    )
    own_score = _gapless(own, own)
    ceilings = [max(own_score, _gapless(other, other)) for other in others]
    scores = [_gapless(own, other) if len(own) == len(other) else 0 for other in others]
    # Most orthologues of close relatives match without gaps, and need no alignment.
    if unsure := [place for place, score in enumerate(scores) if score < 0.9 * ceilings[place]]:
        for place, score in zip(unsure, _fastest()(own, [others[place] for place in unsure]), strict=True):
            scores[place] = score
    return [
        1 if subject == query else score / ceiling if score >= _LEAST_SCORE else 0
        for subject, score, ceiling in zip(subjects, scores, ceilings, strict=True)
    ]


def by_opal() -> Align:
    import pyopal

    aligner = pyopal.Aligner("BLOSUM62", gap_open=_GAP_OPEN, gap_extend=_GAP_EXTEND)
    return lambda query, subjects: [
        found.score for found in aligner.align(query, pyopal.Database(subjects), algorithm="sw")
    ]


def by_biopython() -> Align:
    aligner = PairwiseAligner(  # type: ignore[no-untyped-call]
        mode="local",
        substitution_matrix=substitution_matrices.load("BLOSUM62"),  # type: ignore[no-untyped-call]
        open_gap_score=-_GAP_OPEN,
        extend_gap_score=-_GAP_EXTEND,
    )
    return lambda query, subjects: [
        aligner.score(query.decode(), each.decode())  # type: ignore[no-untyped-call]
        for each in subjects
    ]


@cache
def _fastest() -> Align:
    try:
        return by_opal()
    except (ImportError, RuntimeError):
        # The second is for a processor that lacks Opal's instructions.
        return by_biopython()


@cache
def _pair_scores() -> NDArray[np.int8]:
    """By the two letters' bytes. An unknown letter scores nothing."""
    matrix = substitution_matrices.load("BLOSUM62")  # type: ignore[no-untyped-call]
    scores = np.zeros((256, 256), np.int8)
    for letter in LETTERS:
        scores[ord(letter), list(LETTERS.encode())] = [matrix[letter, other] for other in LETTERS]
    return scores


def _gapless(one: bytes, other: bytes) -> float:
    return float(_pair_scores()[np.frombuffer(one, np.uint8), np.frombuffer(other, np.uint8)].sum())
