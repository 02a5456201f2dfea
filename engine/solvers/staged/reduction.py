"""A reduction of a+b in progress: the graph, the operations so far, and the way back to a scenario."""

from engine.errors import Checkpoint
from engine.graph.breakpoint import BreakpointGraph
from engine.graph.moves import Move, undone
from engine.graph.numbering import A, B


class Reduction:
    def __init__(self, graph: BreakpointGraph, checkpoint: Checkpoint) -> None:
        self.graph = graph
        self.stage = 1
        self.interaction = ""
        self._checkpoint = checkpoint
        self._moves: tuple[list[Move], list[Move]] = ([], [])

    def __len__(self) -> int:
        return len(self._moves[A]) + len(self._moves[B])

    def connect(self, side: int, one: int, other: int) -> Move:
        return self._record(side, self.graph.connect(side, one, other))

    def remove(self, block_end: int) -> None:
        self._record(self.graph.pair.side_of(block_end), self.graph.remove(block_end))

    def scenario(self) -> list[Move]:
        """a and b meet in one genome, so the way from A to B is a's operations, then b's backwards."""
        return self._moves[A] + undone(self._moves[B])

    def _record(self, side: int, move: Move) -> Move:
        self._checkpoint()
        self._moves[side].append(
            Move(move.operation, move.cuts, move.joins, move.run, self.stage, self.interaction)
        )
        return move
