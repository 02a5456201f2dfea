"""Steps for the model of named events: its rearrangements, and the losses and gains round them."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from itertools import groupby, pairwise

from engine.genome import other_strand, unsigned
from engine.steps import Adjacency, Event, GeneEnd, Operation, Step

Order = tuple[str, ...]
_MOST_RUNS_LISTED = 10


def losses(order: Order, circular: bool, shared: Collection[str]) -> Iterator[Step]:
    """One for each run of the genes that are not shared."""
    if circular and (start := next((i for i, gene in enumerate(order) if unsigned(gene) in shared), 0)):
        order = order[start:] + order[:start]
    runs = [
        (is_shared, tuple(run)) for is_shared, run in groupby(order, lambda gene: unsigned(gene) in shared)
    ]
    remaining = len(order)
    for number, (is_shared, run) in enumerate(runs):
        if is_shared:
            continue
        left = runs[number - 1][1][-1:] if number else ()
        right = runs[number + 1][1][:1] if number + 1 < len(runs) else order[:1] if circular else ()
        cuts = _joins((*left, run[0])) + _joins((run[-1], *right))
        remaining -= len(run)
        # The other way round this circle is just as long.
        via = f", via {unsigned(run[1])}" if circular and remaining == len(run) - 2 > 0 else ""
        yield Step(
            operation=Operation.DELETION,
            event=Event.LOSS,
            cuts=cuts,
            joins=_joins((*left, *right)),
            genes=run,
            description=f"Lose {_genes(run, via)}",
            stretches=(_outer_ends(run),),
        )


def gains(order: Order, circular: bool, shared: Collection[str]) -> Iterator[Step]:
    """The losses on the way back, undone. No two of them touch, so their order does not matter."""
    for loss in losses(order, circular, shared):
        description = "Gain" + loss.description.removeprefix("Lose")
        yield replace(
            loss,
            operation=Operation.INSERTION,
            event=Event.GAIN,
            cuts=loss.joins,
            joins=loss.cuts,
            description=description,
        )


def rearrangement(
    event: Event,
    orders: tuple[Order, Order],
    circular: bool,
    stretch: tuple[Order, Order],
    moved: Order,
    first_copy: Order,
) -> Step:
    """`orders` and `stretch` are each as they are before the event and after it."""
    old, new = (
        {frozenset(join): join for join in _joins(order + order[:1] if circular else order)}
        for order in orders
    )
    return Step(
        operation=Operation(event.replace(" ", "_")),
        event=event,
        cuts=tuple(join for ends, join in old.items() if ends not in new),
        joins=tuple(join for ends, join in new.items() if ends not in old),
        before=stretch[0],
        after=stretch[1],
        first_copy=first_copy,
        description=_description(event, orders[1], circular, stretch[0], moved, first_copy),
        stretches=(_outer_ends(moved or stretch[0]),),
    )


def _description(
    event: Event, result: Order, circular: bool, before: Order, moved: Order, first_copy: Order
) -> str:
    if event is Event.INVERSION:
        return f"Invert {_genes(moved)}"
    if event is Event.TDRL:
        runs = [tuple(run) for kept, run in groupby(before, set(first_copy).__contains__) if kept]
        listed = [
            "–".join(dict.fromkeys(map(unsigned, (run[0], run[-1])))) for run in runs[:_MOST_RUNS_LISTED]
        ]
        more = f" and {len(runs) - len(listed):,} more runs" if len(runs) > len(listed) else ""
        return (
            f"Duplicate {_genes(before)}; keep {', '.join(listed)}{more} in the first "
            "copy, the rest in the second"
        )
    inverted = event is Event.INVERTED_TRANSPOSITION
    landed = other_strand(moved) if inverted else moved
    start, size = result.index(landed[0]), len(result)
    beside = [
        unsigned(result[place % size])
        for place in (start - 1, start + len(moved))
        if circular or 0 <= place < size
    ]
    place = f"between {beside[0]} and {beside[1]}" if len(beside) == 2 else f"the end beside {beside[0]}"
    return f"Move {_genes(moved)} to {place}{', inverted' if inverted else ''}"


def _genes(run: Sequence[str], via: str = "") -> str:
    first, last = unsigned(run[0]), unsigned(run[-1])
    return first if len(run) == 1 else f"{first}–{last} ({len(run)} genes{via})"


def _outer_ends(run: Sequence[str]) -> Adjacency:
    return GeneEnd(unsigned(run[0]), run[0][0] == "-"), GeneEnd(unsigned(run[-1]), run[-1][0] != "-")


def _joins(genes: Sequence[str]) -> tuple[Adjacency, ...]:
    return tuple(
        (GeneEnd(unsigned(left), left[0] != "-"), GeneEnd(unsigned(right), right[0] == "-"))
        for left, right in pairwise(genes)
    )
