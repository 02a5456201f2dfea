"""A beam search for the sorting of one circle that moves the fewest genes, among those with the fewest DCJs.

After each number of DCJs it keeps the orders that were reached most gently. Other genes than tRNAs travel by
a circle only where no inversion is left, since plastids are known to change by inversions.
"""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import accumulate, combinations, pairwise
from operator import itemgetter
from typing import NamedTuple

from engine.graph.crossings import Groups
from engine.graph.moves import Pair
from engine.graph.numbering import NumberedPair
from engine.names import is_transfer_rna

_LOOKED_AT = 6
"""How many of the cheapest offers are weighed for each place in the beam."""
_DETOUR = 10**7
"""More than all the genes that a scenario here can move, so that fewer circles always come first."""

_Order = tuple[int, ...]
"""The two outer ends of each block, round a circle. Site s lies before block s."""
_Event = tuple[Pair, ...]
"""The two ends that each of its DCJs joins."""


class Reached(NamedTuple):
    weight: int
    order: _Order
    joins: tuple[Pair, ...]


class BeamSearch:
    """From the circle `ends` to the partners `goal`. Ends beyond the pair's own are those of a cap."""

    def __init__(self, pair: NumberedPair, ends: list[int], goal: dict[int, int]) -> None:
        self._goal = goal
        borders = [i for i in range(0, len(ends), 2) if self._goal[ends[i]] != ends[i - 1]]
        self._size: dict[int, int] = {}
        self._other_genes: dict[int, int] = {}
        """Whether a block has any gene that is not a tRNA."""
        self._across: dict[int, int] = {}
        order: list[int] = []
        for first, stop in pairwise(borders + [border + len(ends) for border in borders[:1]]):
            block = (ends + ends)[first:stop]
            capped = max(block) >= pair.end_count
            other = capped or not all(is_transfer_rna(pair.names[end // 2]) for end in block[::2])
            for end, far_end in ((block[0], block[-1]), (block[-1], block[0])):
                # What holds the cap is the rest of the line, and so never the part that is said to move.
                self._size[end] = 2 * len(ends) if capped else len(block) // 2
                self._other_genes[end], self._across[end] = other, far_end
                order.append(end)
        self._start = tuple(order)
        self._wanted = [(end, goal[end]) for end in order if end < goal[end]]
        cycles = self._cycles(self._start)
        self.distance = sum(len(cycle) - 1 for cycle in cycles)
        self.work = self.distance * (sum(len(cycle) ** 2 for cycle in cycles) + 8 * len(order))
        """Of a search with a beam of one order, in pairs of sites."""

    def tangles(self) -> list[list[int]]:
        """The ends of each group of crossing cycles. No group affects the events of another."""
        groups = Groups()
        for cycle in self._cycles(self._start):
            groups.unite(end for site in cycle for end in site[1:])
        groups.unite_crossing(self._start)
        ends: dict[int, list[int]] = {}
        for end in self._start:
            ends.setdefault(groups.of(end), []).append(end)
        return list(ends.values())

    def run(self, width: int, ceiling: float) -> Reached | None:
        """The gentlest sorting that it finds with a weight under `ceiling`."""
        offers: list[list[tuple[int, Reached, _Event]]] = [[] for _ in range(self.distance + 1)]
        beam = [Reached(0, self._start, ())]
        for done in range(self.distance):
            for reached in beam:
                for weight, event in self._events(reached.order):
                    if reached.weight + weight < ceiling:
                        offers[done + len(event)].append((reached.weight + weight, reached, event))
            beam = self._best(offers[done + 1], width if done + 1 < self.distance else 1)
        return beam[0] if beam else None

    def _best(self, offers: list[tuple[int, Reached, _Event]], width: int) -> list[Reached]:
        found: dict[_Order, Reached] = {}
        partners_in = cache(partners_round)
        across, first, blocks = self._across, self._start[0], range(len(self._start) // 2)
        for weight, before, event in sorted(offers, key=itemgetter(0))[: _LOOKED_AT * width]:
            here = dict(partners_in(before.order))
            for one, other in event:
                left, right = here[one], here[other]
                here[one], here[other], here[left], here[right] = other, one, right, left
            order: list[int] = []
            end = first
            for _ in blocks:
                order += (end, across[end])
                end = here[order[-1]]
            found.setdefault(tuple(order), Reached(weight, tuple(order), before.joins + event))
        return sorted(found.values(), key=lambda reached: reached.weight + self._ahead(reached.order))[:width]

    def _ahead(self, order: _Order) -> int:
        """A guess at the genes still to move: how far apart the ends of the unmade joins lie.

        Without it, cheap events nearby use up the cuts with which a few genes could have travelled far.
        """
        place, passed = {}, 0
        for entry, way_out in zip(order[::2], order[1::2], strict=True):
            place[entry] = passed
            place[way_out] = passed = passed + self._size[entry]
        spans = [abs(place[one] - place[other]) for one, other in self._wanted]
        # One inversion can make two joins.
        return sum([span if 2 * span < passed else passed - span for span in spans]) // 2

    def _cycles(self, order: _Order) -> list[list[tuple[int, int, int]]]:
        """Each unfinished cycle of the breakpoint graph as its sites, with the ends in and out of each."""
        place = {end: index for index, end in enumerate(order)}
        cycles, seen = [], set()
        for end in order[::2]:
            cycle = []
            while (site := (place[end] + 1) % len(order) // 2) not in seen:
                seen.add(site)
                way_out = order[2 * site - 1] if end == order[2 * site] else order[2 * site]
                cycle.append((site, end, way_out))
                end = self._goal[way_out]
            if len(cycle) > 1:
                cycles.append(cycle)
        return cycles

    def _events(self, order: _Order) -> Iterator[tuple[int, _Event]]:
        """The events whose every DCJ splits a cycle, each with the genes that it moves."""
        genes = [0, *accumulate(self._size[end] for end in order[::2])]
        others = [0, *accumulate(self._other_genes[end] for end in order[::2])]
        cycles, circles, stuck = self._cycles(order), [], True
        for cycle in cycles:
            for (i, one), (j, other) in combinations(enumerate(cycle), 2):
                low, high = sorted((one[0], other[0]))
                size, other_genes = genes[high] - genes[low], others[high] - others[low]
                outside = 2 * size > genes[-1]
                if outside:
                    size, other_genes = genes[-1] - size, others[-1] - other_genes
                if (one[1] == order[2 * one[0]]) != (other[1] == order[2 * other[0]]):
                    stuck = False
                    yield size, ((one[2], other[1]),)
                else:
                    circles.append((size, other_genes, low, high, outside, cycle, i, j))
        for size, other_genes, low, high, outside, cycle, i, j in circles:
            if other_genes and not stuck:
                continue
            excision, weight = (cycle[i][2], cycle[j][1]), size + (_DETOUR if other_genes else 0)
            # The circle's seam lies in one of the two new cycles, and can be opened into any site of that.
            seam_between = (excision[0] == order[2 * cycle[i][0]]) == ((cycle[i][0] == low) != outside)
            if seam_between:
                seam_out, landings = cycle[i][2], cycle[i + 1 : j]
            else:
                seam_out, landings = cycle[j][2], cycle[j + 1 :] + cycle[:i]
            for site, way_in, _ in landings:
                if (low < site < high) == outside:
                    yield weight, (excision, (seam_out, way_in))
        if stuck:
            yield from _swaps([(cycle[0], cycle[1]) for cycle in cycles], genes)


def _swaps(pairs: list[tuple[tuple[int, int, int], ...]], genes: list[int]) -> Iterator[tuple[int, _Event]]:
    """Two sites of one cycle that alternate with two of another make a block interchange."""
    for first, second in combinations(pairs, 2):
        sites = sorted(site for site, _, _ in first + second)
        if {first[0][0], first[1][0]} in (set(sites[::2]), set(sites[1::2])):
            size = genes[sites[1]] - genes[sites[0]] + genes[sites[3]] - genes[sites[2]]
            event = tuple((one[2], other[1]) for one, other in (first, second))
            yield _DETOUR + min(size, genes[-1] - size), event


def partners_round(ends: Sequence[int]) -> dict[int, int]:
    exits, entries = ends[1::2], [*ends[2::2], ends[0]]
    return dict(zip([*exits, *entries], [*entries, *exits], strict=True))
