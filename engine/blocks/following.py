"""Follows a storyboard step by step."""

from engine.blocks.storyboard import Ints, Storyboard
from engine.errors import Checkpoint, never_stop
from engine.graph.arrangement import Arrangement
from engine.graph.moves import Move, rewire
from engine.graph.numbering import Row, partners_of, rows_of
from engine.steps import Operation


def steps_touching(board: Storyboard, genes: Ints, checkpoint: Checkpoint = never_stop) -> set[int]:
    """The steps that move, turn, lose or gain any of the genes, or that cut or join right beside one."""
    blocks = board.block_of[genes]
    at_ends = [(board.starts[blocks] + last * (board.sizes[blocks] - 1) == genes) for last in (0, 1)]
    outermost = {end for last in (0, 1) for end in (2 * blocks[at_ends[last]] + last).tolist()}
    wanted = set((2 * blocks).tolist())
    present = wanted.intersection(end for row in board.source_rows for end in row.ends)
    genome, found = Arrangement(board.source_rows, 2 * len(board.sizes)), set()
    for number, (move, stretches) in enumerate(zip(board.moves, board.stretches, strict=True)):
        checkpoint()
        beside = any(end in outermost for pair in move.cuts + move.joins for end in pair)
        if move.run:
            present ^= wanted.intersection(move.run)
        if board.spans:
            inside = number in board.spans and any(end & ~1 in wanted for end in board.spans[number].entries)
        else:
            inside = not move.run and any(
                _holds(genome, *stretch, end) for stretch in stretches for end in present
            )
            genome.apply(move)
        if beside or inside or not wanted.isdisjoint(move.run):
            found.add(number)
    return found


class Cursor:
    """The chromosomes of a storyboard after any number of steps."""

    def __init__(self, board: Storyboard) -> None:
        self._moves = board.moves
        self._done = 0
        self._partner = partners_of(board.source_rows, 2 * len(board.sizes))
        self._present = {end for row in board.source_rows for end in row.ends}

    def rows_at(self, steps_done: int) -> list[Row]:
        for move in self._moves[self._done : steps_done]:
            self._make(move)
        for move in reversed(self._moves[steps_done : self._done]):
            self._make(move.inverse())
        self._done = steps_done
        return list(rows_of(self._partner, sorted(self._present)))

    def _make(self, move: Move) -> None:
        if move.operation is Operation.INSERTION:
            self._present.update(move.run)
            for one, other in zip(move.run[1::2], move.run[2::2], strict=False):
                self._partner[one], self._partner[other] = other, one
        elif move.run:
            self._present.difference_update(move.run)
        rewire(self._partner, move)


def _holds(genome: Arrangement, first: int, last: int, end: int) -> bool:
    chromosome = genome.chromosome_of(first)
    if genome.chromosome_of(end) is not chromosome:
        return False
    start, stop = map(genome.index_of, (first, last) if genome.is_entry(first) else (last, first))
    return (genome.index_of(end) - start) % chromosome.end_count <= (stop - start) % chromosome.end_count
