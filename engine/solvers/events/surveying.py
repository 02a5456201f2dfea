"""The other scenarios of a solution's cost, and how sure each event is."""

from collections.abc import Sequence
from enum import StrEnum
from itertools import pairwise
from typing import NamedTuple

from engine.errors import Checkpoint, never_stop
from engine.solvers.events.cycles import crossing_groups
from engine.solvers.events.levels import Levels, pieces_needed
from engine.solvers.events.moves import Move, Prices, Solution, Tariff
from engine.solvers.events.orders import Order, Path
from engine.solvers.events.pair import Pair
from engine.solvers.events.ties import Stage, Ties
from engine.solvers.events.work import FULL, Work

Join = tuple[int, int]
"""Two signed genes side by side, on the strand where they sort last. 0 is either end of a line."""
Change = tuple[frozenset[Join], frozenset[Join]]
"""The joins that an event cuts, and those that it makes. This is what tells one event from another."""


class Certainty(StrEnum):
    IN_EVERY = "in every"
    """It is established that every cheapest scenario has this event."""
    ONE_OF_SEVERAL = "one of several"
    """A scenario of the same cost does without it."""
    UNKNOWN = "unknown"


class Account(NamedTuple):
    """A scenario, with a certainty and a tangle for each move."""

    moves: tuple[Move, ...]
    certainties: tuple[Certainty, ...]
    tangles: tuple[int, ...]
    """Numbered from 1 as they first appear. Events whose cuts meet or cross in A are in one tangle."""


class Survey(NamedTuple):
    main: Account
    alternatives: tuple[Account, ...]
    """Those that disturb the fewest genes come first."""
    others: int
    """How many scenarios of this cost there are besides the main one, whether listed or not."""
    exact: bool
    """If not, there are at least so many."""


class _Ending(NamedTuple):
    """The rest of a scenario from some stage on."""

    disturbed: int
    orders: tuple[Order, ...]


