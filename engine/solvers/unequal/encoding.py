"""A pair of genomes as the search's byte strings, gene by gene or with each conserved block as one gene."""

from itertools import pairwise

from engine.graph.moves import Move, dcj
from engine.graph.numbering import FREE, A, B, NumberedPair
from engine.solvers.unequal.search import ABSENT, LOOSE
from engine.steps import Operation


class EncodedPair:
    def __init__(self, pair: NumberedPair, *, condensed: bool) -> None:
        self._pair = pair
        self._partner = (pair.partners(A), pair.partners(B))
        self._units: list[list[int]] = []
        for side in (A, B):
            for ends, _ in pair.rows[side]:
                for index in range(0, len(ends), 2):
                    if side == B and ends[index] < pair.common_ends:
                        continue
                    if condensed and index > 0 and self._continues(ends[index], ends[index - 1], side):
                        self._units[-1] += ends[index : index + 2]
                    else:
                        self._units.append(ends[index : index + 2])
        if condensed:
            self._merge_round_circles()
        self._outer = [end for unit in self._units for end in (unit[0], unit[-1])]

    def __len__(self) -> int:
        return len(self._units)

    def state(self, side: int) -> bytes:
        number = {end: index for index, end in enumerate(self._outer)} | {FREE: LOOSE}
        return bytes(
            number[self._partner[side][end]] if self._has(side, end) else ABSENT for end in self._outer
        )

    def moves(self, path: list[bytes]) -> list[Move]:
        return [self._move(before, after) for before, after in pairwise(path)]

    def _has(self, side: int, end: int) -> bool:
        return end < self._pair.common_ends or self._pair.side_of(end) == side

    def _continues(self, entry: int, previous: int, side: int) -> bool:
        common = self._pair.common_ends
        return self._partner[1 - side][entry] == previous or min(entry, previous) >= common

    def _merge_round_circles(self) -> None:
        """A block that spans a circle's starting point was read as two."""
        starting = {unit[0]: unit for unit in self._units}
        ending = {unit[-1]: unit for unit in self._units}
        for side in (A, B):
            for ends, circular in self._pair.rows[side]:
                own = side == A or ends[0] >= self._pair.first_b_end
                if own and circular and self._continues(ends[0], ends[-1], side):
                    head, tail = starting[ends[0]], ending[ends[-1]]
                    if head is not tail:
                        tail += head
                        head.clear()
        self._units = list(filter(None, self._units))

    def _move(self, before: bytes, after: bytes) -> Move:
        if after.count(ABSENT) < before.count(ABSENT):
            return self._move(after, before).inverse()
        old, new = (
            {(end, mate) for end, mate in enumerate(s) if end < mate < LOOSE} for s in (before, after)
        )
        gone = [end for end, mate in enumerate(after) if mate == ABSENT != before[end]]
        run = []
        if gone:
            run = [first := next((end for end in gone if before[end] not in gone), gone[0]), first ^ 1]
            while len(run) < len(gone):
                run += (before[run[-1]], before[run[-1]] ^ 1)
            old -= {(min(join), max(join)) for join in zip(run[1::2], run[2::2], strict=False)}
        cuts, joins = (
            tuple((self._outer[p], self._outer[q]) for p, q in sorted(s)) for s in (old - new, new - old)
        )
        genes = tuple(end for entry in run[::2] for end in self._units[entry // 2][:: -1 if entry % 2 else 1])
        return Move(Operation.DELETION, cuts, joins, genes) if gone else dcj(cuts, joins)
