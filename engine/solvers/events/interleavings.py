"""Undoes a TDRL: the order before it interleaves a prefix of the order after it with the rest."""

from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise

from engine.solvers.events.orders import Order
from engine.solvers.events.work import Work

Flaw = Callable[[int, int], bool]
"""Whether a join of two genes counts against a limit."""

_Matrix = list[list[int]]
_NEVER = 10**9


class Interleavings:
    """Piece 0 is what precedes the first cut, and the last piece what follows the last. Neither moves."""

    def __init__(self, order: Order, cuts: Sequence[int], work: Work) -> None:
        self._pieces = [order[start:stop] for start, stop in pairwise([0, *cuts, len(order)])]
        self._order, self._work = order, work
        self._end = len(self._pieces) - 1

    def fewest(self, flaw: Flaw) -> int:
        flaws = self._matrix(flaw)
        return min(
            (self._still_to_come(flaws, split)[0][1][split] for split in range(2, self._end)), default=0
        )

    def within(self, limits: Sequence[tuple[Flaw, int]]) -> Iterator[Order]:
        """Every earlier order with no more of each flaw than its limit."""
        matrices = [self._matrix(flaw) for flaw, _ in limits]
        for split in range(2, self._end):
            tables = []
            for flaws, (_, most) in zip(matrices, limits, strict=True):
                tables.append(self._still_to_come(flaws, split))
                if tables[-1][0][1][split] > most:
                    break
            else:
                yield from self._walk(split, matrices, tables, [most for _, most in limits])

    def _matrix(self, flaw: Flaw) -> _Matrix:
        self._work.spend(2 * len(self._pieces) ** 2)
        return [[int(flaw(left[-1], right[0])) for right in self._pieces] for left in self._pieces]

    def _still_to_come(self, flaws: _Matrix, split: int) -> tuple[_Matrix, _Matrix]:
        """The fewest flaws ahead when pieces i and j are next, after a piece of the prefix or of the rest."""
        end = self._end
        self._work.spend(30 + split * (10 + 5 * (end - split + 1)))
        after_prefix = [[_NEVER] * (end + 1) for _ in range(split + 1)]
        after_rest = [[_NEVER] * (end + 1) for _ in range(split + 1)]
        for i in range(split, 0, -1):
            for j in range(end, split - 1, -1):
                by_prefix = after_prefix[i + 1][j] if i < split else _NEVER
                by_rest = after_rest[i][j + 1] if j < end else 0 if i == split else _NEVER
                after_prefix[i][j] = min(flaws[i - 1][i] + by_prefix, flaws[i - 1][j] + by_rest)
                after_rest[i][j] = min(flaws[j - 1][i] + by_prefix, flaws[j - 1][j] + by_rest)
        return after_prefix, after_rest

    def _walk(
        self, split: int, matrices: list[_Matrix], tables: list[tuple[_Matrix, _Matrix]], limits: list[int]
    ) -> Iterator[Order]:
        pieces, end = self._pieces, self._end
        unfinished = [(pieces[0], 0, 1, split, limits)]
        while unfinished:
            self._work.spend(25 + len(self._order) // 10)
            order, last, i, j, spare = unfinished.pop()
            if i == split and j == end and order + pieces[end] != self._order:
                yield order + pieces[end]
            for side, piece, next_i, next_j in (1, j, i, j + 1), (0, i, i + 1, j):
                if next_i > split or next_j > end:
                    continue
                left = []
                for flaws, table, allowed in zip(matrices, tables, spare, strict=True):
                    left.append(allowed - flaws[last][piece])
                    if table[side][next_i][next_j] > left[-1]:
                        break
                else:
                    unfinished.append((order + pieces[piece], piece, next_i, next_j, left))
