"""Scenarios of one cost, kept as a graph of their steps, so that their sequences need not be listed."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from engine.solvers.events.moves import Move, Tariff
from engine.solvers.events.naming import event_between
from engine.solvers.events.orders import Order, Path
from engine.solvers.events.pair import Pair
from engine.solvers.events.work import Work


class Stage(NamedTuple):
    spent: int
    order: Order


class Ties:
    def __init__(self, pair: Pair, tariff: Tariff, first: Path, work: Work) -> None:
        """The first path sets the cost."""
        self._pair, self._tariff, self._work = pair, tariff, work
        self._steps: dict[Stage, dict[Stage, Move]] = {}
        self._named: dict[tuple[Order, Order], Move | None] = {}
        self.start = Stage(0, pair.source)
        self.end = self._steps_of(first, free=True)[-1][1]
        self.add(first, free=True)

    def add(self, path: Path, *, free: bool = False) -> None:
        """Keeps a path in genes if it has the right cost. Unless it is free, naming its events is work."""
        steps = self._steps_of(path, free)
        if steps[-1][1] == self.end:
            for stage, following, move in steps:
                self._steps.setdefault(stage, {})[following] = move

    def _steps_of(self, path: Path, free: bool) -> list[tuple[Stage, Stage, Move]]:
        stage, steps = self.start, []
        for step in pairwise(path):
            self._work.checkpoint()
            if step not in self._named:
                if not free:
                    self._work.spend(400 + 12 * self._pair.size)
                self._named[step] = event_between(*step, self._pair.circular, self._tariff)
            if move := self._named[step]:
                following = Stage(stage.spent + self._tariff[move.kind], step[1])
                steps.append((stage, following, move))
                stage = following
        return steps

    def backwards(self) -> Iterator[tuple[Stage, dict[Stage, Move]]]:
        """Each stage with the steps from it, after all the stages that they lead to."""
        for stage in sorted(self._steps, key=lambda stage: -stage.spent):
            self._work.checkpoint()
            yield stage, self._steps[stage]

    def gentlest(self) -> list[Move]:
        """The scenario that disturbs the fewest genes."""
        disturbed, best = {self.end: 0}, {}
        for stage, steps in self.backwards():
            disturbed[stage], best[stage] = min(
                (move.disturbed + disturbed[following], following) for following, move in steps.items()
            )
        stage, moves = self.start, []
        while stage != self.end:
            moves.append(self._steps[stage][best[stage]])
            stage = best[stage]
        return moves
