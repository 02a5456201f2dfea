"""Whether a word of event kinds leads to a target: peel events off its ends until one TDRL is left."""

from collections.abc import Iterator, Sequence
from operator import gt

from engine.solvers.events.interleavings import Flaw, Interleavings
from engine.solvers.events.moves import Kind
from engine.solvers.events.orders import (
    Order,
    Path,
    breakpoints,
    identity,
    inverse,
    minus_stretches,
    rejoined,
    renamed,
    rising_runs,
)
from engine.solvers.events.peeling import Peeling
from engine.solvers.events.words import Disorder, Word, reach
from engine.solvers.events.work import Work


class SearchWithTdrl:
    def __init__(self, circular: bool, cut_anywhere: bool, work: Work) -> None:
        self._circular, self._cut_anywhere, self._work = circular, cut_anywhere, work
        self._refuted: set[tuple[Order, Word]] = set()

    def paths(self, target: Order, word: Word) -> Iterator[Path]:
        """Every path to the target by these kinds, of which at least one is a TDRL."""
        self._work.spend(25 + len(target))
        if (target, word) in self._refuted:
            return
        self._work.spend(30 + 3 * len(target))
        source = inverse(target)
        disorder = Disorder(rising_runs(target), minus_stretches(target), minus_stretches(source))
        if disorder.runs == 1 or not disorder.within(reach(word)):
            return
        if len(word) == 1:
            yield [identity(len(target)), target]
            return
        first, last = word[0], word[-1]
        if first is last is Kind.TDRL:
            paths = self._undoing_tdrl(target, word, disorder)
        elif last is Kind.TDRL or (last is Kind.TRANSPOSITION and first not in (last, Kind.TDRL)):
            # Signs leave few choices to an event that turns genes, so it goes before a transposition.
            paths = self._doing_first(target, source, word, disorder)
        else:
            paths = self._undoing_last(target, word, disorder)
        found = False
        for path in paths:
            found = True
            yield path
        if not found:
            self._refuted.add((target, word))

    def _cuts(self, order: Order) -> Sequence[int]:
        return range(1, len(order)) if self._cut_anywhere else breakpoints(order)

    def _undoing_last(self, target: Order, word: Word, disorder: Disorder) -> Iterator[Path]:
        rest, limits = word[:-1], reach(word[:-1])
        for cutting in Peeling(target, self._cuts(target), self._circular, self._work).cuttings(
            word[-1],
            limits.runs - disorder.runs,
            limits.minus_along_target - disorder.minus_along_target,
            limits.minus_along_source,
        ):
            for path in self.paths(rejoined(target, *cutting), rest):
                yield [*path, target]

    def _doing_first(self, target: Order, source: Order, word: Word, disorder: Disorder) -> Iterator[Path]:
        """`source` is in the target's numbering, where the falls along it have no limit."""
        rest, limits = word[1:], reach(word[1:])
        peeling = Peeling(source, self._cuts(source), self._circular, self._work)
        cuttings = peeling.cuttings(
            word[0],
            len(source),
            limits.minus_along_source - disorder.minus_along_source,
            limits.minus_along_target,
        )
        for cutting in peeling.with_few_runs(cuttings, target, limits.runs):
            for path in self.paths(inverse(rejoined(source, *cutting)), rest):
                start = identity(len(target))
                names = rejoined(start, *cutting)
                yield [start, *(renamed(order, names) for order in path)]

    def _undoing_tdrl(self, target: Order, word: Word, disorder: Disorder) -> Iterator[Path]:
        rest, limits = word[:-1], reach(word[:-1])
        flaws: list[tuple[Flaw, int]] = [(gt, limits.runs - 1)]
        if disorder.minus_along_target:
            flaws.append((lambda left, right: left > 0 > right, limits.minus_along_target))
        for earlier in Interleavings(target, self._cuts(target), self._work).within(flaws):
            for path in self.paths(earlier, rest):
                yield [*path, target]
