"""The events of two or three cuts that bring an order within limits of disorder, each judged in O(1)."""

from collections.abc import Iterator, Sequence
from itertools import accumulate, combinations, pairwise
from operator import or_

from engine.solvers.events.moves import Kind
from engine.solvers.events.orders import (
    SWAP,
    SWAP_TURNING_FIRST,
    SWAP_TURNING_SECOND,
    TURN,
    TURN_BOTH,
    Cutting,
    Order,
)
from engine.solvers.events.work import Work


class Peeling:
    """Sets of genes are bits of an integer: this is the search's inner loop."""

    def __init__(self, order: Order, cuts: Sequence[int], circular: bool, work: Work) -> None:
        work.spend(30 + 2 * len(order) + len(order) ** 2 // 500)
        self._order, self._cuts, self._circular, self._work = order, cuts, circular, work
        self._before = [0, *accumulate([1 << abs(gene) for gene in order], or_)]
        self._minus = sum([1 << -gene for gene in order if gene < 0])

    def cuttings(self, kind: Kind, falls: int, minus_here: int, minus_there: int) -> Iterator[Cutting]:
        """Those that add at most so many falls and minus stretches along this order.

        They also leave at most `minus_there` minus stretches along the other order, 1, 2, 3, …
        """
        order, cuts, before = self._order, self._cuts, self._before
        self._work.spend(3 * len(cuts) ** 2)
        joins = [(cut, order[cut - 1], order[cut]) for cut in cuts]
        for (x, (i, outer_left, first)), (y, (j, last, outer_right)) in combinations(enumerate(joins), 2):
            # From here on, flips are joins of unlike signs. A stretch of minus signs has two.
            spare_falls = falls + (outer_left > first) + (last > outer_right)
            spare_flips = 2 * minus_here + (outer_left * first < 0) + (last * outer_right < 0)
            if kind is Kind.TRANSPOSITION:
                head, tail, places = first, last, joins[y + 1 :]
            else:
                minus = self._minus ^ before[i] ^ before[j]
                if (minus & ~(minus >> 1)).bit_count() > minus_there:
                    continue
                head, tail, places = -last, -first, joins[:x] + joins[y + 1 :]
            if kind is Kind.INVERSION:
                if (outer_left > head) + (tail > outer_right) <= spare_falls and (outer_left * head < 0) + (
                    tail * outer_right < 0
                ) <= spare_flips:
                    yield TURN, i, j, j
                continue
            if kind is Kind.INVERTED_TRANSPOSITION and self._circular:
                self._work.spend(3 * (y - x))
                for k, left, right in joins[x + 1 : y]:
                    new_falls = (outer_left > -left) + (tail > head) + (-right > outer_right) - (left > right)
                    new_flips = (outer_left * left > 0) + (tail * head < 0) + (right * outer_right > 0)
                    if new_falls <= spare_falls and new_flips - (left * right < 0) <= spare_flips:
                        yield TURN_BOTH, i, k, j
            spare_falls -= outer_left > outer_right
            spare_flips -= outer_left * outer_right < 0
            # Putting the stretch in elsewhere can save a fall or a flip only if its own ends have one.
            if spare_falls < -(head > tail) or spare_flips < -(head * tail < 0):
                continue
            self._work.spend(5 + 2 * len(places))
            for k, left, right in places:
                if (left > head) + (tail > right) - (left > right) > spare_falls:
                    continue
                if (left * head < 0) + (tail * right < 0) - (left * right < 0) > spare_flips:
                    continue
                if kind is Kind.TRANSPOSITION:
                    yield SWAP, i, j, k
                else:
                    yield (SWAP_TURNING_FIRST, i, j, k) if k > j else (SWAP_TURNING_SECOND, k, i, j)

    def with_few_runs(self, cuttings: Iterator[Cutting], other: Order, most: int) -> Iterator[Cutting]:
        """Those after which `other`, the inverse of this order, has at most so many rising runs."""
        before, spend = self._before, self._work.spend
        # Bit g says that gene g + 1 stands before gene g.
        crossed = sum(
            [1 << gene for gene, (left, right) in enumerate(pairwise(other), 1) if abs(left) > abs(right)]
        )
        for cutting in cuttings:
            spend(10 + len(other) // 20)
            form, i, j, k = cutting
            first, second = before[i] ^ before[j], before[j] ^ before[k]
            minus, now_crossed = self._minus, crossed
            if form is not TURN and form is not TURN_BOTH:
                now_crossed ^= (first & second >> 1) | (second & first >> 1)
            if form is not SWAP:
                if form is not SWAP_TURNING_SECOND:
                    minus, now_crossed = minus ^ first, now_crossed ^ (first & first >> 1)
                if form is not SWAP_TURNING_FIRST:
                    minus, now_crossed = minus ^ second, now_crossed ^ (second & second >> 1)
            unlike = minus ^ minus >> 1
            if ((unlike & minus >> 1) | (~unlike & (minus ^ now_crossed))).bit_count() < most:
                yield cutting
