"""Reciprocal best hits between two sets of proteins.

Shared short words pick a few candidates for each protein, and only those are aligned. Similarity is the score
ratio: the local alignment's BLOSUM62 score over the larger of the two proteins' scores against themselves.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import groupby
from operator import itemgetter

import numpy as np
import pyopal
from numpy.typing import NDArray

from engine.errors import Progress

_Ints = NDArray[np.int64]

_LETTERS = "ACDEFGHIKLMNPQRSTVWY"
_CODES = np.full(256, -1, dtype=np.int64)
_CODES[list(_LETTERS.encode())] = range(len(_LETTERS))
_SHORT_WORDS_UP_TO = 1500
_CANDIDATES, _MOST_TIED = 3, 40
_AS_GOOD = 0.97
"""Hits this close to the best are ties, which the genes' neighbourhoods settle."""
_LEAST_SCORE = 50
_LONGEST_ALIGNED = 3000
_QUERIES_AT_ONCE = 64
_COMMONEST_WORD = 500


def best_hits(one: Sequence[str], other: Sequence[str], progress: Progress) -> dict[tuple[str, str], float]:
    """The similarity of each pair of sequences that are each other's best hit, or as good as."""
    # Sorted, so that ties fall the same way whatever the order of the genes or of the genomes.
    sides = sorted(set(one)), sorted(set(other))
    pairs = _candidates(*sides, progress)
    scores: dict[tuple[str, str], float] = {}
    best: tuple[dict[str, float], dict[str, float]] = ({}, {})
    for first, group in groupby(pairs, key=itemgetter(0)):
        progress("Aligning proteins", len(scores) / len(pairs))
        query, subjects = sides[0][first], [sides[1][second] for _, second in group]
        for subject, score in zip(subjects, _aligner().similarities(query, subjects), strict=True):
            scores[query, subject] = score
            for side, protein in enumerate((query, subject)):
                best[side][protein] = max(best[side].get(protein, 0), score)
    return {
        pair: score
        for pair, score in scores.items()
        if score > 0 and score >= _AS_GOOD * max(best[0][pair[0]], best[1][pair[1]])
    }


def similarity(one: str, other: str) -> float:
    return _aligner().similarities(one, [other])[0] if one and other else 0


@cache
def _aligner() -> "_Aligner":
    return _Aligner()


class _Aligner:
    def __init__(self) -> None:
        self._aligner = pyopal.Aligner("BLOSUM62", gap_open=12, gap_extend=1)
        matrix = self._aligner.scoring_matrix
        self._scores = np.zeros((len(_LETTERS) + 1,) * 2)
        self._scores[:-1, :-1] = [[matrix[a, b] for b in _LETTERS] for a in _LETTERS]
        self._known = bytes(code if chr(code) in _LETTERS else ord("X") for code in range(256))

    def similarities(self, query: str, subjects: Sequence[str]) -> list[float]:
        own, *others = (
            p[:_LONGEST_ALIGNED].encode("ascii", "replace").translate(self._known) for p in (query, *subjects)
        )
        ceilings = [max(self._gapless(own, own), self._gapless(other, other)) for other in others]
        scores = [self._gapless(own, other) if len(own) == len(other) else 0 for other in others]
        # Most orthologues of close relatives match without gaps, and need no alignment.
        if unsure := [place for place, score in enumerate(scores) if score < 0.9 * ceilings[place]]:
            found = self._aligner.align(
                own, pyopal.Database([others[place] for place in unsure]), algorithm="sw"
            )
            for place, result in zip(unsure, found, strict=True):
                scores[place] = result.score
        return [
            1 if subject == query else score / ceiling if score >= _LEAST_SCORE else 0
            for subject, score, ceiling in zip(subjects, scores, ceilings, strict=True)
        ]

    def _gapless(self, one: bytes, other: bytes) -> float:
        return float(
            self._scores[_CODES[np.frombuffer(one, np.uint8)], _CODES[np.frombuffer(other, np.uint8)]].sum()
        )


def _candidates(one: list[str], other: list[str], progress: Progress) -> list[tuple[int, int]]:
    size = 4 if max(len(one), len(other)) <= _SHORT_WORDS_UP_TO else 5
    found = set(_most_shared(one, other, size, lambda share: progress("Comparing proteins", share / 2)))
    backwards = _most_shared(other, one, size, lambda share: progress("Comparing proteins", (1 + share) / 2))
    found.update((second, first) for first, second in backwards)
    place = {protein: index for index, protein in enumerate(other)}
    found.update((index, place[protein]) for index, protein in enumerate(one) if protein in place)
    return sorted(found)


def _most_shared(
    queries: list[str], subjects: list[str], size: int, report: Callable[[float], None]
) -> Iterator[tuple[int, int]]:
    """For each query, the few subjects with which it shares the most words."""
    words, owners = _words(subjects, size)
    for offset in range(0, len(queries), _QUERIES_AT_ONCE):
        report(offset / len(queries))
        asked, askers = _words(queries[offset : offset + _QUERIES_AT_ONCE], size)
        first = np.searchsorted(words, asked)
        counts = np.searchsorted(words, asked, "right") - first
        counts[counts > _COMMONEST_WORD] = 0
        hits = np.repeat(first - np.cumsum(counts) + counts, counts) + np.arange(counts.sum())
        pairs, shared = np.unique(
            np.repeat(askers, counts) * len(subjects) + owners[hits], return_counts=True
        )
        pairs, shared = pairs[shared > 1], shared[shared > 1]
        order = np.lexsort((-shared, pairs // len(subjects)))
        (query, subject), shared = np.divmod(pairs[order], len(subjects)), shared[order]
        leader = np.searchsorted(query, query)
        rank, share = np.arange(len(query)) - leader, shared / shared[leader]
        clear_tie = (share >= 0.9) & (shared >= 10) & (rank < _MOST_TIED)
        kept = clear_tie | ((share >= 0.5) & (rank < _CANDIDATES))
        yield from zip((query[kept] + offset).tolist(), subject[kept].tolist(), strict=True)


def _words(proteins: list[str], size: int) -> tuple[_Ints, _Ints]:
    """Each protein's distinct words, as numbers in order, with the protein's index."""
    codes = _CODES[np.frombuffer(("*".join(proteins) + "*" * size).encode("ascii", "replace"), np.uint8)]
    owners = np.repeat(np.arange(len(proteins)), [len(protein) + 1 for protein in proteins])
    words, whole = np.zeros(len(owners), np.int64), np.ones(len(owners), bool)
    for shift in range(size):
        letters = codes[shift : shift + len(owners)]
        words = words * len(_LETTERS) + letters
        whole &= letters >= 0
    keys = np.sort(words[whole] * len(proteins) + owners[whole])
    return np.divmod(keys[np.diff(keys, prepend=-1) > 0], len(proteins))
