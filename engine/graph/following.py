"""Carries moves out on a table of partners, gains included."""

from collections.abc import Iterable

from engine.graph.moves import Move
from engine.graph.numbering import FREE
from engine.steps import Operation


def follow(partner: list[int] | dict[int, int], moves: Iterable[Move]) -> None:
    for move in moves:
        for one, other in move.cuts:
            partner[one] = partner[other] = FREE
        if move.operation is Operation.INSERTION:
            partner[move.run[0]] = partner[move.run[-1]] = FREE
            for one, other in zip(move.run[1::2], move.run[2::2], strict=False):
                partner[one], partner[other] = other, one
        for one, other in move.joins:
            partner[one], partner[other] = other, one


def ends_of(move: Move) -> set[int]:
    return {end for join in move.cuts + move.joins for end in join}.union(move.run)
