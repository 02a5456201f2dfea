"""Looks for a gene's DNA in another genome. Shared words pick a few places, and only those are aligned."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from engine.annotated import Replicon
from engine.evidence import aligning
from engine.evidence.entries import stretch
from engine.formats.records import reverse_complement

_Ints = NDArray[np.int64]

_CODES = np.full(256, -1, dtype=np.int8)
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
    def __init__(self, stretches: Sequence[Stretch]) -> None:
        self._stretches = stretches
        self._starts = np.cumsum([0, *(end - start + 1 for _, start, end in stretches)])
        self._word = 10 if self._starts[-1] < _MANY_BASES else 11
        bases = "N".join(stretch(replicon.sequence, start, end) for replicon, start, end in stretches)
        words = _words(bases, self._word)
        # A word and its place in one number, since sorting values is far quicker than sorting an order.
        self._sorted = np.sort((words << 32 | np.arange(len(words)))[words >= 0])

    def find(self, exons: Sequence[str], offsets: Sequence[int], span: int) -> list[Hit]:
        """`offsets` has each exon's distance from the gene's 5′ end."""
        probes = _probes(exons, offsets, span)
        found = [each for number, probe in enumerate(probes) for each in self._places(number, probe)]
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

    def _places(self, number: int, probe: _Probe) -> Iterator[_Found]:
        for reverse, bases in ((False, probe.bases), (True, reverse_complement(probe.bases))):
            for place in self._promising(bases):
                record = int(np.searchsorted(self._starts, place + len(bases) // 2, "right")) - 1
                record = min(max(record, 0), len(self._stretches) - 1)
                replicon, first, _ = self._stretches[record]
                start = first + place - int(self._starts[record]) - _SLACK
                window = stretch(replicon.sequence, start, start + len(bases) + 2 * _SLACK)
                if aligning.local_score(bases, window) >= _LEAST_SCORE + len(bases) // 8:
                    likeness = aligning.local(bases, window)
                    yield _Found(
                        number, record, reverse, start + likeness.start, start + likeness.end, likeness
                    )

    def _promising(self, bases: str) -> list[int]:
        """Where it would start, on the diagonals with the most shared words."""
        words, least = _words_of_a_probe(bases, self._word), 2 + len(bases) // 80
        first, stop = (self._sorted.searchsorted((words + step) << 32) for step in (0, 1))
        counts = np.where((words >= 0) & (stop - first <= _COMMONEST_WORD), stop - first, 0)
        if counts.sum() < least:
            return []
        entries = np.repeat(first - np.cumsum(counts) + counts, counts) + np.arange(counts.sum())
        diagonals = np.sort((self._sorted[entries] & 0xFFFFFFFF) - np.repeat(np.arange(len(words)), counts))
        starts = np.flatnonzero(np.diff(diagonals, prepend=-(2**40)) > _SLACK)
        sizes = np.diff(starts, append=len(diagonals))
        best = np.argsort(-sizes, kind="stable")[:_PLACES_TRIED]
        best = best[(sizes[best] >= least) & (5 * sizes[best] >= sizes.max(initial=0))]
        return list(diagonals[starts[best] + sizes[best] // 2].tolist())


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
    codes = _CODES[np.frombuffer(bases.encode("ascii", "replace"), np.uint8)]
    count = max(len(codes) - size + 1, 0)
    words = np.zeros(count, np.int32)
    for shift in range(size):
        words <<= 2
        words |= codes[shift : shift + count] & 3
    unknown = np.concatenate([[0], np.cumsum(codes < 0)])
    return np.where(unknown[size : size + count] > unknown[:count], -1, words).astype(np.int64)


# Among many genomes, one gene is sought again and again.
_words_of_a_probe = lru_cache(maxsize=2048)(_words)
