"""How alike two stretches of DNA are, by Biopython's aligner."""

from functools import cache, lru_cache
from operator import eq
from typing import Any, NamedTuple

from Bio.Align import PairwiseAligner

_WORD = 12
_LONGEST_ALIGNED = 900
_ALL_BUT_EQUAL = 0.93


class Likeness(NamedTuple):
    score: float
    matches: int
    covered: int
    """The bases of the query that take part."""
    start: int
    end: int
    """In the subject, reaching as far as the whole query would."""

    @property
    def identity(self) -> float:
        return self.matches / max(self.covered, 1)


@cache
def _aligner(purpose: str) -> Any:
    """tRNAs are too short for a local alignment to find, so they are aligned from end to end, gently."""
    aligner = PairwiseAligner(match_score=2)  # type: ignore[no-untyped-call]
    if purpose == "local":
        aligner.mode, aligner.mismatch_score = "local", -2
        aligner.open_gap_score, aligner.extend_gap_score = -7, -2
        return aligner
    aligner.mismatch_score, aligner.open_gap_score, aligner.extend_gap_score = -1, -5, -1
    aligner.end_gap_score = -0.5
    if purpose == "within":
        # Biopython 1.86 renamed it.
        is_renamed = hasattr(PairwiseAligner, "end_deletion_score")
        setattr(aligner, "end_deletion_score" if is_renamed else "query_end_gap_score", 0)
    return aligner


@lru_cache(maxsize=2048)
def whole_score(one: str, other: str) -> float:
    """For two short genes."""
    return float(_aligner("whole").score(one, other)) if one and other else 0


def whole(query: str, subject: str) -> Likeness:
    return _likeness("whole", query, subject)


def within(query: str, subject: str) -> Likeness:
    """All of a short query against its best place in the subject."""
    return _likeness("within", query, subject)


def within_score(query: str, subject: str) -> float:
    return float(_aligner("within").score(subject, query))


def local(query: str, subject: str) -> Likeness:
    return _likeness("local", query, subject)


def without_gaps(query: str, subject: str, start: int) -> Likeness | None:
    """If the whole query all but equals the subject from there on, it needs no alignment."""
    matches = sum(map(eq, query.replace("N", "X"), subject[start : start + len(query)]))
    if matches < _ALL_BUT_EQUAL * len(query) or start + len(query) > len(subject):
        return None
    return Likeness(4 * matches - 2 * len(query), matches, len(query), start, start + len(query))


def local_score(query: str, subject: str) -> float:
    return float(_aligner("local").score(query, subject)) if query and subject else 0


def middle_of(bases: str, size: int = _LONGEST_ALIGNED) -> str:
    start = max(len(bases) - size, 0) // 2
    return bases[start : start + size]


@lru_cache(maxsize=2048)
def words(letters: str, size: int = _WORD) -> frozenset[str]:
    """Without those of A and T alone, which unrelated genes share by chance."""
    found = {letters[start : start + size] for start in range(len(letters) - size + 1)}
    return frozenset(word for word in found if word.strip("ATNX"))


def _likeness(purpose: str, query: str, subject: str) -> Likeness:
    # An unknown base must not match another.
    query = query.replace("N", "X")
    best = next(iter(_aligner(purpose).align(subject, query)), None) if query and subject else None
    blocks = list(zip(*best.aligned.tolist(), strict=True)) if best is not None else []
    if best is None or not blocks:
        return Likeness(0, 0, 0, 0, 0)
    matches = sum(
        sum(map(eq, subject[start:end], query[first:last])) for (start, end), (first, last) in blocks
    )
    ((start, _), (first, _)), ((_, end), (_, last)) = blocks[0], blocks[-1]
    covered = last - first if purpose == "local" else len(query)
    return Likeness(best.score, matches, covered, start - first, end + len(query) - last)
