"""Scenarios that are built without search, so that there is an answer at any size."""

from collections.abc import Iterator
from itertools import groupby, pairwise, zip_longest

from engine.errors import Checkpoint
from engine.solvers.events.moves import Tariff, form_prices
from engine.solvers.events.orders import (
    SWAP,
    SWAP_TURNING_FIRST,
    SWAP_TURNING_SECOND,
    TURN,
    Cutting,
    Order,
    Path,
    identity,
    mirror,
    rejoined,
    relative,
    rising_runs,
)

# Places to gather the minus genes at are tried while this many blocks are handled in all.
_BLOCKS_FOR_GATHERING = 2_000


def join_by_join(target: Order, tariff: Tariff, checkpoint: Checkpoint) -> tuple[int, Path]:
    """Sorts from the left, each time by the event at hand that pays least for a join. Gives cost and path."""
    prices = form_prices(tariff, circular=False)
    path, cost, place = [target], 0, 1
    while place < len(target):
        order = path[-1]
        if order[place] == place + 1:
            place += 1
            continue
        checkpoint()
        options = [(cutting, joins) for cutting, joins in _at_hand(order, place) if cutting[0] in prices]
        cutting, _ = min(options, key=lambda option: prices[option[0][0]] / option[1])
        cost += prices[cutting[0]]
        path.append(rejoined(order, *cutting))
    return cost, path[::-1]


def _at_hand(order: Order, place: int) -> Iterator[tuple[Cutting, float]]:
    """Events on an order that is sorted up to this place, each with the joins that it makes."""
    present, wanted = set(order), place + 1
    if inversion := _joining_inversion(order, place, present):
        yield inversion, 1
    if wanted in present:
        start = order.index(wanted)
        stop = start + 1
        while order[stop] == order[stop - 1] + 1:
            stop += 1
        if not inversion:
            # No join yet, but the next inversion can make one.
            yield (TURN, start, stop, stop), 0.5
        if order[place] - 1 in order[start:]:
            yield (SWAP, place, start, order.index(order[place] - 1) + 1), 2
        elif order[start - 1] + 1 in order[start:]:
            yield (SWAP, place, start, order.index(order[start - 1] + 1)), 2
        else:
            yield (SWAP, place, start, stop), 1
        if 1 - order[place] in order[stop:]:
            yield (SWAP_TURNING_FIRST, place, start, order.index(1 - order[place])), 2
    else:
        stop = order.index(-wanted) + 1
        if 1 - order[place] in order[place + 1 : stop]:
            yield (SWAP_TURNING_SECOND, place, order.index(1 - order[place]), stop), 2
        elif order[stop] - 1 in order[place : stop - 1]:
            yield (SWAP_TURNING_SECOND, place, order.index(order[stop] - 1) + 1, stop), 2


def _joining_inversion(order: Order, place: int, present: set[int]) -> Cutting | None:
    for here in range(place - 1, len(order)):
        for neighbour, offset in (-order[here] - 1, 1), (1 - order[here], 0):
            if neighbour in present:
                start, stop = sorted((here + offset, order.index(neighbour) + offset))
                return TURN, start, stop, stop
    return None


def waypoints(target: Order) -> Iterator[Path]:
    """Ways from the source to the target on which every leg either is one event or changes no sign."""
    source = identity(len(target))
    minus = {-block for block in target if block < 0}
    stretches = [tuple(blocks) for turned, blocks in groupby(source, minus.__contains__) if turned]
    if len(stretches) <= len(target).bit_length():
        turns = [source]
        for blocks in stretches:
            turns.append(rejoined(turns[-1], TURN, blocks[0] - 1, blocks[-1], blocks[-1]))
        yield [*turns, target]
    if not minus:
        return
    inverted, moved = [], []
    for pivot in range(1, len(source), 1 + len(source) ** 2 // _BLOCKS_FOR_GATHERING):
        # One TDRL can gather the blocks that must turn at any pivot.
        early, late = source[:pivot], source[pivot:]
        head, tail = (tuple(block for block in part if block not in minus) for part in (early, late))
        middle = tuple(block for block in late + early if block in minus)
        gathered = head + middle + tail
        inverted.append([source, gathered, head + mirror(middle) + tail, target])
        if len(tail) > 1:
            moved.append([source, gathered, head + tail[:-1] + mirror(middle) + tail[-1:], target])
    for options in filter(None, (moved, inverted)):
        yield min(options, key=lambda path: rising_runs(relative(path[-2], target)))


def radix_sort(target: Order) -> Path:
    """For plus signs only. Each TDRL, undone, merges the first half of the rising runs with the second."""
    path = [target]
    while rising_runs(order := path[-1]) > 1:
        falls = [cut for cut, (left, right) in enumerate(pairwise(order), 1) if left > right]
        runs = [order[start:stop] for start, stop in pairwise([0, *falls, len(order) - 1])]
        half = (len(runs) + 1) // 2
        merged = (sorted(one + other) for one, other in zip_longest(runs[:half], runs[half:], fillvalue=()))
        path.append((*(block for run in merged for block in run), order[-1]))
    return path[::-1]
