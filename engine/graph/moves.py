"""The six operations on numbered gene ends. Each function changes a partner list and says what it did."""

from collections import Counter
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import NamedTuple

from engine.costs import Costs
from engine.graph.numbering import FREE
from engine.steps import DCJ_BY_SHAPE, INVERSE, Operation

Pair = tuple[int, int]


class Move(NamedTuple):
    """A Step before it has names. `run` holds both ends of each gene that goes or comes."""

    operation: Operation
    cuts: tuple[Pair, ...]
    joins: tuple[Pair, ...]
    run: tuple[int, ...] = ()
    stage: int | None = None
    interaction: str | None = None

    def inverse(self) -> "Move":
        return Move(
            INVERSE.get(self.operation, self.operation),
            self.joins,
            self.cuts,
            self.run,
            self.stage,
            self.interaction,
        )


class Solution(NamedTuple):
    moves: list[Move]
    lower_bound: Fraction


def dcj(cuts: tuple[Pair, ...], joins: tuple[Pair, ...]) -> Move:
    return Move(DCJ_BY_SHAPE[len(cuts), len(joins)], cuts, joins)


def rewire(partner: list[int] | dict[int, int], move: Move) -> Move:
    """Make the move's cuts and joins."""
    for one, other in move.cuts:
        partner[one] = partner[other] = FREE
    for one, other in move.joins:
        partner[one], partner[other] = other, one
    return move


def connect(partner: list[int], one: int, other: int) -> Move:
    """The DCJ that joins two ends, and their former partners if both had one."""
    left, right = partner[one], partner[other]
    if left != FREE and right != FREE:
        move = Move(Operation.DOUBLE, ((one, left), (other, right)), ((one, other), (left, right)))
    elif left != FREE:
        move = Move(Operation.SESQUIALTERAL, ((one, left),), ((one, other),))
    elif right != FREE:
        move = Move(Operation.SESQUIALTERAL, ((other, right),), ((one, other),))
    else:
        move = Move(Operation.SINGLE_MERGE, (), ((one, other),))
    return rewire(partner, move)


def cut(partner: list[int], end: int) -> Move:
    return rewire(partner, dcj(((end, partner[end]),), ()))


def delete(partner: list[int] | dict[int, int], run: Sequence[int]) -> Move:
    """Take out a run and close the gap. The run keeps its inner joins."""
    first, last = run[0], run[-1]
    left, right = partner[first], partner[last]
    if left == last:
        return rewire(partner, Move(Operation.DELETION, ((last, first),), (), tuple(run)))
    cuts = tuple(pair for pair in ((left, first), (last, right)) if FREE not in pair)
    joins = ((left, right),) if len(cuts) == 2 else ()
    return rewire(partner, Move(Operation.DELETION, cuts, joins, tuple(run)))


def undone(moves: Sequence[Move]) -> list[Move]:
    return [move.inverse() for move in reversed(moves)]


def price(moves: Iterable[Move], costs: Costs) -> Fraction:
    counts = Counter(move.operation for move in moves)
    return sum((costs.of(operation) * count for operation, count in counts.items()), Fraction(0))