def survey(
    a: Sequence[int],
    b: Sequence[int],
    circular: bool,
    prices: Prices,
    solution: Solution,
    checkpoint: Checkpoint = never_stop,
    *,
    most: int,
    budget: int = FULL,
) -> Survey:
    """Up to `most` other scenarios of the solution's cost. Those with the same changes count as one."""
    if not solution.moves:
        return Survey(Account((), (), ()), (), 0, exact=True)
    pair, tariff, work = Pair(a, b, circular), prices.tariff(), Work(budget, checkpoint)
    path = pair.path_of(solution.moves, checkpoint)
    ties, changes = Ties(pair, tariff, path, work), _Changes(circular, checkpoint)
    complete = False
    with work.share(budget * 3 // 4):
        complete = _gather(pair, tariff, ties, changes, work, proved=solution.cost == solution.lower_bound)
    shared = _in_all(ties, changes)
    scenarios, counted = _distinct(ties, changes, work, most + 1)
    scenarios.pop(tuple(sorted(changes.along(path))), None)

    def account(path: Path, moves: tuple[Move, ...]) -> Account:
        numbers = changes.along(path)
        found = Certainty.IN_EVERY if complete else Certainty.UNKNOWN
        certainties = tuple(found if number in shared else Certainty.ONE_OF_SEVERAL for number in numbers)
        return Account(moves, certainties, _tangles(pair, [changes.listed[number] for number in numbers]))

    alternatives = []
    for ending in sorted(scenarios.values())[:most]:
        moves = pair.moves_along(list(ending.orders), tariff, checkpoint)
        alternatives.append(account(list(ending.orders), pair.as_given(moves, checkpoint)))
    return Survey(account(path, solution.moves), tuple(alternatives), len(scenarios), complete and counted)


class _Changes:
    """Gives each change a number."""

    def __init__(self, circular: bool, checkpoint: Checkpoint) -> None:
        self._circular, self._checkpoint = circular, checkpoint
        self.listed: list[Change] = []
        self._numbers: dict[Change, int] = {}
        self._of_step: dict[tuple[Order, Order], int] = {}

    def along(self, path: Path) -> list[int]:
        return [self.number(before, after) for before, after in pairwise(path)]

    def number(self, before: Order, after: Order) -> int:
        if (before, after) not in self._of_step:
            self._checkpoint()
            old, new = self._joins(before), self._joins(after)
            change = _on_either_strand(old - new, new), _on_either_strand(new - old, old)
            if change not in self._numbers:
                self._numbers[change] = len(self.listed)
                self.listed.append(change)
            self._of_step[before, after] = self._numbers[change]
        return self._of_step[before, after]

    def _joins(self, order: Order) -> set[Join]:
        return set(pairwise(order + order[:1] if self._circular else (0, *order, 0)))


def _on_either_strand(joins: set[Join], other: set[Join]) -> frozenset[Join]:
    """Those of the joins that the other order does not have on the other strand either."""
    return frozenset(
        max((left, right), (-right, -left)) for left, right in joins if (-right, -left) not in other
    )


def _gather(pair: Pair, tariff: Tariff, ties: Ties, changes: _Changes, work: Work, proved: bool) -> bool:
    """Adds scenarios to the ties, the likeliest first. Says whether they are all the cheapest ones."""
    cost = ties.end.spent

    def add_all(levels: Levels, pieces: int) -> None:
        for path in levels.every(cost, pieces):
            ties.add(path)

    add_all(Levels(pair, tariff, work), 1)
    if not proved:
        return False
    # If any cheapest scenario cuts inside a block, then one does so with one more piece than the cost needs.
    anywhere, pieces = Levels(pair, tariff, work, cut_anywhere=True), pieces_needed(tariff, cost) + 1
    add_all(anywhere, pieces)
    if max(map(len, pair.blocks)) > pieces:
        conserved = {join for block in pair.blocks for join in pairwise(block)}
        steps = [(stage, following) for stage, onward in ties.backwards() for following in onward]
        cuts = (changes.listed[changes.number(stage.order, following.order)][0] for stage, following in steps)
        if not all(map(conserved.isdisjoint, cuts)):
            add_all(anywhere, pair.size)
    return True


def _in_all(ties: Ties, changes: _Changes) -> set[int]:
    """The changes that every scenario among the ties has."""
    # Bits keep a scenario of thousands of events from needing a set for each stage.
    shared = {ties.end: 0}
    for stage, steps in ties.backwards():
        shared[stage] = -1
        for following in steps:
            shared[stage] &= shared[following] | 1 << changes.number(stage.order, following.order)
    return {number for number in range(len(changes.listed)) if shared[ties.start] >> number & 1}


def _distinct(
    ties: Ties, changes: _Changes, work: Work, wanted: int
) -> tuple[dict[tuple[int, ...], _Ending], bool]:
    """The gentlest sequence of each set of changes, and whether these are all.

    Once the work has run out, each stage keeps only as many endings as are wanted.
    """
    endings: dict[Stage, dict[tuple[int, ...], _Ending]] = {ties.end: {(): _Ending(0, (ties.end.order,))}}
    counted = True
    for stage, steps in ties.backwards():
        here = endings[stage] = {}
        for following, move in steps.items():
            number, onward = changes.number(stage.order, following.order), endings[following]
            with work.share(work.left):
                work.spend(25 * len(onward))
            if not work.left and len(onward) > wanted:
                counted = False
                onward = endings[following] = dict(sorted(onward.items(), key=lambda item: item[1])[:wanted])
            for numbers, (disturbed, orders) in onward.items():
                key = tuple(sorted((number, *numbers)))
                if key not in here or disturbed + move.disturbed < here[key].disturbed:
                    here[key] = _Ending(disturbed + move.disturbed, (stage.order, *orders))
    return endings[ties.start], counted


def _tangles(pair: Pair, changes: list[Change]) -> tuple[int, ...]:
    def places(cut: frozenset[Join]) -> list[int]:
        """The joins of A that these gene ends belong to. Join g follows gene g."""
        ends = [gene for left, right in cut for gene in (left, -right) if gene]
        joins = {gene if gene > 0 else -gene - 1 for gene in ends}
        return sorted({join % pair.size for join in joins} if pair.circular else joins)

    numbers: dict[int, int] = {}
    groups = crossing_groups([places(cut) for cut, _ in changes])
    return tuple(numbers.setdefault(group, len(numbers) + 1) for group in groups)
