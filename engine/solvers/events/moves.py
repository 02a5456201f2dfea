"""The events, their prices, and a scenario of them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from enum import StrEnum
from fractions import Fraction
from math import lcm
from typing import NamedTuple

from engine.solvers.events.orders import Form, Order, mirror, renamed


class Kind(StrEnum):
    INVERSION = "inversion"
    TRANSPOSITION = "transposition"
    INVERTED_TRANSPOSITION = "inverted transposition"
    TDRL = "tdrl"


Tariff = dict[Kind, int]
"""The prices of the kinds that are on, in whole units."""


@dataclass(frozen=True)
class Prices:
    """What an event of each kind costs. None switches the kind off."""

    inversion: Fraction = Fraction(1)
    transposition: Fraction | None = Fraction(1)
    inverted_transposition: Fraction | None = Fraction(1)
    tdrl: Fraction | None = Fraction(3, 2)

    def __post_init__(self) -> None:
        if Kind.INVERSION not in self.by_kind():
            raise ValueError("inversions cannot be switched off")
        if min(self.by_kind().values()) <= 0:
            raise ValueError("every event must cost more than nothing")

    def by_kind(self) -> dict[Kind, Fraction]:
        prices = self.inversion, self.transposition, self.inverted_transposition, self.tdrl
        return {kind: Fraction(price) for kind, price in zip(Kind, prices, strict=True) if price is not None}

    def unit(self) -> Fraction:
        """An amount of which every price is a whole multiple."""
        return Fraction(1, lcm(*(price.denominator for price in self.by_kind().values())))

    def tariff(self) -> Tariff:
        unit = self.unit()
        return {kind: int(price / unit) for kind, price in self.by_kind().items()}


@dataclass(frozen=True)
class Move:
    """One event: the stretch `before`, which may run through a circle's origin, becomes `after`."""

    kind: Kind
    """The kind that it is priced as."""
    before: Order
    after: Order
    moved: Order = ()
    """The run that an inversion turns or an (inverted) transposition moves, as it stands in `before`."""
    first_copy: Order = ()
    """The genes that a TDRL keeps from its first copy. `after` begins with them."""

    @property
    def disturbed(self) -> int:
        """How many genes it turns, moves or duplicates."""
        return len(self.moved or self.before)

    def mirrored(self) -> "Move":
        """The same event, read on the other strand, where the second copy comes first."""
        second_copy = self.after[len(self.first_copy) :] if self.first_copy else ()
        return Move(self.kind, *map(mirror, (self.before, self.after, self.moved, second_copy)))

    def renamed(self, names: Order) -> "Move":
        parts = self.before, self.after, self.moved, self.first_copy
        return Move(self.kind, *(renamed(part, names) for part in parts))


class Solution(NamedTuple):
    moves: tuple[Move, ...]
    cost: Fraction
    lower_bound: Fraction
    """No scenario is cheaper. It equals the cost where that is proved to be the least."""


def total(moves: Iterable[Move], tariff: Tariff) -> int:
    return sum(tariff[move.kind] for move in moves)


def form_prices(tariff: Tariff, circular: bool) -> dict[Form, int]:
    """The price of each form that is allowed. A transposition is also a TDRL."""
    prices = {Form.TURN: tariff[Kind.INVERSION]}
    if swaps := [tariff[kind] for kind in (Kind.TRANSPOSITION, Kind.TDRL) if kind in tariff]:
        prices[Form.SWAP] = min(swaps)
    if inverted := tariff.get(Kind.INVERTED_TRANSPOSITION):
        prices[Form.SWAP_TURNING_FIRST] = prices[Form.SWAP_TURNING_SECOND] = inverted
        if circular:
            prices[Form.TURN_BOTH] = inverted
    return prices


def facing(move: Move, order: Sequence[int]) -> Move:
    """The move, read in the direction of this order."""
    return move if move.before[0] in order else move.mirrored()


def applied(order: Sequence[int], move: Move, circular: bool) -> Order:
    """The order after the move, with every gene outside the stretch in its old place."""
    order, move = tuple(order), facing(move, order)
    start, length = order.index(move.before[0]), len(move.before)
    beyond = max(start + length - len(order), 0) if circular else 0
    if order[start : start + length] + order[:beyond] != move.before:
        raise ValueError("the move's stretch is not in the order")
    within = length - beyond
    return move.after[within:] + order[beyond:start] + move.after[:within] + order[start + length :]
