"""Reciprocal best hits between two sets of proteins.

Shared short words pick a few candidates for each protein, and only those are aligned.
"""

import os
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from itertools import groupby
from operator import itemgetter
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from engine.errors import Checkpoint, Progress, never_stop
from engine.matching.protein_scores import CODES, LETTERS, similarities

_Ints = NDArray[np.int64]
_Item = TypeVar("_Item")
_Result = TypeVar("_Result")

_SHORT_WORDS_UP_TO = 1500
_CANDIDATES, _MOST_TIED = 3, 40
_AS_GOOD = 0.97
"""Hits this close to the best are ties, which the genes' neighbourhoods settle."""
_AT_ONCE, _INDEXED_AT_ONCE = 64, 256
_COMMONEST_WORD = 500
_MOST_THREADS = 4


def best_hits(one: Sequence[str], other: Sequence[str], progress: Progress) -> dict[tuple[str, str], float]:
    """The similarity of each pair of sequences that are each other's best hit, or as good as."""
    # Sorted, so that ties fall the same way whatever the order of the genes or of the genomes.
    sides = sorted(set(one)), sorted(set(other))
    asked = [
        (sides[0][first], [sides[1][second] for _, second in group])
        for first, group in groupby(_candidates(*sides, progress), key=itemgetter(0))
    ]
    scores = dict(_in_batches(_aligned, asked, partial(progress, "Aligning proteins")))
    best: tuple[dict[str, float], dict[str, float]] = ({}, {})
    for pair, score in scores.items():
        for side, protein in enumerate(pair):
            best[side][protein] = max(best[side].get(protein, 0), score)
    return {
        pair: score
        for pair, score in scores.items()
        if score > 0 and score >= _AS_GOOD * max(best[0][pair[0]], best[1][pair[1]])
    }


def _aligned(asked: Sequence[tuple[str, list[str]]]) -> list[tuple[tuple[str, str], float]]:
    return [
        ((query, subject), score)
        for query, subjects in asked
        for subject, score in zip(subjects, similarities(query, subjects), strict=True)
    ]


def _in_batches(
    work: Callable[[Sequence[_Item]], list[_Result]], items: Sequence[_Item], report: Callable[[float], None]
) -> Iterator[_Result]:
    """On several threads, since numpy and Opal give up the interpreter's lock."""
    batches = [items[start : start + _AT_ONCE] for start in range(0, len(items), _AT_ONCE)]
    report(0)
    if len(batches) < 2:
        yield from work(items)
        return
    pool = ThreadPoolExecutor(min(os.cpu_count() or 1, _MOST_THREADS))
    try:
        for done, results in enumerate(pool.map(work, batches), 1):
            report(done / len(batches))
            yield from results
    finally:
        pool.shutdown(cancel_futures=True)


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
    if not (queries and subjects):
        return iter(())
    words, owners = _words(subjects, size, partial(report, 0))
    # A table of all words is quicker than a search, but too slow to make for a few proteins.
    starts = (
        np.bincount(words + 1, minlength=len(LETTERS) ** size + 1).cumsum()
        if len(queries) > _AT_ONCE
        else None
    )

    def of_batch(batch: Sequence[int]) -> list[tuple[int, int]]:
        asked, askers = _words([queries[number] for number in batch], size)
        first, stop = (
            words.searchsorted(each) if starts is None else starts[each] for each in (asked, asked + 1)
        )
        counts = np.where(stop - first > _COMMONEST_WORD, 0, stop - first)
        hits = np.repeat(first - np.cumsum(counts) + counts, counts) + np.arange(counts.sum())
        query, subject = _leaders(np.repeat(askers, counts) * len(subjects) + owners[hits], len(subjects))
        return list(zip((query + batch[0]).tolist(), subject.tolist(), strict=True))

    return _in_batches(of_batch, range(len(queries)), report)


def _leaders(sharing: _Ints, subjects: int) -> tuple[_Ints, _Ints]:
    """`sharing` has a query and a subject, as one number, for each word that they share."""
    pairs, shared = np.unique(sharing, return_counts=True)
    pairs, shared = pairs[shared > 1], shared[shared > 1]
    order = np.lexsort((-shared, pairs // subjects))
    (query, subject), shared = np.divmod(pairs[order], subjects), shared[order]
    leader = np.searchsorted(query, query)
    rank, share = np.arange(len(query)) - leader, shared / shared[leader]
    clear_tie = (share >= 0.9) & (shared >= 10) & (rank < _MOST_TIED)
    kept = clear_tie | ((share >= 0.5) & (rank < _CANDIDATES))
    return query[kept], subject[kept]


def _words(proteins: list[str], size: int, checkpoint: Checkpoint = never_stop) -> tuple[_Ints, _Ints]:
    """Each protein's distinct words, as numbers in order, with the protein's index."""
    parts = []
    for start in range(0, len(proteins), _INDEXED_AT_ONCE):
        checkpoint()
        words, owners = _words_as_they_come(proteins[start : start + _INDEXED_AT_ONCE], size)
        keys = np.sort(words * len(proteins) + owners + start)
        parts.append(keys[np.diff(keys, prepend=-1) > 0])
    keys = np.concatenate(parts)
    keys.sort()
    checkpoint()
    return np.divmod(keys, len(proteins))


def _words_as_they_come(proteins: list[str], size: int) -> tuple[_Ints, _Ints]:
    codes = CODES[np.frombuffer(("*".join(proteins) + "*" * size).encode("ascii", "replace"), np.uint8)]
    owners = np.repeat(np.arange(len(proteins)), [len(protein) + 1 for protein in proteins])
    words, whole = np.zeros(len(owners), np.int64), np.ones(len(owners), bool)
    for shift in range(size):
        letters = codes[shift : shift + len(owners)]
        words = words * len(LETTERS) + letters
        whole &= letters >= 0
    return words[whole], owners[whole]
