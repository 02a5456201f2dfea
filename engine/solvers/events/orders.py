"""Signed orders, and the ways to cut one in two or three places and join it again.

The searches work on *anchored* orders, `(1, …, m + 1)`. The anchor 1 never moves, and m + 1 stands for it
again at the far end. The source is always `1, 2, …, m + 1`, so one order states a whole problem. Cut i lies
just before index i.
"""

from collections.abc import Sequence
from enum import IntEnum
from itertools import pairwise
from operator import gt, neg

Order = tuple[int, ...]
Path = list[Order]
"""The orders that a scenario passes through, from the source to the target."""


class Form(IntEnum):
    """What becomes of the stretches Y and Z between three cuts."""

    TURN = 0
    """-Y, with Z empty"""
    SWAP = 1
    """Z Y"""
    SWAP_TURNING_FIRST = 2
    """Z -Y"""
    SWAP_TURNING_SECOND = 3
    """-Z Y"""
    TURN_BOTH = 4
    """-Y -Z. On a circle this is an inverted transposition of the stretch that holds the anchor."""


# Members are slow to look up in their class, and the searches name them in their inner loops.
TURN, SWAP, SWAP_TURNING_FIRST, SWAP_TURNING_SECOND, TURN_BOTH = Form

Cutting = tuple[Form, int, int, int]


def mirror(order: Sequence[int]) -> Order:
    return tuple(map(neg, reversed(order)))


def rejoined(order: Order, form: Form, i: int, j: int, k: int) -> Order:
    first, second = order[i:j], order[j:k]
    if form is SWAP:
        middle = second + first
    elif form is SWAP_TURNING_FIRST:
        middle = second + mirror(first)
    elif form is SWAP_TURNING_SECOND:
        middle = mirror(second) + first
    else:
        middle = mirror(first) + mirror(second)
    return order[:i] + middle + order[k:]


def identity(length: int) -> Order:
    return tuple(range(1, length + 1))


def inverse(order: Sequence[int]) -> Order:
    """The signed place of each gene, counted from 1."""
    places = [0] * len(order)
    for place, gene in enumerate(order, 1):
        if gene > 0:
            places[gene - 1] = place
        else:
            places[-gene - 1] = -place
    return tuple(places)


def renamed(order: Sequence[int], names: Sequence[int]) -> Order:
    """The order with gene g called `names[g - 1]`."""
    return tuple([names[gene - 1] if gene > 0 else -names[-gene - 1] for gene in order])


def relative(source: Sequence[int], target: Sequence[int]) -> Order:
    """The target, with the genes renamed so that the source reads 1, 2, 3, …"""
    return renamed(target, inverse(source))


def written_from(order: Order, gene: int, circular: bool) -> Order:
    """The writing that has this signed gene, and on a circle starts with it."""
    if gene not in order:
        order = mirror(order)
    start = order.index(gene) if circular else 0
    return order[start:] + order[:start]


def breakpoints(order: Order) -> list[int]:
    return [cut for cut, (left, right) in enumerate(pairwise(order), 1) if right != left + 1]


def rising_runs(order: Order) -> int:
    return 1 + sum(map(gt, order, order[1:]))


def minus_stretches(order: Order) -> int:
    return len([left for left, right in pairwise(order) if left > 0 > right])
