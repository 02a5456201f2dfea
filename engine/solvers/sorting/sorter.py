"""Makes the goal's joins one by one, in the order that reads best. Every order has the same length."""

from collections.abc import Sequence
from itertools import chain

from engine.errors import Checkpoint
from engine.graph.moves import Move, connect, dcj, rewire
from engine.names import is_transfer_rna
from engine.solvers.sorting.capping import CappedPair
from engine.solvers.sorting.tangles import stuck_joins
from engine.steps import Operation

CAREFUL_UP_TO = 2000
"""With more joins than this to make, inversions are taken as they come, without looking ahead."""


class Sorter:
    def __init__(
        self,
        start: Sequence[int],
        goal: Sequence[int],
        ends: Sequence[int],
        names: Sequence[str],
        checkpoint: Checkpoint,
    ) -> None:
        self._work_on(CappedPair(start, goal, ends))
        self._names, self._checkpoint = names, checkpoint
        self._moves: list[Move] = []
        self.detours = 0
        """Temporary circles, and cuts offset by mergings: what a plainer scenario might do without."""

    def sort(self) -> list[Move]:
        fissions = [dcj((join,), ()) for join in self._pair.fissions]
        self._fuse()
        self._move_transfer_rnas()
        if len(self._pair.unmade_joins()) > CAREFUL_UP_TO:
            self._make_direct_joins_as_they_come()
            self._work_on(self._pair.without_made_joins())
        if len(self._pair.unmade_joins()) <= CAREFUL_UP_TO:
            self._make_direct_joins_carefully()
        self._make_joins_by_circles()
        moves = [*map(self._pair.without_caps, self._moves), *fissions]
        operations = [move.operation for move in moves]
        self.detours += min(operations.count(Operation.CUT), operations.count(Operation.SINGLE_MERGE))
        return moves

    def _work_on(self, pair: CappedPair) -> None:
        self._pair, self._here, self._goal, self._arrangement = pair, pair.here, pair.goal, pair.arrangement

    def _fuse(self) -> None:
        """Before all else, or the chromosomes would trade arms where inversions do as well."""
        for cap in self._pair.fusions:
            if self._arrangement.chromosome_of(cap) is not self._arrangement.chromosome_of(self._goal[cap]):
                self._join(cap)

    def _move_transfer_rnas(self) -> None:
        """A tRNA that has changed place on its own is told as a move, though two inversions cost the same."""
        here, goal, is_cap = self._here, self._goal, self._pair.is_cap
        for block in self._pair.blocks:
            first, last = block[0], block[-1]
            left, right = here[first], here[last]
            jumped = goal[left] == right and here[goal[first]] == goal[last] and left != last != goal[first]
            alone = (is_cap(left) and is_cap(right)) or (is_cap(goal[first]) and is_cap(goal[last]))
            if jumped and not alone and all(is_transfer_rna(self._names[end // 2]) for end in block):
                self._join(left)
                self._join(first)

    def _make_direct_joins_as_they_come(self) -> None:
        pending = self._pair.unmade_joins()
        while len(pending) > CAREFUL_UP_TO:
            for end in pending:
                if self._is_direct(end):
                    self._join(end)
            before, pending = len(pending), [end for end in pending if self._here[end] != self._goal[end]]
            # Stopping when a pass gains little keeps all passes together linear.
            if 16 * len(pending) > 15 * before:
                return

    def _make_direct_joins_carefully(self) -> None:
        """Make a batch of joins, and take it back for a smaller one if that leaves more joins stuck."""
        pending, stuck, batch = self._pair.unmade_joins(), stuck_joins(self._pair), 1
        harmful: list[int] = []
        while True:
            made, passed_over = self._make_up_to(batch, pending)
            if not made and not harmful:
                return
            if made and (now_stuck := stuck_joins(self._pair)) > stuck:
                self._take_back(len(made))
                batch = max(len(made) // 2, 1)
                if len(made) == 1:
                    pending.remove(made[0])
                    harmful.append(made[0])
                continue
            if not made:
                # On one chromosome some inversion is always harmless. With several, none may be.
                self._join(harmful[0])
                now_stuck = stuck_joins(self._pair)
            turned = pending[len(passed_over) + len(made) :] + passed_over + harmful
            pending, harmful = [end for end in turned if self._here[end] != self._goal[end]], []
            stuck, batch = now_stuck, max(2 * len(made), 1)

    def _make_up_to(self, batch: int, pending: list[int]) -> tuple[list[int], list[int]]:
        made, passed_over = [], []
        for end in pending:
            if not self._is_direct(end):
                passed_over.append(end)
                continue
            self._join(end)
            made.append(end)
            if len(made) == batch:
                break
        return made, passed_over

    def _make_joins_by_circles(self) -> None:
        while pending := self._pair.unmade_joins():
            for end in self._plainest_first(pending):
                if self._is_direct(end):
                    self._join(end)
                elif self._is_open(end):
                    self._excise_and_put_back(end)

    def _excise_and_put_back(self, end: int) -> None:
        chromosome_of = self._arrangement.chromosome_of
        seam = self._join(end).joins[1]
        start = min(
            end, seam[0], key=lambda part: (not chromosome_of(part).circular, chromosome_of(part).end_count)
        )
        circle = chromosome_of(start)
        # Reopening the seam makes a plain transposition; any other place, a block interchange.
        for candidate in chain(seam, self._pair.unmade_around(start)):
            if (chromosome_of(candidate) is circle) != (chromosome_of(self._goal[candidate]) is circle):
                self._join(candidate)
                self.detours += 1
                return

    def _plainest_first(self, pending: list[int]) -> list[int]:
        """Transpositions before block interchanges, and small circles before large ones."""
        here, goal = self._here, self._goal
        genes = {block[0]: len(block) // 2 for block in self._pair.blocks}
        position, circumference = {}, {}
        for chromosome in self._pair.unfinished_chromosomes():
            ends, passed = list(chromosome), 0
            for entry, way_out in zip(ends[::2], ends[1::2], strict=True):
                position[entry] = passed
                position[way_out] = passed = passed + genes.get(entry, genes.get(way_out, 0))
            circumference[chromosome] = passed if chromosome.circular else 2 * passed

        def rank(end: int) -> tuple[bool, int]:
            span = abs(position[end] - position[goal[end]])
            closes_three = here[goal[here[end]]] == goal[here[goal[end]]]
            return not closes_three, min(span, circumference[self._arrangement.chromosome_of(end)] - span)

        return sorted(pending, key=rank)

    def _is_open(self, end: int) -> bool:
        """Unmade, and not a join that would fuse two chromosomes only for them to be split again."""
        here, goal, is_cap = self._here, self._goal, self._pair.is_cap
        left, right = here[end], here[goal[end]]
        return left != goal[end] and not (is_cap(left) and is_cap(right) and goal[left] != right)

    def _is_direct(self, end: int) -> bool:
        """Whether the join can be made without excising a circle."""
        if not self._is_open(end):
            return False
        (chromosome, enters), (other, also_enters) = map(self._arrangement.facing, (end, self._goal[end]))
        return chromosome is not other or enters == also_enters

    def _join(self, end: int) -> Move:
        self._checkpoint()
        move = connect(self._here, end, self._goal[end])
        self._arrangement.apply(move)
        self._moves.append(move)
        return move

    def _take_back(self, count: int) -> None:
        for _ in range(count):
            self._arrangement.apply(rewire(self._here, self._moves.pop().inverse()))
