"""Depth-first search over events of two or three cuts, pruned by the cycles that each can add."""

from collections.abc import Callable, Iterator
from functools import cache
from itertools import combinations, product

from engine.solvers.events.cycles import CycleBound, Cycles
from engine.solvers.events.moves import Tariff, form_prices
from engine.solvers.events.orders import (
    SWAP,
    SWAP_TURNING_FIRST,
    SWAP_TURNING_SECOND,
    TURN,
    TURN_BOTH,
    Cutting,
    Form,
    Order,
    Path,
    rejoined,
)
from engine.solvers.events.work import OutOfWorkError, Work

# Keeps clear of Python's limit on recursion.
_DEEPEST = 300

# The one form, if any, that parts a cycle in three at the cuts i < j < k. The key says whether j and k are
# crossed the same way as i, and whether j comes before k when the cycle is followed rightwards from i.
_PARTING = {
    (True, True, False): SWAP,
    (False, False, True): SWAP_TURNING_SECOND,
    (True, False, False): SWAP_TURNING_FIRST,
    (False, True, False): TURN_BOTH,
}

Sizes = Callable[[Order], list[int]]


class SearchWithoutTdrl:
    """Its events undo one another, so it sorts the target and reads the path backwards."""

    def __init__(self, tariff: Tariff, circular: bool, cut_anywhere: bool, work: Work) -> None:
        self._circular, self._cut_anywhere, self._work = circular, cut_anywhere, work
        self.bound = CycleBound(tariff)
        self._at_least = cache(self.bound.at_least)
        self._prices = form_prices(tariff, circular)
        self._refuted: dict[Order, int] = {}

    def least(self, order: Order) -> int:
        return self.bound.of(order, Cycles(order))

    def paths(self, order: Order, allowance: int, sizes: Sizes | None = None) -> Iterator[Path]:
        """Paths that cost at most the allowance. Between them they have every step of every such path.

        Given the number of genes before each cut, it tries small events first.
        """
        return self._paths(order, allowance, sizes, {}, 0)

    def _paths(
        self,
        order: Order,
        allowance: int,
        sizes: Sizes | None,
        solved: dict[tuple[Order, int], Path],
        depth: int,
    ) -> Iterator[Path]:
        self._work.spend(20 + len(order) // 2)
        if self._refuted.get(order, -1) >= allowance:
            return
        self._work.spend(30 + 4 * len(order))
        cycles = Cycles(order)
        if not cycles.missing:
            yield [order]
            return
        if self.bound.of(order, cycles, allowance) > allowance:
            return
        if (order, allowance) in solved:
            yield solved[order, allowance]
            return
        if depth > _DEEPEST:
            raise OutOfWorkError
        self._work.spend(100 + 10 * len(order))
        cuttings = self._parting(cycles, allowance)
        if sizes:
            cuttings = self._smallest_first(cuttings, sizes(order))
        for group in cuttings, self._others(cycles, allowance):
            for form, i, j, k in group:
                rest = allowance - self._prices[form]
                for path in self._paths(rejoined(order, form, i, j, k), rest, sizes, solved, depth + 1):
                    solved[order, allowance] = longer = [*path, order]
                    yield longer
        if (order, allowance) not in solved:
            self._refuted[order] = allowance

    def _affordable(self, cycles: Cycles, allowance: int, gained: int, gained_pairs: int) -> list[Form]:
        """The forms that fit the allowance if they add so many cycles, and so many pairs of odd ones."""
        rest = self._at_least(max(cycles.missing - gained, 0), max(cycles.missing_pairs - gained_pairs, 0))
        return [form for form, price in self._prices.items() if price + rest <= allowance]

    def _parting(self, cycles: Cycles, allowance: int) -> Iterator[Cutting]:
        """Events that give each of their cuts a cycle of its own."""
        forward = cycles.forward
        in_three = [self._affordable(cycles, allowance, 2, pairs) for pairs in (0, 1)]
        in_two = [TURN in self._affordable(cycles, allowance, 1, pairs) for pairs in (0, 1)]
        for cycle in cycles.cycles:
            length = len(cycle)
            if length < 3 or not any(form is not TURN for form in in_three[1]):
                continue
            steps = sorted((cut, step) for step, cut in enumerate(cycle))
            for first, (i, step_i) in enumerate(steps[:-2]):
                self._work.spend(2 * (length - first) ** 2)
                way = 1 if forward[i] else -1
                later = [
                    (cut, forward[cut] == forward[i], (step - step_i) * way % length)
                    for cut, step in steps[first + 1 :]
                ]
                for (j, like_j, to_j), (k, like_k, to_k) in combinations(later, 2):
                    if form := _PARTING.get((like_j, like_k, to_j < to_k)):
                        odd = min(to_j, to_k) % 2 + (to_j - to_k) % 2 + (length - max(to_j, to_k)) % 2
                        if form in in_three[odd // 2]:
                            yield form, i, j, k
        for cycle in cycles.cycles if in_two[1] else ():
            for step_i, i in enumerate(cycle[:-1]):
                self._work.spend(2 * len(cycle))
                for distance, j in enumerate(cycle[step_i + 1 :], 1):
                    if forward[i] != forward[j] and in_two[distance % 2 and len(cycle) % 2 == 0]:
                        yield TURN, min(i, j), max(i, j), max(i, j)

    def _others(self, cycles: Cycles, allowance: int) -> Iterator[Cutting]:
        """All other events that may fit, judged by the cycles that they cut."""
        if not self._affordable(cycles, allowance, 1, 1):
            return
        usable = [sorted(cycle) for cycle in cycles.cycles if len(cycle) > 1 or self._cut_anywhere]
        yield from self._other_triples(cycles, allowance, usable)
        if TURN in self._affordable(cycles, allowance, 0, 0):
            for cycle in usable:
                self._work.spend(len(cycle) ** 2)
                for i, j in combinations(cycle, 2):
                    if cycles.forward[i] == cycles.forward[j]:
                        yield TURN, i, j, j
        merging = [TURN in self._affordable(cycles, allowance, -1, -lost) for lost in (0, 1)]
        for one, other in combinations(usable, 2) if merging[0] else ():
            self._work.spend(2)
            if merging[len(one) * len(other) % 2]:
                yield from ((TURN, min(cuts), max(cuts), max(cuts)) for cuts in product(one, other))

    def _other_triples(self, cycles: Cycles, allowance: int, usable: list[list[int]]) -> Iterator[Cutting]:
        def forms(gained: int, gained_pairs: int) -> list[Form]:
            return [
                form for form in self._affordable(cycles, allowance, gained, gained_pairs) if form is not TURN
            ]

        # Without parting a cycle in three, only even cycles can give a pair of odd ones.
        within = [forms(1, 1), forms(1, 0)]
        if not within[0]:
            return
        for cycle in usable:
            for form in within[len(cycle) % 2]:
                yield from ((form, i, j, k) for i, j, k in combinations(cycle, 3))
        across = [forms(0, 1), forms(0, 0)]
        for one, other in product(usable, usable) if across[0] else ():
            self._work.spend(3)
            for form in across[len(one) % 2 or len(other) % 2] if one is not other else ():
                for two, third in product(combinations(one, 2), other):
                    i, j, k = sorted((*two, third))
                    yield form, i, j, k
        merging = [forms(-2, 0), forms(-2, -1)]
        for three in combinations(usable, 3) if merging[0] else ():
            self._work.spend(8)
            for form in merging[sum(len(cycle) % 2 for cycle in three) // 2]:
                for i, j, k in map(sorted, product(*three)):
                    yield form, i, j, k

    def _smallest_first(self, cuttings: Iterator[Cutting], before: list[int]) -> Iterator[Cutting]:
        def genes_moved(cutting: Cutting) -> int:
            form, i, j, k = cutting
            self._work.spend(10)
            first, second = before[j] - before[i], before[k] - before[j]
            rest = before[-1] - first - second if self._circular else before[-1]
            return (min(first, rest), min(first, second, rest), first, second, rest)[form]

        return iter(sorted(cuttings, key=genes_moved))
