"""Looks for a gene's DNA in another genome. Shared words pick a few places, and only those are aligned."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import accumulate, pairwise, starmap
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from engine.annotated import Replicon
from engine.evidence import aligning
from engine.evidence.entries import stretch
from engine.formats.records import reverse_complement

_Ints = NDArray[np.int64]

# An unknown base outweighs any word. Floats hold these sums exactly, and are convolved far faster.
_CODES = np.full(256, -(4.0**12))
_CODES[list(b"ACGT")] = range(4)
_PROBE, _SHORTEST_PROBE, _MOST_PROBES = 240, 24, 8
_PLACES_TRIED, _COMMONEST_WORD = 4, 20
_SLACK = 40
_LEAST_SCORE = 44
_MANY_BASES = 100_000


class Hit(NamedTuple):
    replicon: Replicon
    start: int
    end: int
    reverse: bool
    identity: float
    """Over the whole gene, so that a missing part counts against it."""
    coverage: float

    @property
    def bases(self) -> str:
        bases = stretch(self.replicon.sequence, self.start, self.end)
        return reverse_complement(bases) if self.reverse else bases

    @property
    def likeness(self) -> str:
        """In words. The identity is that of the part which aligns."""
        return f"{self.identity / self.coverage:.0%} identical"


class _Probe(NamedTuple):
    bases: str
    before: int
    after: int
    """How far the gene reaches on either side of it, introns included."""


class _Found(NamedTuple):
    probe: int
    record: int
    reverse: bool
    start: int
    end: int
    likeness: aligning.Likeness


class Stretch(NamedTuple):
    replicon: Replicon
    start: int
    end: int


class Index:
    def __init__(self, stretches: Sequence[Stretch], *, close_only: bool) -> None:
        """With `close_only` a place needs more shared words, which saves aligning where chance gave a few."""
        self._stretches, self._bases_a_word = stretches, 40 if close_only else 80
        self._starts = [0, *accumulate(end - start + 1 for _, start, end in stretches)]
        self._word = 10 if self._starts[-1] < _MANY_BASES else 11
        bases = "N".join(stretch(replicon.sequence, start, end) for replicon, start, end in stretches)
        words = _words(bases, self._word)
        # A word and its place in one number, since sorting values is far quicker than sorting an order.
        self._sorted = np.sort((words << 32 | np.arange(len(words)))[words >= 0])

    def find(self, exons: Sequence[str], offsets: Sequence[int], span: int) -> list[Hit]:
        """`offsets` has each exon's distance from the gene's 5′ end."""
        probes = _probes(exons, offsets, span)
        readings = [
            (number, reverse, reverse_complement(probe.bases) if reverse else probe.bases)
            for number, probe in enumerate(probes)
            for reverse in (False, True)
        ]
        places = self._promising([bases for *_, bases in readings])
        found = [each for reading, place in places if (each := self._aligned(*readings[reading], place))]
        found.sort(key=lambda each: -each.likeness.score)
        total, hits = sum(len(probe.bases) for probe in probes), []
        while found:
            group, found = _together(found, probes, span)
            first, last = (pick(group, key=lambda each: each.probe) for pick in (min, max))
            before, after = probes[first.probe].before, probes[last.probe].after
            start, end = (
                (last.start - after, first.end + before)
                if first.reverse
                else (first.start - before, last.end + after)
            )
            replicon = self._stretches[first.record].replicon
            matches, covered = (sum(each.likeness[field] for each in group) for field in (1, 2))
            if start < end:
                shift = start % replicon.length - start
                hits.append(
                    Hit(replicon, start + shift, end + shift, first.reverse, matches / total, covered / total)
                )
        return hits

    def _aligned(self, probe: int, reverse: bool, bases: str, place: int) -> _Found | None:
        record = min(
            max(bisect_right(self._starts, place + len(bases) // 2) - 1, 0), len(self._stretches) - 1
        )
        replicon, first, _ = self._stretches[record]
        start = first + place - self._starts[record] - _SLACK
        window = stretch(replicon.sequence, start, start + len(bases) + 2 * _SLACK)
        least = _LEAST_SCORE + len(bases) // 8
        likeness = aligning.without_gaps(bases, window, _SLACK)
        if not likeness and aligning.local_score(bases, window) >= least:
            likeness = aligning.local(bases, window)
        if not likeness or likeness.score < least:
            return None
        return _Found(probe, record, reverse, start + likeness.start, start + likeness.end, likeness)

    def _promising(self, readings: list[str]) -> Iterator[tuple[int, int]]:
        """Where each would start, on the diagonals with the most shared words."""
        words = _words_of_probes("N".join(readings), self._word)
        # Each word's two bounds in turn, since the second then lies in the processor's cache.
        first, stop = self._sorted.searchsorted(np.column_stack((words, words + 1)) << 32).T
        counts = np.where((words >= 0) & (stop - first <= _COMMONEST_WORD), stop - first, 0)
        places = np.repeat(np.arange(len(words)), counts)
        entries = np.repeat(first - np.cumsum(counts) + counts, counts) + np.arange(len(places))
        diagonals = ((self._sorted[entries] & 0xFFFFFFFF) - places).tolist()
        offsets = [0, *accumulate(len(bases) + 1 for bases in readings)]
        for number, (low, high) in enumerate(pairwise(places.searchsorted(offsets).tolist())):
            least = 2 + len(readings[number]) // self._bases_a_word
            if high - low >= least:
                yield from ((number, each + offsets[number]) for each in _fullest(diagonals[low:high], least))


def _fullest(diagonals: list[int], least: int) -> list[int]:
    """The middles of the largest groups of diagonals that lie close together."""
    diagonals.sort()
    cuts = (place for place, (one, other) in enumerate(pairwise(diagonals), 1) if other - one > _SLACK)
    groups = sorted(starmap(range, pairwise([0, *cuts, len(diagonals)])), key=len, reverse=True)
    return [
        diagonals[group[len(group) // 2]]
        for group in groups[:_PLACES_TRIED]
        if len(group) >= least and 5 * len(group) >= len(groups[0])
    ]


def _probes(exons: Sequence[str], offsets: Sequence[int], span: int) -> list[_Probe]:
    """A long gene is sampled, evenly."""
    probes = []
    for exon, offset in zip(exons, offsets, strict=True):
        count = -(-len(exon) // _PROBE)
        for part in range(count if len(exon) >= _SHORTEST_PROBE else 0):
            start, end = (len(exon) * step // count for step in (part, part + 1))
            probes.append(_Probe(exon[start:end], offset + start, span - offset - end))
    if len(probes) <= _MOST_PROBES:
        return probes
    return [probes[step * (len(probes) - 1) // (_MOST_PROBES - 1)] for step in range(_MOST_PROBES)]


def _together(found: list[_Found], probes: list[_Probe], span: int) -> tuple[list[_Found], list[_Found]]:
    """Those that put the gene where the best one does, one for each probe, and the rest."""

    def gene_start(each: _Found) -> int:
        return each.start - (probes[each.probe].after if each.reverse else probes[each.probe].before)

    best, group, rest = found[0], dict[int, _Found](), []
    for each in found:
        near = each[1:3] == best[1:3] and abs(gene_start(each) - gene_start(best)) <= _SLACK + span // 2
        if near:
            group.setdefault(each.probe, each)
        else:
            rest.append(each)
    return list(group.values()), rest


def _words(bases: str, size: int) -> _Ints:
    """The word that starts at each place, as a number; negative where it holds an unknown base."""
    if len(bases) < size:
        return np.zeros(0, np.int64)
    codes = _CODES[np.frombuffer(bases.encode("ascii", "replace"), np.uint8)]
    return np.maximum(np.convolve(codes, 4.0 ** np.arange(size), "valid"), -1).astype(np.int64)


# Among many genomes, one gene is sought again and again.
_words_of_probes = lru_cache(maxsize=512)(_words)
