"""Exhaustive search over named events, straight from their definitions. It shares no code with the solver."""

from collections import defaultdict
from fractions import Fraction
from functools import cache
from heapq import heappop, heappush
from itertools import combinations, pairwise, product
from math import lcm

KINDS = ("inversion", "transposition", "inverted transposition", "tdrl")


def mirror(order):
    return tuple(-gene for gene in reversed(order))


def writings(order, circular):
    starts = range(len(order)) if circular else [0]
    return [strand[start:] + strand[:start] for strand in (tuple(order), mirror(order)) for start in starts]


@cache
def standard(order, circular):
    return min(writings(order, circular))


def results(stretch, is_whole_circle):
    """Each event on this stretch: its kind, its result, and how many genes it disturbs."""
    yield "inversion", mirror(stretch), len(stretch)
    for cut in range(1, len(stretch)):
        first, second = stretch[:cut], stretch[cut:]
        yield "transposition", second + first, min(len(first), len(second))
        if not is_whole_circle:
            yield "inverted transposition", second + mirror(first), len(first)
            yield "inverted transposition", mirror(second) + first, len(second)
    for kept in product((True, False), repeat=len(stretch)):
        first = tuple(gene for gene, keep in zip(stretch, kept, strict=True) if keep)
        yield "tdrl", first + tuple(gene for gene in stretch if gene not in first), len(stretch)


@cache
def events(size, circular):
    """What one event makes of 1, 2, 3, …: for each result and kind, the fewest genes disturbed."""
    source, found = tuple(range(1, size + 1)), defaultdict(dict)
    for writing in writings(source, circular):
        for start, stop in combinations(range(size + 1), 2):
            for kind, middle, genes in results(writing[start:stop], circular and stop - start == size):
                kinds = found[standard(writing[:start] + middle + writing[stop:], circular)]
                kinds[kind] = min(genes, kinds.get(kind, genes))
    found.pop(standard(source, circular), None)
    return dict(found)


def joins(order, circular):
    neighbours = pairwise((*order, order[0]) if circular else (0, *order, 0))
    return frozenset(min((left, right), (-right, -left)) for left, right in neighbours)


def change(before, after, circular):
    old, new = joins(before, circular), joins(after, circular)
    return old - new, new - old


class Oracle:
    """Every cheapest scenario from 1, 2, 3, … to every order of so many genes."""

    def __init__(self, size, circular, prices):
        named = prices.inversion, prices.transposition, prices.inverted_transposition, prices.tdrl
        self.prices = {kind: price for kind, price in zip(KINDS, named, strict=True) if price is not None}
        self.circular, self.source = circular, tuple(range(1, size + 1))
        self._scale = lcm(*(price.denominator for price in self.prices.values()))
        steps = []
        for result, kinds in events(size, circular).items():
            # At one price, an event that is also a TDRL goes by its other name.
            options = [
                (self.prices[kind], kind == "tdrl", kinds[kind]) for kind in kinds if kind in self.prices
            ]
            if options:
                price, _, genes = min(options)
                steps.append((result, int(price * self._scale), genes))
        start = standard(self.source, circular)
        self._cost, self._earlier = {start: 0}, {start: []}
        waiting = [(0, start)]
        while waiting:
            cost, order = heappop(waiting)
            if cost > self._cost[order]:
                continue
            names = (0, *order, *mirror(order))
            for result, price, genes in steps:
                following = standard(tuple([names[place] for place in result]), circular)
                if cost + price < self._cost.get(following, cost + price + 1):
                    self._cost[following], self._earlier[following] = cost + price, []
                    heappush(waiting, (cost + price, following))
                if cost + price == self._cost[following]:
                    self._earlier[following].append((order, genes))
        self.targets = sorted(self._cost)
        self._scenarios = {start: {frozenset(): 0}}

    def cost(self, target):
        return Fraction(self._cost[standard(tuple(target), self.circular)], self._scale)

    def scenarios(self, target):
        """Each cheapest scenario, as a set of numbered changes, with the fewest genes that it disturbs."""
        target = standard(tuple(target), self.circular)
        if target not in self._scenarios:
            found = {}
            for order, genes in self._earlier[target]:
                last = change(order, target, self.circular)
                for scenario, disturbed in self.scenarios(order).items():
                    longer = with_change(scenario, last)
                    found[longer] = min(disturbed + genes, found.get(longer, disturbed + genes))
            self._scenarios[target] = found
        return self._scenarios[target]


def with_change(scenario, added):
    """A change that comes twice is numbered twice."""
    return scenario | {(added, sum(old == added for old, _ in scenario))}


def replay(a, b, circular, moves):
    """Checks each move against its definition, in the present reading direction. Gives their changes."""
    order, changes = tuple(a), []
    for move in moves:
        before, after, moved = move.before, move.after, move.moved
        start = order.index(before[0])
        if circular:
            order, start = order[start:] + order[:start], 0
        assert order[start : start + len(before)] == before
        if move.kind == "inversion":
            assert (after, moved) == (mirror(before), before)
        elif move.kind == "tdrl":
            kept = set(move.first_copy)
            assert move.first_copy == tuple(gene for gene in before if gene in kept)
            assert after == move.first_copy + tuple(gene for gene in before if gene not in kept)
            assert before[0] != after[0] and before[-1] != after[-1]
        else:
            assert 0 < len(moved) < len(before)
            assert move.kind == "transposition" or not circular or len(before) < len(order)
            arriving = moved if move.kind == "transposition" else mirror(moved)
            rightwards = moved + before[len(moved) :], before[len(moved) :] + arriving
            leftwards = before[: -len(moved)] + moved, arriving + before[: -len(moved)]
            assert (before, after) in (rightwards, leftwards)
        following = order[:start] + after + order[start + len(before) :]
        changes.append(change(order, following, circular))
        order = following
    assert joins(order, circular) == joins(tuple(b), circular)
    return changes
