"""Words of event kinds, and how far from the source each word can lead."""

from collections.abc import Iterator
from functools import cache, lru_cache
from typing import NamedTuple

from engine.solvers.events.moves import Kind, Tariff
from engine.solvers.events.orders import Order, inverse, minus_stretches, rising_runs
from engine.solvers.events.work import OutOfWorkError, Work

Word = tuple[Kind, ...]
_NO_LIMIT = 10**9
# Keeps clear of Python's limit on recursion.
_LONGEST = 100


class Disorder(NamedTuple):
    """Three measures of a target, each of which an event can raise only so far."""

    runs: int
    minus_along_target: int
    minus_along_source: int

    @classmethod
    def of(cls, order: Order) -> "Disorder":
        return cls(rising_runs(order), minus_stretches(order), minus_stretches(inverse(order)))

    def within(self, limits: "Disorder") -> bool:
        return self[0] <= limits[0] and self[1] <= limits[1] and self[2] <= limits[2]


def _raised(kind: Kind, runs: int, minus: int) -> tuple[int, int]:
    if kind is Kind.TDRL:
        return 2 * runs, 2 * minus
    if kind is Kind.TRANSPOSITION:
        return (runs + 2 if runs > 1 else 2), (minus + 1 if minus else 0)
    return (runs + 1 if kind is Kind.INVERSION else runs + 2), minus + 1


@lru_cache(maxsize=8192)
def reach(word: Word) -> Disorder:
    """The most disorder that these events can make."""
    runs, along_target, along_source = 1, 0, 0
    for kind in word:
        runs, along_target = _raised(kind, runs, along_target)
    for kind in reversed(word):
        if kind is Kind.TDRL:
            along_source = _NO_LIMIT if along_source else 0
        else:
            along_source = _raised(kind, 1, along_source)[1]
    return Disorder(runs, along_target, along_source)


def words_with_tdrl(cost: int, tariff: Tariff, needed: Disorder, work: Work) -> Iterator[Word]:
    """The words of exactly this cost that have a TDRL and reach so much disorder."""
    if Kind.TDRL not in tariff:
        return
    # A transposition that is no cheaper than a TDRL is found as one.
    kinds = [kind for kind in tariff if kind is not Kind.TRANSPOSITION or tariff[kind] < tariff[Kind.TDRL]]
    if cost - tariff[Kind.TDRL] > _LONGEST * min(tariff.values()):
        raise OutOfWorkError

    @cache
    def next_kinds(
        rest: int, runs: int, minus: int, has_tdrl: bool
    ) -> list[tuple[Kind, int, int, int, bool]]:
        """Each kind after which the word can still be finished, with the state that it leaves."""
        work.spend(60)
        found = []
        for kind in kinds:
            more_runs, more_minus = _raised(kind, runs, minus)
            state = (
                rest - tariff[kind],
                min(more_runs, needed.runs),
                min(more_minus, needed.minus_along_target),
                has_tdrl or kind is Kind.TDRL,
            )
            if state == (0, needed.runs, needed.minus_along_target, True) or (
                state[0] > 0 and next_kinds(*state)
            ):
                found.append((kind, *state))
        return found

    unfinished: list[tuple[Word, tuple[int, int, int, bool]]] = [((), (cost, 1, 0, False))]
    while unfinished:
        word, state = unfinished.pop()
        work.spend(20 + 10 * len(word))
        if state[0]:
            unfinished += [((*word, step[0]), step[1:]) for step in next_kinds(*state)]
        elif word and needed.within(reach(word)):
            yield word
