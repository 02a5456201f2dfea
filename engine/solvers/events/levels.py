"""Searches one total cost at a time, sharing the work among all the ways to reach it."""

from collections.abc import Callable, Iterator
from functools import partial
from heapq import heappop, heappush

from engine.solvers.events.moves import Kind, Tariff
from engine.solvers.events.orders import Path
from engine.solvers.events.pair import Frame, Pair
from engine.solvers.events.with_tdrl import SearchWithTdrl
from engine.solvers.events.without_tdrl import SearchWithoutTdrl
from engine.solvers.events.words import Disorder, words_with_tdrl
from engine.solvers.events.work import Work

_FIRST_SHARE = 5_000
_TURNING = Kind.INVERSION, Kind.INVERTED_TRANSPOSITION

_Task = tuple[Frame, Callable[[], Iterator[Path]]]


def blocks_stay_whole(tariff: Tariff) -> bool:
    """Dropping a gene makes no event dearer, unless an inverted transposition becomes an inversion."""
    return tariff[Kind.INVERSION] <= tariff.get(Kind.INVERTED_TRANSPOSITION, tariff[Kind.INVERSION])


def pieces_needed(tariff: Tariff, level: int) -> int:
    """Into how many pieces a block must be cut so that no scenario of this cost is missed.

    One more gene for each inverted transposition keeps it from becoming an inversion.
    """
    return 1 if blocks_stay_whole(tariff) else 1 + level // tariff[Kind.INVERTED_TRANSPOSITION]


class Levels:
    """Unless it may cut anywhere, it never parts two blocks that stand as they do in the other order."""

    def __init__(self, pair: Pair, tariff: Tariff, work: Work, *, cut_anywhere: bool = False) -> None:
        self.pair, self.tariff, self.work = pair, tariff, work
        self.without_tdrl = SearchWithoutTdrl(tariff, pair.circular, cut_anywhere, work)
        self._with_tdrl = SearchWithTdrl(pair.circular, cut_anywhere, work)
        self._frames = {1: pair.frames()}

    def frames(self, pieces: int = 1) -> list[Frame]:
        if pieces not in self._frames:
            self.work.spend(30 * self.pair.size)
            self._frames[pieces] = self.pair.frames(pieces)
        return self._frames[pieces]

    def floor(self) -> int:
        """A lower bound that needs no search. A conserved join is a cycle, so whole blocks lose nothing."""
        floors = [self.without_tdrl.least(frame.target) for frame in self.frames()]
        if Kind.TDRL in self.tariff:
            turn = min(self.tariff[kind] for kind in _TURNING if kind in self.tariff)
            must_turn = all(min(frame.target) < 0 for frame in self.frames())
            floors.append(self.tariff[Kind.TDRL] + (turn if must_turn else 0))
        return min(floors)

    def totals(self, lowest: int) -> Iterator[int]:
        """The sums of prices from this one on, rising."""
        waiting, seen = [0], {0}
        while True:
            self.work.spend(15)
            level = heappop(waiting)
            if level >= lowest:
                yield level
            for higher in {level + price for price in self.tariff.values()} - seen:
                seen.add(higher)
                heappush(waiting, higher)

    def first(self, level: int, pieces: int = 1) -> Path | None:
        """A path in genes that costs at most this. None means that no cheapest scenario costs just this."""
        return next(self._paths(self._tasks(level, pieces, small_first=False)), None)

    def every(self, level: int, pieces: int = 1) -> Iterator[Path]:
        """If this is the least cost: paths in genes that between them have every step of every scenario."""
        return self._paths(self._tasks(level, pieces, small_first=True))

    def _tasks(self, level: int, pieces: int, small_first: bool) -> Iterator[_Task]:
        frames = self.frames(pieces)
        for frame in frames:
            sizes = frame.genes_before if small_first else None
            yield frame, partial(self.without_tdrl.paths, frame.target, level, sizes)
        for frame in frames if level >= self.tariff.get(Kind.TDRL, level + 1) else ():
            self.work.spend(100 + 4 * len(frame.target))
            for word in words_with_tdrl(level, self.tariff, Disorder.of(frame.target), self.work):
                yield frame, partial(self._with_tdrl.paths, frame.target, word)

    def _paths(self, tasks: Iterator[_Task]) -> Iterator[Path]:
        """Each task gets a share that grows, so a hard "no" does not hold up an easy "yes".

        A task that runs out starts again, and skips what it has refuted.
        """
        share, seen = _FIRST_SHARE, set()
        while True:
            unfinished = []
            for task in tasks:
                frame, search = task
                paths = search()
                stop = self.work.spent + share
                while path := self._next(paths, stop):
                    if (key := (frame, *path)) not in seen:
                        seen.add(key)
                        self.work.spend(len(path) * (30 + self.pair.size))
                        yield self.pair.in_genes(frame, path)
                if path is None:
                    self.work.spend(1)
                    unfinished.append(task)
            if not unfinished:
                return
            tasks, share = iter(unfinished), share * 4 if len(unfinished) > 1 else self.work.budget

    def _next(self, paths: Iterator[Path], stop: int) -> Path | None:
        """The next path; an empty one if there are no more; None if the work reaches `stop` first."""
        with self.work.share(max(stop - self.work.spent, 0)):
            return next(paths, [])
        return None
