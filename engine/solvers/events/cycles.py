"""The cycles of an anchored order's breakpoint graph, and the least cost that they imply without TDRLs."""

from collections.abc import Sequence
from itertools import groupby

from engine.solvers.events.moves import Kind, Tariff
from engine.solvers.events.orders import Order


class Cycles:
    """Each cycle lists its cuts as they are met. A cut is *forward* if it is crossed from left to right."""

    def __init__(self, order: Order) -> None:
        size = len(order)
        places = [0] * (2 * size + 1)
        for place, gene in enumerate(order):
            # A negative index counts from the end, so one list serves both signs.
            places[gene], places[-gene] = place, -place
        self.cycles: list[list[int]] = []
        self.forward = forward = [True] * size
        seen, odd = [False] * size, 0
        for start in range(1, size):
            if seen[start]:
                continue
            cycle, cut, rightwards = [], start, True
            while not seen[cut]:
                seen[cut], forward[cut] = True, rightwards
                cycle.append(cut)
                wanted = order[cut] - 1 if rightwards else -order[cut - 1] - 1
                place = places[wanted]
                rightwards = place > 0 or wanted == 1
                cut = place + 1 if rightwards else -place
            self.cycles.append(cycle)
            odd += len(cycle) % 2
        self.missing = size - 1 - len(self.cycles)
        """How many more cycles the source has. An event adds at most one for each cut but its first."""
        self.missing_pairs = (size - 1 - odd) // 2
        """How many more pairs of odd cycles the source has. An event adds at most one."""

    def hurdles(self) -> int:
        """Hannenhalli and Pevzner's hurdles, each of which costs one more inversion."""
        unsorted = [cycle for cycle in self.cycles if len(cycle) > 1]
        groups = crossing_groups(unsorted)
        forward = self.forward
        turning = {
            group
            for group, cycle in zip(groups, unsorted, strict=True)
            if not all(forward[cut] for cut in cycle)
        }
        stuck = sorted(
            (cut, group)
            for group, cycle in zip(groups, unsorted, strict=True)
            if group not in turning
            for cut in cycle
        )
        visits = [group for group, _ in groupby(group for _, group in stuck)]
        if len(visits) > 1 and visits[0] == visits[-1]:
            visits.pop()
        return sum(visits.count(group) == 1 for group in set(visits))


def crossing_groups(point_sets: Sequence[Sequence[int]]) -> list[int]:
    """A label for each set of points on a circle. Sets that cross or share a point get the same one."""
    leaders = list(range(len(point_sets)))
    reach = [max(points) for points in point_sets]

    def leader(member: int) -> int:
        while leaders[member] != member:
            leaders[member] = leaders[leaders[member]]
            member = leaders[member]
        return member

    # Groups with points still to come, the innermost last.
    unfinished: list[int] = []
    met: set[int] = set()
    last_point = None
    for point, member in sorted(
        (point, member) for member, points in enumerate(point_sets) for point in points
    ):
        while unfinished and reach[unfinished[-1]] < point:
            unfinished.pop()
        if member not in met:
            met.add(member)
            if point == last_point:
                leaders[member] = unfinished[-1]
                reach[unfinished[-1]] = max(reach[unfinished[-1]], reach[member])
            else:
                unfinished.append(member)
        group = leader(member)
        while unfinished[-1] != group:
            inner = unfinished.pop()
            leaders[inner], reach[group] = group, max(reach[group], reach[inner])
        last_point = point
    return [leader(member) for member in range(len(point_sets))]


class CycleBound:
    """x inversions and y events of three cuts need x + 2y ≥ missing cycles and x + y ≥ missing pairs."""

    def __init__(self, tariff: Tariff) -> None:
        self._inversion = tariff[Kind.INVERSION]
        self._three_cuts = min((tariff[kind] for kind in tariff if kind is not Kind.INVERSION), default=None)
        self._inverted = tariff.get(Kind.INVERTED_TRANSPOSITION)
        self._mixed: dict[tuple[int, int, bool], float] = {}

    def at_least(self, missing: int, missing_pairs: int) -> float:
        return min(missing * self._inversion, self._with_three_cuts(missing, missing_pairs, False))

    def of(self, order: Order, cycles: Cycles, enough: int | None = None) -> int:
        """The bound for this order. Hurdles are not counted if they cannot lift it over `enough`."""
        mixed = self._with_three_cuts(cycles.missing, cycles.missing_pairs, min(order) < 0)
        inversions = cycles.missing * self._inversion
        if inversions < mixed and (enough is None or inversions <= enough < mixed):
            inversions += cycles.hurdles() * self._inversion
        return int(min(mixed, inversions))

    def _with_three_cuts(self, missing: int, missing_pairs: int, must_turn: bool) -> float:
        key = missing, missing_pairs, must_turn
        if key not in self._mixed:
            self._mixed[key] = min(self._mixes(*key), default=float("inf"))
        return self._mixed[key]

    def _mixes(self, missing: int, missing_pairs: int, must_turn: bool) -> list[int]:
        if self._three_cuts is None:
            return []
        costs = []
        for events in range(1, max(missing_pairs, (missing + 1) // 2, 1) + 1):
            turning = max(missing - 2 * events, missing_pairs - events, 0) * self._inversion
            if must_turn and not turning:
                turning = self._inversion
                if self._inverted is not None:
                    turning = min(turning, self._inverted - self._three_cuts)
            costs.append(events * self._three_cuts + turning)
        return costs
