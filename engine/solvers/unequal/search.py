"""Searches all genomes between two tiny ones, from both ends at once, within a budget.

A genome is a partner list as bytes. Blocks are not kept whole and operations come in any order, since with
unequal costs either restriction can lose the optimum.
"""

from collections.abc import Iterator, Mapping, Sequence
from heapq import heappop, heappush
from itertools import combinations, islice, permutations, product
from typing import NamedTuple

from engine.errors import Checkpoint
from engine.steps import INVERSE, SIX_OPERATIONS, Operation

LOOSE, ABSENT = 254, 255
BUDGET = 1_500_000
"""How many genomes one search may look at."""


class Found(NamedTuple):
    path: list[bytes] | None
    """From start to goal, if one cheaper than the ceiling was found."""
    lower_bound: int


def search(
    start: bytes, goal: bytes, prices: Mapping[Operation, int], ceiling: int, checkpoint: Checkpoint
) -> Found:
    fronts = (
        _Front(start, goal, prices),
        _Front(goal, start, {op: prices[INVERSE[op]] for op in SIX_OPERATIONS}),
    )
    best, meeting, allowance = ceiling, None, BUDGET
    reached = 0
    while allowance > 0 and (reached := fronts[0].radius(best) + fronts[1].radius(best)) < best:
        checkpoint()
        near, far = sorted(fronts, key=lambda front: len(front.queue))
        cost, state = heappop(near.queue)
        if cost > near.cost[state]:
            continue
        beyond = far.radius(best)
        for price, following in islice(near.neighbours(state, best - cost), allowance):
            allowance -= 1
            total = cost + price
            if total >= near.cost.get(following, best):
                continue
            rest = far.cost.get(following)
            if rest is not None and total + rest < best:
                best, meeting = total + rest, following
            elif total + beyond >= best:
                continue
            near.cost[following], near.came_from[following] = total, state
            heappush(near.queue, (total, following))
    path = fronts[0].trail(meeting)[::-1] + fronts[1].trail(meeting)[1:] if meeting else None
    return Found(path, min(best, reached))


class _Front:
    def __init__(self, start: bytes, goal: bytes, prices: Mapping[Operation, int]) -> None:
        self.queue = [(0, start)]
        self.cost = {start: 0}
        self.came_from: dict[bytes, bytes] = {}
        self._prices = prices
        self._losable = {end for end, mate in enumerate(goal) if mate == ABSENT}
        self._gainable = [end for end in range(0, len(start), 2) if start[end] == ABSENT]

    def radius(self, when_empty: int) -> int:
        return self.queue[0][0] if self.queue else when_empty

    def trail(self, state: bytes) -> list[bytes]:
        states = [state]
        while states[-1] in self.came_from:
            states.append(self.came_from[states[-1]])
        return states

    def neighbours(self, state: bytes, below: int) -> Iterator[tuple[int, bytes]]:
        joins = [(end, mate) for end, mate in enumerate(state) if end < mate < LOOSE]
        loose = [end for end, mate in enumerate(state) if mate == LOOSE]
        ways = {
            Operation.CUT: (_with(state, (p, LOOSE), (q, LOOSE)) for p, q in joins),
            Operation.SINGLE_MERGE: (_with(state, pair) for pair in combinations(loose, 2)),
            Operation.SESQUIALTERAL: (
                _with(state, (p, end), (q, LOOSE))
                for join in joins
                for p, q in (join, join[::-1])
                for end in loose
            ),
            Operation.DOUBLE: (
                _with(state, (p, r), (q, s))
                for (p, q), join in combinations(joins, 2)
                for r, s in (join, join[::-1])
            ),
            Operation.DELETION: self._deletions(state),
            Operation.INSERTION: self._insertions(state, joins, loose),
        }
        for operation, states in ways.items():
            if (price := self._prices[operation]) < below:
                yield from ((price, following) for following in states)

    def _deletions(self, state: bytes) -> Iterator[bytes]:
        for first in sorted(self._losable):
            left, entry, without = state[first], first, bytearray(state)
            while entry in self._losable and without[entry] != ABSENT:
                without[entry] = without[entry ^ 1] = ABSENT
                entry = state[entry ^ 1]
                yield bytes(without) if entry == first else _with(without, (left, entry))

    def _insertions(self, state: bytes, joins: list[tuple[int, int]], loose: list[int]) -> Iterator[bytes]:
        missing = [tail for tail in self._gainable if state[tail] == ABSENT]
        places = [*joins, *((end, LOOSE) for end in (*loose, LOOSE))]
        for size in range(1, len(missing) + 1):
            for tails, sides in product(permutations(missing, size), product((0, 1), repeat=size)):
                run = [tail + side for tail, side in zip(tails, sides, strict=True)]
                inserted = _with(state, *((run[i - 1] ^ 1, run[i]) for i in range(size)))
                yield inserted
                yield from (_with(inserted, (left, run[0]), (run[-1] ^ 1, right)) for left, right in places)


def _with(state: Sequence[int], *joins: tuple[int, int]) -> bytes:
    changed = bytearray(state)
    for one, other in joins:
        if one != LOOSE:
            changed[one] = other
        if other != LOOSE:
            changed[other] = one
    return bytes(changed)
