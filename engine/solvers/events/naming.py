"""Finds the cheapest and smallest event that leads from one order to the next."""

from collections.abc import Iterator
from itertools import pairwise

from engine.solvers.events.moves import Kind, Move, Tariff
from engine.solvers.events.orders import Order, breakpoints, mirror, relative, renamed, rising_runs

_PLAINEST_FIRST = list(Kind)


def event_between(before: Order, after: Order, circular: bool, tariff: Tariff) -> Move | None:
    """The move, in the reading direction of `before`. None if the two are writings of one order."""
    places = relative(before, after)
    stretches = list(_changed_on_circle(places) if circular else _changed_on_line(places))
    if not all(stretch for _, stretch in stretches):
        return None
    moves = [
        move
        for start, stretch in stretches
        for move in _readings(before, start, stretch)
        if move.kind in tariff
    ]
    if not moves:
        raise ValueError("no single event leads from one order to the next")
    return min(
        moves,
        key=lambda move: (
            tariff[move.kind],
            move.kind is Kind.TDRL,
            move.disturbed,
            _PLAINEST_FIRST.index(move.kind),
            len(move.before),
        ),
    )


def _changed_on_line(places: Order) -> Iterator[tuple[int, Order]]:
    """For either strand: where the change starts, and its result in places counted from there."""
    for writing in places, mirror(places):
        cuts = breakpoints((0, *writing, len(writing) + 1)) or [1]
        start, stop = cuts[0] - 1, cuts[-1] - 1
        if len(cuts) <= 3 or min(writing) > 0:
            yield (
                start,
                tuple([place - start if place > 0 else place + start for place in writing[start:stop]]),
            )


def _changed_on_circle(places: Order) -> Iterator[tuple[int, Order]]:
    """The same, for each conserved arc that may be the one to stand still."""
    size = len(places)
    joins = enumerate(pairwise(places[-1:] + places))
    cuts = [
        cut
        for cut, (left, right) in joins
        if right != left + 1 and (left, right) not in ((size, 1), (-1, -size))
    ]
    if not cuts:
        yield 0, ()
        return
    arcs = list(pairwise([*cuts, cuts[0] + size]))
    if len(arcs) > 3:
        # Only a TDRL cuts so often, and its shortest duplication leaves out the longest arc.
        arcs = [max(arcs, key=lambda arc: arc[1] - arc[0])]
    thrice = places * 3
    for first, stop in arcs:
        rest, last = thrice[stop : first + size], thrice[stop - 1]
        if last < 0:
            rest, last = mirror(rest), -thrice[first]
        yield last, tuple([(at - last) % size if at > 0 else -((-at - last) % size) for at in rest])


def _readings(order: Order, start: int, result: Order) -> Iterator[Move]:
    """Each kind of event that rearranges the stretch from `start` into `result`."""
    cuts, rising = breakpoints(result), min(result) > 0
    before = (order + order)[start : start + len(result)]
    if not cuts:
        yield Move(Kind.INVERSION, before, mirror(before), moved=before)
    elif len(cuts) == 1 and abs(result[0]) > abs(result[-1]):
        after = renamed(result, before)
        first, second = before[: -cuts[0]], before[-cuts[0] :]
        if rising:
            yield Move(Kind.TRANSPOSITION, before, after, moved=min(first, second, key=len))
        else:
            yield Move(Kind.INVERTED_TRANSPOSITION, before, after, moved=second if result[0] < 0 else first)
    if rising and rising_runs(result) == 2:
        after = renamed(result, before)
        yield Move(Kind.TDRL, before, after, first_copy=after[: result.index(1)])
